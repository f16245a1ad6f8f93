package rollcast.layout.reflow;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.check.Relations;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Typography;
import rollcast.picture.Box;

/** Proposes where to cut a section across, if it does not read well in one piece. A cut is before a text row. */
final class Cuts {
    private final PageArea area;
    private final Sections sections;
    private final List<TextRow> textRows;
    private final double em;
    private final Relations relations;

    /** The text rows before which a cut may be. */
    private final List<Integer> places;

    Cuts(PageArea section, double em, Relations relations) {
        this.area = section;
        this.sections = new Sections(section, em);
        this.textRows = section.textRows();
        this.em = em;
        this.relations = relations;
        Set<TextRow> insideRows = furtherLinesOfCells();
        this.places = IntStream.range(1, textRows.size())
                .filter(at -> !(isInGrid(at) || isRowOfNumbers(at) || repeatsColumns(at)) || startsOtherFields(at))
                .filter(at -> !insideRows.contains(textRows.get(at)) && !isBesideRowAbove(at))
                .boxed()
                .toList();
    }

    /** The parts that each set of cuts gives. A table is cut only before the headings of another. */
    List<List<PageArea>> all() {
        List<Integer> rules = where(at -> sections.isRuledOff(at, Sections.FULLY_RULED));
        List<Integer> newColumns = rules.stream().filter(this::columnsChangeAt).toList();
        boolean isFormOfBoxes = area.rules().stream().anyMatch(rule -> !rule.isHorizontal());
        return Stream.of(
                        where(this::isFreeBlank),
                        where(this::isBlankBeforeOtherColumns).stream()
                                .max(Comparator.comparingInt(sections::gapAbove))
                                .stream()
                                .toList(),
                        IntStream.range(1, textRows.size())
                                .filter(this::isRowOfHeadings)
                                .boxed()
                                .toList(),
                        newColumns.stream().limit(1).toList(),
                        newColumns.stream()
                                .skip(Math.max(0, newColumns.size() - 1))
                                .toList(),
                        rules.stream()
                                .filter(at -> isFormOfBoxes && isRuledRightAcross(at))
                                .toList(),
                        where(this::startsRow),
                        where(aroundColumns()::contains),
                        where(this::changesType))
                .filter(cuts -> !cuts.isEmpty())
                .distinct()
                .map(cuts -> sections.cutBefore(
                        Stream.concat(Stream.of(0), cuts.stream()).toList()))
                .toList();
    }

    private List<Integer> where(IntPredicate test) {
        return places.stream().filter(test::test).toList();
    }

    /** Whether there is a blank that no relation crosses. */
    private boolean isFreeBlank(int at) {
        return sections.gapAbove(at) > Sections.MIN_CUT_GAP_EM * em
                && !relations.connect(sections.phrases(0, at), sections.phrases(at, textRows.size()));
    }

    private boolean isBlankBeforeOtherColumns(int at) {
        return sections.gapAbove(at) > Sections.MIN_CUT_GAP_EM * em
                && (columnsChangeAt(at) || isPause(at))
                && !area.sharesVerticalRule(textRows.get(at - 1), textRows.get(at));
    }

    /** Whether a text row has several cells, or is not under the row above. Such cuts suit labels and their values. */
    private boolean startsRow(int at) {
        return textRows.get(at).cells().size() > 1
                || textRows.get(at).box().gapAcross(textRows.get(at - 1).box()) > 0;
    }

    /** Whether a row of fields has another number of cells than the row above. Fields need no columns in common. */
    private boolean startsOtherFields(int at) {
        List<List<Phrase>> cells = textRows.get(at).cells();
        return relations.startsField(cells.get(0).get(0))
                && (cells.size() != textRows.get(at - 1).cells().size()
                        || !relations.startsField(
                                textRows.get(at - 1).cells().get(0).get(0)));
    }

    /** Whether a text row is beside the one above and only a little lower, as an item is beside a high bullet. */
    private boolean isBesideRowAbove(int at) {
        return sections.gapAbove(at) < em / 4
                && textRows.get(at).box().gapAcross(textRows.get(at - 1).box()) > 0;
    }

    /**
     * The text rows that continue a row of numbers, or a cell beyond the first column. A cut would separate them from
     * their row.
     */
    private Set<TextRow> furtherLinesOfCells() {
        return TableRows.of(area, textRows, em).stream()
                .map(TableRows.Row::lines)
                .filter(lines -> lines.get(0).cells().size() > 1)
                .flatMap(lines -> lines.stream()
                        .skip(1)
                        .filter(line -> Phrase.countNumbers(lines.get(0).phrases()) > 1
                                || reachesSecondColumn(line, lines.get(0))))
                .collect(Collectors.toSet());
    }

    private boolean reachesSecondColumn(TextRow line, TextRow first) {
        int left = first.cellBoxes().get(1).left();
        return line.phrases().stream().anyMatch(cell -> cell.box().left() >= left - em);
    }

    /** The first text row of several cells, and the one after the last. */
    private List<Integer> aroundColumns() {
        int[] rows = IntStream.range(0, textRows.size())
                .filter(at -> textRows.get(at).cells().size() > 1)
                .toArray();
        return rows.length == 0 ? List.of() : List.of(rows[0], rows[rows.length - 1] + 1);
    }

    /** Whether two lines of one cell each differ in size, or either is more than plain text. */
    private boolean changesType(int at) {
        List<Phrase> both = sections.phrases(at - 1, at + 1);
        double ratio = both.get(0).size() / both.get(1).size();
        return textRows.get(at - 1).cells().size() + textRows.get(at).cells().size() == 2
                && (both.size() > 2 || Math.max(ratio, 1 / ratio) > Typography.EVEN_PITCH);
    }

    /** Whether a row of words starts another table: it follows a rule or a blank, and has numbers above and below. */
    private boolean isRowOfHeadings(int at) {
        return textRows.get(at).cells().size() > 2
                && !hasNumbers(at, at + 1)
                && hasNumbers(0, at)
                && hasNumbers(at + 1, textRows.size())
                && (sections.gapAbove(at) > Sections.CLOSE_EM * em || sections.isRuledOff(at, Sections.FULLY_RULED));
    }

    /** Whether a row of several cells has the same columns as the row above. */
    private boolean repeatsColumns(int at) {
        List<Box> cells = textRows.get(at).cellBoxes();
        return cells.size() > 2
                && Sections.fillsColumns(cells, textRows.get(at - 1).cellBoxes());
    }

    private boolean hasNumbers(int from, int to) {
        return sections.phrases(from, to).stream().anyMatch(Phrase::isNumber);
    }

    /** Whether a blank is followed by too few numbers for a row of the table above, or by the very first number. */
    private boolean isPause(int at) {
        long numbers = Phrase.countNumbers(textRows.get(at).phrases());
        boolean isFirst = at > Sections.MAX_SUBHEADINGS && numbers > 0 && !hasNumbers(0, at);
        return numbers < 2 && sections.gapAbove(at) > (isFirst ? 1 : 2) * Sections.CLOSE_EM * em;
    }

    /** Whether a text row has several numbers, in the columns of the rows above. */
    private boolean isRowOfNumbers(int at) {
        return Phrase.countNumbers(textRows.get(at).phrases()) > 2 && !columnsChangeAt(at);
    }

    private boolean isRuledRightAcross(int at) {
        return TableRows.ruledShare(area, textRows.get(at - 1), textRows.get(at)) > Sections.FULLY_RULED;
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
                .reduce(List.of(), (columns, cells) -> cells.size() > 1 ? Sections.widened(columns, cells) : columns);
        List<Box> below = textRows.get(at).cellBoxes();
        return below.size() > 1
                && (above.isEmpty() || !sections.agrees(below, above) || 2 * below.size() <= above.size());
    }
}
