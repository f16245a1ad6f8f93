package rollcast.find;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rollcast.transport.Network;

/** Sends each {@link Maker}'s query to one network, and gathers the replies. */
final class Broadcast {
    /** Wi-Fi does not repeat a broadcast that is lost. */
    private static final int ROUNDS = 2;

    private static final Duration ROUND = Duration.ofSeconds(1);
    private static final int MAX_PACKET_BYTES = 1500;
    private static final int MAX_SIGHTINGS = 256;

    private Broadcast() {}

    /** The socket has no address of its own, since only then does it hear replies that are broadcast too. */
    static List<Sighting> toSubnet(Network network, int printingPort) throws IOException {
        try (DatagramSocket socket = fromXprintersPort()) {
            return ask(socket, network.broadcast(), printingPort);
        }
    }

    /** Also reaches a printer that still has its factory's address. The socket's address picks the wire. */
    static List<Sighting> toWire(Network network, int printingPort) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, network.address())) {
            return ask(socket, InetAddress.getByAddress(new byte[] {-1, -1, -1, -1}), printingPort);
        }
    }

    /** Xprinter's own tool sends from there, so its printers may reply only to that port. */
    private static DatagramSocket fromXprintersPort() throws IOException {
        try {
            return new DatagramSocket(Maker.XPRINTER.port());
        } catch (BindException taken) {
            return new DatagramSocket();
        }
    }

    private static List<Sighting> ask(DatagramSocket socket, InetAddress all, int printingPort) throws IOException {
        Set<Sighting> seen = new LinkedHashSet<>();
        socket.setBroadcast(true);
        for (int round = 0; round < ROUNDS; round++) {
            for (Maker maker : Maker.values()) {
                byte[] query = maker.query();
                socket.send(new DatagramPacket(query, query.length, new InetSocketAddress(all, maker.port())));
            }
            listen(socket, printingPort, seen);
        }
        return List.copyOf(seen);
    }

    private static void listen(DatagramSocket socket, int printingPort, Set<Sighting> seen) throws IOException {
        long deadline = System.nanoTime() + ROUND.toNanos();
        for (long left = ROUND.toNanos();
                left > 0 && seen.size() < MAX_SIGHTINGS;
                left = deadline - System.nanoTime()) {
            DatagramPacket packet = new DatagramPacket(new byte[MAX_PACKET_BYTES], MAX_PACKET_BYTES);
            socket.setSoTimeout((int) Duration.ofNanos(left).toMillis() + 1);
            try {
                socket.receive(packet);
            } catch (SocketTimeoutException quiet) {
                return;
            }
            byte[] reply = Arrays.copyOf(packet.getData(), packet.getLength());
            for (Maker maker : Maker.values()) {
                maker.read(reply, packet.getAddress(), printingPort).ifPresent(seen::add);
            }
        }
    }
}
