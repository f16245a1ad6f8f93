package rollcast.ipp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeCollection;
import com.hp.jipp.encoding.Name;
import com.hp.jipp.encoding.OtherString;
import com.hp.jipp.encoding.Stringable;
import com.hp.jipp.encoding.Text;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.ValueTag;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Optional;
import kotlin.ranges.IntRange;

/** Puts our values in the forms that IPP allows (RFC 8011, section 5.1). */
final class IppValues {
    private static final int NAME_BYTES = 255;
    private static final int TEXT_BYTES = 1023;

    private IppValues() {}

    /** A value as a setting would write it. */
    static String string(Object value) {
        if (value instanceof IntRange range) {
            return range.getFirst() + "-" + range.getLast();
        }
        return value instanceof Stringable text ? text.asString() : value.toString();
    }

    /** The members of a collection; none if the value is not a collection. */
    static List<Attribute<?>> members(Object value) {
        return value instanceof AttributeCollection all ? all.getAttributes() : List.of();
    }

    /** A collection's member, if it has just one value. */
    static Optional<Object> member(Object value, String name) {
        return members(value).stream()
                .filter(member -> member.getName().equals(name) && member.size() == 1)
                .findFirst()
                .map(member -> member.get(0));
    }

    static Attribute<?> tagged(String name, ValueTag tag, String value) {
        return new UnknownAttribute(name, new OtherString(tag, value));
    }

    /** Names and texts lose their accents, and any other letter beyond ASCII becomes a question mark. */
    static Attribute<?> inAscii(Attribute<?> attribute) {
        if (attribute.stream().noneMatch(value -> value instanceof Name || value instanceof Text)) {
            return attribute;
        }
        return new UnknownAttribute(
                attribute.getName(),
                attribute.stream()
                        .map(value -> value instanceof Name name
                                ? new Name(ascii(name.asString()))
                                : value instanceof Text text ? new Text(ascii(text.asString())) : (Object) value)
                        .toList());
    }

    private static String ascii(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("\\P{ASCII}", "?");
    }

    static String name(String text) {
        return fitted(text, NAME_BYTES);
    }

    static String text(String text) {
        return fitted(text, TEXT_BYTES);
    }

    /** CUPS rejects a whole response over one control character or overlong value. */
    static String fitted(String text, int maxBytes) {
        ByteBuffer bytes = ByteBuffer.allocate(maxBytes);
        UTF_8.newEncoder().encode(CharBuffer.wrap(text.replaceAll("[\\p{Cc}\\p{Cs}]", " ")), bytes, true);
        return new String(bytes.array(), 0, bytes.position(), UTF_8);
    }

    /** In UTC, since jipp writes other zones without their daylight saving. */
    static Calendar dateTime(Instant time) {
        return GregorianCalendar.from(time.atZone(ZoneOffset.UTC));
    }
}
