package rollcast.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Detects a file that a program sent in Base64, as other print services ask for it. */
final class Base64Text {
    /** Alone, in a JSON string or in a data URL; in one line, or in lines of 60 letters or more. */
    private static final Pattern FORM = Pattern.compile(
            "(?:\\xEF\\xBB\\xBF)?\\s*+\"?(?:data:[^,\\s]*;base64,)?((?:[\\w+/-]{60,}+\\r?\\n)*+[\\w+/-]*+)={0,2}\"?\\s*");

    /** Anything shorter may be a word or an order's number. */
    private static final int MIN_LETTERS = 24;

    /** Rules of dashes, long numbers and hex have fewer. */
    private static final int MIN_KINDS_OF_LETTER = 3;

    private Base64Text() {}

    /** Decodes the start of a file. Empty if it is not Base64. */
    static Optional<byte[]> decode(byte[] start) {
        Matcher form = FORM.matcher(new String(start, ISO_8859_1));
        String letters = form.matches() ? form.group(1).replaceAll("\\s", "") : "";
        if (letters.length() < MIN_LETTERS
                || letters.chars().map(Character::getType).distinct().count() < MIN_KINDS_OF_LETTER) {
            return Optional.empty();
        }
        String whole = letters.substring(0, letters.length() / 4 * 4);
        return Optional.of(Base64.getDecoder().decode(whole.replace('-', '+').replace('_', '/')));
    }
}
