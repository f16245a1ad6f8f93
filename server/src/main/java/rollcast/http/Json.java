package rollcast.http;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/** JSON in and out. A message is written as its English text. */
public final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .registerModule(new SimpleModule().addSerializer(Message.class, ToStringSerializer.instance));

    private Json() {}

    public static byte[] write(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Indented JSON, for people. It is ASCII, so that it is the same in every locale and cannot control a terminal. */
    public static String pretty(Object value) throws IOException {
        return MAPPER.writerWithDefaultPrettyPrinter()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsString(value);
    }

    /** The value as a client would get it. */
    public static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    public static JsonNode read(String text) throws JacksonException {
        return MAPPER.readTree(text);
    }

    public static JsonNode readObject(byte[] bytes) throws Problem, IOException {
        try {
            JsonNode node = MAPPER.readTree(bytes);
            if (node.isObject()) {
                return node;
            }
            throw new Problem(400, MessageCode.BODY_NOT_AN_OBJECT.with());
        } catch (JacksonException e) {
            throw new Problem(400, MessageCode.BODY_NOT_JSON.with(e.getOriginalMessage()));
        }
    }
}
