package rollcast.ipp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.OtherString;
import com.hp.jipp.encoding.Stringable;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.UnknownAttribute;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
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

    static Attribute<?> mediaType(String name, String value) {
        return new UnknownAttribute(name, new OtherString(Tag.mimeMediaType, value));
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

    /** Up-time is counted from 1970, as CUPS does, so that the times of jobs hold across a restart. */
    static int upTime(Instant time) {
        return (int) Math.min(Integer.MAX_VALUE, time.getEpochSecond());
    }
}
