package rollcast.transport.usb;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.usb4java.LibUsb;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;
import rollcast.transport.DeviceFiles;
import rollcast.transport.DeviceUri;
import rollcast.transport.Link;
import rollcast.transport.LinkException;
import rollcast.transport.LinkSettings;
import rollcast.transport.Traits;
import rollcast.transport.Transport;

/** A USB printer. It is looked up again for each link, so it may move to another socket unless its URI names one. */
public final class UsbTransport implements Transport {
    private static final Pattern ADDRESS = Pattern.compile("/*|//(\\p{XDigit}{4}:\\p{XDigit}{4})/?");

    private final UsbBus bus;
    private final String id;
    private final String serial;
    private final String socket;

    /** An empty id, serial number or socket matches any printer. */
    private UsbTransport(UsbBus bus, String id, String serial, String socket) {
        this.bus = bus;
        this.id = id;
        this.serial = serial;
        this.socket = socket;
    }

    public static Transport of(DeviceUri uri, UsbBus bus) {
        Matcher address = ADDRESS.matcher(uri.address().toLowerCase(Locale.ROOT));
        if (!address.matches()) {
            throw new SettingException(MessageCode.BAD_USB_ADDRESS.with(uri.address()));
        }
        return new UsbTransport(
                bus,
                address.group(1) == null ? "" : address.group(1),
                uri.settings().get(LinkSettings.SERIAL),
                uri.settings().get(LinkSettings.USB_SOCKET));
    }

    @Override
    public Traits traits() {
        return new Traits(Traits.Medium.USB, true, 0);
    }

    @Override
    public Link open() throws IOException {
        UsbDevice device = find();
        UsbDevice.Interface iface = device.printerInterface()
                .orElseThrow(() -> new LinkException(MessageCode.USB_NOT_A_PRINTER.with(device.id())));
        try {
            return UsbLink.open(bus.open(device), device, iface);
        } catch (UsbBus.Failure e) {
            throw new LinkException(explain(device, e), e);
        }
    }

    private UsbDevice find() throws IOException {
        List<UsbDevice> found = new ArrayList<>();
        List<IOException> unopened = new ArrayList<>();
        for (UsbDevice device : bus.devices()) {
            try {
                if (matches(device)) {
                    found.add(device);
                }
            } catch (UsbBus.Failure e) {
                unopened.add(new LinkException(explain(device, e), e));
            }
        }
        if (found.size() > 1) {
            throw new LinkException(MessageCode.USB_AMBIGUOUS.with(wanted()));
        }
        if (found.isEmpty()) {
            throw unopened.isEmpty() ? new LinkException(DeviceFiles.missing(wanted())) : unopened.get(0);
        }
        return found.get(0);
    }

    private boolean matches(UsbDevice device) throws IOException {
        boolean sameKind = (id.isEmpty() ? device.isPrinter() : device.id().equals(id))
                && (socket.isEmpty() || device.socket().equals(socket));
        if (!sameKind || serial.isEmpty()) {
            return sameKind;
        }
        try (UsbBus.Handle handle = bus.open(device)) {
            return handle.serialNumber().equalsIgnoreCase(serial);
        }
    }

    private Message wanted() {
        Message printer = id.isEmpty() ? MessageCode.ANY_USB_PRINTER.with() : MessageCode.USB_PRINTER.with(id);
        printer = serial.isEmpty() ? printer : MessageCode.WITH_SERIAL_NUMBER.with(printer, serial);
        return socket.isEmpty() ? printer : MessageCode.IN_USB_SOCKET.with(printer, socket);
    }

    static Message explain(UsbDevice device, UsbBus.Failure failure) {
        Message name = MessageCode.USB_PRINTER.with(device.id());
        return switch (failure.code) {
            case LibUsb.ERROR_ACCESS ->
                Files.exists(device.node())
                        ? DeviceFiles.forbidden(device.node())
                        : MessageCode.USB_FORBIDDEN.with(name);
            case LibUsb.ERROR_BUSY -> MessageCode.USB_IN_USE.with(name);
            case LibUsb.ERROR_NO_DEVICE -> DeviceFiles.missing(name);
            case LibUsb.ERROR_NOT_SUPPORTED -> MessageCode.USB_NEEDS_DRIVER.with(name);
            default -> MessageCode.USB_DOES_NOT_OPEN.with(name, Message.of(failure));
        };
    }
}
