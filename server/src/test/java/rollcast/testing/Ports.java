package rollcast.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Loopback ports for what cannot be given port 0. They lie below the range that the kernel hands out by itself. */
public final class Ports {
    private static final AtomicInteger NEXT =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(10_000, 30_000));

    private Ports() {}

    public static int free() {
        while (true) {
            // It does not listen: a child process that starts just now would keep the port for a moment.
            try (Socket probe = new Socket()) {
                probe.setReuseAddress(true);
                probe.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), NEXT.incrementAndGet()));
                return probe.getLocalPort();
            } catch (IOException taken) {
                // The next one, then.
            }
        }
    }
}
