package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;

/** Gathers the lines of a table into its rows, where cells have several lines. */
final class TableRows {
    /** Lines that are further apart are in different rows. */
    private static final double MAX_LINE_PITCH_EM = 1.6;

    private static final double MAX_LOOSE_PITCH_EM = 2.2;
    private static final int MAX_ROW_LINES = 8;

    /** A grid with this many bands between rules has a rule after each row. */
    private static final int MIN_RULED_ROWS = 4;

    private static final double WIDER_PITCH = 1.2;

    private TableRows() {}

    /**
     * The lines of one row.
     *
     * @param isClosed whether a rule or a blank shows where it ends. If not, its last line may be a title of the next.
     */
    record Row(List<TextRow> lines, boolean isClosed) {}

    static List<Row> of(PageArea section, List<TextRow> lines, double em) {
        List<Row> rows = new ArrayList<>();
        List<List<TextRow>> bands = splitAtRules(section, lines);
        for (List<TextRow> band : bands) {
            if (isInGrid(section, band)
                    && (hasOneFullLine(band) || (bands.size() >= MIN_RULED_ROWS && !repeatsNumbers(band)))) {
                rows.add(new Row(band, true));
            } else {
                splitAtBlanks(band, lines, em).forEach(close -> rows.addAll(rowsOf(close)));
            }
        }
        return rows;
    }

    /** The rows among lines that nothing separates. */
    private static List<Row> rowsOf(List<TextRow> lines) {
        List<Row> rows = new ArrayList<>();
        boolean isOneRow = hasOneFullLine(lines);
        for (int first = 0, end = 1; end <= lines.size(); end++) {
            if (end == lines.size() || !(isOneRow || continues(lines.get(end), lines.get(first)))) {
                rows.add(new Row(lines.subList(first, end), end == lines.size()));
                first = end;
            }
        }
        return rows;
    }

    /** Whether some column has several numbers or labels, which several rows would have. */
    private static boolean repeatsNumbers(List<TextRow> lines) {
        List<Phrase> all = lines.stream()
                .flatMap(line -> line.phrases().stream())
                .filter(cell -> cell.isNumber() || cell.endsWithColon())
                .toList();
        return Boxed.splitAtGaps(all, 1).size() < all.size();
    }

    /** Whether one line has the most cells and all of the row's numbers, wherever it is among the others. */
    private static boolean hasOneFullLine(List<TextRow> band) {
        List<TextRow> numbered = band.stream()
                .filter(line ->
                        line.cells().size() > 1 && line.phrases().stream().anyMatch(Phrase::isNumber))
                .toList();
        return numbered.size() == 1
                && band.stream()
                                .filter(line -> line.cells().size()
                                        >= numbered.get(0).cells().size())
                                .count()
                        == 1;
    }

    /** Whether a line only continues some cells of a row. Another row would have as many, or a label, or an amount. */
    private static boolean continues(TextRow line, TextRow first) {
        return line.cells().size() < Math.max(2, first.cells().size())
                && line.phrases().stream()
                        .noneMatch(cell -> cell.endsWithColon()
                                || (cell.isNumber()
                                        && first.phrases().stream().noneMatch(over -> cell.mayContinue(over))));
    }

    private static List<List<TextRow>> splitAtRules(PageArea section, List<TextRow> lines) {
        return split(lines, at -> ruledShare(section, lines.get(at - 1), lines.get(at)) > 0.5);
    }

    /** Whether the lines are few enough for one row, and a vertical rule runs through them all. */
    private static boolean isInGrid(PageArea section, List<TextRow> lines) {
        return lines.size() <= MAX_ROW_LINES
                && lines.stream()
                        .anyMatch(full -> lines.stream()
                                .allMatch(line -> section.sharesVerticalRule(line, full)
                                        && section.sharesVerticalRule(full, line)));
    }

    /** Splits some lines of a table where they are further apart than the lines of a cell. */
    private static List<List<TextRow>> splitAtBlanks(List<TextRow> some, List<TextRow> all, double em) {
        int closest =
                IntStream.range(1, all.size()).map(at -> pitch(all, at)).min().orElse(0);
        int left = Boxed.bounds(all).left();
        return split(some, at -> {
            TextRow line = some.get(at);
            // A lone line beyond the first column is no title, so it continues its row even if the lines are loose.
            boolean isIndented = line.cells().size() == 1 && line.box().left() > left + 2 * em;
            double loosest = (isIndented ? MAX_LOOSE_PITCH_EM : MAX_LINE_PITCH_EM) * size(line, em);
            return pitch(some, at) > Math.min(loosest, WIDER_PITCH * Math.max(closest, em));
        });
    }

    private static List<List<TextRow>> split(List<TextRow> lines, IntPredicate startsGroup) {
        List<List<TextRow>> groups = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            if (at == 0 || startsGroup.test(at)) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(lines.get(at));
        }
        return groups;
    }

    /** Whether no rule and no blank separates any of the lines. */
    static boolean areClose(PageArea section, List<TextRow> lines, double em) {
        return IntStream.range(1, lines.size())
                .allMatch(at -> pitch(lines, at) <= MAX_LINE_PITCH_EM * size(lines.get(at), em)
                        && ruledShare(section, lines.get(at - 1), lines.get(at)) <= 0.5);
    }

    /** The length of the rules between two lines, as a share of the width of the section's text. */
    static double ruledShare(PageArea section, TextRow upper, TextRow lower) {
        BitSet ruled = new BitSet();
        section.rules().stream()
                .filter(rule -> rule.isHorizontal()
                        && rule.box().top() >= upper.box().bottom() - 2
                        && rule.box().top() < lower.box().top() + 2)
                .forEach(rule -> ruled.set(rule.box().left(), rule.box().right()));
        return (double) ruled.cardinality() / Boxed.bounds(section.phrases()).width();
    }

    private static double size(TextRow line, double em) {
        return Math.max(em, line.phrases().get(0).size());
    }

    private static int pitch(List<TextRow> lines, int at) {
        return lines.get(at).phrases().stream().mapToInt(Phrase::baseline).min().orElseThrow()
                - lines.get(at - 1).phrases().stream()
                        .mapToInt(Phrase::baseline)
                        .max()
                        .orElseThrow();
    }
}
