package rollcast.raw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The input stream from a till. After a stop, it returns the bytes that have arrived, and then the end of the stream.
 */
final class TillInput extends InputStream {
    private static final Logger LOG = LoggerFactory.getLogger(TillInput.class);
    private static final int SLICE_MILLIS = 200;
    private static final long OPENING_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int MID_COMMAND_MILLIS = 60_000;

    /** After this much total waiting for data, the bytes that were held in the till's own buffer have been read too. */
    private static final long CAUGHT_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** Limits reading after a stop, so that a till that never pauses cannot keep the server running. */
    private static final long LAST_READS_NANOS = TimeUnit.SECONDS.toNanos(15);

    /**
     * Matches the start of the protocols that a web page can make a browser use: HTTP, TLS, and STUN for WebRTC. The
     * page chooses some of the bytes that follow, and so could print or open the drawer.
     */
    private static final Pattern BROWSER = Pattern.compile(
            "[A-Z]{3,10} (\\S+ HTTP/\\d|/\\S{999})|\\x16\\x03|\\x00[\\x01\\x03]..!\\x12\\xA4B", Pattern.DOTALL);

    private final Socket socket;
    private final ByteBudget.Share share;
    private final Runnable onProgress;
    private final byte[] buffer = new byte[8192];
    private int start;
    private int end;
    private boolean ended;
    private long caughtUpAtNanos;
    private long waitedNanos;
    private int bytesOfCommand;
    private volatile boolean isDropped;
    private volatile long lastReadAtNanos = System.nanoTime();
    private volatile OptionalLong stoppedAt = OptionalLong.empty();

    /**
     * Wraps the socket.
     *
     * @param onProgress runs when more of a command has arrived
     */
    TillInput(Socket socket, long connectedAtNanos, ByteBudget.Share share, Runnable onProgress) {
        this.socket = socket;
        caughtUpAtNanos = connectedAtNanos;
        this.share = share;
        this.onProgress = onProgress;
    }

    /** Ends the stream with no more reading. */
    void drop() {
        isDropped = true;
    }

    boolean isDropped() {
        return isDropped;
    }

    /** How many bytes were read since {@link #endCommand}. They are lost if the stream ends now. */
    int bytesOfCommand() {
        return bytesOfCommand;
    }

    void endCommand() {
        bytesOfCommand = 0;
    }

    long lastReadAtNanos() {
        return lastReadAtNanos;
    }

    /**
     * The earliest time at which the till can have sent the current bytes. They may wait in socket buffers for hours.
     */
    long sentAtNanos() {
        return caughtUpAtNanos;
    }

    /**
     * Whether the bytes come from a browser. Call it before the first read. It waits only while they could still match.
     */
    boolean isFromBrowser() throws IOException {
        long began = System.nanoTime();
        while (true) {
            Matcher opening = BROWSER.matcher(new String(buffer, 0, end, ISO_8859_1));
            if (opening.lookingAt()) {
                return true;
            } else if (!opening.hitEnd()
                    || ended
                    || end == buffer.length
                    || System.nanoTime() - began > OPENING_NANOS) {
                return false;
            }
            fill(SLICE_MILLIS);
        }
    }

    void stop() {
        stoppedAt = stoppedAt.isPresent() ? stoppedAt : OptionalLong.of(System.nanoTime());
    }

    boolean isStopping() {
        return stoppedAt.isPresent();
    }

    /** Whether bytes have arrived that are not yet read. */
    boolean hasMore() throws IOException {
        return start < end || socket.getInputStream().available() > 0;
    }

    /**
     * Waits for a byte or the end of the stream, and returns whether it came in time. A buffered byte always counts.
     */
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
        if (!hasByte()) {
            return -1;
        }
        bytesOfCommand++;
        return buffer[start++] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0 || !hasByte()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, end - start);
        System.arraycopy(buffer, start, into, offset, count);
        start += count;
        bytesOfCommand += count;
        return count;
    }

    private boolean hasByte() throws IOException {
        if (start == end) {
            if (!await(MID_COMMAND_MILLIS)) {
                throw new SocketTimeoutException("nothing came for a minute");
            }
            onProgress.run();
        }
        return start < end;
    }

    private void fill(int millis) throws IOException {
        try {
            share.awaitRoom();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        if (isDropped) {
            ended = true;
            return;
        }
        if (start == end) {
            start = 0;
            end = 0;
        }
        OptionalLong stop = stoppedAt;
        long began = System.nanoTime();
        try {
            socket.setSoTimeout(millis);
            int count = socket.getInputStream().read(buffer, end, buffer.length - end);
            lastReadAtNanos = System.nanoTime();
            share.add(Math.max(0, count), lastReadAtNanos - began);
            end += Math.max(0, count);
            ended = count < 0;
            if (!ended && stop.isPresent() && System.nanoTime() - stop.getAsLong() > LAST_READS_NANOS) {
                LOG.error(
                        "The till at {} was still being read {} s after its port closed. Its last receipts may be lost.",
                        socket.getInetAddress().getHostAddress(),
                        TimeUnit.NANOSECONDS.toSeconds(LAST_READS_NANOS));
                ended = true;
            }
        } catch (SocketTimeoutException silence) {
            share.add(0, System.nanoTime() - began);
            ended = stop.isPresent() && millis == SLICE_MILLIS;
        }
        waitedNanos += System.nanoTime() - began;
        if (waitedNanos > CAUGHT_UP_NANOS) {
            caughtUpAtNanos = began;
            waitedNanos = 0;
        }
    }
}
