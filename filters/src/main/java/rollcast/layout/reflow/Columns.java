package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;

/**
 * The columns of a section. Each is a horizontal position that a set of cells share, so two cells of one row are never
 * in one column, and a wide cell spans several.
 */
final class Columns {
    /** A heading may be this far to the side of its numbers. */
    private static final double ASIDE_EM = 5;

    /** The phrases that are above one another in one row, in the columns from {@code first} to {@code last}. */
    record ColumnCell(List<Phrase> phrases, Box box, int row, int first, int last) implements Boxed {
        boolean spans() {
            return last > first;
        }

        boolean isValue() {
            return phrases.stream().allMatch(Phrase::isValue);
        }
    }

    private List<ColumnCell> cells = new ArrayList<>();
    private final Direction ofPage;
    private final List<TableRows.Row> tableRows;
    private final BitSet alone = new BitSet();
    private final List<Box> extents = new ArrayList<>();

    Columns(PageArea section, Direction ofPage, double em) {
        List<PageArea.TextRow> textRows = section.textRows();
        this.ofPage = ofPage;
        this.tableRows = TableRows.of(section, textRows, em);
        List<Box> boxes = textRows.stream()
                .flatMap(textRow -> textRow.cellBoxes().stream())
                .toList();
        List<Integer> places = sharedPlaces(boxes);
        for (int row = 0; row < textRows.size(); row++) {
            alone.set(row, textRows.get(row).cells().size() == 1);
            for (List<Phrase> phrases : textRows.get(row).cells()) {
                Box box = Boxed.bounds(phrases);
                int first = (int) places.stream().filter(x -> x < box.left()).count();
                int last = (int) places.stream().filter(x -> x < box.right()).count() - 1;
                cells.add(new ColumnCell(phrases, box, row, first, last));
            }
        }
        for (int column = places.size() - 2; column >= 0; column--) {
            if (isOneWithNext(column, section.rules(), em)) {
                mergeWithNext(column);
                places.remove(column + 1);
            }
        }
        if (section.rules().stream().allMatch(Rule::isHorizontal)) {
            int last = places.size() - 1;
            cells = cells.stream()
                    .map(cell -> new ColumnCell(
                            cell.phrases,
                            cell.box,
                            cell.row,
                            isLabelOfTotal(cell) || isLoneField(cell, last) ? 0 : cell.first,
                            isLongNote(cell) ? last : cell.last))
                    .toList();
        }
        for (int column = 0; column < places.size(); column++) {
            int at = column;
            List<ColumnCell> own = cells.stream()
                    .filter(cell -> cell.first == at && cell.last == at)
                    .toList();
            extents.add(own.isEmpty() ? new Box(places.get(column), 0, 0, 0) : Boxed.bounds(own));
        }
    }

    /** The cells, row by row, from the left. */
    List<ColumnCell> cells() {
        return cells;
    }

    List<List<ColumnCell>> rows() {
        return List.copyOf(cells.stream()
                .collect(Collectors.groupingBy(ColumnCell::row, TreeMap::new, Collectors.toList()))
                .values());
    }

    /**
     * The rows, in which a cell has all of its lines.
     *
     * @param joins whether a row's lines are wanted together
     */
    List<List<ColumnCell>> wholeRows(Predicate<TableRows.Row> joins) {
        Iterator<List<ColumnCell>> lines = rows().iterator();
        List<List<ColumnCell>> whole = new ArrayList<>();
        for (TableRows.Row row : tableRows) {
            boolean isWanted = joins.test(row);
            whole.add(lines.next());
            for (int more = row.lines().size() - 1; more > 0; more--) {
                List<ColumnCell> line = lines.next();
                int last = whole.size() - 1;
                joined(whole.get(last), line)
                        .filter(both -> isWanted)
                        .ifPresentOrElse(both -> whole.set(last, both), () -> whole.add(line));
            }
        }
        return whole;
    }

    /** The row with a further line; empty unless each cell of that line is words, under words that may be wrapped. */
    private Optional<List<ColumnCell>> joined(List<ColumnCell> row, List<ColumnCell> line) {
        List<ColumnCell> both = new ArrayList<>(row);
        for (ColumnCell cell : line) {
            ColumnCell host = row.stream()
                    .filter(each -> each.first <= cell.first && cell.last <= each.last)
                    .findFirst()
                    .orElse(null);
            if (host == null
                    || !both.contains(host)
                    || cell.phrases.get(0).isNumber()
                    || host.phrases.get(0).isNumber()) {
                return Optional.empty();
            }
            List<Phrase> lines =
                    Stream.concat(host.phrases.stream(), cell.phrases.stream()).toList();
            if (Paragraphs.of(lines, ofPage).isEmpty()) {
                return Optional.empty();
            }
            both.set(both.indexOf(host), new ColumnCell(lines, Boxed.bounds(lines), host.row, host.first, host.last));
        }
        return Optional.of(both);
    }

    int count() {
        return extents.size();
    }

    /** The width of the widest cell that lies in each column alone. */
    int[] widths() {
        int[] widths = new int[count()];
        cells.stream()
                .filter(cell -> !cell.spans())
                .forEach(cell -> widths[cell.first] = Math.max(widths[cell.first], cell.box.width()));
        return widths;
    }

    /** The bounds of the cells that lie in this column alone. Only the left and right sides count. */
    Box extent(int column) {
        return extents.get(column);
    }

    /** Whether words and numbers on the left are followed by words and numbers again, as in a menu of two columns. */
    boolean startsSecondList(int column) {
        return count() == 4
                && column == 2
                && !holdsNumbers(0)
                && holdsNumbers(1)
                && !holdsNumbers(2)
                && holdsNumbers(3);
    }

    private boolean holdsNumbers(int column) {
        return cells.stream()
                        .filter(cell -> cell.first == column && !cell.spans())
                        .mapToInt(cell -> cell.phrases.get(0).isNumber() ? 1 : -1)
                        .sum()
                > 0;
    }

    /** The positions that cells share: from the left, each left edge that is followed by a right edge. */
    private static List<Integer> sharedPlaces(List<Box> boxes) {
        int[] edges = boxes.stream()
                .flatMapToInt(box -> IntStream.of(2 * box.left() + 1, 2 * box.right()))
                .sorted()
                .toArray();
        List<Integer> places = new ArrayList<>();
        for (int i = 1; i < edges.length; i++) {
            if (Math.floorMod(edges[i - 1], 2) == 1 && Math.floorMod(edges[i], 2) == 0) {
                places.add(Math.floorDiv(edges[i - 1], 2));
            }
        }
        return places;
    }

    /**
     * Whether to merge a column with the next. They merge if no row has both, unless they hold numbers, as Debit and
     * Credit do.
     */
    private boolean isOneWithNext(int column, List<Rule> rules, double em) {
        List<ColumnCell> left =
                cells.stream().filter(cell -> cell.last == column).toList();
        List<ColumnCell> right =
                cells.stream().filter(cell -> cell.first == column + 1).toList();
        Box one = Boxed.bounds(left);
        Box other = Boxed.bounds(right);
        Box between = one.gutterTo(other);
        int aside = cells.stream()
                .filter(cell -> isHeading(left) ? cell.last < column : cell.first > column + 1)
                .mapToInt(cell -> cell.box.gapAcross(isHeading(left) ? one : other))
                .min()
                .orElse(Integer.MAX_VALUE);
        boolean bridged = cells.stream().anyMatch(cell -> cell.first <= column && cell.last > column);
        boolean headed =
                (isHeading(left) || isHeading(right)) && (bridged || between.width() < Math.min(aside, ASIDE_EM * em));
        return left.stream().noneMatch(cell -> right.stream().anyMatch(next -> next.row == cell.row))
                && rules.stream()
                        .noneMatch(rule -> !rule.isHorizontal() && rule.box().overlaps(between))
                && (headed || (bridged && !(hasNumber(left) && hasNumber(right)) && between.width() < ASIDE_EM * em));
    }

    /** Whether a cell heads several columns of numbers. It may be two headings that are close, and must not wrap. */
    boolean headsNumbers(ColumnCell cell) {
        return cell.spans()
                && cells.stream()
                        .noneMatch(other ->
                                other.row == cell.row && other.phrases.get(0).isNumber())
                && cells.stream().filter(other -> other.row == cell.row).count() > 1
                && cells.stream()
                                .filter(other -> other.row > cell.row
                                        && other.phrases.get(0).isNumber()
                                        && other.box.gapAcross(cell.box) < 0)
                                .map(ColumnCell::first)
                                .distinct()
                                .count()
                        > 1;
    }

    /**
     * Whether the cell is a lone line that is longer than its column's other cells. It may use the blank to its right.
     */
    private boolean isLongNote(ColumnCell note) {
        return note.phrases.stream().allMatch(phrase -> phrase.isText() && !phrase.isValue())
                && Phrase.direction(note.phrases) == Direction.LEFT_TO_RIGHT
                && alone.get(note.row)
                // Under another block of words, it would seem to belong to that.
                && (2
                                * cells.stream()
                                        .filter(cell -> cell.first > note.last
                                                && cell.phrases.get(0).isNumber())
                                        .count()
                        > cells.stream().filter(cell -> cell.first > note.last).count())
                && cells.stream()
                        .noneMatch(cell -> cell.first == note.first
                                && !alone.get(cell.row)
                                && cell.box.right() + 2 * note.phrases.get(0).size() > note.box.right());
    }

    /**
     * Whether the cell is words that start their row under a column of numbers. They may use the blank to their left.
     */
    private boolean isLabelOfTotal(ColumnCell label) {
        return label.first > 0
                && !label.phrases.get(0).isNumber()
                && cells.stream().noneMatch(cell -> cell.row == label.row && cell.first < label.first)
                && cells.stream()
                        .anyMatch(cell ->
                                cell.row == label.row && cell.phrases.get(0).isNumber())
                && cells.stream()
                        .anyMatch(cell -> cell.row < label.row
                                && cell.last == label.last
                                && cell.phrases.get(0).isNumber())
                && label.box.width() > 5 * label.phrases.get(0).size();
    }

    /**
     * Whether the cell is a label with its value, such as a total, alone in the last column. It may use the blank to
     * its left.
     */
    private boolean isLoneField(ColumnCell field, int lastColumn) {
        return alone.get(field.row)
                && field.first == lastColumn
                && field.phrases.get(0).hasOwnLabel()
                && holdsNumbers(lastColumn);
    }

    private static boolean isHeading(List<ColumnCell> cells) {
        return cells.stream().allMatch(cell -> cell.row == 0);
    }

    private static boolean hasNumber(List<ColumnCell> cells) {
        return cells.stream().anyMatch(ColumnCell::isValue);
    }

    private void mergeWithNext(int column) {
        cells = cells.stream()
                .map(cell -> new ColumnCell(
                        cell.phrases,
                        cell.box,
                        cell.row,
                        cell.first > column ? cell.first - 1 : cell.first,
                        cell.last > column ? cell.last - 1 : cell.last))
                .toList();
    }
}
