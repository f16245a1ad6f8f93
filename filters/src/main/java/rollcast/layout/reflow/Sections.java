package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.check.Relations;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;

/** Cuts an area across into paragraphs, figures, and runs of text rows that share their columns. */
public final class Sections {
    /** Lines that are closer belong together, whatever their columns. */
    private static final double CLOSE_EM = 0.9;

    /** After a taller blank, a line in one column no longer continues the lines above. */
    private static final double PAUSE_EM = 2.2;

    private static final double APART_EM = 4;
    private static final int MAX_SUBHEADINGS = 3;

    private static final double MIN_CUT_GAP_EM = 0.6;
    private static final double PARTLY_RULED = 0.5;
    private static final double FULLY_RULED = 0.9;

    private final PageArea area;
    private final List<TextRow> textRows;
    private final double em;

    private Sections(PageArea area, double em) {
        this.area = area;
        this.textRows = area.textRows();
        this.em = em;
    }

    /** The area's sections, from the top. The area must have a phrase. */
    public static List<PageArea> of(PageArea area, double em) {
        Sections sections = new Sections(area, em);
        return sections.cutBefore(sections.starts());
    }

    /**
     * Ways to cut a section across: at every blank that no relation crosses; at the tallest blank at which its columns
     * change; before the headings of further tables; at the first and the last rule at which its columns change; at
     * every rule, which suits a form of boxes; and before every line of several cells, which suits labels and their
     * values. Rows of numbers are never cut apart, and a grid is cut only before headings.
     */
    static List<List<PageArea>> cuts(PageArea section, double em, Relations relations) {
        Sections sections = new Sections(section, em);
        List<TextRow> textRows = sections.textRows;
        List<Integer> outsideGrid = IntStream.range(1, textRows.size())
                .filter(at -> !sections.isInGrid(at) && !sections.isRowOfNumbers(at))
                .boxed()
                .toList();
        List<Integer> rules = outsideGrid.stream()
                .filter(at -> sections.isRuledOff(at, FULLY_RULED))
                .toList();
        List<Integer> changes = rules.stream().filter(sections::columnsChangeAt).toList();
        Optional<Integer> blank = outsideGrid.stream()
                .filter(at -> sections.gapAbove(at) > MIN_CUT_GAP_EM * em
                        && (sections.columnsChangeAt(at) || sections.isPause(at))
                        && !section.sharesVerticalRule(textRows.get(at - 1), textRows.get(at)))
                .max(Comparator.comparingInt(sections::gapAbove));
        boolean hasBoxes = section.rules().stream().anyMatch(rule -> !rule.isHorizontal());

        return Stream.of(
                        outsideGrid.stream()
                                .filter(at -> sections.gapAbove(at) > MIN_CUT_GAP_EM * em
                                        && !sections.repeatsColumns(at)
                                        && !relations.connect(
                                                sections.phrases(0, at), sections.phrases(at, textRows.size())))
                                .toList(),
                        blank.stream().toList(),
                        IntStream.range(1, textRows.size())
                                .filter(sections::isRowOfHeadings)
                                .boxed()
                                .toList(),
                        changes.stream().limit(1).toList(),
                        changes.stream().skip(Math.max(0, changes.size() - 1)).toList(),
                        hasBoxes
                                ? rules.stream()
                                        .filter(sections::isRuledRightAcross)
                                        .toList()
                                : List.<Integer>of(),
                        outsideGrid.stream()
                                .filter(at -> textRows.get(at).cells().size() > 1
                                        || textRows.get(at)
                                                        .box()
                                                        .gapAcross(textRows.get(at - 1)
                                                                .box())
                                                > 0)
                                .toList())
                .filter(cuts -> !cuts.isEmpty())
                .distinct()
                .map(cuts -> sections.cutBefore(
                        Stream.concat(Stream.of(0), cuts.stream()).toList()))
                .toList();
    }

    /** Whether a row of words starts another table: it follows a rule or a blank, and has numbers above and below. */
    private boolean isRowOfHeadings(int at) {
        return textRows.get(at).cells().size() > 2
                && !hasNumbers(at, at + 1)
                && hasNumbers(0, at)
                && hasNumbers(at + 1, textRows.size())
                && (gapAbove(at) > CLOSE_EM * em || isRuledOff(at, FULLY_RULED));
    }

    /** Whether a row of several cells has the same columns as the row above. */
    private boolean repeatsColumns(int at) {
        List<Box> cells = textRows.get(at).cellBoxes();
        return cells.size() > 2 && fillsColumns(cells, textRows.get(at - 1).cellBoxes());
    }

    private boolean hasNumbers(int from, int to) {
        return phrases(from, to).stream().anyMatch(Phrase::isNumber);
    }

    private List<Phrase> phrases(int from, int to) {
        return textRows.subList(from, to).stream()
                .flatMap(line -> line.phrases().stream())
                .toList();
    }

    /** Whether a blank is followed by too few numbers for a row of the table above, or by the very first number. */
    private boolean isPause(int at) {
        long numbers =
                textRows.get(at).phrases().stream().filter(Phrase::isNumber).count();
        boolean isFirst = at > MAX_SUBHEADINGS && numbers > 0 && !hasNumbers(0, at);
        return numbers < 2 && gapAbove(at) > (isFirst ? 1 : 2) * CLOSE_EM * em;
    }

    /** Whether a text row has several numbers, in the columns of the rows above. */
    private boolean isRowOfNumbers(int at) {
        return textRows.get(at).phrases().stream().filter(Phrase::isNumber).count() > 2 && !columnsChangeAt(at);
    }

    private boolean isRuledRightAcross(int at) {
        return TableRows.ruledShare(area, textRows.get(at - 1), textRows.get(at)) > FULLY_RULED;
    }

    /** Whether several vertical rules run between the phrases of the section, from the text row above into this one. */
    private boolean isInGrid(int at) {
        Box text = Boxed.bounds(area.phrases());
        return area.rules().stream()
                        .filter(rule -> !rule.isHorizontal())
                        .map(Rule::box)
                        .filter(rule -> rule.left() > text.left()
                                && rule.right() < text.right()
                                && rule.top() < textRows.get(at - 1).box().bottom()
                                && rule.bottom() > textRows.get(at).box().top())
                        .count()
                > 1;
    }

    private boolean columnsChangeAt(int at) {
        List<Box> above = IntStream.range(0, at)
                .mapToObj(row -> textRows.get(row).cellBoxes())
                .reduce(List.of(), (columns, cells) -> cells.size() > 1 ? widened(columns, cells) : columns);
        List<Box> below = textRows.get(at).cellBoxes();
        return below.size() > 1 && (above.isEmpty() || !agrees(below, above) || 2 * below.size() <= above.size());
    }

    private List<Integer> starts() {
        List<Integer> starts = new ArrayList<>();
        int done = 0;
        for (int at = 0; at <= textRows.size(); at++) {
            if (at == textRows.size() || textRows.get(at).cells().size() > 1) {
                int first = at == textRows.size() ? at : startOfColumns(at, done);
                for (int line = done; line < first; line++) {
                    if (line == done || !isSameParagraph(line)) {
                        starts.add(line);
                    }
                }
                if (at < textRows.size()) {
                    starts.add(first);
                    done = endOfColumns(at);
                    at = done - 1;
                }
            }
        }
        return starts;
    }

    private boolean isSameParagraph(int line) {
        double size = Math.min(
                textRows.get(line).phrases().get(0).size(),
                textRows.get(line - 1).phrases().get(0).size());
        return size > 0 && gapAbove(line) < CLOSE_EM * size && !isRuledOff(line, PARTLY_RULED);
    }

    /** The row at which the columns start. A heading may begin a line higher in one column than in the others. */
    private int startOfColumns(int at, int done) {
        List<Box> columns = textRows.get(at).cellBoxes();
        int first = at;
        while (first > done
                && (area.sharesVerticalRule(textRows.get(first - 1), textRows.get(at))
                        || (area.topsFrame(textRows.get(first - 1), textRows.get(at), em)
                                && area.sharesVerticalRule(textRows.get(at), textRows.get(at)))
                        || (gapAbove(first) < CLOSE_EM * em
                                && !isRuledOff(first, FULLY_RULED)
                                && overlaps(textRows.get(first - 1).box(), columns) <= 1))) {
            first--;
        }
        return first;
    }

    private int endOfColumns(int first) {
        List<Box> columns = textRows.get(first).cellBoxes();
        int last = first;
        for (int at = first + 1; at < textRows.size() && at <= last + 1 + MAX_SUBHEADINGS; at++) {
            List<Box> cells = textRows.get(at).cellBoxes();
            boolean ruled = area.sharesVerticalRule(textRows.get(last), textRows.get(at));
            boolean follows = at == last + 1;
            // A table may leave a tall blank in a row, and still continue in the same columns.
            boolean goesOn = cells.size() > 2
                    && 2 * cells.size() > columns.size()
                    && agrees(cells, columns)
                    && textRows.get(at).phrases().stream().anyMatch(Phrase::isNumber);
            if (!ruled && !goesOn && gapAbove(at) > APART_EM * em) {
                break;
            }
            if (cells.size() == 1) {
                long under = overlaps(cells.get(0), columns);
                boolean opensFrame =
                        at + 1 < textRows.size() && area.topsFrame(textRows.get(at), textRows.get(at + 1), em);
                boolean inColumn = (under == 1 || (under == 0 && gapAbove(at) < CLOSE_EM * em))
                        && !opensFrame
                        && !isTitleOfNext(at)
                        && !isRuledOff(at, FULLY_RULED);
                boolean isCode = textRows.get(at).phrases().stream().anyMatch(Phrase::isCode);
                if (ruled || (follows && inColumn && !isCode && gapAbove(at) < PAUSE_EM * em)) {
                    last = at;
                } else if (!textRows.get(at).isText()) {
                    break;
                }
            } else if (ruled
                    || goesOn
                    || (agrees(cells, columns) && (gapAbove(at) < PAUSE_EM * em || fillsColumns(cells, columns)))
                    || (follows && gapAbove(at) < CLOSE_EM * em && !isRuledOff(at, FULLY_RULED))) {
                columns = widened(columns, cells);
                last = at;
            } else {
                break;
            }
        }
        return last + 1;
    }

    /** Whether a line stands apart from those above, and is nearer to a line of several cells or has a long rule under it. */
    private boolean isTitleOfNext(int at) {
        if (at + 1 == textRows.size()
                || gapAbove(at) < CLOSE_EM * em
                || textRows.get(at + 1).cells().size() < 2) {
            return false;
        }
        Box line = textRows.get(at).box();
        return !agrees(textRows.get(at + 1).cellBoxes(), textRows.get(at - 1).cellBoxes())
                && (gapAbove(at + 1) < gapAbove(at)
                        || area.ruleBetween(line.bottom(), line.bottom() + (int) (MIN_CUT_GAP_EM * em))
                                .filter(rule -> rule.box().width() > 2 * line.width())
                                .isPresent());
    }

    /** Whether each cell has a column of its own. A left-aligned heading may not overlap its right-aligned number. */
    private boolean agrees(List<Box> cells, List<Box> columns) {
        long strays =
                cells.stream().filter(cell -> overlaps(cell, columns) == 0).count();
        return cells.stream().allMatch(cell -> overlaps(cell, columns) <= 1)
                && columns.stream().allMatch(column -> overlaps(column, cells) <= 1)
                && (strays == 0 || (cells.size() <= columns.size() && strays < cells.size() && columns.size() > 2));
    }

    /** Whether there is a cell under every column. The headings of another table may be as many, but stand elsewhere. */
    private static boolean fillsColumns(List<Box> cells, List<Box> columns) {
        return cells.size() == columns.size()
                && 2
                                * cells.stream()
                                        .filter(cell -> overlaps(cell, columns) == 1)
                                        .count()
                        > cells.size();
    }

    private static List<Box> widened(List<Box> columns, List<Box> cells) {
        List<Box> finer = cells.size() > columns.size() ? cells : columns;
        List<Box> coarser = cells.size() > columns.size() ? columns : cells;
        return finer.stream()
                .map(column -> coarser.stream()
                        .filter(cell -> cell.gapAcross(column) < 0 && overlaps(cell, finer) == 1)
                        .reduce(column, Box::union))
                .toList();
    }

    private static long overlaps(Box box, List<Box> others) {
        return others.stream().filter(other -> other.gapAcross(box) < 0).count();
    }

    private int gapAbove(int at) {
        return textRows.get(at).box().top() - textRows.get(at - 1).box().bottom();
    }

    /** Whether a rule lies above a text row, and covers that share of the width of this row and the row above. */
    private boolean isRuledOff(int at, double share) {
        Box both = textRows.get(at).box().union(textRows.get(at - 1).box());
        return area.rules().stream()
                .map(Rule::box)
                .anyMatch(rule -> rule.top() >= textRows.get(at - 1).box().bottom() - 2
                        && rule.bottom() <= textRows.get(at).box().top() + 2
                        && -rule.gapAcross(both) > share * both.width());
    }

    /** Cuts the area before those rows. A rule between two sections goes with the nearer one. */
    private List<PageArea> cutBefore(List<Integer> starts) {
        List<PageArea> sections = new ArrayList<>();
        Box all = area.box();
        int top = all.top();
        for (int i = 0; i < starts.size(); i++) {
            int end = i + 1 < starts.size() ? starts.get(i + 1) : textRows.size();
            int bottom = end == textRows.size() ? all.bottom() : Math.max(top, boundary(end));
            sections.add(area.part(phrases(starts.get(i), end), Box.between(all.left(), top, all.right(), bottom))
                    .unframed());
            top = bottom;
        }
        return sections;
    }

    /** The middle of the tallest blank above a text row, where vertical rules count as ink unless they run all through it. */
    private int boundary(int at) {
        int from = textRows.get(at - 1).box().bottom();
        int to = textRows.get(at).box().top();
        List<Box> between = new ArrayList<>(area.rules().stream()
                .map(Rule::box)
                .filter(rule -> rule.bottom() > from && rule.top() < to && (rule.top() > from || rule.bottom() < to))
                .toList());
        between.add(new Box(0, to, 0, 0));
        between.sort(Comparator.comparingInt(Box::top));
        int best = (from + to) / 2;
        int tallest = 0;
        int inked = from;
        for (Box rule : between) {
            if (rule.top() - inked > tallest) {
                tallest = rule.top() - inked;
                best = (inked + rule.top()) / 2;
            }
            inked = Math.max(inked, rule.bottom());
        }
        return best;
    }
}
