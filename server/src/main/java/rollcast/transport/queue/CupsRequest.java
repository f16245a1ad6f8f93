package rollcast.transport.queue;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * One IPP request, followed by its document. It is written by hand, since Java's HTTP client cannot use a local socket.
 * CUPS makes no job of an incomplete request.
 */
final class CupsRequest implements Spooler.QueueDocument {
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(20);
    private static final int FIRST_ERROR_STATUS = 0x400;
    private static final String HEAD = """
            POST / HTTP/1.1\r
            Host: localhost\r
            Content-Type: application/ipp\r
            Transfer-Encoding: chunked\r
            \r
            """;

    private final SocketChannel channel;
    private final boolean isJob;

    CupsRequest(Path socket, IppPacket request) throws IOException {
        ByteArrayOutputStream encoded = new ByteArrayOutputStream();
        try (IppOutputStream out = new IppOutputStream(encoded)) {
            out.write(request);
        }
        isJob = request.getValue(Tag.operationAttributes, Types.printerUri) != null;
        channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
        try {
            send(HEAD);
            write(encoded.toByteArray());
        } catch (IOException e) {
            abort();
            throw e;
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (bytes.length > 0) {
            send(Integer.toHexString(bytes.length) + "\r\n");
            channel.write(ByteBuffer.wrap(bytes));
            send("\r\n");
        }
    }

    @Override
    public void submit() throws IOException {
        answer();
    }

    /** Ends the request, and fails if CUPS refuses it. */
    IppPacket answer() throws IOException {
        Future<?> watchdog = CompletableFuture.runAsync(
                this::abort, CompletableFuture.delayedExecutor(ANSWER_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS));
        try (channel) {
            send("0\r\n\r\n");
            InputStream in = new BufferedInputStream(Channels.newInputStream(channel));
            String status = head(in).lines().findFirst().orElse("");
            if (!status.matches("HTTP/\\S+ 200.*")) {
                throw new IOException(status);
            }
            IppPacket answer = new IppInputStream(in).readPacket();
            // An empty list of queues is "not found".
            if (answer.getCode() >= FIRST_ERROR_STATUS
                    && (isJob || !answer.getStatus().equals(Status.clientErrorNotFound))) {
                throw new IOException(Objects.requireNonNullElse(
                        answer.getString(Tag.operationAttributes, Types.statusMessage),
                        answer.getStatus().getName()));
            }
            return answer;
        } catch (AsynchronousCloseException e) {
            throw new IOException("no answer", e);
        } finally {
            watchdog.cancel(false);
        }
    }

    @Override
    public void abort() {
        try {
            channel.close();
        } catch (IOException alreadyBroken) {
            // CUPS has then dropped the request.
        }
    }

    private void send(String text) throws IOException {
        channel.write(US_ASCII.encode(text));
    }

    private static String head(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException("no answer");
            }
            head.append((char) next);
        }
        return head.toString();
    }
}
