package rollcast.cli.client;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An HTTP/1.1 response, read whole (RFC 9112). */
@SuppressWarnings("ArrayRecordComponent") // Replies are read, never compared.
record HttpReply(int status, byte[] body) {
    private static final Pattern STATUS_LINE = Pattern.compile("HTTP/1\\.\\d (\\d{3})( .*)?");
    private static final Pattern CONTENT_LENGTH = Pattern.compile("(?i)Content-Length:\\s*(\\d{1,9})");
    private static final Pattern CHUNKED = Pattern.compile("(?i)Transfer-Encoding:.*chunked");
    private static final Pattern CHUNK_SIZE = Pattern.compile("(\\p{XDigit}{1,7})\\s*(;.*)?");
    private static final int MAX_LINE_BYTES = 64 * 1024;

    /** @throws ProtocolException if what comes is not HTTP */
    static HttpReply read(InputStream connection) throws IOException {
        return next(new BufferedInputStream(connection));
    }

    private static HttpReply next(InputStream in) throws IOException {
        int status = Integer.parseInt(expect(STATUS_LINE, in));
        int length = -1;
        boolean chunked = false;
        for (String header = readLine(in); !header.isEmpty(); header = readLine(in)) {
            Matcher declared = CONTENT_LENGTH.matcher(header);
            length = declared.matches() ? Integer.parseInt(declared.group(1)) : length;
            chunked |= CHUNKED.matcher(header).matches();
        }
        boolean interim = status / 100 == 1;
        return interim
                ? next(in)
                : new HttpReply(
                        status, chunked ? readChunks(in) : length < 0 ? in.readAllBytes() : readExactly(length, in));
    }

    private static byte[] readChunks(InputStream in) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        while (true) {
            int size = Integer.parseInt(expect(CHUNK_SIZE, in), 16);
            if (size == 0) {
                return body.toByteArray();
            }
            body.writeBytes(readExactly(size, in));
            readLine(in);
        }
    }

    /** The first group of the next line. */
    private static String expect(Pattern form, InputStream in) throws IOException {
        Matcher line = form.matcher(readLine(in));
        if (!line.matches()) {
            throw notHttp();
        }
        return line.group(1);
    }

    private static String readLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw cutShort();
            } else if (line.length() == MAX_LINE_BYTES) {
                throw notHttp();
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    private static byte[] readExactly(int count, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw cutShort();
        }
        return bytes;
    }

    private static IOException cutShort() {
        return new EOFException("the connection was closed");
    }

    private static IOException notHttp() {
        return new ProtocolException("it does not speak HTTP");
    }
}
