package rollcast.limits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;

/** One connection that sends HTTP exactly as it is told. */
record Caller(Socket socket) implements AutoCloseable {
    static final String HEALTH = "GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";

    static Caller of(int port) throws IOException {
        return from("127.0.0.1", port);
    }

    static Caller from(String host, int port) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName(host), 0);
        socket.setSoTimeout(90_000);
        return new Caller(socket);
    }

    static String post(String path, String type, long length) {
        return "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Type: %s\r\nContent-Length: %d\r\n\r\n"
                .formatted(path, type, length);
    }

    Caller send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
        return this;
    }

    /** Sends one more byte, and says whether the server has answered or hung up. */
    boolean drip() {
        try {
            return socket.getInputStream().available() > 0 || send("a").socket().isClosed();
        } catch (IOException hungUp) {
            return true;
        }
    }

    /** Reads up to the mark, or until the server hangs up. */
    String readTo(char mark) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            for (int next = socket.getInputStream().read();
                    next >= 0 && next != mark;
                    next = socket.getInputStream().read()) {
                text.write(next);
            }
        } catch (SocketException reset) {
            // What came before it still counts.
        }
        return text.toString(ISO_8859_1);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
