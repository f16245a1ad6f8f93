package rollcast.transport.usb;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a device's descriptors say.
 *
 * @param address changes each time that the device is plugged in
 * @param id vendor and product, such as 04b8:0e15
 * @param socket where it is plugged in, as Linux names it: the bus, then the port of each hub, such as 1-1.2
 */
public record UsbDevice(int bus, int address, String socket, String id, List<Interface> interfaces) {
    private static final int PRINTER_CLASS = 7;
    private static final int STORAGE_CLASS = 8;
    private static final String EPSON_VENDOR_CLASS = "04b8:0202";

    /** The printer class's protocols: USB printer class 1.1, section 5.3. */
    private static final int UNIDIRECTIONAL = 1;

    private static final int BIDIRECTIONAL = 2;

    /** A parallel bridge and a Citizen that must not be read, like every Star. */
    private static final Set<String> WRITE_ONLY = Set.of("067b:2305", "2730:2008");

    private static final String STAR_VENDOR = "0519:";

    /** One alternate setting of an interface, with its bulk endpoints; 0 stands for none. */
    public record Interface(int number, int alternate, int usbClass, int protocol, int out, int in) {
        boolean isPrinterClass() {
            return usbClass == PRINTER_CLASS;
        }

        /** Protocols 3 and 4 wrap the data in IEEE 1284.4 or HTTP. */
        private boolean takesRawBytes() {
            return out != 0 && usbClass != STORAGE_CLASS && !(isPrinterClass() && protocol > BIDIRECTIONAL);
        }
    }

    /** The best way in: the printer class before any other, and two-way before one-way. */
    Optional<Interface> printerInterface() {
        return interfaces.stream()
                .filter(Interface::takesRawBytes)
                .min(Comparator.comparing((Interface iface) -> !iface.isPrinterClass())
                        .thenComparing(iface -> !isBidirectional(iface)));
    }

    boolean isPrinter() {
        return printerInterface()
                .filter(iface -> iface.isPrinterClass() || id.equals(EPSON_VENDOR_CLASS))
                .isPresent();
    }

    boolean isBidirectional(Interface iface) {
        boolean oneWay = iface.isPrinterClass() && iface.protocol() == UNIDIRECTIONAL;
        return iface.in() != 0 && !oneWay && !WRITE_ONLY.contains(id) && !id.startsWith(STAR_VENDOR);
    }

    boolean hasAlternates(Interface iface) {
        return interfaces.stream().anyMatch(other -> other.number() == iface.number() && !other.equals(iface));
    }

    /** Where Linux keeps the device's permissions. */
    Path node() {
        return Path.of("/dev/bus/usb/%03d/%03d".formatted(bus, address));
    }
}
