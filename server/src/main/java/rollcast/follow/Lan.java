package rollcast.follow;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import rollcast.transport.HardwareAddress;
import rollcast.transport.NeighbourTable;

/** The local network, as a search uses it. No method sends a byte that a printer could print. */
interface Lan {
    NeighbourTable table();

    /** The host's address; empty if the name is not known. */
    Optional<InetAddress> resolve(String host);

    /** Scans the searchable hosts for their hardware addresses, beginning around {@code near}. Takes seconds. */
    Map<InetAddress, HardwareAddress> sweep(InetAddress near) throws IOException, InterruptedException;

    /** Whether the host answers at all. Unlike {@link #accepts}, this cannot disturb a printer that is in use. */
    boolean isUp(InetAddress host);

    /** Whether the host accepts a connection, which is closed at once. */
    boolean accepts(InetAddress host, int port);
}
