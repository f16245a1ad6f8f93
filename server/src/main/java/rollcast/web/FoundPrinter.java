package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import rollcast.transport.attached.Attached;

/** A device as the page offers it. */
public record FoundPrinter(Attached device) {
    /** Whether it is a serial port with nothing known to be on it, or a queue, which may be any printer's. */
    public boolean isBarePort() {
        return device.kind().equals("queue")
                || (device.kind().equals("serial") && device.name().isEmpty());
    }

    public String place() {
        return switch (device.kind()) {
            case "usb" -> "On USB";
            case "queue" -> "Through its installed driver, which cannot report paper or faults";
            case "network" -> "At " + address().replaceFirst(":9100$", "");
            default -> "On " + address();
        };
    }

    public String link() {
        return "/add/name?uri=" + URLEncoder.encode(device.uri(), UTF_8);
    }

    private String address() {
        return device.uri().replaceAll("^\\w+:(//)?|\\?.*", "");
    }
}
