package rollcast.web;

import java.util.List;
import java.util.stream.Stream;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.transport.DeviceUri;
import rollcast.transport.LinkSettings;

/** A printer's name, address and serial speed, as their fields show them. What is not set is empty. */
public record ConnectionFields(String name, String address, String baud) {
    static ConnectionFields of(Printer printer) {
        DeviceUri uri = printer.uri();
        return new ConnectionFields(
                new Identity(printer).displayName(),
                uri.scheme().equals("socket")
                        ? uri.address().substring("//".length())
                        : uri.scheme() + ":" + uri.address(),
                uri.settings()
                        .given()
                        .getOrDefault(LinkSettings.BAUD.name(), "")
                        .strip());
    }

    /** The speeds to choose from, with the one that is set. */
    public static List<String> bauds(String set) {
        return Stream.of(
                        LinkSettings.USUAL_BAUDS.stream(),
                        Stream.of(2400, 4800, 230400),
                        LinkSettings.BAUD.parser().apply(set).stream())
                .flatMap(each -> each)
                .distinct()
                .sorted()
                .map(String::valueOf)
                .toList();
    }
}
