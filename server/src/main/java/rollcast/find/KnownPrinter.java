package rollcast.find;

import java.util.List;
import java.util.Optional;
import rollcast.transport.DeviceUri;
import rollcast.transport.attached.Attached;
import rollcast.transport.attached.Survey;

/**
 * A printer that is set up, as far as a search needs to know it.
 *
 * @param hardwareAddress empty if it is not known
 */
public record KnownPrinter(String name, DeviceUri uri, String hardwareAddress) {
    /** The survey, with each device that is one of these printers marked with its name. */
    public static Survey mark(Survey survey, List<KnownPrinter> printers) {
        return new Survey(
                survey.devices().stream()
                        .map(device -> device.markedAs(printerOf(device, survey, printers)
                                .map(KnownPrinter::name)
                                .orElse("")))
                        .toList(),
                survey.problems());
    }

    /**
     * The set-up printer that this device is. A moved printer is matched by its hardware address, unless a repeater
     * shows that for several devices.
     */
    private static Optional<KnownPrinter> printerOf(Attached device, Survey survey, List<KnownPrinter> printers) {
        String hardware = device.hardwareAddress();
        boolean isUnique = !hardware.isEmpty()
                && survey.devices().stream()
                                .filter(other -> other.hardwareAddress().equals(hardware))
                                .count()
                        == 1;
        DeviceUri uri = DeviceUri.parse(device.uri());
        return printers.stream()
                .filter(printer -> printer.uri.isSameDevice(uri) && printer.mayHave(hardware))
                .findFirst()
                .or(() -> printers.stream()
                        .filter(printer -> isUnique && printer.hardwareAddress.equals(hardware))
                        .findFirst());
    }

    private boolean mayHave(String hardware) {
        return hardware.isEmpty() || hardwareAddress.isEmpty() || hardwareAddress.equals(hardware);
    }
}
