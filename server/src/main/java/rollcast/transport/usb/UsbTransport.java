package rollcast.transport.usb;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.usb4java.LibUsb;
import rollcast.setting.SettingException;
import rollcast.transport.DeviceFiles;
import rollcast.transport.DeviceUri;
import rollcast.transport.Link;
import rollcast.transport.LinkSettings;
import rollcast.transport.Traits;
import rollcast.transport.Transport;

/** A USB printer. It is looked for anew for each link, so it may move to another socket unless its URI names one. */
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
            throw new SettingException("\"usb:" + uri.address() + "\" is not a USB printer's address;"
                    + " write usb: or usb://04b8:0e15, say, as \"rollcast devices\" shows it");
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
                .orElseThrow(() -> new IOException("The USB device " + device.id() + " is not a printer"));
        try {
            return UsbLink.open(bus.open(device), device, iface);
        } catch (UsbBus.Failure e) {
            throw new IOException(explain(device, e), e);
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
                unopened.add(new IOException(explain(device, e), e));
            }
        }
        if (found.size() > 1) {
            throw new IOException("More than one " + wanted() + " is plugged in;"
                    + " \"rollcast devices\" shows an address for each");
        }
        if (found.isEmpty()) {
            throw unopened.isEmpty() ? new IOException(DeviceFiles.missing(wanted())) : unopened.get(0);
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
            return handle.serialNumber().equals(serial);
        }
    }

    private String wanted() {
        return "USB printer" + (id.isEmpty() ? "" : " " + id)
                + (serial.isEmpty() ? "" : " with the serial number " + serial)
                + (socket.isEmpty() ? "" : " in socket " + socket);
    }

    static String explain(UsbDevice device, UsbBus.Failure failure) {
        String name = "USB printer " + device.id();
        return switch (failure.code) {
            case LibUsb.ERROR_ACCESS ->
                Files.exists(device.node())
                        ? DeviceFiles.forbidden(device.node())
                        : "Rollcast has no permission to use the " + name;
            case LibUsb.ERROR_BUSY -> DeviceFiles.inUse("The " + name);
            case LibUsb.ERROR_NO_DEVICE -> DeviceFiles.missing(name);
            case LibUsb.ERROR_NOT_SUPPORTED -> "The " + name + " needs the WinUSB driver, or its maker's COM port";
            default -> "The %s does not open; switch it off and on (%s)".formatted(name, failure.getMessage());
        };
    }
}
