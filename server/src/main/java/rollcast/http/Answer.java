package rollcast.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** A whole HTTP response. */
@SuppressWarnings("ArrayRecordComponent") // Answers are sent, never compared.
public record Answer(int status, String type, byte[] body, Map<String, String> headers) {
    public static final Answer DONE = new Answer(204, "", new byte[0], Map.of());

    public static Answer json(int status, Object value) {
        return new Answer(status, "application/json", Json.write(value), Map.of());
    }

    public static Answer json(Object value) {
        return json(200, value);
    }

    public static Answer of(String type, byte[] body) {
        return new Answer(200, type, body, Map.of());
    }

    public static Answer text(int status, String type, String body) {
        return new Answer(status, type, body.getBytes(UTF_8), Map.of());
    }

    public static Answer redirect(String location) {
        return new Answer(303, "", new byte[0], Map.of("Location", location));
    }

    public Answer with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Answer(status, type, body, more);
    }

    public void send(Response response, Callback callback) {
        response.setStatus(status);
        if (!type.isEmpty()) {
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, type);
        }
        headers.forEach(response.getHeaders()::put);
        response.write(true, ByteBuffer.wrap(body), callback);
    }
}
