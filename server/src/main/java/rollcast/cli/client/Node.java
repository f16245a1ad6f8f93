package rollcast.cli.client;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rollcast.http.Json;

/**
 * A JSON value: a map, list, string, number or boolean. Jackson's own tree needs ObjectMapper, which makes a command
 * take a quarter longer.
 */
public record Node(@Nullable Object value) {
    public static final Node NULL = new Node(null);

    private static final JsonFactory JSON =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    public static Node parse(byte[] bytes) throws IOException {
        try (JsonParser parser = JSON.createParser(bytes)) {
            return parser.nextToken() == null ? NULL : read(parser);
        }
    }

    /** A record as the API would send it, for commands that work without a server. */
    public static Node ofView(Object view) throws IOException {
        return parse(Json.write(view));
    }

    public Node get(String name) {
        return value instanceof Map<?, ?> members ? of(members.get(name)) : NULL;
    }

    public List<Node> items() {
        return value instanceof List<?> items ? items.stream().map(Node::of).toList() : List.of();
    }

    /** What is missing or null is empty. */
    public String text() {
        return value == null ? "" : value.toString();
    }

    public String text(String name) {
        return get(name).text();
    }

    public int number(String name) {
        return get(name).value instanceof Number number ? number.intValue() : 0;
    }

    public boolean is(String name) {
        return get(name).value instanceof Boolean flag && flag;
    }

    /** In ASCII, so that it is the same in every locale and cannot steer a terminal. */
    public String json() throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(text).useDefaultPrettyPrinter()) {
            write(out);
        }
        return text.toString();
    }

    private static Node of(@Nullable Object value) {
        return value instanceof Node node ? node : new Node(value);
    }

    private static Node read(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, Node> members = new LinkedHashMap<>();
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    parser.nextToken();
                    members.put(name, read(parser));
                }
                yield new Node(members);
            }
            case START_ARRAY -> {
                List<Node> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(read(parser));
                }
                yield new Node(items);
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Node(parser.getNumberValue());
            case VALUE_TRUE, VALUE_FALSE -> new Node(parser.getBooleanValue());
            case VALUE_NULL -> NULL;
            default -> new Node(parser.getText());
        };
    }

    private void write(JsonGenerator out) throws IOException {
        if (value instanceof Map<?, ?> members) {
            out.writeStartObject();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                out.writeFieldName(String.valueOf(member.getKey()));
                of(member.getValue()).write(out);
            }
            out.writeEndObject();
        } else if (value instanceof List) {
            out.writeStartArray();
            for (Node item : items()) {
                item.write(out);
            }
            out.writeEndArray();
        } else {
            out.writeObject(value);
        }
    }
}
