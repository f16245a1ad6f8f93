package rollcast.web;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Request;
import rollcast.http.Gate;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.service.PrintService;
import rollcast.service.PrinterView;
import rollcast.service.ProfileView;
import rollcast.service.Setup;
import rollcast.transport.LinkSettings;
import rollcast.transport.attached.Attached;
import rollcast.transport.attached.Survey;

/** The admin's way to a new printer: find it, name it, check the paper, add it to this phone. */
record SetupPages(PrintService service, Setup setup) {
    static final Pattern PATHS =
            Pattern.compile("/add|/add/name|/setup/([\\w-]+)(?:/(name|paper|samples|test|phone))?");

    /** Where {@code /setup/NAME} leads: to the step that was left, or to the printer's page if there is none. */
    Optional<String> resumption(String path) {
        Matcher parts = PATHS.matcher(path);
        return parts.matches() && parts.group(1) != null && parts.group(2) == null
                ? service.printers()
                        .named(parts.group(1))
                        .map(printer -> printer.isSettingUp()
                                ? "/setup/" + printer.name() + "/paper"
                                : "/printers/" + printer.name())
                : Optional.empty();
    }

    Optional<WebPage> page(String path, Request request) {
        Matcher parts = PATHS.matcher(path);
        if (!parts.matches()) {
            return Optional.empty();
        }
        if (parts.group(1) != null) {
            return service.printers().named(parts.group(1)).map(printer -> step(parts.group(2), printer, request));
        }
        return Optional.of(
                path.equals("/add")
                        ? find()
                        : new WebPage(
                                "setup/name",
                                Map.of(
                                        "printer",
                                        "",
                                        "connection",
                                        new ConnectionFields("", WebHandler.parameter(request, "uri"), ""))));
    }

    private WebPage find() {
        Survey plugged = setup.attached();
        Optional<Survey> searched = setup.search().latest();
        Survey all = setup.marked(searched.map(plugged::and).orElse(plugged));
        List<FoundPrinter> found = all.devices().stream()
                .filter(device -> !isAlsoListedAsUsb(device, plugged))
                .map(device -> new FoundPrinter(
                        device,
                        service.printers()
                                .named(device.setUpAs())
                                .map(printer -> new Identity(printer).displayName())
                                .orElse("")))
                .sorted(Comparator.comparing(FoundPrinter::isBarePort))
                .toList();
        return new WebPage(
                "setup/find", Map.of("found", found, "problems", all.problems(), "searched", searched.isPresent()));
    }

    /**
     * Whether this is a /dev/usb/lp0 that leads to the same printer as a usable USB device, which an owner should see
     * once.
     */
    private static boolean isAlsoListedAsUsb(Attached device, Survey plugged) {
        return device.kind().equals("lp")
                && plugged.devices().stream()
                        .anyMatch(other -> other.kind().equals("usb")
                                && other.usbId().equals(device.usbId())
                                && other.problem().isEmpty());
    }

    /** Whether the speed of its serial line is only a guess. */
    private static boolean needsBaud(Printer printer) {
        return printer.isSettingUp()
                && printer.traits().bytesPerSecond() > 0
                && !printer.settings().has(LinkSettings.BAUD)
                && !printer.hasAnswered();
    }

    private WebPage step(String step, Printer printer, Request request) {
        PrinterView view = service.view(printer, Gate.pass(request).visitor());
        return new WebPage(
                "setup/" + step,
                switch (step) {
                    case "name" -> Map.of("printer", printer.name(), "connection", ConnectionFields.of(printer));
                    case "paper" ->
                        Map.of(
                                "printer",
                                view,
                                "known",
                                printer.isVirtual() || printer.settings().has(PrinterSettings.PROFILE),
                                "needsBaud",
                                needsBaud(printer),
                                "profiles",
                                ProfileView.all(service.profiles()));
                    case "phone" ->
                        Map.of(
                                "printer",
                                view,
                                "till",
                                TillSetup.of(printer, service.printers(), request),
                                "authority",
                                request.getHttpURI().getAuthority());
                    default -> Map.of("printer", view);
                });
    }
}
