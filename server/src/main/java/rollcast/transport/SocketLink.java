package rollcast.transport;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One TCP connection to a printer. */
final class SocketLink implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(SocketLink.class);

    private final Socket socket;
    private final InputStream in;
    private final HostPort address;
    private final Duration drainTimeout;

    /** Done when the printer hangs up in good order; failed if the link breaks or is closed first. */
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    SocketLink(Socket socket, HostPort address, Duration drainTimeout) throws IOException {
        this.socket = socket;
        this.in = socket.getInputStream();
        this.address = address;
        this.drainTimeout = drainTimeout;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        try {
            socket.getOutputStream().write(bytes);
        } catch (IOException e) {
            throw lost(e);
        }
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

    @Override
    public void close() {
        ended.completeExceptionally(new IOException("Closed"));
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("Closing the link to {} failed", address, e);
        }
    }

    private IOException lost(Exception cause) {
        return new IOException(DeviceFiles.lost(address), cause);
    }
}
