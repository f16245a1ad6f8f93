package rollcast.layout;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rollcast.picture.Box;

/** The lines between which a sideways area may be cut: which of them start a row, and which head a table. */
final class Slices {
    private static final int MOST_HEADING_LINES = 4;
    private static final double ASIDE_EM = 2;

    /** A taller blank ends a table. */
    private static final double TALLEST_ROW_GAP_EM = 3;

    private static final Pattern AMOUNT = Pattern.compile("\\d[.,]\\d\\d(?![.,\\d])");

    private final Area area;
    private final List<Box> slices;
    private final double em;
    private final List<List<Phrase>> text;
    private final int[] cells;
    private final int[] numbers;

    /** The slices run right across the area, from the top. */
    Slices(Area area, List<Box> slices, double em) {
        this.area = area;
        this.slices = slices;
        this.em = em;
        Neighbours<Phrase> all = new Neighbours<>(Phrase.textIn(area.phrases()));
        this.text = slices.stream()
                .map(slice -> all.in(slice).stream()
                        .filter(phrase -> slice.contains(phrase.waist()))
                        .toList())
                .toList();
        this.cells = text.stream()
                .mapToInt(line -> Boxed.splitAtGaps(line, 1).size())
                .toArray();
        this.numbers = text.stream()
                .mapToInt(line -> (int) line.stream().filter(Phrase::isNumber).count())
                .toArray();
    }

    boolean startsRow(int slice) {
        return gapAbove(slice) > 0.8 * em || isRuledAbove(slice);
    }

    /** The heading of the table that goes on in a slice. In doubt there is none, since a row would be read twice. */
    List<Box> headingOver(int slice) {
        int first = slice;
        while (first > 0 && !isHeading(first) && (gapAbove(first) < TALLEST_ROW_GAP_EM * em || isHeading(first - 1))) {
            first--;
        }
        if (first == slice || !isHeading(first)) {
            return List.of();
        }
        int end = endOfHeading(first, slice);
        List<Phrase> heads =
                text.subList(first, end).stream().flatMap(List::stream).toList();
        int next = Math.min(slices.size(), slice + MOST_HEADING_LINES);
        boolean goesOn = IntStream.range(slice, next).anyMatch(at -> numbers[at] > 0 && cells[at] > 1)
                && IntStream.rangeClosed(end, slice).allMatch(at -> isUnder(heads, at))
                // Another line of words may be another table's heading that was not recognised.
                && IntStream.rangeClosed(end, slice).noneMatch(at -> numbers[at] == 0 && cells[at] > 2);
        return goesOn ? slices.subList(first, end) : List.of();
    }

    /** Words over rows that have numbers, and unlike any line just above, which would make it a row itself. */
    boolean isHeading(int slice) {
        int end = Math.min(slices.size(), slice + 2 * MOST_HEADING_LINES);
        int rowNumbers = Arrays.stream(numbers, slice + 1, end).max().orElse(0);
        int rowCells = IntStream.range(slice + 1, end)
                .filter(at -> numbers[at] > 0)
                .map(at -> cells[at])
                .max()
                .orElse(0);
        List<Phrase> heads = text.get(slice);
        boolean spelt = heads.stream().anyMatch(Phrase::isSpelt);
        return cells[slice] >= Math.max(spelt ? 2 : 3, (2 * rowCells + 2) / 3)
                && (spelt ? 3 : 2) * numbers[slice] < rowNumbers
                && Boxed.bounds(heads).height() < 1.4 * MOST_HEADING_LINES * em
                && heads.stream().noneMatch(head -> AMOUNT.matcher(head.text()).find())
                && IntStream.range(Math.max(0, slice - MOST_HEADING_LINES), slice)
                        .noneMatch(above -> isAlike(above, slice) && isSameRun(above, slice));
    }

    private boolean isAlike(int above, int slice) {
        List<Box> upper = cellBoxes(above);
        long matched = cellBoxes(slice).stream()
                .filter(cell -> upper.stream()
                        .anyMatch(other -> Math.abs(other.left() - cell.left()) < em / 2
                                || Math.abs(other.right() - cell.right()) < em / 2
                                || Math.abs(other.left() + other.right() - cell.left() - cell.right()) < em))
                .count();
        return matched > 1
                && 4 * Math.abs(cells[above] - cells[slice]) <= Math.max(cells[above], cells[slice])
                && 3 * matched > 2L * cells[slice];
    }

    private List<Box> cellBoxes(int slice) {
        return Boxed.splitAtGaps(text.get(slice), 1).stream().map(Boxed::bounds).toList();
    }

    private boolean isSameRun(int above, int slice) {
        return IntStream.rangeClosed(above + 1, slice).allMatch(at -> gapAbove(at) < TALLEST_ROW_GAP_EM * em);
    }

    /** A heading ends at the last rule above the first numbers, or else where its lines stop being close. */
    private int endOfHeading(int first, int latest) {
        int end = first + 1;
        for (int at = end; at < latest && at - first < MOST_HEADING_LINES && numbers[at] == 0; at++) {
            boolean close = at == end && !startsRow(at) && cells[at] > 1;
            end = cells[at] <= cells[first]
                            && (close
                                    || (isRuledAbove(at + 1)
                                            && cells[at] > 1
                                            && text.get(at).get(0).isSpelt()))
                    ? at + 1
                    : end;
        }
        return end;
    }

    private boolean isUnder(List<Phrase> heads, int slice) {
        return text.get(slice).stream()
                .filter(Phrase::isNumber)
                .allMatch(number -> heads.stream().anyMatch(head -> head.box().gapAcross(number.box()) < ASIDE_EM * em)
                        || number.box().right() < Boxed.bounds(heads).left());
    }

    private int gapAbove(int slice) {
        return text.get(slice).isEmpty() || text.get(slice - 1).isEmpty()
                ? Integer.MAX_VALUE
                : Boxed.bounds(text.get(slice)).gapDown(Boxed.bounds(text.get(slice - 1)));
    }

    private boolean isRuledAbove(int slice) {
        Box box = slices.get(slice);
        Box edge = new Box(box.left(), box.top(), box.width(), 0).grown(0, (int) (0.4 * em));
        return area.rules().stream()
                        .filter(rule -> rule.isAcross() && rule.box().overlaps(edge))
                        .mapToInt(rule -> rule.box().width())
                        .sum()
                > box.width() / 3;
    }
}
