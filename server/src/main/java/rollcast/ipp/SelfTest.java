package rollcast.ipp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;

/** The server's requests to itself, which load the code that a first client would wait for. */
public final class SelfTest {
    private static final int TIMEOUT_MILLIS = 10_000;

    private SelfTest() {}

    /** Asks as a print dialog does before it prints. */
    public static void ask(InetAddress address, int port) throws IOException {
        URI printer = URI.create("ipp://localhost/ipp/print");
        post(address, port, IppPacket.validateJob(printer).build(), new byte[0]);
        post(address, port, IppPacket.getPrinterAttributes(printer).build(), new byte[0]);
    }

    public static void print(InetAddress address, int port, byte[] document) throws IOException {
        post(
                address,
                port,
                IppPacket.printJob(URI.create("ipp://localhost/ipp/print")).build(),
                document);
    }

    private static void post(InetAddress address, int port, IppPacket request, byte[] document) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        new IppOutputStream(body).write(request);
        body.writeBytes(document);
        try (Socket socket =
                new Socket(address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address, port)) {
            socket.setSoTimeout(TIMEOUT_MILLIS);
            OutputStream out = socket.getOutputStream();
            String head =
                    "POST /ipp/print HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: application/ipp\r\nContent-Length: "
                            + body.size() + "\r\n\r\n";
            out.write(head.getBytes(US_ASCII));
            body.writeTo(out);
            socket.getInputStream().transferTo(OutputStream.nullOutputStream());
        }
    }
}
