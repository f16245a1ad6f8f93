package rollcast.transport;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.status.Condition;

/** One TCP connection to a printer. */
final class SocketLink implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(SocketLink.class);

    /**
     * The send buffer: enough for a fast printer over Wi-Fi. More would only delay a cancel, and queries that wait
     * behind a job.
     */
    private static final int SEND_BUFFER_BYTES = 16 * 1024;

    /** This many TCP timeouts in a row take about three seconds. */
    private static final int TIMEOUTS_TO_UNREACHABLE = 4;

    /**
     * The longest TCP back-off to accept. It doubles after each timeout, and a printer that has come back would wait
     * too long.
     */
    private static final Duration MAX_TCP_WAIT = Duration.ofSeconds(7);

    private static final int TEST_CONNECTION_MILLIS = 1500;

    private final Socket socket;
    private final InputStream in;
    private final HostPort address;
    private final Duration drainTimeout;

    /** Whether the system tells the state of this connection. */
    private final boolean isListed;

    /** Done when the printer hangs up in good order; failed if the link breaks or is closed first. */
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    private volatile boolean mayBeUnacknowledged;
    private volatile boolean isUnreachable;
    private volatile boolean hasFailed;
    private volatile @Nullable Socket testConnection;

    SocketLink(Socket socket, HostPort address, Duration drainTimeout) throws IOException {
        socket.setSendBufferSize(SEND_BUFFER_BYTES);
        TcpBackOff.limit(socket, MAX_TCP_WAIT);
        this.socket = socket;
        // The table changes while it is read, so a line can be missed.
        this.isListed = TcpState.of(socket).or(() -> TcpState.of(socket)).isPresent();
        this.in = socket.getInputStream();
        this.address = address;
        this.drainTimeout = drainTimeout;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        try {
            mayBeUnacknowledged = true;
            socket.getOutputStream().write(bytes);
            mayBeUnacknowledged = true;
        } catch (IOException e) {
            throw lost(e);
        }
    }

    /** The unacknowledged bytes. A connection that was reset has left the system's table, but its bytes still count. */
    @Override
    public int unacknowledgedBytes() {
        return TcpState.of(socket).map(TcpState::unacknowledgedBytes).orElse(isListed ? 1 : 0);
    }

    @Override
    public boolean hasSensors() {
        return isListed;
    }

    /**
     * Reports an unreachable printer, but keeps the connection: if the printer kept its end too, the job goes on with
     * no reprint.
     */
    @Override
    public Set<Condition> sense() {
        if (mayBeUnacknowledged || isUnreachable) {
            mayBeUnacknowledged = false;
            TcpState.of(socket).ifPresent(this::watch);
        }
        return isUnreachable ? Set.of(Condition.UNREACHABLE) : Set.of();
    }

    /**
     * The local port of a connection that ended with no reply from the printer, which may therefore still hold its end.
     */
    OptionalInt abandonedLocalPort() {
        return isUnreachable || hasFailed ? OptionalInt.of(socket.getLocalPort()) : OptionalInt.empty();
    }

    @Override
    public int read(byte[] buffer) {
        try {
            int count = in.read(buffer);
            if (count < 0) {
                ended.complete(true);
            }
            return count;
        } catch (IOException e) {
            hasFailed = !socket.isClosed();
            ended.completeExceptionally(e);
            return -1;
        }
    }

    /** A status byte that meets a closed socket resets the connection, and the printer drops what it has not read. */
    @Override
    public void drain() throws IOException {
        try {
            if (!socket.isOutputShutdown()) {
                socket.shutdownOutput();
            }
            ended.get(drainTimeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            // Some printers never hang up, so this is no failure.
            LOG.debug("{} did not hang up", address, e);
        } catch (IOException | ExecutionException e) {
            throw lost(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for " + address);
        }
    }

    /**
     * Closes the link, and drops what the printer has not taken. The system would send it later, and a canceled job
     * would print.
     */
    @Override
    public void close() {
        ended.completeExceptionally(new IOException("Closed"));
        closeTestConnection();
        try (socket) {
            if (!socket.isClosed()
                    && !socket.isOutputShutdown()
                    && TcpState.of(socket)
                            .filter(state -> state.unacknowledgedBytes() > 0)
                            .isPresent()) {
                socket.setSoLinger(true, 0);
            }
        } catch (IOException e) {
            LOG.debug("Closing the link to {} failed", address, e);
        }
    }

    private void watch(TcpState state) {
        if (state.unacknowledgedBytes() > 0) {
            mayBeUnacknowledged = true;
        }
        isUnreachable = state.timeouts() >= TIMEOUTS_TO_UNREACHABLE;
        if (!isUnreachable) {
            closeTestConnection();
        } else if ((testConnection != null || state.nextTry().compareTo(MAX_TCP_WAIT) > 0)
                && servesAnotherConnection()) {
            // The test connection takes a while, in which this connection may have recovered too.
            TcpState.of(socket)
                    .filter(now -> now.timeouts() >= TIMEOUTS_TO_UNREACHABLE)
                    .ifPresent(dead -> close());
        }
    }

    /**
     * Tests the printer with an empty connection. It serves one at a time, so if it reads this one to its end and
     * closes it, it is back, and has forgotten our link. This is for systems that cannot limit the back-off.
     */
    private boolean servesAnotherConnection() {
        try {
            Socket other = testConnection;
            if (other == null || other.isClosed() || !other.isConnected()) {
                closeTestConnection();
                other = new Socket(Proxy.NO_PROXY);
                testConnection = other;
                other.setSoTimeout(TEST_CONNECTION_MILLIS);
                other.connect(socket.getRemoteSocketAddress(), TEST_CONNECTION_MILLIS);
                other.shutdownOutput();
            }
            other.getInputStream().read();
            return true;
        } catch (SocketTimeoutException stillAwayOrBusy) {
            return false;
        } catch (IOException refused) {
            closeTestConnection();
            return false;
        }
    }

    private void closeTestConnection() {
        try (Socket other = testConnection) {
            testConnection = null;
        } catch (IOException e) {
            LOG.debug("Closing the second connection to {} failed", address, e);
        }
    }

    private IOException lost(Exception cause) {
        return new LinkException(DeviceFiles.lost(address), cause);
    }
}
