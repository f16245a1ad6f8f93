package rollcast.follow;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rollcast.find.NetworkSearch;
import rollcast.transport.HardwareAddress;
import rollcast.transport.NeighbourTable;
import rollcast.transport.Network;

/**
 * The networks that the server listens on. It scans them by ARP and not by trying the printing port, which would
 * disturb other printers, and which network monitors report as an attack.
 */
record SystemLan(InetAddress listen, NeighbourTable table) implements Lan {
    private static final int MAX_HOSTS = 4096;

    /** The size of a batch. Linux's table holds 1,024 entries, and that of a silent host stays for some seconds. */
    private static final int HOSTS_AT_ONCE = 128;

    /** Time for a printer on Wi-Fi to wake, and for a second try at ARP. */
    private static final Duration ARP_TIMEOUT = Duration.ofMillis(1200);

    @Override
    public Optional<InetAddress> resolve(String host) {
        try {
            return Optional.of(InetAddress.getByName(host));
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    @Override
    public Map<InetAddress, HardwareAddress> sweep(InetAddress near) throws IOException, InterruptedException {
        List<InetAddress> hosts = hostsToAsk(NetworkSearch.networksOf(listen), near);
        Map<InetAddress, HardwareAddress> seen = new HashMap<>();
        for (int from = 0; from < hosts.size(); from += HOSTS_AT_ONCE) {
            hosts.subList(from, Math.min(hosts.size(), from + HOSTS_AT_ONCE)).forEach(NeighbourTable::refresh);
            Thread.sleep(ARP_TIMEOUT.toMillis());
            // Read after each batch, because a full table drops its older entries.
            seen.putAll(table.read());
        }
        return seen;
    }

    /**
     * The hosts to scan. In a large subnet those around the old address come first, since a router assigns from one
     * range.
     */
    static List<InetAddress> hostsToAsk(List<Network> networks, InetAddress near) throws IOException {
        Set<InetAddress> hosts = new LinkedHashSet<>();
        for (Network network : networks) {
            if (network.contains(near)) {
                hosts.addAll(network.hostsAround(near));
            }
        }
        for (Network network : networks) {
            if (network.isPrivate()) {
                hosts.addAll(network.hostsAround(network.address()));
            }
        }
        return hosts.stream().limit(MAX_HOSTS).toList();
    }

    @Override
    public boolean isUp(InetAddress host) {
        try {
            return host.isReachable((int) ARP_TIMEOUT.toMillis());
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public boolean accepts(InetAddress host, int port) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(host, port), (int) ARP_TIMEOUT.toMillis());
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
