package rollcast.layout.check;

import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/**
 * Looks for evidence that two groups of lines, side by side, are read across as a table. Without it, they are two
 * blocks, such as addresses or lists.
 *
 * @param isRowOfGrid whether they share their rules and columns with another row
 */
record TableEvidence(Neighbours neighbours, List<Phrase> left, List<Phrase> right, boolean isRowOfGrid) {
    enum Sign {
        SHARED_RULES,
        ONE_LINE,
        LABELS,
        VALUES,
        AMOUNTS,
        EVEN_ROWS,
        DRAWN_IN_ROWS
    }

    private static final Pattern AMOUNT = Pattern.compile("\\d[.,]\\d\\d(?![.,\\d])|\\p{Sc}");

    /** A label is seldom wider, and the lines of an address are seldom narrower on average than {@link #NARROW_EM}. */
    static final double MAX_LABEL_EM = 14;

    static final double NARROW_EM = 7;

    /** Two blocks are unlikely to have this many lines each by chance. */
    private static final int MANY_ROWS = 6;

    /** A longer number is a telephone's or an account's. */
    private static final int MAX_AMOUNT_SIGNS = 12;

    private static final double SAME_WIDTH_EM = 0.6;

    TableEvidence {
        left = left.stream().sorted(Boxed.FROM_THE_TOP).toList();
        right = right.stream().sorted(Boxed.FROM_THE_TOP).toList();
    }

    /** The first sign that is found. */
    Optional<Sign> find() {
        if (isRowOfGrid) {
            return Optional.of(Sign.SHARED_RULES);
        }
        if (areTwoListsOfAmounts()) {
            return Optional.empty();
        }
        if (Math.max(left.size(), right.size()) < 2 || left.isEmpty() || right.isEmpty()) {
            return Optional.of(Sign.ONE_LINE);
        }
        if (areDrawnInRows()) {
            return Optional.of(Sign.DRAWN_IN_ROWS);
        }
        if (areDrawnAsBlocks()) {
            return Optional.empty();
        }
        if (right.stream()
                .anyMatch(line -> isAmount(line)
                        && left.stream()
                                .anyMatch(item -> item.isLevelWith(line)
                                        && neighbours.beside(item, 1).equals(Optional.of(line))))) {
            return Optional.of(Sign.AMOUNTS);
        }
        if (left.stream().anyMatch(this::marksItemOnTheRight)) {
            return Optional.of(Sign.LABELS);
        }
        if (most(
                        left,
                        line -> isLabel(line)
                                && hasMate(line, right)
                                && !(line.equals(left.get(0)) && isLabel(right.get(0))))
                && !most(right, this::isLabel)) {
            return Optional.of(Sign.LABELS);
        }
        if ((isList(right) && (isList(left) || !most(left, Phrase::isValue)) && !areMarksOnly(left))
                || startsFields()
                || endsFields()
                || ((isContactBlock(left) || isContactBlock(right)) && !holdsLabels())) {
            return Optional.empty();
        }
        if (holdsValues(right) || holdsValues(left)) {
            return Optional.of(Sign.VALUES);
        }
        if (holdsLabels()) {
            return Optional.of(Sign.LABELS);
        }
        return sharesAmounts() ? Optional.of(Sign.AMOUNTS) : hasRows() ? Optional.of(Sign.EVEN_ROWS) : Optional.empty();
    }

    /**
     * Whether a PDF draws all of one side before the other, as it does with blocks. It draws a table row by row. A few
     * tables are drawn column by column, so one side must also be more than a column of labels or values.
     */
    private boolean areDrawnAsBlocks() {
        IntSummaryStatistics one = left.stream().mapToInt(Phrase::order).summaryStatistics();
        IntSummaryStatistics other = right.stream().mapToInt(Phrase::order).summaryStatistics();
        if (Math.min(one.getMin(), other.getMin()) == Word.UNORDERED
                || (one.getMax() > other.getMin() && other.getMax() > one.getMin())) {
            return false;
        }
        boolean arePaired = left.size() == right.size() && left.stream().allMatch(line -> hasMate(line, right));
        boolean areTwoAddresses = left.size() > 2
                && left.stream().allMatch(line -> neighbours.line(line).size() == 2)
                && !holdsLabels()
                && !most(left, Phrase::isValue);
        boolean endsRows = most(left, line -> isDrawnWithNeighbour(line, left, -1));
        return Math.min(left.size(), right.size()) > 1
                && (most(right, line -> !line.isNumber() && isDrawnWithNeighbour(line, right, 1))
                        || ((endsRows || areTwoAddresses || (!arePaired && !most(left, Phrase::isValue)))
                                && !most(left, this::isLabel)
                                && !most(right, line -> line.isValue() || isAmount(line))));
    }

    /** Whether a PDF draws some lines on the left and then goes back up to the right side, again and again. */
    private boolean areDrawnInRows() {
        List<Phrase> drawn = Stream.concat(left.stream(), right.stream())
                .filter(Phrase::hasGlyphs)
                .sorted(Comparator.comparingInt(Phrase::order))
                .toList();
        long tallRows = IntStream.range(1, drawn.size())
                .filter(at -> left.contains(drawn.get(at - 1))
                        && right.contains(drawn.get(at))
                        && drawn.get(at - 1).baseline() - drawn.get(at).baseline()
                                > drawn.get(at).size() / 2)
                .count();
        return tallRows > 2;
    }

    /** Whether a line is drawn together with its neighbour on the left (-1) or the right (1), as in a row. */
    private boolean isDrawnWithNeighbour(Phrase line, List<Phrase> column, int side) {
        return neighbours
                .beside(line, side)
                .filter(next -> next.hasGlyphs()
                        && side * (next.order() - line.order()) > 0
                        && column.stream()
                                .noneMatch(other -> side * (other.order() - line.order()) > 0
                                        && side * (next.order() - other.order()) > 0))
                .isPresent();
    }

    /** Whether a phrase is, or starts with, a bullet or a running number. */
    static boolean isListMark(Phrase line) {
        Box box = line.box();
        boolean isDot = !line.hasGlyphs() && Math.abs(box.width() - box.height()) <= 1 && box.width() < line.size() / 2;
        return isDot || line.words().get(0).isListMark();
    }

    /** Whether the left side is only the bullets or numbers of the right side. */
    private static boolean areMarksOnly(List<Phrase> left) {
        return left.stream().allMatch(line -> isListMark(line) && line.words().size() == 1);
    }

    /** Whether a line is only a bullet or a running number, close before its item. */
    private boolean marksItemOnTheRight(Phrase line) {
        return line.words().size() == 1
                && line.words().get(0).isListMark()
                && neighbours
                        .beside(line, 1)
                        .filter(item -> right.contains(item) && item.box().gapAcross(line.box()) < 2 * line.size())
                        .isPresent();
    }

    /** Whether a few lines are ways to reach someone. A table's column would have an address in each of its rows. */
    private static boolean isContactBlock(List<Phrase> lines) {
        return lines.size() < MANY_ROWS
                && lines.stream().anyMatch(line -> line.words().get(0).isInternetAddress())
                && lines.stream()
                        .anyMatch(line ->
                                line.hasDigits() && line.words().stream().noneMatch(Word::isInternetAddress));
    }

    private static boolean isList(List<Phrase> lines) {
        long items = lines.stream().filter(TableEvidence::isListMark).count();
        return items > 1 && 4 * items > lines.size();
    }

    /** Whether the line is an amount. Without glyphs, any number by itself may be one. */
    private static boolean isAmount(Phrase line) {
        return line.isNumber()
                && !line.hasOwnLabel()
                && (line.hasGlyphs()
                        ? AMOUNT.matcher(line.text()).find()
                        : line.words().size() == 1
                                && line.words().get(0).marks().size() <= MAX_AMOUNT_SIGNS);
    }

    /** Whether the right side is labels with values of their own. A table would repeat one label in each row. */
    private boolean startsFields() {
        boolean areBold = most(
                right,
                line -> !line.hasDigits()
                        && neighbours
                                .beside(line, 1)
                                .filter(value ->
                                        value.isLevelWith(line) && Phrase.isBolder(List.of(line), List.of(value)))
                                .isPresent());
        return right.size() > 1
                && (areBold || most(right, line -> isLabel(line) || line.hasOwnLabel()))
                && right.stream()
                                .map(line -> line.words().get(0).box().width() / 2)
                                .distinct()
                                .count()
                        > right.size() / 2;
    }

    /** Whether each side is labels and their amounts, with a far wider gap between the sides than within them. */
    private boolean areTwoListsOfAmounts() {
        List<List<Phrase>> lines = left.stream()
                .filter(line -> hasMate(line, right))
                .map(neighbours::line)
                .toList();
        return !lines.isEmpty()
                && most(right, line -> !line.isNumber())
                && most(left, Phrase::isNumber)
                && lines.stream()
                        .allMatch(line -> line.size() == 4
                                && left.contains(line.get(1))
                                && line.get(3).isNumber()
                                && gap(line, 1) > 2 * Math.max(gap(line, 0), gap(line, 2)));
    }

    private static int gap(List<Phrase> line, int after) {
        return line.get(after).box().gapAcross(line.get(after + 1).box());
    }

    /** Whether the left side is values that have their labels, in them or further left. */
    private boolean endsFields() {
        return most(
                        left,
                        line -> line.hasOwnLabel()
                                || neighbours
                                        .beside(line, -1)
                                        .filter(label -> label.isLevelWith(line) && isLabel(label))
                                        .isPresent())
                && !most(right, Phrase::isNumber)
                && right.stream().anyMatch(line -> line.box().width() >= NARROW_EM * line.size());
    }

    private boolean isLabel(Phrase line) {
        return line.endsWithColon()
                || neighbours
                        .beside(line, 1)
                        .filter(next -> next.isLevelWith(line) && next.text().startsWith(":"))
                        .isPresent();
    }

    /** Whether the lines are values: amounts, short words, or items of one width, such as dates and codes. */
    private static boolean holdsValues(List<Phrase> lines) {
        int[] widths =
                lines.stream().mapToInt(line -> line.box().width()).sorted().toArray();
        int usual = widths[widths.length / 2];
        long alike = lines.stream()
                .filter(line -> line.hasDigits()
                        && !line.hasOwnLabel()
                        && (lines.size() > 3 || line.words().size() < 3)
                        && Math.abs(line.box().width() - usual) < SAME_WIDTH_EM * line.size())
                .count();
        return most(lines, line -> line.isValue() && !line.hasOwnLabel())
                || (alike > 1
                        && 3 * alike >= 2L * lines.size()
                        && usual < MAX_LABEL_EM * lines.get(0).size());
    }

    /**
     * Whether the left side is labels: short lines without digits, or bold ones, each with something beside it. An
     * address has digits.
     */
    private boolean holdsLabels() {

        boolean lookLikeLabels = meanEm(left) < MAX_LABEL_EM
                && 4 * left.stream().filter(Phrase::hasDigits).count() < left.size()
                && left.stream().noneMatch(line -> line.text().matches(".*\\d{4}.*|\\d+ .*"));
        return most(left, line -> hasMate(line, right))
                && !areTitled()
                && !most(left, Phrase::hasOwnLabel)
                && (lookLikeLabels || Phrase.isBolder(left, right));
    }

    private boolean areTitled() {
        return isTitled(left) && isTitled(right) && Math.min(meanEm(left), meanEm(right)) >= NARROW_EM;
    }

    private static boolean isTitled(List<Phrase> lines) {
        return lines.size() > 1 && Phrase.isBolder(lines.subList(0, 1), lines.subList(1, lines.size()));
    }

    /** Whether lines that run through both sides have an amount, or several numbers, in a further column. */
    private boolean sharesAmounts() {
        List<Phrase> numbers = left.stream()
                .filter(line -> hasMate(line, right))
                .flatMap(line -> neighbours.line(line).stream())
                .filter(cell -> cell.isNumber()
                        && !cell.hasOwnLabel()
                        && !left.contains(cell)
                        && !right.contains(cell)
                        && neighbours.beside(cell, -1).filter(this::isLabel).isEmpty())
                .toList();
        return numbers.size() > 1 || numbers.stream().anyMatch(TableEvidence::isAmount);
    }

    /** Whether level lines are many or are spaced like rows, or both sides repeatedly start a new block together. */
    private boolean hasRows() {
        List<Phrase> level = left.stream().filter(line -> hasMate(line, right)).toList();
        long loose = IntStream.range(1, level.size())
                .filter(at -> level.get(at).baseline() - level.get(at - 1).baseline()
                        > Neighbours.BLOCK_PITCH_EM * level.get(at).size())
                .count();
        long starts = level.stream()
                .filter(line -> startsBlock(line, left)
                        && right.stream().anyMatch(mate -> mate.isLevelWith(line) && startsBlock(mate, right)))
                .count();
        return starts > 2
                || 2 * loose >= Math.max(level.size(), 2)
                || (level.size() >= (areTitled() ? 2 * MANY_ROWS : MANY_ROWS)
                        && level.size() == Math.min(left.size(), right.size())
                        && (left.size() == right.size() || level.size() >= 2 * MANY_ROWS));
    }

    private static boolean startsBlock(Phrase line, List<Phrase> column) {
        int at = column.indexOf(line);
        return at == 0 || line.baseline() - column.get(at - 1).baseline() > Neighbours.BLOCK_PITCH_EM * line.size();
    }

    private static boolean hasMate(Phrase line, List<Phrase> others) {
        return others.stream().anyMatch(line::isLevelWith);
    }

    private static boolean most(List<Phrase> lines, Predicate<Phrase> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }

    private static double meanEm(List<Phrase> lines) {
        return lines.stream()
                .mapToDouble(line -> line.box().width() / line.size())
                .average()
                .orElse(0);
    }
}
