package rollcast.typeset;

import static java.lang.Character.UnicodeScript.ARMENIAN;
import static java.lang.Character.UnicodeScript.BOPOMOFO;
import static java.lang.Character.UnicodeScript.CANADIAN_ABORIGINAL;
import static java.lang.Character.UnicodeScript.CHEROKEE;
import static java.lang.Character.UnicodeScript.COMMON;
import static java.lang.Character.UnicodeScript.COPTIC;
import static java.lang.Character.UnicodeScript.CYRILLIC;
import static java.lang.Character.UnicodeScript.ETHIOPIC;
import static java.lang.Character.UnicodeScript.GEORGIAN;
import static java.lang.Character.UnicodeScript.GREEK;
import static java.lang.Character.UnicodeScript.HAN;
import static java.lang.Character.UnicodeScript.HANGUL;
import static java.lang.Character.UnicodeScript.HIRAGANA;
import static java.lang.Character.UnicodeScript.KATAKANA;
import static java.lang.Character.UnicodeScript.LATIN;
import static java.lang.Character.UnicodeScript.TIFINAGH;
import static java.lang.Character.UnicodeScript.YI;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.io.File;
import java.io.IOException;
import java.lang.Character.UnicodeScript;
import java.text.Bidi;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import rollcast.receipt.Style;

/** Shapes the words of scripts whose letters join, stack or change places. For one thread. */
final class Shaper {
    /** In these, a letter looks the same wherever it stands. */
    private static final Set<UnicodeScript> SIMPLE = EnumSet.of(
            COMMON,
            LATIN,
            GREEK,
            CYRILLIC,
            ARMENIAN,
            GEORGIAN,
            COPTIC,
            ETHIOPIC,
            TIFINAGH,
            CHEROKEE,
            CANADIAN_ABORIGINAL,
            HAN,
            HIRAGANA,
            KATAKANA,
            HANGUL,
            BOPOMOFO,
            YI);

    private static final int FIRST_SHAPED = 0x590;
    private static final int MAX_RUN_CHARS = 1000;
    private static final int MAX_WORDS_KEPT = 4096;
    private static final String JOINERS = "\u200C\u200D";

    /** A letter with its marks, and the letters that a virama or a coeng binds to it. Thai may begin with a vowel. */
    private static final Pattern SYLLABLE = Pattern.compile("[\\u0E40-\\u0E44\\u0EC0-\\u0EC4]?\\X(?:(?<=["
            + "\\u094D\\u09CD\\u0A4D\\u0ACD\\u0B4D\\u0C4D\\u0CCD\\u0D4D\\u1039\\u17D2\\u200D])\\X){0,4}");

    /** So large that neither hints nor rounding bend the outlines. */
    private static final float SIZE_POINTS = 1000;

    private static final Map<File, Optional<Font>> FONTS = new ConcurrentHashMap<>();

    private final Map<String, Optional<Glyph>> words = new HashMap<>();
    private boolean failed;

    /** The letters and marks of one such script that begin there; empty, if none does. */
    static String runAt(String text, int start) {
        int first = text.codePointAt(start);
        if (first < FIRST_SHAPED || !Character.isLetter(first) || SIMPLE.contains(UnicodeScript.of(first))) {
            return "";
        }
        UnicodeScript script = UnicodeScript.of(first);
        int end = start;
        while (end < text.length() && end - start < MAX_RUN_CHARS && goesOn(script, text.codePointAt(end))) {
            end += Character.charCount(text.codePointAt(end));
        }
        return text.substring(start, end);
    }

    private static boolean goesOn(UnicodeScript script, int character) {
        UnicodeScript own = UnicodeScript.of(character);
        boolean isLetter = Character.isLetter(character)
                || Cell.isAccent(character)
                || Character.getType(character) == Character.COMBINING_SPACING_MARK;
        return JOINERS.indexOf(character) >= 0
                || (isLetter && (own == script || own == COMMON || own == UnicodeScript.INHERITED));
    }

    /**
     * A run as cells between which a line may break: words, or the syllables of one that is wider than the line.
     * There are none if it cannot be shaped.
     */
    List<Cell> cells(String run, Style style, int lineDots) {
        List<Cell> cells = new ArrayList<>();
        for (String word : words(run)) {
            Optional<Cell> whole = cell(word, style);
            if (whole.isEmpty()) {
                return List.of();
            } else if (whole.get().dots() <= lineDots) {
                cells.add(whole.get());
            } else {
                cells.addAll(pieces(word, style, lineDots));
            }
        }
        return cells;
    }

    /** As few as fit, since letters do not join from one to the next. */
    private List<Cell> pieces(String word, Style style, int lineDots) {
        List<Cell> pieces = new ArrayList<>();
        for (String syllable :
                SYLLABLE.matcher(word).results().map(MatchResult::group).toList()) {
            int last = pieces.size() - 1;
            Optional<Cell> longer = last < 0
                    ? Optional.empty()
                    : cell(pieces.get(last).text() + syllable, style).filter(cell -> cell.dots() <= lineDots);
            longer.ifPresentOrElse(
                    cell -> pieces.set(last, cell), () -> cell(syllable, style).ifPresent(pieces::add));
        }
        return pieces;
    }

    /** Thai has no spaces between its words, and Java has a dictionary of them. */
    private static List<String> words(String run) {
        if (UnicodeScript.of(run.codePointAt(0)) != UnicodeScript.THAI) {
            return List.of(run);
        }
        BreakIterator breaks = BreakIterator.getLineInstance(Locale.forLanguageTag("th"));
        breaks.setText(run);
        List<String> words = new ArrayList<>();
        for (int start = breaks.first(); start < run.length(); start = breaks.current()) {
            words.add(run.substring(start, breaks.next()));
        }
        return words;
    }

    /** An em is two columns, as it is for Chinese. */
    private Optional<Cell> cell(String word, Style style) {
        return glyph(word)
                .map(glyph -> (int) Math.round(glyph.advance() * 2 * style.columnDots()))
                .map(dots -> new Cell(word, style, Math.max(1, dots), true));
    }

    Optional<Glyph> glyph(String word) {
        if (words.size() == MAX_WORDS_KEPT) {
            words.clear();
        }
        return words.computeIfAbsent(word, this::shape);
    }

    /** Whether a font had a word, and Java could not use it. */
    boolean hasFailed() {
        return failed;
    }

    private Optional<Glyph> shape(String word) {
        Optional<File> file = SystemFonts.forWord(word);
        Optional<Font> font = file.flatMap(found -> FONTS.computeIfAbsent(found, Shaper::load));
        failed |= file.isPresent() && font.isEmpty();
        return font.map(found -> shape(word, found));
    }

    private static Glyph shape(String word, Font font) {
        char[] chars = word.toCharArray();
        int direction =
                Bidi.requiresBidi(chars, 0, chars.length) ? Font.LAYOUT_RIGHT_TO_LEFT : Font.LAYOUT_LEFT_TO_RIGHT;
        GlyphVector glyphs =
                font.layoutGlyphVector(new FontRenderContext(null, true, true), chars, 0, chars.length, direction);
        AffineTransform toEms = AffineTransform.getScaleInstance(1 / SIZE_POINTS, 1 / SIZE_POINTS);
        return new Glyph(
                toEms.createTransformedShape(glyphs.getOutline()),
                glyphs.getGlyphPosition(glyphs.getNumGlyphs()).getX() / SIZE_POINTS);
    }

    /** Without fontconfig or HarfBuzz, Java's fonts fail with errors of several kinds. */
    private static Optional<Font> load(File file) {
        try {
            return Optional.of(Font.createFonts(file)[0].deriveFont(SIZE_POINTS));
        } catch (IOException | FontFormatException | RuntimeException | LinkageError | InternalError e) {
            LoggerFactory.getLogger(Shaper.class).warn("Java cannot use the font {}: {}", file, e.toString());
            return Optional.empty();
        }
    }
}
