package rollcast.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Linux's {@code /proc/net/arp}, which any user may read. */
record ProcNeighbourTable(Path file) implements NeighbourTable {
    private static final Pattern ROW = Pattern.compile(
            "(?<ip>\\d+(\\.\\d+){3}) +\\S+ +0x(?<flags>\\p{XDigit}{1,4}) +(?<hardware>\\S+) +\\S+ +(?<device>\\S+)");

    /** ATF_COM. An entry that has failed lacks this flag, but still shows its last hardware address. */
    private static final int COMPLETE = 0x2;

    @Override
    public Map<InetAddress, HardwareAddress> read() {
        try {
            Map<String, List<Matcher>> rowsByIp = Files.readAllLines(file, ISO_8859_1).stream()
                    .map(ROW::matcher)
                    .filter(Matcher::matches)
                    .collect(groupingBy(row -> row.group("ip")));
            Map<InetAddress, HardwareAddress> table = new HashMap<>();
            for (var rows : rowsByIp.entrySet()) {
                InetAddress host = InetAddress.getByName(rows.getKey());
                rowInUse(host, rows.getValue())
                        .filter(row -> (Integer.parseInt(row.group("flags"), 16) & COMPLETE) != 0)
                        .flatMap(row -> HardwareAddress.parse(row.group("hardware")))
                        .ifPresent(hardware -> table.put(host, hardware));
            }
            return table;
        } catch (IOException notLinux) {
            return Map.of();
        }
    }

    /**
     * The row that the system uses. With a cable and Wi-Fi on one network, a host can have two, and the unused one is
     * never corrected.
     */
    private static Optional<Matcher> rowInUse(InetAddress host, List<Matcher> rows) {
        if (rows.size() == 1) {
            return Optional.of(rows.get(0));
        }
        // Connecting a UDP socket only looks up the route. Nothing is sent.
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(new InetSocketAddress(host, DISCARD_PORT));
            return Optional.ofNullable(NetworkInterface.getByInetAddress(socket.getLocalAddress()))
                    .map(nic -> nic.getName().replaceFirst(":.*", ""))
                    .flatMap(device -> rows.stream()
                            .filter(row -> row.group("device").equals(device))
                            .findFirst());
        } catch (IOException noRoute) {
            return Optional.empty();
        }
    }
}
