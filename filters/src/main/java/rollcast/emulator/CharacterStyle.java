package rollcast.emulator;

import rollcast.escpos.Instruction;
import rollcast.picture.Bitmap;

/** The modes that shape a character. Chinese characters have their own size, spacing and underline. */
final class CharacterStyle {
    static final int FONT_A_DOTS = 12;
    static final int FONT_B_DOTS = 9;
    static final int KANJI_DOTS = 24;

    private static final int WIDEST_SPACING_DOTS = 255;

    private static final class Shape {
        int across = 1;
        int along = 1;
        int underlineRows;
        int leftDots;
        int rightDots;

        void size(int across, int along) {
            this.across = across;
            this.along = along;
        }
    }

    private final Line line;
    private final Shape narrow = new Shape();
    private final Shape kanji = new Shape();
    private boolean fontB;
    private boolean bold;
    private boolean doubleStrike;
    private boolean reverse;
    private boolean turned;

    CharacterStyle(Line line) {
        this.line = line;
    }

    /** Returns whether the command is one of style. */
    boolean set(Instruction command) {
        int n = command.arguments().isEmpty() ? 0 : command.argument(0);
        switch (command.op()) {
            case PRINT_MODE -> {
                fontB = bit(n, 0) == 1;
                bold = bit(n, 3) == 1;
                narrow.size(1 + bit(n, 5), 1 + bit(n, 4));
                // Bit 7 is Epson's, and bit 6 the clones'.
                narrow.underlineRows = bit(n, 7) | bit(n, 6);
            }
            case SIZE -> {
                narrow.size(1 + (n >> 4 & 7), 1 + (n & 7));
                kanji.size(narrow.across, narrow.along);
            }
            case FONT -> fontB = n % 48 != 0;
            case BOLD -> bold = bit(n, 0) == 1;
            case DOUBLE_STRIKE -> doubleStrike = bit(n, 0) == 1;
            case REVERSE -> reverse = bit(n, 0) == 1;
            case TURN -> turned = n % 48 != 0;
            case UNDERLINE -> narrow.underlineRows = Math.min(2, n % 48);
            case SPACE_BETWEEN -> narrow.rightDots = spacing(n);
            case KANJI_MODE -> {
                kanji.size(1 + bit(n, 2), 1 + bit(n, 3));
                kanji.underlineRows = bit(n, 7);
            }
            case KANJI_SIZE -> kanji.size(1 + bit(n, 0), 1 + bit(n, 0));
            case KANJI_UNDERLINE -> kanji.underlineRows = Math.min(2, n % 48);
            case KANJI_SPACING -> {
                kanji.leftDots = spacing(n);
                kanji.rightDots = spacing(command.argument(1));
            }
            // The printer has one colour and one Chinese font.
            case COLOUR, KANJI_FONT -> {}
            default -> {
                return false;
            }
        }
        return true;
    }

    int fontDots() {
        return fontB ? FONT_B_DOTS : FONT_A_DOTS;
    }

    /** From one character to the next. */
    int pitchDots() {
        return (fontDots() + narrow.rightDots) * narrow.across;
    }

    /** The glyph with its spacing, as it goes on the line. */
    Bitmap apply(Bitmap glyph, boolean wide) {
        Shape shape = wide ? kanji : narrow;
        boolean heavy = bold || doubleStrike;
        Bitmap struck = Dots.of(
                glyph.width(),
                glyph.height(),
                (x, y) -> glyph.isInk(x, y) || (heavy && x > 0 && glyph.isInk(x - 1, y)));
        Bitmap upright = Dots.scaled(struck, shape.across, shape.along);
        Bitmap body = turned ? Dots.turnedClockwise(upright) : upright;
        int left = shape.leftDots * shape.across;
        int underlineTop = body.height() - (reverse || turned ? 0 : shape.underlineRows);
        return Dots.of(left + body.width() + shape.rightDots * shape.across, body.height(), (x, y) -> {
            boolean ink = x >= left && x - left < body.width() && body.isInk(x - left, y);
            return y >= underlineTop || ink != reverse;
        });
    }

    private int spacing(int units) {
        return Math.min(WIDEST_SPACING_DOTS, line.dots(units));
    }

    private static int bit(int value, int place) {
        return value >> place & 1;
    }
}
