package rollcast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Speaks HTTP to a server over a real socket. A path without a leading slash is under /api/v1/. */
public record ApiClient(int port, Map<String, String> headers) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @SuppressWarnings("ArrayRecordComponent")
    public record Reply(int status, HttpHeaders headers, byte[] body) {
        public String text() {
            return new String(body, UTF_8);
        }

        public String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        public JsonNode json() {
            try {
                return new ObjectMapper().readTree(body);
            } catch (IOException e) {
                throw new UncheckedIOException(text(), e);
            }
        }

        public String field(String name) {
            return json().path(name).asText();
        }
    }

    public static ApiClient anyone(int port) {
        return new ApiClient(port, Map.of());
    }

    public static ApiClient admin(int port, Path state) throws IOException {
        return anyone(port)
                .with(
                        "Authorization",
                        "Bearer " + Files.readString(state.resolve("token")).strip());
    }

    public ApiClient with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new ApiClient(port, more);
    }

    public Reply get(String path) {
        return send("GET", path, "");
    }

    public Reply post(String path, byte[] body) {
        return send("POST", path, body);
    }

    /** Single quotes in the body stand for double ones. */
    public Reply send(String method, String path, String json) {
        return send(method, path, json.replace('\'', '"').getBytes(UTF_8));
    }

    public Reply send(String method, String path, byte[] body) {
        try {
            var response = HTTP.send(
                    request(path)
                            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                            .build(),
                    HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), response.headers(), response.body());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(method + " " + path, e);
        }
    }

    /** The response as soon as it begins. Closing its body hangs up. */
    public HttpResponse<Stream<String>> follow(String path) throws IOException, InterruptedException {
        return HTTP.send(request(path).build(), HttpResponse.BodyHandlers.ofLines());
    }

    private HttpRequest.Builder request(String path) {
        var request = HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + port + (path.startsWith("/") ? "" : "/api/v1/") + path));
        headers.forEach(request::header);
        return request;
    }
}
