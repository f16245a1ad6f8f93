package rollcast.raw;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.store.Health;

/**
 * One listening port, and the thread that accepts from it. A till whose connection waits in the backlog has sent its
 * receipt and will not send it again, so the backlog is emptied before the port closes. Accepting does not block,
 * because a timed accept can time out while connections are waiting.
 */
final class Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final int BACKLOG = 256;

    /**
     * Limits the accepts while closing, so that a flood cannot keep the port open. No system's backlog holds this many.
     */
    private static final int MAX_LAST_ACCEPTS = 2 * BACKLOG;

    private static final int RETRY_MILLIS = 20;
    private static final int FAILURE_PAUSE_MILLIS = 250;

    interface Admission {
        /**
         * Returns whether the connection was handled. If not, it is offered again, and later ones wait behind it.
         *
         * @param atNanos the earliest time at which it can have been made
         */
        boolean offer(Socket socket, long atNanos, boolean isLastOffer) throws IOException;
    }

    private final ServerSocketChannel channel;
    private final Selector selector;
    private final Admission admission;
    private final Health health;
    private final Thread acceptor;
    private volatile boolean closing;
    private long backlogSinceNanos = System.nanoTime();

    Listener(InetSocketAddress address, Admission admission, Health health) throws IOException {
        this.admission = admission;
        this.health = health;
        channel = ServerSocketChannel.open();
        try {
            channel.bind(address, BACKLOG).configureBlocking(false);
            selector = Selector.open();
            channel.register(selector, SelectionKey.OP_ACCEPT);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
        acceptor = new Thread(this::run, "raw port " + address.getPort());
        acceptor.setDaemon(true);
        acceptor.start();
    }

    /** Closes the port. Returns when every pending connection has been offered, and the port is free. */
    void close() {
        closing = true;
        selector.wakeup();
        try {
            acceptor.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try (channel;
                selector) {
            while (!closing) {
                acceptOne();
            }
            int left = MAX_LAST_ACCEPTS;
            while (left > 0 && acceptOne()) {
                left--;
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("Closing a raw port failed", e);
        }
    }

    /** Waits for a connection, unless the port is closing. Returns false if there was none. */
    private boolean acceptOne() throws InterruptedException {
        try {
            SocketChannel accepted = channel.accept();
            if (accepted == null && !closing) {
                selector.select(ready -> {});
                backlogSinceNanos = System.nanoTime();
                accepted = channel.accept();
            }
            if (accepted == null) {
                return false;
            }
            while (!admission.offer(accepted.socket(), backlogSinceNanos, closing)) {
                TimeUnit.MILLISECONDS.sleep(RETRY_MILLIS);
            }
            health.clear(Listener.class);
        } catch (IOException e) {
            // For example, too many open files. The connection stays in the backlog, so retrying at once would spin.
            health.raise(Listener.class, MessageCode.RAW_PORT_CANNOT_ACCEPT.with(Message.of(e)), e);
            TimeUnit.MILLISECONDS.sleep(closing ? 0 : FAILURE_PAUSE_MILLIS);
        } catch (RuntimeException | Error e) {
            health.raise(Listener.class, MessageCode.RAW_PORT_FAILED.with(), e);
        }
        return true;
    }
}
