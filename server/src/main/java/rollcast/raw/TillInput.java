package rollcast.raw;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a till sends. Once it is told to stop, it gives what has arrived, and then ends as if the till had closed. */
final class TillInput extends InputStream {
    private static final Logger LOG = LoggerFactory.getLogger(TillInput.class);
    private static final int SLICE_MILLIS = 200;
    private static final int MID_COMMAND_MILLIS = 60_000;

    /** A till that never pauses must not keep the server from stopping. */
    private static final long LAST_READS_NANOS = TimeUnit.SECONDS.toNanos(15);

    private final Socket socket;
    private final byte[] buffer = new byte[8192];
    private int start;
    private int end;
    private boolean ended;
    private volatile OptionalLong stoppedAt = OptionalLong.empty();

    TillInput(Socket socket) {
        this.socket = socket;
    }

    void stop() {
        stoppedAt = stoppedAt.isPresent() ? stoppedAt : OptionalLong.of(System.nanoTime());
    }

    boolean isStopping() {
        return stoppedAt.isPresent();
    }

    /** Says whether a byte, or the end of the stream, came in time. One that is there already always has. */
    boolean await(long millis) throws IOException {
        long began = System.nanoTime();
        for (long left = Math.max(1, millis);
                start == end && !ended;
                left = millis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began)) {
            if (left <= 0) {
                return false;
            }
            fill((int) Math.min(left, SLICE_MILLIS));
        }
        return true;
    }

    @Override
    public int read() throws IOException {
        return hasByte() ? buffer[start++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0 || !hasByte()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, end - start);
        System.arraycopy(buffer, start, into, offset, count);
        start += count;
        return count;
    }

    private boolean hasByte() throws IOException {
        if (start == end && !await(MID_COMMAND_MILLIS)) {
            throw new SocketTimeoutException("nothing came for a minute");
        }
        return start < end;
    }

    private void fill(int millis) throws IOException {
        OptionalLong stop = stoppedAt;
        try {
            socket.setSoTimeout(millis);
            int count = socket.getInputStream().read(buffer);
            start = 0;
            end = Math.max(0, count);
            ended = count < 0;
            if (!ended && stop.isPresent() && System.nanoTime() - stop.getAsLong() > LAST_READS_NANOS) {
                LOG.error(
                        "The till at {} was still being read {} s after its port closed. Its last receipts may be lost.",
                        socket.getInetAddress().getHostAddress(),
                        TimeUnit.NANOSECONDS.toSeconds(LAST_READS_NANOS));
                ended = true;
            }
        } catch (SocketTimeoutException silence) {
            ended = stop.isPresent() && millis == SLICE_MILLIS;
        }
    }
}
