package rollcast.layout.reflow;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.layout.reflow.Columns.ColumnCell;
import rollcast.picture.Box;

/**
 * Lays out a section of several columns more narrowly, with every row and every column kept. It need not know whether
 * the section is a table, or blocks that merely stand side by side.
 */
final class Table {
    static final double GUTTER_EM = 0.7;

    /** The gap between two lists, so that a price does not seem to belong to the dish on its right. */
    private static final double BETWEEN_LISTS_EM = 1.8;

    /** A gutter is this much wider than a space, so that it is not mistaken for the space in 8 117,51. */
    private static final double WIDER_THAN_SPACE = 1.5;

    private static final double DEEPEST_INDENT_EM = 3;
    private static final double FRAME_MARGIN_EM = 0.25;

    private static final double WRAPPED_GAP_EM = 0.5;

    /** Cells of the first column keep indents of up to this much. Those of other columns are brought together. */
    private static final double STAGGER_EM = 2;

    /** A text that is wrapped into more lines than this needs a width of at least {@link #EASY_LINE_EM}. */
    private static final double MAX_SHORT_LINES = 2.6;

    private static final double EASY_LINE_EM = 8;

    private static final double FLUSH_LEFT_SHARE = 0.3;

    private final PageArea section;
    private final Columns columns;
    private final Direction ofPage;
    private final double em;
    private final Box box;
    private final List<List<ColumnCell>> rows;
    private final int spaceInNumbers;
    private final Map<Box, Integer> narrowest = new HashMap<>();

    Table(PageArea section, Columns columns, Direction ofPage, double em) {
        this.section = section;
        this.columns = columns;
        this.ofPage = ofPage;
        this.em = em;
        this.box = section.box();
        this.rows = columns.rows();
        this.spaceInNumbers = section.phrases().stream()
                .filter(Phrase::isNumber)
                .mapToInt(Table::widestSpace)
                .max()
                .orElse(0);
    }

    private static int widestSpace(Phrase number) {
        List<List<Mark>> signs = Boxed.splitAtGaps(
                number.words().stream().flatMap(word -> word.marks().stream()).toList(), 1);
        return IntStream.range(1, signs.size())
                .map(at -> Boxed.bounds(signs.get(at)).gapAcross(Boxed.bounds(signs.get(at - 1))))
                .max()
                .orElse(0);
    }

    /** Its width with nothing changed but the gutters. */
    int closedWidth() {
        return lefts(naturalWidths(), false)[columns.count()];
    }

    /** The table with narrower gutters. The given width must be at least its closed width. */
    LayoutBlock closedUp(int dots) {
        return set(naturalWidths(), false, dots);
    }

    /**
     * The table with the text of its cells wrapped; empty if that does not fit, or would leave only a word or two on a
     * line.
     */
    Optional<LayoutBlock> wrapped(int dots) {
        int[] natural = naturalWidths();
        int[] widths = natural.clone();
        int[] least = new int[widths.length];
        List<ColumnCell> singles =
                columns.cells().stream().filter(cell -> !cell.spans()).toList();
        singles.forEach(cell -> least[cell.first()] = Math.max(least[cell.first()], narrowest(cell)));
        int step = (int) Math.ceil(em / 4);
        while (lefts(widths, true)[widths.length] > dots) {
            // Narrow the column in which that adds the fewest lines.
            double[] costs = new double[widths.length];
            for (ColumnCell cell : singles) {
                double width = Math.max(1, widths[cell.first()] - step);
                costs[cell.first()] += cell.box().width() > width ? cell.box().width() / (width * width) : 0;
            }
            int best = -1;
            for (int column = 0; column < widths.length; column++) {
                best = widths[column] > least[column] && (best < 0 || costs[column] < costs[best]) ? column : best;
            }
            if (best < 0) {
                return Optional.empty();
            }
            widths[best] = Math.max(least[best], widths[best] - step);
        }
        boolean cramped = singles.stream()
                .anyMatch(cell -> widths[cell.first()] < EASY_LINE_EM * em
                        && cell.box().width() > MAX_SHORT_LINES * widths[cell.first()]);
        return cramped ? Optional.empty() : Optional.of(set(widths, true, dots));
    }

    private int[] naturalWidths() {
        int[] widths = columns.widths();
        widths[0] = (int) Math.min(columns.extent(0).width(), widths[0] + STAGGER_EM * em);
        return widths;
    }

    /** The cell's minimum width. Numbers are never wrapped. */
    private int narrowest(ColumnCell cell) {
        return narrowest.computeIfAbsent(
                cell.box(),
                box -> cell.phrases().stream().anyMatch(Phrase::isNumber) || columns.headsNumbers(cell)
                        ? box.width()
                        : Paragraphs.of(cell.phrases(), ofPage)
                                .map(text -> text.widestWord())
                                .orElse(box.width()));
    }

    /** The start of each column when all are as far left as possible, followed by the total width. */
    private int[] lefts(int[] widths, boolean wraps) {
        int[] lefts = new int[widths.length + 1];
        lefts[0] = minGap(0);
        for (int column = 0; column < widths.length; column++) {
            for (ColumnCell cell : columns.cells()) {
                if (cell.last() == column && cell.spans()) {
                    // A note across the table has no row to stay aligned with, so it may always wrap.
                    int need = wraps || rows.get(cell.row()).size() == 1
                            ? Math.max(
                                    narrowest(cell), (int) Math.min(cell.box().width(), EASY_LINE_EM * em))
                            : cell.box().width();
                    lefts[column] = Math.max(lefts[column], lefts[cell.first()] + need - widths[column]);
                }
            }
            lefts[column + 1] = lefts[column] + widths[column] + minGap(column + 1);
        }
        return lefts;
    }

    /** The blank before a column, as the page had it. Before the first and after the last, there is only a frame. */
    private int gap(int column) {
        int from = column == 0 ? box.left() : columns.extent(column - 1).right();
        return Math.max(
                0,
                (column == columns.count()
                                ? box.right()
                                : columns.extent(column).left())
                        - from);
    }

    private int minGap(int column) {
        if (column > 0 && column < columns.count()) {
            double wanted = columns.startsSecondList(column) ? BETWEEN_LISTS_EM : GUTTER_EM;
            return (int) Math.min(
                    Math.ceil(Math.max(wanted * em, WIDER_THAN_SPACE * spaceInNumbers)), Math.max(gap(column), em / 2));
        }
        return section.rules().stream().allMatch(Rule::isHorizontal)
                ? 0
                : (int) Math.min(gap(column), FRAME_MARGIN_EM * em + 2);
    }

    /** Gives spare room to the gutters, in proportion to their original widths. */
    private int[] spread(int[] widths, boolean wraps, int dots) {
        int[] lefts = lefts(widths, wraps);
        int[] lost = new int[lefts.length];
        Arrays.setAll(lost, at -> Math.max(0, gap(at) - lefts[at] + (at == 0 ? 0 : lefts[at - 1] + widths[at - 1])));
        long all = Math.max(1, Arrays.stream(lost).sum());
        long spare = Math.min(all, dots - lefts[widths.length]);
        long passed = 0;
        for (int at = 0; at < lefts.length; at++) {
            passed += lost[at];
            lefts[at] += (int) (spare * passed / all);
        }
        return lefts;
    }

    private LayoutBlock set(int[] widths, boolean wraps, int dots) {
        int[] lefts = spread(widths, wraps, dots);
        CoordinateMap across = new CoordinateMap();
        across.add(box.left(), 0);
        for (int column = 0; column < widths.length; column++) {
            if (column > 0) {
                // A vertical rule goes to the middle of its gutter.
                int middle = (lefts[column - 1] + widths[column - 1] + lefts[column]) / 2;
                ruleBefore(column)
                        .ifPresent(verticalRule -> across.add(verticalRule.box().left(), middle));
            }
            across.add(columns.extent(column).left(), lefts[column]);
            across.add(columns.extent(column).right(), lefts[column] + widths[column]);
        }
        across.add(box.right(), lefts[widths.length]);
        CoordinateMap down = new CoordinateMap();
        down.add(box.top(), 0);
        LayoutBlock block = new LayoutBlock();
        int above = box.top();
        int foot = 0;

        boolean grew = false;
        for (List<ColumnCell> row : columns.wholeRows(each -> true)) {
            Box old = Boxed.bounds(row);
            LayoutBlock line = new LayoutBlock();
            for (ColumnCell cell : row) {
                int left = lefts[cell.first()];
                line.put(
                        cell(cell, lefts[cell.last()] + widths[cell.last()] - left),
                        left,
                        cell.box().top() - old.top());
            }
            boolean grows = line.height() > old.height() + em / 2;
            int gap = old.top() - above;
            int top = foot + (foot > 0 && (grew || grows) ? Math.max(gap, (int) (WRAPPED_GAP_EM * em)) : gap);
            block.put(line, 0, top);
            foot = top + line.height();
            down.add(old.top(), top);
            down.add(old.bottom() - 2, grows ? foot - 2 : top + Math.min(old.height(), line.height()) - 2);
            down.add(old.bottom(), foot);
            above = old.bottom();

            grew = grows;
        }
        down.add(box.bottom(), foot + box.bottom() - above);
        new TableRules(section, em, across, down).drawOn(block);
        return block;
    }

    private Optional<Rule> ruleBefore(int column) {
        return section.rules().stream()
                .filter(rule -> !rule.isHorizontal()
                        && rule.box().left() >= columns.extent(column - 1).right()
                        && rule.box().right() <= columns.extent(column).left())
                .min(Boxed.FROM_THE_LEFT);
    }

    /** Lays out a cell in its new width, with the alignment that it had in its columns. */
    private LayoutBlock cell(ColumnCell cell, int dots) {
        Box own = cell.box();
        Box frame =
                columns.extent(cell.first()).union(columns.extent(cell.last())).union(own);
        boolean isFlushLeft = isFlushLeft(cell);
        if (own.width() > dots) {
            Box room = isFlushLeft ? new Box(own.left(), own.top(), 2 * own.width(), own.height()) : frame;
            return Paragraphs.of(cell.phrases(), ofPage).orElseThrow().set(room, dots);
        }
        double share =
                isFlushLeft ? 0 : (double) (own.left() - frame.left()) / Math.max(1, frame.width() - own.width());
        LayoutBlock block = new LayoutBlock();
        // An indent says that a row is part of the one above.
        int indent = own.left() - frame.left();
        int left = Math.max(
                (int) Math.round(share * (dots - own.width())),
                indent < DEEPEST_INDENT_EM * em && share < FLUSH_LEFT_SHARE ? Math.min(indent, dots - own.width()) : 0);
        block.put(cell.phrases(), left - own.left(), -own.top());
        return block;
    }

    /** Whether words start where other words of their column do. Their place in the column may suggest otherwise. */
    private boolean isFlushLeft(ColumnCell cell) {
        return !cell.phrases().get(0).isNumber()
                && Phrase.direction(cell.phrases()) == Direction.LEFT_TO_RIGHT
                && cell.first() == 0
                && columns.cells().stream()
                                .filter(other -> other.first() == 0
                                        && Math.abs(other.box().left()
                                                        - cell.box().left())
                                                < em / 8
                                        && Math.abs(other.box().right()
                                                        - cell.box().right())
                                                > em)
                                .count()
                        > 1;
    }
}
