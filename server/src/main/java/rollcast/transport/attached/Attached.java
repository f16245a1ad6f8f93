package rollcast.transport.attached;

import rollcast.message.Message;

/**
 * A printer, or a port that may lead to one. What is not known is empty.
 *
 * @param kind usb, lp, serial, queue or network
 * @param uri ready for use, with the suggested profile in it
 * @param usbId vendor and product, such as 04b8:0e15
 * @param problem why Rollcast cannot use it
 * @param hardwareAddress of a network device
 * @param setUpAs the name of the printer that uses it already
 */
public record Attached(
        String kind,
        String uri,
        String name,
        String usbId,
        String ieee1284Id,
        String profile,
        Message problem,
        String hardwareAddress,
        String setUpAs) {
    public Attached(
            String kind, String uri, String name, String usbId, String ieee1284Id, String profile, Message problem) {
        this(kind, uri, name, usbId, ieee1284Id, profile, problem, "", "");
    }

    public Attached markedAs(String printer) {
        return new Attached(kind, uri, name, usbId, ieee1284Id, profile, problem, hardwareAddress, printer);
    }

    /** Its name, or else what it is. */
    public String title() {
        return switch (name.isEmpty() ? kind : "") {
            case "" -> name;
            case "serial" -> "Serial port";
            case "network" -> setUpAs.isEmpty() ? "A device that may be a printer" : "Network printer";
            default -> "USB printer";
        };
    }
}
