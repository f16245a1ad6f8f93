package rollcast.document;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** A character of plain text with its accents. It takes one column, or two in East Asian scripts. */
record Cell(String text, int columns) {
    static final int UNKNOWN = 0xFFFD;
    static final Cell SPACE = new Cell(" ", 1);

    private static final int MAX_CHARS = 6;
    private static final int FIRST_WIDE = 0x1100;
    private static final Pattern WIDE = Pattern.compile("[\\x{1100}-\\x{115F}\\x{2E80}-\\x{A4CF}\\x{AC00}-\\x{D7A3}"
            + "\\x{F900}-\\x{FAFF}\\x{FE30}-\\x{FE6F}\\x{FF01}-\\x{FF60}\\x{FFE0}-\\x{FFE6}"
            + "\\x{1F300}-\\x{1FAFF}\\x{20000}-\\x{3FFFF}]");

    static Cell of(int character) {
        String text = Character.toString(character);
        return new Cell(text, character >= FIRST_WIDE && WIDE.matcher(text).matches() ? 2 : 1);
    }

    int base() {
        return text.codePointAt(0);
    }

    Cell withBase(int character) {
        return new Cell(Character.toString(character) + text.substring(Character.charCount(base())), columns);
    }

    Cell withAccent(int accent) {
        return text.length() >= MAX_CHARS
                ? this
                : new Cell(Normalizer.normalize(text + Character.toString(accent), Normalizer.Form.NFC), columns);
    }
}
