package rollcast.find;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import rollcast.message.Message;

/** Finds who takes a connection on the printing port. It hangs up at once, and sends no byte. */
final class PortScan {
    private static final int AT_ONCE = 128;

    /** Time for a printer on Wi-Fi to wake, and for a second try at ARP. */
    private static final Duration TIMEOUT = Duration.ofMillis(1200);

    private PortScan() {}

    /**
     * Tries the port on each host.
     *
     * @param afterBatch runs while the system still has the hardware addresses of the hosts that were just tried
     */
    static List<Sighting> of(List<InetAddress> hosts, int port, Runnable afterBatch) throws IOException {
        List<Sighting> seen = new ArrayList<>();
        for (int from = 0; from < hosts.size(); from += AT_ONCE) {
            try (Selector selector = Selector.open()) {
                List<SocketChannel> calls = new ArrayList<>();
                try {
                    for (InetAddress host : hosts.subList(from, Math.min(hosts.size(), from + AT_ONCE))) {
                        SocketChannel call = SocketChannel.open();
                        calls.add(call);
                        call.configureBlocking(false);
                        dial(call, new InetSocketAddress(host, port), selector, seen);
                    }
                    await(selector, calls, seen);
                    afterBatch.run();
                } finally {
                    for (SocketChannel call : calls) {
                        call.close();
                    }
                }
            }
        }
        return seen;
    }

    private static void dial(SocketChannel call, InetSocketAddress address, Selector selector, List<Sighting> seen)
            throws IOException {
        Sighting sighting = new Sighting(address, "", "", Message.NONE);
        try {
            if (!call.connect(address)) {
                call.register(selector, SelectionKey.OP_CONNECT, sighting);
                return;
            }
            seen.add(sighting);
        } catch (IOException nobody) {
            // Most addresses have no printer.
        }
        call.close();
    }

    private static void await(Selector selector, List<SocketChannel> calls, List<Sighting> seen) throws IOException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        for (long left = TIMEOUT.toNanos();
                left > 0 && calls.stream().anyMatch(SocketChannel::isOpen);
                left = deadline - System.nanoTime()) {
            selector.select(key -> hangUp(key, seen), Duration.ofNanos(left).toMillis() + 1);
        }
    }

    private static void hangUp(SelectionKey key, List<Sighting> seen) {
        try (SocketChannel call = (SocketChannel) key.channel()) {
            if (call.finishConnect()) {
                seen.add((Sighting) key.attachment());
            }
        } catch (IOException nobody) {
            // Most addresses have no printer.
        }
    }
}
