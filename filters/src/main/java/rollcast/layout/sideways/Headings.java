package rollcast.layout.sideways;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Finds the tables among the slices of a sideways area: which slices are headings, and which are its rows. In doubt a
 * slice is no row, since a heading over something else would mislead.
 */
final class Headings {
    private static final int MAX_LINES = 4;
    private static final double LINE_PITCH_EM = 1.4;
    private static final double ASIDE_EM = 2;

    /** A blank taller than this ends a table. */
    private static final double TALLEST_ROW_GAP_EM = 3;

    /** The smallest shading of a heading, in tones of 255. The stripes of a table differ by less. */
    private static final int SHADE = 35;

    private static final Pattern AMOUNT = Pattern.compile("\\d[.,]\\d\\d(?![.,\\d])");

    /** The slices from {@code first} up to {@code end}. */
    record Heading(int first, int end, boolean isShaded) {}

    private final Slices slices;
    private final double em;
    private final int[] backgrounds;
    private final Map<Integer, Heading> ofRow = new HashMap<>();
    private final BitSet inHeading = new BitSet();
    private final BitSet inRow = new BitSet();

    Headings(Slices slices, ToIntFunction<Phrase> backgroundTone, double em) {
        this.slices = slices;
        this.em = em;
        this.backgrounds = IntStream.range(0, slices.count())
                .map(slice -> (int) slices.text(slice).stream()
                        .mapToInt(backgroundTone)
                        .average()
                        .orElse(Greymap.WHITE))
                .toArray();
        for (int slice = 0; slice < slices.count(); ) {
            slice = headingAt(slice).map(this::readTable).orElse(slice + 1);
        }
    }

    boolean isInHeading(int slice) {
        return inHeading.get(slice);
    }

    /** Whether a slice lies between two rows of a table, and so continues the upper. */
    boolean isInRow(int slice) {
        return inRow.get(slice);
    }

    boolean isRow(int slice) {
        return ofRow.containsKey(slice);
    }

    /** The heading of the table that some of these slices belong to, if it comes before all of them. */
    Optional<Heading> over(int first, int end) {
        return IntStream.range(first, end)
                .boxed()
                .flatMap(slice -> Optional.ofNullable(ofRow.get(slice)).stream())
                .findFirst()
                .filter(heading -> heading.end <= first);
    }

    /** Records the rows under a heading, and returns the slice after the table. */
    private int readTable(Heading heading) {
        inHeading.set(heading.first, heading.end);
        List<Phrase> heads = IntStream.range(heading.first, heading.end)
                .boxed()
                .flatMap(slice -> slices.text(slice).stream())
                .toList();
        List<Integer> rows = new ArrayList<>();
        int slice = heading.end;
        for (; slice < slices.count() && !endsTable(slice, heading); slice++) {
            if ((slices.numbers(slice) > 0 || heading.isShaded)
                    && cellCount(slice) > 1
                    && isUnder(heads, slice)
                    && (isLikeAny(rows, slice) || isFuller(rows, slice))) {
                inRow.set(rows.isEmpty() ? slice : rows.get(rows.size() - 1) + 1, slice);
                rows.add(slice);
                ofRow.put(slice, heading);
            }
        }
        return slice;
    }

    /**
     * Whether the slice ends the table. A full line of words may be another table's heading that was not recognised.
     */
    private boolean endsTable(int slice, Heading heading) {
        boolean isLineOfWords = slices.text(slice).stream().noneMatch(Headings::hasAmount)
                && cellCount(slice) > 2
                && 2 * cellCount(slice) >= cellCount(heading.first);
        boolean isOver = (isLineOfWords && !heading.isShaded)
                || slices.gapAbove(slice) >= TALLEST_ROW_GAP_EM * em
                || (isHeading(slice) && !(heading.isShaded && slice < heading.end + MAX_LINES));
        return (isOver && slice > heading.end) || shadedHeadingAt(slice).isPresent();
    }

    /**
     * Whether the slice is fuller than the rows so far. A statement may start with short rows, such as the balance
     * brought forward.
     */
    private boolean isFuller(List<Integer> rows, int slice) {
        return rows.size() < MAX_LINES && rows.stream().allMatch(row -> cellCount(row) < cellCount(slice));
    }

    /**
     * Whether a slice has the cells of a recent row, or several numbers and all in its columns, as a line of totals
     * has.
     */
    private boolean isLikeAny(List<Integer> rows, int slice) {
        List<Integer> recent = rows.subList(Math.max(0, rows.size() - 2 * MAX_LINES), rows.size());
        List<Box> columns =
                recent.stream().flatMap(row -> slices.cells(row).stream()).toList();
        return recent.stream().anyMatch(row -> isAlike(row, slice))
                || (slices.numbers(slice) > 1
                        && cellCount(slice) <= slices.numbers(slice) + 2
                        && slices.cells(slice).stream().skip(1).allMatch(cell -> linesUp(cell, columns)));
    }

    private Optional<Heading> headingAt(int slice) {
        return shadedHeadingAt(slice)
                .or(() -> isHeading(slice)
                        ? Optional.of(new Heading(slice, endOfHeading(slice), false))
                        : Optional.empty());
    }

    /**
     * A heading of a few lines of cells on a panel that is darker than the next rows. It may hold numbers, as a
     * timetable's does.
     */
    private Optional<Heading> shadedHeadingAt(int first) {
        int end = first + 1;
        while (end < slices.count() && Math.abs(backgrounds[end] - backgrounds[first]) < SHADE / 2) {
            end++;
        }
        int rowCells = maxCells(end, end + 2 * MAX_LINES);
        boolean heads = cellCount(first) > 2
                && rowCells > 2
                && 2 * maxCells(first, end) >= rowCells
                && end - first <= MAX_LINES
                && end + 2 < slices.count()
                && IntStream.range(end, end + 3).allMatch(row -> backgrounds[row] - backgrounds[first] > SHADE)
                && slices.text(first).stream()
                        .noneMatch(head -> AMOUNT.matcher(head.text()).find());
        return heads ? Optional.of(new Heading(first, end, true)) : Optional.empty();
    }

    /**
     * Whether the slice is a heading: words above rows that have numbers, and unlike any line just above, which would
     * make it a row.
     */
    private boolean isHeading(int slice) {
        int end = Math.min(slices.count(), slice + 2 * MAX_LINES);
        int rowNumbers =
                IntStream.range(slice + 1, end).map(slices::numbers).max().orElse(0);
        int rowCells = IntStream.range(slice + 1, end)
                .filter(at -> slices.numbers(at) > 0)
                .map(this::cellCount)
                .max()
                .orElse(0);
        List<Phrase> heads = slices.text(slice);
        boolean hasGlyphs = heads.stream().anyMatch(Phrase::hasGlyphs);
        return cellCount(slice) >= Math.max(hasGlyphs ? 2 : 3, (2 * rowCells + 2) / 3)
                && (hasGlyphs ? 3 : 2) * slices.numbers(slice) < rowNumbers
                && Boxed.bounds(heads).height() < LINE_PITCH_EM * MAX_LINES * em
                && heads.stream().noneMatch(head -> AMOUNT.matcher(head.text()).find())
                && IntStream.range(Math.max(0, slice - MAX_LINES), slice)
                        .noneMatch(above -> isAlike(above, slice) && isSameRun(above, slice));
    }

    private boolean isAlike(int above, int slice) {
        long matched = slices.cells(slice).stream()
                .filter(cell -> linesUp(cell, slices.cells(above)))
                .count();
        return matched > 1
                && 4 * Math.abs(cellCount(above) - cellCount(slice)) <= Math.max(cellCount(above), cellCount(slice))
                && 3 * matched > 2L * cellCount(slice);
    }

    private boolean linesUp(Box cell, List<Box> others) {
        return others.stream()
                .anyMatch(other -> Math.abs(other.left() - cell.left()) < em / 2
                        || Math.abs(other.right() - cell.right()) < em / 2
                        || Math.abs(other.left() + other.right() - cell.left() - cell.right()) < em);
    }

    private boolean isSameRun(int above, int slice) {
        return IntStream.rangeClosed(above + 1, slice).allMatch(at -> slices.gapAbove(at) < TALLEST_ROW_GAP_EM * em);
    }

    /** The end of a heading: the last rule above the first numbers, or else where its lines stop being close. */
    private int endOfHeading(int first) {
        int end = first + 1;
        for (int at = end; at + 1 < slices.count() && at - first < MAX_LINES && slices.numbers(at) == 0; at++) {
            boolean isClose = at == end && !slices.startsRow(at);
            boolean isRuledOff =
                    slices.isRuledAbove(at + 1) && slices.text(at).stream().anyMatch(Phrase::hasGlyphs);
            if (cellCount(at) > 1 && cellCount(at) <= cellCount(first) && (isClose || isRuledOff)) {
                end = at + 1;
            }
        }
        return end;
    }

    private boolean isUnder(List<Phrase> heads, int slice) {
        return slices.text(slice).stream()
                .filter(Phrase::isNumber)
                .allMatch(number -> heads.stream().anyMatch(head -> head.box().gapAcross(number.box()) < ASIDE_EM * em)
                        || number.box().right() < Boxed.bounds(heads).left());
    }

    private static boolean hasAmount(Phrase phrase) {
        return phrase.isNumber() || AMOUNT.matcher(phrase.text()).find();
    }

    private int maxCells(int first, int end) {
        return IntStream.range(first, Math.min(end, slices.count()))
                .map(this::cellCount)
                .max()
                .orElse(0);
    }

    private int cellCount(int slice) {
        return slices.cells(slice).size();
    }
}
