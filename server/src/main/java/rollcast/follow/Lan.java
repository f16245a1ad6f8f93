package rollcast.follow;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import rollcast.transport.HardwareAddress;
import rollcast.transport.NeighbourTable;

/** What a search can ask of the local network. None of it sends a byte that a printer could print. */
interface Lan {
    NeighbourTable table();

    /** Nothing, if the name is not known. */
    Optional<InetAddress> resolve(String host);

    /** Asks every host that may be searched for its hardware address, beginning around {@code near}. Takes seconds. */
    Map<InetAddress, HardwareAddress> sweep(InetAddress near) throws IOException, InterruptedException;

    /** Whether the host answers at all. Unlike {@link #accepts}, this cannot disturb a printer that is in use. */
    boolean isUp(InetAddress host);

    /** Whether the host takes a connection, which is closed at once. */
    boolean accepts(InetAddress host, int port);
}
