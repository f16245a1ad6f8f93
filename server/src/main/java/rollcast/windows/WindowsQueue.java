package rollcast.windows;

import com.sun.jna.platform.win32.Win32Exception;
import com.sun.jna.platform.win32.Winspool;
import com.sun.jna.platform.win32.WinspoolUtil;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A printer that is installed in Windows.
 *
 * @param port such as USB001, COM3: or a URL
 * @param isStopped whether it is paused, or set to be used offline
 */
public record WindowsQueue(String name, String driver, String port, boolean isStopped) {
    private static final String TCP_PORTS =
            "SYSTEM\\CurrentControlSet\\Control\\Print\\Monitors\\Standard TCP/IP Port\\Ports\\";

    public static List<WindowsQueue> all() throws WindowsError {
        try {
            return Stream.of(WinspoolUtil.getPrinterInfo2())
                    .map(info -> new WindowsQueue(
                            info.pPrinterName,
                            Objects.toString(info.pDriverName, ""),
                            Objects.toString(info.pPortName, ""),
                            (info.Status & Winspool.PRINTER_STATUS_PAUSED) != 0
                                    || (info.Attributes & Winspool.PRINTER_ATTRIBUTE_WORK_OFFLINE) != 0))
                    .toList();
        } catch (Win32Exception e) {
            throw new WindowsError(e.getErrorCode() & 0xFFFF);
        }
    }

    /** Whether a queue has this port. A queue can have several, with commas between them. */
    public static boolean anyPrintsTo(String port) {
        try {
            return all().stream()
                    .flatMap(queue -> Stream.of(queue.port.split(":?(,\\s*|$)")))
                    .anyMatch(port::equalsIgnoreCase);
        } catch (WindowsError noSpooler) {
            return false;
        }
    }

    /** Where it prints: {@code socket://HOST:PORT} for a standard TCP/IP port, and else the port's own name. */
    public String target() {
        Map<String, Object> tcp = port.isEmpty() ? Map.of() : Registry.values(TCP_PORTS + port);
        return Stream.of("HostName", "IPAddress")
                .map(key -> Objects.toString(tcp.get(key), ""))
                .filter(host -> !host.isEmpty())
                .findFirst()
                .map(host -> host.contains(":") ? "[" + host + "]" : host)
                .map(host -> "socket://" + host + ":" + tcp.getOrDefault("PortNumber", 9100))
                .orElse(port);
    }
}
