package rollcast.layout.model;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import rollcast.picture.Box;

/**
 * Marks that are only ever moved together.
 *
 * @param size the type size in dots
 * @param text what the page's glyphs say; empty if the word is known by its pixels alone
 * @param isNumber whether it is mostly digits, or looks so
 * @param order its place in the order in which the page draws its words; {@link #UNORDERED} without glyphs
 * @param isSyllable whether a line may break before it though no space does, as in Chinese or a web address
 */
public record Word(
        List<Mark> marks,
        Box box,
        int baseline,
        double size,
        String text,
        Direction direction,
        boolean isNumber,
        int order,
        boolean isSyllable)
        implements Boxed {
    /** How much of the type size the tall letters take in common typefaces. */
    public static final double ASCENT_EM = 0.72;

    public static final int UNORDERED = -1;

    private static final double DESCENT_EM = 0.22;
    private static final double X_HEIGHT_EM = 0.55;
    private static final double TALLEST_SPECK_EM = 0.4;
    private static final double FULL_STOP_EM = 0.22;
    private static final Pattern INTERNET_ADDRESS = Pattern.compile("^www\\.|://|\\w@\\w");
    private static final Pattern LIST_MARK = Pattern.compile("\\d{1,2}[.)]|[\\u2022\\u25AA\\u25CF\\u25E6]");

    static Word of(Mark figure) {
        return new Word(
                List.of(figure),
                figure.box(),
                figure.box().bottom(),
                0,
                "",
                Direction.UNKNOWN,
                false,
                UNORDERED,
                false);
    }

    /** The rows that all letters of a line share, without ascenders and descenders. */
    public Box xHeightBox() {
        return Box.between(box.left(), baseline - (int) Math.ceil(X_HEIGHT_EM * size), box.right(), baseline);
    }

    /**
     * Its bottom with room for descenders, whether it has any or not. Gaps that start here give evenly spaced lines.
     */
    public int foot() {
        return Math.max(box.bottom(), baseline + (int) (DESCENT_EM * size));
    }

    /** Whether it is a dot, a comma or a dash. */
    public boolean isSpeck() {
        return box.height() < TALLEST_SPECK_EM * size;
    }

    /** Whether it is a web or an e-mail address. */
    public boolean isInternetAddress() {
        return INTERNET_ADDRESS.matcher(text).find();
    }

    /** Whether it is a bullet or a running number. */
    public boolean isListMark() {
        if (!text.isEmpty() || marks.size() < 2 || marks.size() > 3) {
            return LIST_MARK.matcher(text).matches();
        }
        // By its pixels, a running number is one or two digits and a full stop.
        List<Box> signs = marks.stream().sorted(FROM_THE_LEFT).map(Mark::box).toList();
        Box stop = signs.get(signs.size() - 1);
        return stop.height() < FULL_STOP_EM * size
                && Math.abs(stop.bottom() - baseline) <= 1
                && signs.stream()
                        .limit(signs.size() - 1)
                        .allMatch(digit -> digit.height() > Typography.CAP_HEIGHT_EM * size);
    }

    /** Whether it is a list's mark, or a word that has one joined to it. */
    public boolean startsWithListMark() {
        return isListMark()
                || LIST_MARK.matcher(text.replaceFirst("\\p{L}+$", "")).matches();
    }

    public Word withMarks(List<Mark> found) {
        return new Word(found, Boxed.bounds(found), baseline, size, text, direction, isNumber, order, isSyllable);
    }

    /** The same word, known to be no number. */
    public Word asLetters() {
        return new Word(marks, box, baseline, size, text, direction, false, order, isSyllable);
    }

    public Word joined(Word next) {
        List<Mark> both = new ArrayList<>(marks);
        both.addAll(next.marks);
        Word main = !next.isSpeck() && (isSpeck() || next.box.width() > box.width()) ? next : this;
        return new Word(
                both,
                box.union(next.box),
                main.baseline,
                main.size,
                text + next.text,
                Direction.of(direction.vote() + next.direction.vote()),
                main.isNumber,
                Math.max(order, next.order),
                isSyllable);
    }

    // Words are compared by identity, since two can look the same.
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
