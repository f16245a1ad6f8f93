package rollcast.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import rollcast.windows.ArpTable;
import rollcast.windows.Windows;

/**
 * The system's ARP table: the hardware addresses of the IPv4 hosts on this machine's own links. A host behind a router
 * is not in it.
 *
 * <p>An entry is right just after its host has answered, since the packets went to that hardware address. Otherwise it
 * may be stale for ever: the system checks only the entries that it uses, and Linux then takes up to a minute.
 */
public interface NeighbourTable {
    /** RFC 863: whatever arrives at this port is thrown away. */
    int DISCARD_PORT = 9;

    /** The table's entries; empty if it cannot be read. */
    Map<InetAddress, HardwareAddress> read();

    default Optional<HardwareAddress> at(InetAddress host) {
        return host.isLoopbackAddress() ? Optional.empty() : Optional.ofNullable(read().get(host));
    }

    /** The table of Linux or Windows. On other systems it is empty, and a printer is known by its address alone. */
    static NeighbourTable system() {
        return Windows.isHost()
                ? new WindowsNeighbourTable(ArpTable::read)
                : new ProcNeighbourTable(Path.of("/proc/net/arp"));
    }

    /**
     * Makes the system ask who has this IPv4 address, and does not wait for the answer. Sending ARP itself needs root,
     * so this sends an empty datagram, which no printer prints.
     */
    static void refresh(InetAddress host) {
        try (DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET)) {
            channel.configureBlocking(false);
            channel.send(ByteBuffer.allocate(0), new InetSocketAddress(host, DISCARD_PORT));
        } catch (IOException noRoute) {
            // The host then has no entry, as if it were off.
        }
    }
}
