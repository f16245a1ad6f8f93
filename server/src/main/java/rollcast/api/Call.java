package rollcast.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Fields;
import rollcast.access.Visitor;
import rollcast.http.Gate;
import rollcast.http.Json;
import rollcast.http.Problem;
import rollcast.message.MessageCode;

/**
 * One request to a route.
 *
 * @param parts what stood for the route's placeholders, in order
 */
record Call(Request request, List<String> parts, InputStream body) {
    private static final int MAX_JSON_BYTES = 64 * 1024;

    /** Some clients that are generated from OpenAPI write copies=2 as settings[copies]=2. */
    private static final Pattern SETTING = Pattern.compile("^settings\\[(.+)]$");

    Visitor visitor() {
        return Gate.pass(request).visitor();
    }

    String part(int index) {
        return parts.get(index);
    }

    Optional<String> header(String name) {
        return Optional.ofNullable(request.getHeaders().get(name));
    }

    /** A copy, for the route to take from. */
    Map<String, String> query() throws Problem {
        Map<String, String> query = new TreeMap<>();
        try {
            for (Fields.Field field : Request.extractQueryParameters(request, UTF_8)) {
                query.put(SETTING.matcher(field.getName()).replaceFirst("$1"), String.join(",", field.getValues()));
            }
        } catch (RuntimeException e) {
            throw new Problem(400, MessageCode.BAD_QUERY.with());
        }
        return query;
    }

    JsonNode json(String... known) throws IOException, Problem {
        byte[] bytes = body.readNBytes(MAX_JSON_BYTES + 1);
        if (bytes.length > MAX_JSON_BYTES) {
            throw new Problem(413, MessageCode.BODY_TOO_LARGE.with(MAX_JSON_BYTES / 1024));
        }
        JsonNode object = Json.readObject(bytes);
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            if (!List.of(known).contains(member.getKey())) {
                throw new Problem(400, MessageCode.UNKNOWN_MEMBER.with(String.join(", ", known), member.getKey()));
            }
        }
        return object;
    }

    static String text(JsonNode object, String name) throws Problem {
        if (!object.path(name).isTextual()) {
            throw new Problem(400, MessageCode.MEMBER_NOT_TEXT.with(name));
        }
        return object.path(name).asText();
    }
}
