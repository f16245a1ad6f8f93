package rollcast.cli.client;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP/1.1 request on a connection of its own. It follows no redirect and uses no proxy, so a token reaches only
 * its server, and it repeats nothing, so no job prints twice.
 *
 * <p>Neither of Java's clients would do: HttpURLConnection cannot send PATCH or read a refusal that cuts an upload
 * short, and HttpClient makes a command take 40% longer.
 *
 * @param tls null to trust what Java trusts
 */
record HttpExchange(@Nullable SSLContext tls) {
    private static final int CONNECT_TIMEOUT_MILLIS = 5_000;
    private static final int READ_TIMEOUT_MILLIS = 30_000;
    private static final int CHUNK_BYTES = 64 * 1024;

    /** The whole request has gone out, so the server may have acted on it. */
    static final class Unanswered extends IOException {
        private Unanswered(IOException cause) {
            super(cause.getMessage(), cause);
        }
    }

    HttpReply send(String method, URI url, Map<String, String> headers, InputStream body) throws IOException {
        try (Socket plain = new Socket(Proxy.NO_PROXY);
                Socket socket = connect(plain, url)) {
            try {
                write(method, url, headers, body, new BufferedOutputStream(socket.getOutputStream()));
            } catch (SocketException | SSLException hungUp) {
                return refusal(socket).orElseThrow(() -> hungUp);
            }
            try {
                return HttpReply.read(socket.getInputStream());
            } catch (ProtocolException notHttp) {
                throw notHttp;
            } catch (IOException e) {
                throw method.equals("GET") ? e : new Unanswered(e);
            }
        }
    }

    private Socket connect(Socket plain, URI url) throws IOException {
        boolean secure = url.getScheme().equalsIgnoreCase("https");
        int port = url.getPort() >= 0 ? url.getPort() : secure ? 443 : 80;
        plain.connect(new InetSocketAddress(url.getHost(), port), CONNECT_TIMEOUT_MILLIS);
        plain.setSoTimeout(READ_TIMEOUT_MILLIS);
        if (!secure) {
            return plain;
        }
        SSLSocketFactory factory =
                tls == null ? (SSLSocketFactory) SSLSocketFactory.getDefault() : tls.getSocketFactory();
        SSLSocket socket = (SSLSocket) factory.createSocket(plain, url.getHost(), port, true);
        SSLParameters parameters = socket.getSSLParameters();
        // Without this, any trusted certificate would do, whatever name it is for.
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    /** A body goes in chunks (RFC 9112, 7.1). One that breaks off lacks the last, so it cannot pass for whole. */
    private static void write(String method, URI url, Map<String, String> headers, InputStream body, OutputStream out)
            throws IOException {
        URI ascii = URI.create(url.toASCIIString());
        writeLine(
                method + " " + ascii.getRawPath() + (ascii.getRawQuery() == null ? "" : "?" + ascii.getRawQuery())
                        + " HTTP/1.1",
                out);
        writeLine("Host: " + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort()), out);
        writeLine("Connection: close", out);
        for (Map.Entry<String, String> header : headers.entrySet()) {
            writeLine(header.getKey() + ": " + header.getValue(), out);
        }
        if (method.equals("GET") || method.equals("DELETE")) {
            writeLine("", out);
        } else {
            writeLine("Transfer-Encoding: chunked", out);
            writeLine("", out);
            byte[] chunk;
            do {
                chunk = body.readNBytes(CHUNK_BYTES);
                writeLine(Integer.toHexString(chunk.length), out);
                out.write(chunk);
                writeLine("", out);
            } while (chunk.length > 0);
        }
        out.flush();
    }

    private static void writeLine(String line, OutputStream out) throws IOException {
        out.write((line + "\r\n").getBytes(US_ASCII));
    }

    /** What a server said before it hung up on an upload, such as that the document is too large. */
    private static Optional<HttpReply> refusal(Socket socket) {
        try {
            return Optional.of(HttpReply.read(socket.getInputStream()));
        } catch (IOException nothing) {
            return Optional.empty();
        }
    }
}
