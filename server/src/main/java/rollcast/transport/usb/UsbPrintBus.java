package rollcast.transport.usb;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.usb4java.LibUsb;
import rollcast.windows.UsbPrint;

/**
 * The bus on Windows. A printer is reached through Windows's own driver, which a till may use too. A device that has
 * another driver, such as WinUSB, is left to libusb.
 */
record UsbPrintBus(UsbPrint driver, UsbBus others) implements UsbBus {
    /**
     * The assumed interface, since the driver hides the descriptors. It serves only the printer class, and refuses to
     * read a one-way printer.
     */
    static final UsbDevice.Interface INTERFACE = new UsbDevice.Interface(0, 0, 7, 2, 0x01, 0x81);

    private static final Pattern PATH = Pattern.compile("(?i)#vid_(\\p{XDigit}{4})&pid_(\\p{XDigit}{4})[^#]*#([^#]*)#");
    private static final Pattern HUB_PORT = Pattern.compile("#USB\\((\\d{1,3})\\)");
    private static final int MAX_NUMBER = 999;

    @Override
    public List<UsbDevice> devices() {
        List<UsbDevice> own = List.copyOf(listed().keySet());
        List<String> ids = own.stream().map(UsbDevice::id).toList();
        try {
            return Stream.concat(own.stream(), others.devices().stream().filter(device -> !ids.contains(device.id())))
                    .toList();
        } catch (IOException noLibUsb) {
            return own;
        }
    }

    @Override
    public Handle open(UsbDevice device) throws IOException {
        if (device.bus() != 0) {
            return others.open(device);
        }
        String path = listed().get(device);
        if (path == null) {
            throw new Failure(LibUsb.ERROR_NO_DEVICE);
        }
        return new UsbPrintHandle(driver, path, serialNumber(path));
    }

    /** The driver's printers. Each has bus number 0, which libusb never uses. */
    private Map<UsbDevice, String> listed() {
        Map<UsbDevice, String> paths = new LinkedHashMap<>();
        for (UsbPrint.Listed each : driver.list()) {
            Matcher path = PATH.matcher(each.path());
            if (path.find()) {
                String id = (path.group(1) + ":" + path.group(2)).toLowerCase(Locale.ROOT);
                paths.put(new UsbDevice(0, each.path().hashCode(), socket(each), id, List.of(INTERFACE)), each.path());
            }
        }
        return paths;
    }

    /**
     * The serial number in the path. If a printer has none, or a duplicate, Windows invents a name with {@code &} in
     * it.
     */
    private static String serialNumber(String path) {
        Matcher parts = PATH.matcher(path);
        return parts.find() && !parts.group(3).contains("&") ? parts.group(3).toUpperCase(Locale.ROOT) : "";
    }

    /**
     * The printer's USB socket. Windows does not number its buses, so the number is made from the controller's
     * location.
     */
    private static String socket(UsbPrint.Listed printer) {
        List<MatchResult> ports = HUB_PORT.matcher(printer.location()).results().toList();
        if (ports.isEmpty()) {
            return "0-" + number(printer.path());
        }
        return number(printer.location().substring(0, ports.get(0).start()))
                + ports.stream().map(port -> port.group(1)).collect(joining(".", "-", ""));
    }

    private static int number(String text) {
        return 1 + Math.floorMod(text.hashCode(), MAX_NUMBER);
    }
}
