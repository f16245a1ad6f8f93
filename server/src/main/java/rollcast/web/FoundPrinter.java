package rollcast.web;

import rollcast.transport.attached.Attached;

/**
 * A device as the page offers it.
 *
 * @param setUpAs the shown name of the printer that uses it already, or empty
 */
public record FoundPrinter(Attached device, String setUpAs) {
    /** Whether it is a serial port with nothing known to be on it, or a queue, which may be any printer's. */
    public boolean isBarePort() {
        return device.kind().equals("queue")
                || (device.kind().equals("serial") && device.name().isEmpty());
    }

    public String title(Viewer viewer) {
        return switch (device.name().isEmpty() ? device.kind() : "") {
            case "" -> device.name();
            case "serial" -> viewer.say("find.serial");
            case "network" -> viewer.say(setUpAs.isEmpty() ? "find.maybe" : "find.network-printer");
            default -> viewer.say("find.usb");
        };
    }

    public String place(Viewer viewer) {
        return switch (device.kind()) {
            case "queue" -> viewer.say("find.queue");
            case "usb" -> viewer.say("find.on-usb");
            case "network" -> viewer.say("find.at", address().replaceFirst(":9100$", ""));
            default -> viewer.say("find.on", address());
        };
    }

    public String link() {
        return "/add/name?uri=" + Urls.encoded(device.uri());
    }

    private String address() {
        return device.uri().replaceAll("^\\w+:(//)?|\\?.*", "");
    }
}
