package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Typography;
import rollcast.picture.Box;

/** Cuts an area across into paragraphs, figures, and runs of text rows that share their columns. */
public final class Sections {
    /** Lines that are closer belong together, whatever their columns. */
    static final double CLOSE_EM = 0.9;

    /** After a taller blank, a line in one column no longer continues the lines above. */
    private static final double PAUSE_EM = 2.2;

    private static final double APART_EM = 4;
    static final int MAX_SUBHEADINGS = 3;

    static final double MIN_CUT_GAP_EM = 0.6;
    private static final double PARTLY_RULED = 0.5;
    static final double FULLY_RULED = 0.9;

    private final PageArea area;
    private final List<TextRow> textRows;
    private final double em;

    Sections(PageArea area, double em) {
        this.area = area;
        this.textRows = area.textRows();
        this.em = em;
    }

    /** The area's sections, from the top. The area must have a phrase. */
    public static List<PageArea> of(PageArea area, double em) {
        Sections sections = new Sections(area, em);
        return sections.cutBefore(sections.starts());
    }

    List<Phrase> phrases(int from, int to) {
        return textRows.subList(from, to).stream()
                .flatMap(line -> line.phrases().stream())
                .toList();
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
            boolean continues = cells.size() > 2
                    && 2 * cells.size() > columns.size()
                    && agrees(cells, columns)
                    && textRows.get(at).phrases().stream().anyMatch(Phrase::isNumber);
            if (!ruled && !continues && gapAbove(at) > APART_EM * em) {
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
                    || continues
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

    /**
     * Whether a line stands apart from those above, and is larger, is nearer to a line of several cells or has a long
     * rule under it.
     */
    private boolean isTitleOfNext(int at) {
        if (at + 1 == textRows.size()
                || gapAbove(at) < CLOSE_EM * em
                || textRows.get(at + 1).cells().size() < 2) {
            return false;
        }
        if (textRows.get(at).phrases().get(0).size()
                > Typography.SAME_PITCH * textRows.get(at - 1).phrases().get(0).size()) {
            return true;
        }
        Box line = textRows.get(at).box();
        return !agrees(textRows.get(at + 1).cellBoxes(), textRows.get(at - 1).cellBoxes())
                && (gapAbove(at + 1) < gapAbove(at)
                        || area.ruleBetween(line.bottom(), line.bottom() + (int) (MIN_CUT_GAP_EM * em))
                                .filter(rule -> rule.box().width() > 2 * line.width())
                                .isPresent());
    }

    /** Whether each cell has a column of its own. A left-aligned heading may not overlap its right-aligned number. */
    boolean agrees(List<Box> cells, List<Box> columns) {
        long strays =
                cells.stream().filter(cell -> overlaps(cell, columns) == 0).count();
        return cells.stream().allMatch(cell -> overlaps(cell, columns) <= 1)
                && columns.stream().allMatch(column -> overlaps(column, cells) <= 1)
                && (strays == 0 || (cells.size() <= columns.size() && strays < cells.size() && columns.size() > 2));
    }

    /**
     * Whether there is a cell under every column. The headings of another table may be as many, but stand elsewhere.
     */
    static boolean fillsColumns(List<Box> cells, List<Box> columns) {
        return cells.size() == columns.size()
                && 2
                                * cells.stream()
                                        .filter(cell -> overlaps(cell, columns) == 1)
                                        .count()
                        > cells.size();
    }

    static List<Box> widened(List<Box> columns, List<Box> cells) {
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

    int gapAbove(int at) {
        return textRows.get(at).box().top() - textRows.get(at - 1).box().bottom();
    }

    /** Whether a rule lies above a text row, and covers that share of the width of this row and the row above. */
    boolean isRuledOff(int at, double share) {
        Box both = textRows.get(at).box().union(textRows.get(at - 1).box());
        return area.rules().stream()
                .map(Rule::box)
                .anyMatch(rule -> rule.top() >= textRows.get(at - 1).box().bottom() - 2
                        && rule.bottom() <= textRows.get(at).box().top() + 2
                        && -rule.gapAcross(both) > share * both.width());
    }

    /** Cuts the area before those rows. A rule between two sections goes with the nearer one. */
    List<PageArea> cutBefore(List<Integer> starts) {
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

    /**
     * The middle of the tallest blank above a text row, where vertical rules count as ink unless they run all through
     * it.
     */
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
