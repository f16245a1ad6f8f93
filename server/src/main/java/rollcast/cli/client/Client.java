package rollcast.cli.client;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JacksonException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The HTTP API of one server. Every failure says what to do next. */
public final class Client {
    public static final String NO_PRINTER = "There is no printer yet. Add one with: rollcast add NAME URI";

    private static final String GET_A_TOKEN = "On the server's machine, run \"rollcast token\" as its user or with"
            + " sudo, and give the result as --token or ROLLCAST_TOKEN.";

    private final Server server;
    private final HttpExchange http;

    /** With {@code ca}, only the certificates in that PEM file are trusted. */
    public Client(Server server, @Nullable Path ca) throws IOException {
        this.server = server;
        this.http = new HttpExchange(ca == null ? null : TrustedCertificates.in(ca));
    }

    public static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public static String query(Map<String, String> pairs) {
        return pairs.entrySet().stream()
                .map(pair -> encoded(pair.getKey()) + "=" + encoded(pair.getValue()))
                .collect(joining("&"));
    }

    /** Where a printer's routes begin. */
    public static String pathOf(Node printer) {
        return "/printers/" + encoded(printer.text("name"));
    }

    public Server server() {
        return server;
    }

    public Node get(String path) throws IOException {
        return send("GET", path);
    }

    public Node send(String method, String path) throws IOException {
        return send(method, path, Map.of(), InputStream.nullInputStream());
    }

    public Node send(String method, String path, Map<String, ?> body) throws IOException {
        byte[] json = new Node(body).json().getBytes(UTF_8);
        return send(method, path, Map.of("Content-Type", "application/json"), new ByteArrayInputStream(json));
    }

    public Node send(String method, String path, Map<String, String> headers, InputStream body) throws IOException {
        return read(exchange(method, path, headers, body));
    }

    /** For an answer that is plain text. */
    public String text(String path) throws IOException {
        HttpReply reply = exchange("GET", path, Map.of(), InputStream.nullInputStream());
        return reply.status() == HTTP_OK
                ? new String(reply.body(), UTF_8)
                : read(reply).text();
    }

    private HttpReply exchange(String method, String path, Map<String, String> headers, InputStream body)
            throws IOException {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Accept", "application/json");
        if (!server.token().isEmpty()) {
            all.put("Authorization", "Bearer " + server.token());
        }
        try {
            return http.send(method, URI.create(server.url() + "api/v1" + path), all, body);
        } catch (IOException e) {
            throw new IOException(explain(e), e);
        }
    }

    /** The list of printers, the default first. */
    public Node printers() throws IOException {
        Node printers = get("/printers");
        if (!(printers.value() instanceof List)) {
            throw new IOException(notRollcast("it lists no printers"));
        }
        return printers;
    }

    /** The printer that is called or shown by that name, or the server's default. */
    public Node printer(@Nullable String name) throws IOException {
        List<Node> printers = printers().items();
        for (Node printer : printers) {
            if (name == null || printer.text("name").equalsIgnoreCase(name)) {
                return printer;
            }
        }
        for (Node printer : printers) {
            if (printer.text("displayName").equalsIgnoreCase(name)) {
                return printer;
            }
        }
        throw new IOException(
                printers.isEmpty()
                        ? NO_PRINTER
                        : "There is no printer " + name + ". Choose from: "
                                + printers.stream()
                                        .map(each -> each.text("name"))
                                        .collect(joining(", ")));
    }

    private Node read(HttpReply reply) throws IOException {
        if (reply.status() == HTTP_UNAUTHORIZED) {
            String why = server.token().isEmpty() ? "This needs a token. " : "The token is wrong, or revoked. ";
            throw new Refused(HTTP_UNAUTHORIZED, why + GET_A_TOKEN);
        }
        Node answer;
        try {
            answer = Node.parse(reply.body());
        } catch (JacksonException notJson) {
            throw unexplained(reply);
        }
        if (reply.status() / 100 == 2) {
            return answer;
        }
        String detail = answer.text("detail");
        throw detail.isEmpty() ? unexplained(reply) : new Refused(reply.status(), detail);
    }

    /**
     * For a reply that is not the API's. A request that never gets as far as the API is answered with the error page.
     */
    private IOException unexplained(HttpReply reply) {
        String status = "HTTP " + reply.status();
        boolean isErrorPage = reply.status() >= HTTP_BAD_REQUEST
                && reply.status() != HTTP_NOT_FOUND
                && new String(reply.body(), UTF_8).contains("Rollcast</title>");
        if (!isErrorPage) {
            return new IOException(notRollcast(status));
        }
        return reply.status() < HTTP_INTERNAL_ERROR
                ? new Refused(
                        reply.status(),
                        "The server cannot read the request (" + status
                                + "). A name, ID or setting is too long, or an ID holds a slash.")
                : new Refused(reply.status(), "The server has a fault (" + status + "); its log says more.");
    }

    private String notRollcast(String sign) {
        return "What answers at " + server + " is not Rollcast (" + sign + "). Check the address and the port.";
    }

    private String explain(IOException failure) {
        String said = String.valueOf(failure.getMessage());
        if (failure instanceof HttpExchange.Unanswered) {
            return "The server at " + server + " did not answer (" + said
                    + "), but may have done what was asked. See \"rollcast jobs\" before you print again.";
        } else if (failure instanceof ProtocolException) {
            return notRollcast(said);
        } else if (failure instanceof ConnectException) {
            return "No server answers at " + server + ". Start one with \"rollcast serve\", or give --server.";
        } else if (failure instanceof UnknownHostException) {
            return "No machine named " + server.url().getHost() + " is found. Check the server's address.";
        } else if (failure instanceof SocketTimeoutException) {
            return "The server at " + server + " does not answer in time. Check that its machine is on.";
        } else if (failure instanceof SSLException && said.contains("PKIX")) {
            return "The certificate of " + server + " is not trusted. If it is Rollcast's own, copy the CERTIFICATE"
                    + " block of self-signed.pem in the server's state folder to a file, and give --ca FILE.";
        } else if (said.contains("subject alternative") || said.contains("No name matching")) {
            return "The certificate of " + server + " is for another name. Use a name that it holds; Rollcast's own"
                    + " holds HOST.local, the host's name and localhost.";
        }
        return "The exchange with " + server + " broke off (" + said + "). Try: rollcast doctor";
    }
}
