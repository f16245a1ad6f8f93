package rollcast.typeset;

import java.text.Normalizer;
import java.util.regex.Pattern;
import rollcast.receipt.Style;

/** What a line is made of: a character with its accents, or a word that is shaped as a whole. */
record Cell(String text, Style style, int dots, boolean isShaped) {
    private static final int MAX_CHARS = 6;
    private static final int FIRST_WIDE = 0x1100;
    private static final Pattern WIDE = Pattern.compile("[\\x{1100}-\\x{115F}\\x{2E80}-\\x{A4CF}\\x{AC00}-\\x{D7A3}"
            + "\\x{F900}-\\x{FAFF}\\x{FE30}-\\x{FE6F}\\x{FF01}-\\x{FF60}\\x{FFE0}-\\x{FFE6}"
            + "\\x{1F300}-\\x{1FAFF}\\x{20000}-\\x{3FFFF}]");

    static Cell of(int character, Style style) {
        return new Cell(Character.toString(character), style, columns(character) * style.columnDots(), false);
    }

    /** One, or two in East Asian scripts. */
    static int columns(int character) {
        return character >= FIRST_WIDE
                        && WIDE.matcher(Character.toString(character)).matches()
                ? 2
                : 1;
    }

    static boolean isAccent(int character) {
        int type = Character.getType(character);
        return type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK;
    }

    int base() {
        return text.codePointAt(0);
    }

    boolean isSpace() {
        return text.equals(" ");
    }

    Cell withBase(int character) {
        return withText(Character.toString(character) + text.substring(Character.charCount(base())));
    }

    Cell withAccent(int accent) {
        return text.length() >= MAX_CHARS || isShaped
                ? this
                : withText(Normalizer.normalize(text + Character.toString(accent), Normalizer.Form.NFC));
    }

    Cell withDots(int width) {
        return new Cell(text, style, width, isShaped);
    }

    private Cell withText(String other) {
        return new Cell(other, style, dots, isShaped);
    }
}
