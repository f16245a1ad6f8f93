package rollcast.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A refusal, a warning, a state or a problem.
 *
 * @param values each a string, a long or another message
 * @param setting the name of the setting that it concerns, or empty
 */
public record Message(MessageCode code, List<Object> values, String setting) {
    /** The empty message. */
    public static final Message NONE = MessageCode.NONE.with();

    private static final Bundle WORDS = new Bundle("rollcast.message.messages");

    /** Limits a value's length, since a library's message can quote any amount of a document. */
    private static final int MAX_VALUE_CHARS = 2000;

    /** An exception that carries a message. */
    public interface Carrier {
        Message message();
    }

    public Message {
        values = values.stream().map(Message::normalized).toList();
    }

    /** The exception's own message, or else the words of the library or the system that threw it. */
    public static Message of(Throwable failure) {
        return failure instanceof Carrier carrier
                ? carrier.message()
                : MessageCode.OTHER.with(failure.getMessage() == null ? failure : failure.getMessage());
    }

    /** Joins several messages into one. The code gives the separator. */
    public static Message join(MessageCode separator, Collection<Message> messages) {
        return messages.stream()
                .filter(message -> !message.isEmpty())
                .reduce(separator::with)
                .orElse(NONE);
    }

    public static List<String> texts(Collection<Message> messages) {
        return messages.stream().map(Message::text).toList();
    }

    /** Wraps sentences that have no code. */
    public static Set<Message> ofTexts(Collection<String> sentences) {
        return setOf(sentences.stream().map(MessageCode.OTHER::with).toList());
    }

    /** The messages without duplicates, in their order. */
    public static Set<Message> setOf(Collection<Message> messages) {
        return Collections.unmodifiableSet(new LinkedHashSet<>(messages));
    }

    public Message about(String settingName) {
        return new Message(code, values, settingName);
    }

    /** The code; for joined messages, the code of the first. */
    public MessageCode mainCode() {
        return code.isJoining() && values.get(0) instanceof Message first ? first.mainCode() : code;
    }

    public boolean isEmpty() {
        return code == MessageCode.NONE;
    }

    /** The text in English. */
    public String text() {
        return text(HumanLanguage.EN);
    }

    public String text(HumanLanguage language) {
        return WORDS.text(language, code.keyword(), values.toArray());
    }

    @Override
    public String toString() {
        return text();
    }

    /**
     * Encodes it as one line of ASCII, for the database and the worker's pipe: the code, the setting, then each value
     * after its type.
     */
    public String encode() {
        return isEmpty()
                ? ""
                : Stream.concat(
                                Stream.of(code.keyword(), escaped(setting)),
                                values.stream().map(Message::encodeValue))
                        .collect(joining(" ", "@", ""));
    }

    /**
     * The reverse of {@link #encode}. Any other line is taken as plain text, since state formats 1 and 2 stored
     * sentences.
     */
    public static Message decode(String line) {
        if (!line.startsWith("@")) {
            return line.isEmpty() ? NONE : MessageCode.OTHER.with(line);
        }
        try {
            String[] words = line.substring(1).split(" ", -1);
            return new Message(
                    MessageCode.of(words[0]),
                    Arrays.stream(words).skip(2).map(Message::decodeValue).toList(),
                    URLDecoder.decode(words[1], UTF_8));
        } catch (IllegalArgumentException | IndexOutOfBoundsException unknown) {
            return MessageCode.OTHER.with(line);
        }
    }

    public static String encodeLines(Collection<Message> messages) {
        return messages.stream().map(Message::encode).collect(joining("\n"));
    }

    public static List<Message> decodeLines(String lines) {
        return lines.lines().map(Message::decode).toList();
    }

    private static String encodeValue(Object value) {
        if (value instanceof Message message) {
            return "m" + escaped(message.encode());
        }
        return value instanceof Long ? "n" + value : "s" + escaped(value.toString());
    }

    private static Object decodeValue(String word) {
        String text = URLDecoder.decode(word.substring(1), UTF_8);
        return switch (word.charAt(0)) {
            case 'm' -> decode(text);
            case 'n' -> Long.valueOf(text);
            default -> text;
        };
    }

    private static String escaped(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    private static Object normalized(Object value) {
        if (value instanceof Message) {
            return value;
        } else if (value instanceof Integer || value instanceof Long) {
            return ((Number) value).longValue();
        }
        String text = value.toString();
        return text.length() <= MAX_VALUE_CHARS ? text : text.substring(0, MAX_VALUE_CHARS) + "…";
    }
}
