package rollcast.cli.client;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import rollcast.http.Json;

/** The HTTP API of one server. Every failure says what to do next. */
public final class Client {
    public static final String NO_PRINTER = "There is no printer yet. Add one with: rollcast add NAME URI";

    private static final String GET_A_TOKEN = "On the server's machine, run \"rollcast token\" as its user or "
            + Server.AS_ADMIN + ", and give the result as --token or ROLLCAST_TOKEN.";

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    /** The timeout for the upload and the answer together. */
    private static final Duration UPLOAD_TIMEOUT = Duration.ofMinutes(30);

    private final Server server;
    private final HttpClient http;

    /** With {@code ca}, only the certificates in that PEM file are trusted. */
    public Client(Server server, @Nullable Path ca) throws IOException {
        this.server = server;
        // No proxy and no redirect, so that a token reaches only its server.
        HttpClient.Builder builder = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .connectTimeout(CONNECT_TIMEOUT);
        this.http = (ca == null ? builder : builder.sslContext(TrustedCertificates.in(ca))).build();
    }

    /**
     * Stops the client's threads. Java 17's client cannot be closed, and Java would wait 0.3 s for its thread as it
     * exits.
     */
    public static void stopThreads() {
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().endsWith("-SelectorManager"))
                .forEach(Thread::interrupt);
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
    public static String pathOf(JsonNode printer) {
        return "/printers/" + encoded(printer.path("name").asText());
    }

    public Server server() {
        return server;
    }

    public JsonNode get(String path) throws IOException {
        return send("GET", path);
    }

    public JsonNode send(String method, String path) throws IOException {
        return read(exchange(method, path, Map.of(), BodyPublishers.noBody()));
    }

    public JsonNode send(String method, String path, Map<String, ?> body) throws IOException {
        return read(exchange(
                method,
                path,
                Map.of("Content-Type", "application/json"),
                BodyPublishers.ofByteArray(Json.write(body))));
    }

    /** Sends a chunked body. If it is interrupted, it lacks its last chunk, so it cannot be mistaken for complete. */
    public JsonNode send(String method, String path, Map<String, String> headers, InputStream body) throws IOException {
        return read(exchange(method, path, headers, BodyPublishers.ofInputStream(() -> body)));
    }

    /** Gets an answer that is plain text. */
    public String text(String path) throws IOException {
        HttpResponse<String> reply = exchange("GET", path, Map.of(), BodyPublishers.noBody());
        return reply.statusCode() == HTTP_OK ? reply.body() : read(reply).asText();
    }

    /** Sends one request. Java retries only a GET by itself, so no job prints twice. */
    private HttpResponse<String> exchange(String method, String path, Map<String, String> headers, BodyPublisher body)
            throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.url() + "api/v1" + path))
                .method(method, body)
                .header("Accept", "application/json");
        headers.forEach(request::header);
        if (!server.token().isEmpty()) {
            request.header("Authorization", "Bearer " + server.token());
        }
        request.timeout(body.contentLength() < 0 ? UPLOAD_TIMEOUT : TIMEOUT);
        try {
            return http.send(request.build(), BodyHandlers.ofString(UTF_8));
        } catch (IOException e) {
            throw new IOException(explain(e, method), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted.");
        }
    }

    /** The list of printers, the default first. */
    public JsonNode printers() throws IOException {
        JsonNode printers = get("/printers");
        if (!printers.isArray()) {
            throw new IOException(notRollcast("it lists no printers"));
        }
        return printers;
    }

    /** The printer that is called or shown by that name, or the server's default. */
    public JsonNode printer(@Nullable String name) throws IOException {
        List<JsonNode> printers = printers().valueStream().toList();
        for (JsonNode printer : printers) {
            if (name == null || printer.path("name").asText().equalsIgnoreCase(name)) {
                return printer;
            }
        }
        for (JsonNode printer : printers) {
            if (printer.path("displayName").asText().equalsIgnoreCase(name)) {
                return printer;
            }
        }
        throw new IOException(
                printers.isEmpty()
                        ? NO_PRINTER
                        : "There is no printer " + name + ". Choose from: "
                                + printers.stream()
                                        .map(each -> each.path("name").asText())
                                        .collect(joining(", ")));
    }

    private JsonNode read(HttpResponse<String> reply) throws IOException {
        if (reply.statusCode() == HTTP_UNAUTHORIZED) {
            String why = server.token().isEmpty() ? "This needs a token. " : "The token is wrong, or revoked. ";
            throw new Refused(HTTP_UNAUTHORIZED, why + GET_A_TOKEN);
        }
        JsonNode answer;
        try {
            answer = Json.read(reply.body());
        } catch (JacksonException notJson) {
            throw unexplained(reply);
        }
        if (reply.statusCode() / 100 == 2) {
            return answer;
        }
        String detail = answer.path("detail").asText();
        throw detail.isEmpty() ? unexplained(reply) : new Refused(reply.statusCode(), detail);
    }

    /**
     * The error for a reply that is not the API's. A request that never gets as far as the API is answered with the
     * error page.
     */
    private IOException unexplained(HttpResponse<String> reply) {
        String status = "HTTP " + reply.statusCode();
        boolean isErrorPage = reply.statusCode() >= HTTP_BAD_REQUEST
                && reply.statusCode() != HTTP_NOT_FOUND
                && reply.body().contains("Rollcast</title>");
        if (!isErrorPage) {
            return new IOException(notRollcast(status));
        }
        return reply.statusCode() < HTTP_INTERNAL_ERROR
                ? new Refused(
                        reply.statusCode(),
                        "The server cannot read the request (" + status
                                + "). A name, ID or setting is too long, or an ID holds a slash.")
                : new Refused(reply.statusCode(), "The server has a fault (" + status + "); its log says more.");
    }

    private String notRollcast(String sign) {
        return "What answers at " + server + " is not Rollcast (" + sign + "). Check the address and the port.";
    }

    private String explain(IOException failure, String method) {
        String said = String.valueOf(failure.getMessage());
        if (failure instanceof ProtocolException) {
            return notRollcast("it does not speak HTTP");
        } else if (Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(UnresolvedAddressException.class::isInstance)) {
            return "No machine named " + server.url().getHost() + " is found. Check the server's address.";
        } else if (failure instanceof ConnectException) {
            return "No server answers at " + server + ". Start one with \"rollcast serve\", or give --server.";
        } else if (failure instanceof HttpConnectTimeoutException
                || (failure instanceof HttpTimeoutException && method.equals("GET"))) {
            return "The server at " + server + " does not answer in time. Check that its machine is on.";
        } else if (failure instanceof SSLException && said.contains("PKIX")) {
            return "The certificate of " + server + " is not trusted. If it is Rollcast's own, copy the CERTIFICATE"
                    + " block of self-signed.pem in the server's state folder to a file, and give --ca FILE.";
        } else if (said.contains("subject alternative") || said.contains("No name matching")) {
            return "The certificate of " + server + " is for another name. Use a name that it holds; Rollcast's own"
                    + " holds HOST.local, the host's name and localhost.";
        } else if (!method.equals("GET") && !(failure instanceof SSLHandshakeException)) {
            return "The server at " + server + " did not answer (" + said
                    + "), but may have done what was asked. See \"rollcast jobs\" before you print again.";
        }
        return "The exchange with " + server + " broke off (" + said + "). Try: rollcast doctor";
    }
}
