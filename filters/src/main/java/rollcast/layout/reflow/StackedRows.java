package rollcast.layout.reflow;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Word;
import rollcast.layout.reflow.Columns.ColumnCell;
import rollcast.picture.Box;

/**
 * Lays out each row of a bill on two lines: the item, and right under it the numbers, still in their columns. In a list
 * of two columns, a value of any kind goes under its label.
 */
final class StackedRows {
    private static final double LINE_GAP_EM = 0.2;
    private static final double ROW_GAP_EM = 0.75;
    private static final double BETWEEN_ROWS_EM = 0.9;

    private static final double UNIT_EM = 3;
    private static final double MIN_ITEM_EM = 3.5;
    private static final double EASY_GUTTER_EM = 1.5;

    private final PageArea section;
    private final Columns columns;
    private final Direction ofPage;
    private final double em;
    private final int item;
    private final int[] widths;

    /** The columns in the order of reading. */
    private final List<Integer> order;

    StackedRows(PageArea section, Columns columns, Direction ofPage, double em) {
        this.section = section;
        this.columns = columns;
        this.ofPage = ofPage;
        this.em = em;
        this.widths = columns.widths();
        boolean rightToLeft = Phrase.direction(section.phrases()) == Direction.RIGHT_TO_LEFT;
        this.order = IntStream.range(0, columns.count())
                .mapToObj(at -> rightToLeft ? columns.count() - 1 - at : at)
                .toList();
        this.item = columns.count() == 2
                ? 0
                : order.indexOf(order.stream()
                        .max(Comparator.comparingInt(this::wordiness))
                        .orElseThrow());
    }

    private int wordiness(int column) {
        return columns.cells().stream()
                .filter(cell -> cell.first() == column
                        && cell.box().gapAcross(columns.extent(column)) < 0
                        && cell.row() > 0
                        && !cell.phrases().get(0).isNumber())
                .mapToInt(cell -> cell.box().width())
                .sum();
    }

    /** The width of the numbers' line. */
    int width() {
        if (columns.count() == 2) {
            return Paragraphs.widestWord(section.phrases());
        }
        return start(columns.count(), item + 1, Table.GUTTER_EM * em) - (int) (Table.GUTTER_EM * em);
    }

    /** Lays out the rows; empty if a cell does not fit. */
    Optional<LayoutBlock> set(int dots) {
        int numbers = columns.count() - item - 1;
        boolean isList = isList();
        if ((numbers < 2 && !isList)
                || columns.rows().size() < 2
                || item > 2
                || wordiness(order.get(item)) == 0
                || widths[order.get(item)] < MIN_ITEM_EM * em
                || !order.subList(0, item).stream().allMatch(this::holdsValues)
                || width() > dots
                || !(isList || order.subList(item + 1, order.size()).stream().allMatch(this::holdsValues))) {
            return Optional.empty();
        }
        double gutter =
                Math.min(EASY_GUTTER_EM * em, Table.GUTTER_EM * em + (dots - width()) / Math.max(1, numbers - 1.0));
        int indent = dots - start(columns.count(), item + 1, gutter) + (int) gutter;
        LayoutBlock block = new LayoutBlock();
        int above = section.box().top();
        boolean hadNumbers = false;
        for (List<ColumnCell> row : columns.wholeRows(TableRows.Row::isClosed)) {
            Box old = Boxed.bounds(row);
            LayoutBlock upper = new LayoutBlock();
            LayoutBlock lower = new LayoutBlock();
            for (ColumnCell cell : row) {
                int from = Math.min(order.indexOf(cell.first()), order.indexOf(cell.last()));
                int to = Math.max(order.indexOf(cell.first()), order.indexOf(cell.last()));
                boolean isTotal = from <= item
                        && to > item
                        && row.size() > 1
                        && cell.box().gapAcross(columns.extent(order.get(item))) > -em;
                from = isTotal ? item + 1 : from;
                int start = isTotal
                        ? 0
                        : from > item ? indent + start(from, item + 1, gutter) : start(from, 0, Table.GUTTER_EM * em);
                int stop = from > item
                        ? indent + start(to + 1, item + 1, gutter) - (int) gutter
                        : to < item ? start(to + 1, 0, Table.GUTTER_EM * em) - (int) (Table.GUTTER_EM * em) : dots;
                if (from > item && lower.words().isEmpty()) {
                    // A total in large type may be wider than its column.
                    start = Math.min(start, stop - cell.box().width());
                    start = isList ? Math.max(0, start) : start;
                }
                Optional<LayoutBlock> set = cell(cell, stop - start, from > item);
                if (set.isEmpty() || start < 0) {
                    return Optional.empty();
                }
                (from > item ? lower : upper)
                        .put(
                                set.get(),
                                order.get(0) == 0 ? start : dots - stop,
                                cell.box().top() - old.top());
            }
            boolean ruled = rule(block, above, old.top(), dots);
            boolean isClose = old.top() - above < ROW_GAP_EM * em;
            if (hadNumbers && lower.height() == 0 && row.size() > 1 && isClose && !ruled) {
                // Several cells continue in this line, and the numbers would land in the middle of them.
                return Optional.empty();
            }
            hadNumbers = lower.height() > 0;
            boolean continues = row.size() == 1 && isClose;
            upper.put(
                    lower,
                    0,
                    upper.height() == 0 || fitsOneLine(row, upper, lower)
                            ? 0
                            : upper.foot() + (int) (LINE_GAP_EM * em));
            block.put(upper, 0, block.foot() + (int) ((ruled || continues ? LINE_GAP_EM : BETWEEN_ROWS_EM) * em));
            above = old.bottom();
        }
        rule(block, above, section.box().bottom(), dots);
        return Optional.of(block);
    }

    /**
     * Whether there are two columns, of labels and their values: those are in a grid, follow a colon, or are numbers.
     */
    private boolean isList() {
        return columns.count() == 2
                && section.textRows().stream()
                        .filter(row -> row.cells().size() == 2)
                        .allMatch(row -> row.isText()
                                && (section.sharesVerticalRule(row, row)
                                        || row.cells().get(0).get(0).endsWithColon()
                                        || row.cells().get(1).get(0).isNumber()));
    }

    /** Whether a row is only a label and an amount, such as a total, with room for both in one line. */
    private boolean fitsOneLine(List<ColumnCell> row, LayoutBlock label, LayoutBlock amount) {
        return row.size() == 2
                && !amount.words().isEmpty()
                && label.height() < 2 * em
                && Boxed.bounds(label.words()).gapAcross(Boxed.bounds(amount.words())) > em;
    }

    private boolean holdsValues(int column) {
        List<ColumnCell> cells = columns.cells().stream()
                .filter(cell -> cell.first() == column && !cell.spans())
                .toList();
        long numbers = cells.stream().filter(StackedRows::isNumber).count();
        // The other cells are headings, the labels of totals, or further lines.
        long words = columns.rows().stream()
                .filter(row -> row.size() > 2 && row.stream().anyMatch(StackedRows::isNumber))
                .flatMap(List::stream)
                .filter(cell -> cells.contains(cell) && !isNumber(cell))
                .count();
        return columns.extent(column).width() < UNIT_EM * em || cells.size() < 2 || numbers > words;
    }

    private static boolean isNumber(ColumnCell cell) {
        return cell.isValue() && cell.phrases().get(0).words().stream().anyMatch(Word::isNumber);
    }

    /** How far a column lies from the start of its line, which begins with column {@code first}. */
    private int start(int at, int first, double gutter) {
        return order.subList(first, at).stream()
                .mapToInt(column -> widths[column] + (int) gutter)
                .sum();
    }

    private Optional<LayoutBlock> cell(ColumnCell cell, int dots, boolean isInLowerLine) {
        Box own = cell.box();
        if (own.width() > dots) {
            return Paragraphs.of(cell.phrases(), ofPage)
                    .filter(text ->
                            text.widestWord() <= dots && !cell.phrases().get(0).isNumber())
                    .map(text -> text.set(own, dots));
        }
        int x = isInLowerLine || order.get(0) != 0 ? dots - own.width() : 0;
        LayoutBlock block = new LayoutBlock();
        block.put(cell.phrases(), x - own.left(), -own.top());
        return Optional.of(block);
    }

    private boolean rule(LayoutBlock block, int top, int bottom, int dots) {
        Optional<Rule> found = section.ruleBetween(top, bottom);
        found.ifPresent(rule -> block.rule(new Box(
                0, block.foot() + (int) (LINE_GAP_EM * em), dots, rule.box().height())));
        return found.isPresent();
    }
}
