package rollcast.layout.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Words of one line with nothing but spaces between them: a line of a paragraph or of a table's cell. A figure or a
 * code is a phrase of one word, with no size.
 *
 * @param words from the left
 * @param inset the text that a figure holds
 */
public record Phrase(List<Word> words, Box box, int baseline, double size, List<Phrase> inset) implements Boxed {
    /** The widest value: "1,234,567.00" is narrower, and a wider cell holds words. */
    private static final double WIDEST_VALUE_EM = 6;

    private static final double WIDEST_UNIT_EM = 4.5;
    private static final double WIDEST_NUMBER_EM = 11;
    private static final double SHORTEST_FACE = 0.88;
    private static final double BOLD = 1.3;
    private static final int MAX_STROKE = 256;
    private static final int MAX_MEASURED_MARKS = 200;

    /** Text that is smaller than the body's size, such as a footnote, is at most this share of all. */
    private static final double SMALL_PRINT = 0.25;

    private static final double UNIT_BESIDE_NUMBER_EM = 2.6;
    private static final double X_HEIGHT_BOX_EM = 0.6;

    /** A colon with more after it, but not that of a time or a web address. */
    private static final Pattern FIELD = Pattern.compile("\\p{L}[^:]*(: |(?<!\\d):[^/])");

    public static Phrase of(List<Word> words) {
        List<Word> sorted = new ArrayList<>(words);
        sorted.sort(FROM_THE_LEFT);
        Word main = words.stream()
                .max(Comparator.comparingDouble(word ->
                        word.isSpeck() ? 0 : word.size() * Math.sqrt(word.box().width())))
                .orElseThrow();
        return new Phrase(sorted, Boxed.bounds(words), main.baseline(), main.size(), List.of());
    }

    public static Phrase of(Mark figure, List<Phrase> inset) {
        return new Phrase(List.of(Word.of(figure)), figure.box(), figure.box().bottom(), 0, inset);
    }

    /** The phrases of text, those in figures included. */
    public static List<Phrase> textIn(Collection<Phrase> phrases) {
        List<Phrase> text = new ArrayList<>();
        phrases.forEach(phrase -> text.addAll(phrase.isText() ? List.of(phrase) : phrase.inset));
        return text;
    }

    /** The type size of the body text, in dots; empty if there is no text. */
    public static OptionalDouble bodySize(Collection<Phrase> phrases) {
        List<Phrase> text = textIn(phrases);
        text.sort(Comparator.comparingDouble(Phrase::apparentSize));
        double left = SMALL_PRINT
                * text.stream().mapToInt(phrase -> phrase.box.width()).sum();
        for (Phrase phrase : text) {
            left -= phrase.box.width();
            if (left <= 0) {
                return OptionalDouble.of(phrase.apparentSize());
            }
        }
        return OptionalDouble.empty();
    }

    public static Direction direction(Collection<Phrase> phrases) {
        long balance = 0;
        for (Phrase phrase : phrases) {
            for (Word word : phrase.words) {
                balance += (long) word.direction().vote() * word.box().width();
            }
        }
        return Direction.of(balance);
    }

    /**
     * The size that the text appears to have. Times and Courier have shorter letters than their size suggests.
     * Antialiasing adds about a row.
     */
    double apparentSize() {
        return Math.min(size, Math.max(SHORTEST_FACE * size, (baseline - box.top() - 1) / Word.ASCENT_EM));
    }

    public boolean isText() {
        return size > 0;
    }

    public boolean isCode() {
        return !isText() && words.get(0).marks().get(0) instanceof Mark.Code;
    }

    /** Whether it is known from a PDF's glyphs, and not only from pixels. */
    public boolean hasGlyphs() {
        return words.stream().anyMatch(word -> !word.text().isEmpty());
    }

    /** Its place in the order in which the page draws its words; {@link Word#UNORDERED} if it has no glyphs. */
    public int order() {
        return words.stream().mapToInt(Word::order).max().orElseThrow();
    }

    public String text() {
        return words.stream().map(Word::text).collect(Collectors.joining(" "));
    }

    /** Its words if they are known, or else its kind and its place. */
    public String describe() {
        return hasGlyphs()
                ? '"' + text() + '"'
                : "(%s at %d,%d)".formatted(isText() ? "text" : isCode() ? "code" : "figure", box.left(), box.top());
    }

    /** Whether it is an amount, a date or a count, with at most a unit beside it. "VAT 20%:" is a label. */
    public boolean isNumber() {
        int digits = words.stream()
                .mapToInt(word -> word.isNumber() ? word.box().width() : 0)
                .sum();
        return digits > 0
                && hasDigits()
                && !text().endsWith(":")
                && box.width() <= WIDEST_NUMBER_EM * size
                && box.width() - digits <= UNIT_BESIDE_NUMBER_EM * size;
    }

    /** Whether it is so short that it means nothing without its row or its heading. */
    public boolean isValue() {
        return isNumber() || (isText() && box.width() <= (hasGlyphs() ? WIDEST_UNIT_EM : WIDEST_VALUE_EM) * size);
    }

    public static int countNumbers(Collection<Phrase> phrases) {
        return (int) phrases.stream().filter(Phrase::isNumber).count();
    }

    /** Whether it is only a bullet, or the currency's sign of an amount. A spreadsheet sets the two far apart. */
    public boolean isPrefixOf(Phrase next) {
        return (text().matches("\\p{Lu}{0,2}\\p{Sc}") && next.text().matches("\\P{L}+"))
                || (words.size() == 1 && words.get(0).isListMark() && !hasDigits());
    }

    /** Whether it ends in a colon, as a label does. */
    public boolean endsWithColon() {
        if (!isText() || hasGlyphs()) {
            return text().endsWith(":") || text().endsWith("：");
        }
        List<List<Mark>> signs = Boxed.splitAtGaps(words.get(words.size() - 1).marks(), 0);
        return isColon(signs.get(signs.size() - 1));
    }

    private boolean isColon(List<Mark> sign) {
        return sign.size() == 2
                && sign.stream()
                        .allMatch(dot ->
                                Math.max(dot.box().height(), dot.box().width()) < Typography.SHORTEST_LETTER_EM * size);
    }

    /** Whether it is a label and its value in one, such as "Phone: 5550100". */
    public boolean hasOwnLabel() {
        if (!isText() || hasGlyphs()) {
            return FIELD.matcher(text()).lookingAt();
        }
        List<List<Mark>> signs = Boxed.splitAtGaps(
                words.stream().flatMap(word -> word.marks().stream()).toList(), 0);
        // The colon of a time has no space after it.
        return IntStream.range(3, signs.size() - 1)
                .anyMatch(at -> isColon(signs.get(at))
                        && Boxed.bounds(signs.get(at + 1)).gapAcross(Boxed.bounds(signs.get(at)))
                                > 2 + Boxed.bounds(signs.get(at - 1)).gapAcross(Boxed.bounds(signs.get(at))));
    }

    public boolean hasDigits() {
        boolean hasLetters = words.stream().anyMatch(word -> word.text().chars().anyMatch(Character::isLetter));
        // Beside letters known from glyphs, a shape that looks like a digit is a symbol, such as a drawn currency.
        return words.stream()
                .anyMatch(word -> word.text().isEmpty()
                        ? word.isNumber() && !hasLetters
                        : word.text().chars().anyMatch(Character::isDigit));
    }

    /** Whether some text is clearly bolder than other text. */
    public static boolean isBolder(Collection<Phrase> text, Collection<Phrase> other) {
        int stroke = stroke(other);
        // Grey type has less ink, though it may be bold.
        return stroke > 0 && stroke(text) * Math.max(1, (double) blackness(other) / blackness(text)) > BOLD * stroke;
    }

    /** How dark the darkest dot is, from 1 up to {@link Greymap#WHITE} for black. */
    private static int blackness(Collection<Phrase> text) {
        return blobs(text)
                .mapToInt(blob -> Greymap.WHITE - blob.darkestTone())
                .max()
                .orElse(Greymap.WHITE);
    }

    private static Stream<Mark.Blob> blobs(Collection<Phrase> text) {
        return text.stream()
                .flatMap(phrase -> phrase.words.stream())
                .flatMap(word -> word.marks().stream())
                .limit(MAX_MEASURED_MARKS)
                .flatMap(mark -> mark instanceof Mark.Blob blob ? Stream.of(blob) : Stream.empty());
    }

    /** The median width of a stroke, in 16ths of a dot of solid black. A few lines are enough to tell. */
    private static int stroke(Collection<Phrase> text) {
        int[] counts = new int[MAX_STROKE];
        blobs(text).forEach(blob -> blob.countRunsByInk(counts));
        int median = 0;
        for (int left = Arrays.stream(counts).sum() / 2; left > counts[median]; median++) {
            left -= counts[median];
        }
        return median;
    }

    /** Whether a number may be a further line of a cell above it: that holds words, or is in larger type. */
    public boolean mayContinue(Phrase cell) {
        return box.gapAcross(cell.box) < 0 && (!cell.isNumber() || cell.size > Typography.SAME_PITCH * size);
    }

    /** Anything nearer than this to its side touches it. */
    public int touchingDots() {
        return (int) Math.max(4, size / 8);
    }

    public boolean isLevelWith(Phrase other) {
        return isText()
                && other.isText()
                && Math.abs(baseline - other.baseline) <= Typography.LEVEL_EM * Math.min(size, other.size);
    }

    /** The box of its x-height, which decides whether it shares a text row with others. */
    public Box xHeightBox() {
        return isText()
                ? Box.between(box.left(), baseline - (int) Math.ceil(X_HEIGHT_BOX_EM * size), box.right(), baseline)
                : box.grown(0, box.height() > 8 ? -2 : 0);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }
}
