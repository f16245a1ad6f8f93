package rollcast.windows;

import java.util.Comparator;
import java.util.List;

/**
 * A serial port that is there now.
 *
 * @param name such as COM3
 * @param device the kernel's name for it, which tells its driver, such as {@code \Device\USBSER000}
 */
public record ComPort(String name, String device) {
    /** Lists the ports, without opening any. */
    public static List<ComPort> all() {
        return Registry.values("HARDWARE\\DEVICEMAP\\SERIALCOMM").entrySet().stream()
                .map(value -> new ComPort(String.valueOf(value.getValue()), value.getKey()))
                .filter(port -> port.name.matches("COM\\d+"))
                .sorted(Comparator.comparing((ComPort port) -> port.name.length())
                        .thenComparing(ComPort::name))
                .toList();
    }
}
