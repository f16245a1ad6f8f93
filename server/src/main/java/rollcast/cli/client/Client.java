package rollcast.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JacksonException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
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
    private static final String GET_A_TOKEN = "On the server's machine, run \"rollcast token\" as its user or with"
            + " sudo, and give the result as --token or ROLLCAST_TOKEN.";

    private final Server server;
    private final Wire wire;

    /** With {@code ca}, only the certificates in that PEM file are trusted. */
    public Client(Server server, @Nullable Path ca) throws IOException {
        this.server = server;
        this.wire = new Wire(ca == null ? null : Trust.in(ca));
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
        Map<String, String> all = new HashMap<>(headers);
        all.put("Accept", "application/json");
        if (!server.token().isEmpty()) {
            all.put("Authorization", "Bearer " + server.token());
        }
        Wire.Reply reply;
        try {
            reply = wire.exchange(method, URI.create(server.url() + "api/v1" + path), all, body);
        } catch (IOException e) {
            throw new IOException(explain(e), e);
        }
        return read(reply);
    }

    /** The printer that is called or shown by that name, or the server's default. */
    public Node printer(@Nullable String name) throws IOException {
        List<Node> printers = get("/printers").items();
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
                        ? "There is no printer yet. Add one with: rollcast add NAME URI"
                        : "There is no printer " + name + ". Choose from: "
                                + printers.stream()
                                        .map(each -> each.text("name"))
                                        .collect(joining(", ")));
    }

    private Node read(Wire.Reply reply) throws IOException {
        if (reply.status() == 401) {
            String why = server.token().isEmpty() ? "This needs a token. " : "The token is wrong, or revoked. ";
            throw new Refused(401, why + GET_A_TOKEN);
        }
        String stranger = "What answers at " + server + " is not Rollcast (HTTP " + reply.status()
                + "). Check the address and the port.";
        Node answer;
        try {
            answer = Node.parse(reply.body());
        } catch (JacksonException e) {
            throw new IOException(stranger, e);
        }
        if (reply.status() / 100 == 2) {
            return answer;
        }
        String detail = answer.text("detail");
        throw detail.isEmpty() ? new IOException(stranger) : new Refused(reply.status(), detail);
    }

    private String explain(IOException failure) {
        String said = String.valueOf(failure.getMessage());
        if (failure instanceof ConnectException) {
            return "No server answers at " + server + ". Start one with \"rollcast serve\", or give --server.";
        } else if (failure instanceof UnknownHostException) {
            return "No machine named " + server.url().getHost() + " is found. Check the server's address.";
        } else if (failure instanceof SocketTimeoutException) {
            return "The server at " + server + " does not answer in time. Check that its machine is on.";
        } else if (failure instanceof SSLException && said.contains("PKIX")) {
            return "The certificate of " + server + " is not trusted. If it is Rollcast's own, copy the CERTIFICATE"
                    + " block of self-signed.pem in the server's state folder to a file, and give --ca FILE.";
        } else if (said.contains("subject alternative") || said.contains("hostname wrong")) {
            return "The certificate of " + server + " is for another name. Use a name that it holds; Rollcast's own"
                    + " holds HOST.local, the host's name and localhost.";
        }
        return "The exchange with " + server + " broke off (" + said + "). Try: rollcast doctor";
    }
}
