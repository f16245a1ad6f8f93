package rollcast.find;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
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

    /**
     * Searches one network. It sends from port 9000, as Xprinter's own tool does, since its printers may reply only to
     * that port.
     */
    static List<Sighting> on(Network network, int printingPort) throws IOException {
        try {
            return ask(network, Maker.XPRINTER.port(), printingPort);
        } catch (BindException taken) {
            return ask(network, 0, printingPort);
        }
    }

    /**
     * Broadcasts the question to 255.255.255.255, the only address that a printer with its factory address hears and
     * replies to. This needs two sockets on one port: the sender's address selects the interface, and only an unbound
     * socket receives broadcasts.
     */
    private static List<Sighting> ask(Network network, int fromPort, int printingPort) throws IOException {
        try (Selector selector = Selector.open();
                DatagramChannel sender = DatagramChannel.open(StandardProtocolFamily.INET);
                DatagramChannel listener = DatagramChannel.open(StandardProtocolFamily.INET)) {
            bind(sender, new InetSocketAddress(network.address(), fromPort), selector);
            bind(listener, new InetSocketAddress(sender.socket().getLocalPort()), selector);
            Set<Sighting> seen = new LinkedHashSet<>();
            for (int round = 0; round < ROUNDS; round++) {
                for (InetAddress all : List.of(network.broadcast(), InetAddress.getByName("255.255.255.255"))) {
                    for (Maker maker : Maker.values()) {
                        sender.send(ByteBuffer.wrap(maker.query()), new InetSocketAddress(all, maker.port()));
                    }
                }
                listen(selector, printingPort, seen);
            }
            return List.copyOf(seen);
        }
    }

    private static void bind(DatagramChannel channel, InetSocketAddress address, Selector selector) throws IOException {
        channel.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                .setOption(StandardSocketOptions.SO_BROADCAST, true)
                .bind(address)
                .configureBlocking(false)
                .register(selector, SelectionKey.OP_READ);
    }

    private static void listen(Selector selector, int printingPort, Set<Sighting> seen) throws IOException {
        long deadline = System.nanoTime() + ROUND.toNanos();
        for (long left = ROUND.toNanos();
                left > 0 && seen.size() < MAX_SIGHTINGS;
                left = deadline - System.nanoTime()) {
            selector.select(Duration.ofNanos(left).toMillis() + 1);
            for (SelectionKey key : selector.selectedKeys()) {
                ByteBuffer packet = ByteBuffer.allocate(MAX_PACKET_BYTES);
                if (((DatagramChannel) key.channel()).receive(packet) instanceof InetSocketAddress sender) {
                    byte[] reply = Arrays.copyOf(packet.array(), packet.position());
                    for (Maker maker : Maker.values()) {
                        maker.read(reply, sender.getAddress(), printingPort).ifPresent(seen::add);
                    }
                }
            }
            selector.selectedKeys().clear();
        }
    }
}
