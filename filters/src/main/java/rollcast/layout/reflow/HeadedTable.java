package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;

/**
 * A table that was found to have a row of headings.
 *
 * @param headings from the top
 * @param rows each as its cells, from the left
 * @param rest what follows the table in its section
 */
record HeadedTable(List<Phrase> headings, List<List<Value>> rows, List<Phrase> rest) {
    private static final int MAX_HEADING_LINES = 6;
    private static final double MAX_HEADING_GAP_EM = 0.7;
    /** A rule under all of the headings is longer than one under the widest group of them. */
    private static final double UNDER_ALL_HEADINGS = 0.93;

    /** A heading may be this far to the side of its column. */
    private static final double ASIDE_EM = 3;

    private static final int MIN_COLUMNS = 3;
    private static final double MAX_ROW_GAP_EM = 1.5;
    private static final int MAX_BLOCK_LINES = 7;

    /**
     * A cell, and the headings over it. It has none if it is a row's title, or lies across the columns.
     */
    record Value(List<Phrase> phrases, List<Phrase> headings) implements Boxed {
        @Override
        public Box box() {
            return Boxed.bounds(phrases);
        }
    }

    /**
     * Finds the table. Empty unless the section starts with headings, which are bold, or above a rule, or words above
     * numbers.
     */
    static Optional<HeadedTable> of(PageArea section, double em) {
        List<TextRow> lines = section.textRows();
        int end = endOfHeadings(section, lines, em);
        if (end == 0 || end == lines.size() || !section.phrases().stream().allMatch(Phrase::isText)) {
            return Optional.empty();
        }
        List<Phrase> headings = phrasesOf(lines.subList(0, end)).stream()
                .sorted(Boxed.FROM_THE_TOP)
                .toList();
        int last = endOfBody(section, lines, end, em);
        List<TextRow> body = lines.subList(end, last);
        List<Box> columns = columns(body);
        List<List<Value>> rows = new ArrayList<>();

        boolean areBlocks = mayBeBlocks(section, body, em) && lookLikeAddresses(headings, body);
        if (!areBlocks
                && body.size() > 2
                && mayBeBlocks(section, body, em)
                && headings.stream().noneMatch(Phrase::hasGlyphs)) {
            // Without glyphs, the digits that distinguish an address from a column of words are easily missed.
            return Optional.empty();
        }
        for (List<TextRow> row : areBlocks
                ? List.of(body)
                : TableRows.of(section, body, em).stream()
                        .map(TableRows.Row::lines)
                        .toList()) {
            List<Value> values = new ArrayList<>();
            for (List<Phrase> cell : cells(row)) {
                List<Phrase> over = over(Boxed.bounds(cell), headings, columns, section, em);
                List<Phrase> phrases = new ArrayList<>(cell);
                if (!values.isEmpty()
                        && !over.isEmpty()
                        && values.get(values.size() - 1).headings.equals(over)) {
                    // A number and its unit may share a heading.
                    phrases.addAll(0, values.remove(values.size() - 1).phrases);
                }
                values.add(new Value(phrases, over));
            }
            rows.add(values);
        }
        HeadedTable table =
                new HeadedTable(headings, rows, phrasesOf(lines.subList(last, lines.size()))).withTitledTotals();
        List<Phrase> cells = phrasesOf(body);
        boolean isRuledOff = TableRows.ruledShare(section, lines.get(end - 1), lines.get(end)) > UNDER_ALL_HEADINGS
                && IntStream.range(1, body.size())
                        .allMatch(at -> TableRows.ruledShare(section, body.get(at - 1), body.get(at)) == 0);
        boolean hasEvidence = isRuledOff || table.hasColumnOfNumbers() || Phrase.isBolder(headings, cells);
        boolean isWideEnough =
                lines.subList(0, end).stream().anyMatch(line -> line.cells().size() >= MIN_COLUMNS)
                        && Boxed.splitAtGaps(headings, 1).size() > 1;
        // Labels and their values also stand in columns, but have no headings.
        boolean hasLabels = headings.stream().anyMatch(Phrase::hasOwnLabel)
                || body.get(0).phrases().stream().anyMatch(Phrase::endsWithColon);
        return hasEvidence && isWideEnough && !hasLabels ? Optional.of(table) : Optional.empty();
    }

    /** The table, in which the label of a row of several totals has no heading. It stands under one only by chance. */
    private HeadedTable withTitledTotals() {
        List<List<Value>> titled = new ArrayList<>();
        for (List<Value> row : rows) {
            Value label = row.get(0);
            boolean isTotals = row.size() > 2
                    && row.size() < rows.stream().mapToInt(List::size).max().orElseThrow()
                    && label.phrases.stream().noneMatch(Phrase::hasDigits)
                    && (isAmongNumbers(label)
                            || Boxed.splitAtGaps(label.headings, 1).size() > 1)
                    && row.stream()
                            .skip(1)
                            .allMatch(value -> value.phrases.get(0).isNumber());
            titled.add(new ArrayList<>(row));
            titled.get(titled.size() - 1).set(0, isTotals ? new Value(label.phrases, List.of()) : label);
        }
        return new HeadedTable(headings, titled, rest);
    }

    /** Whether some heading has nothing but numbers under it. */
    private boolean hasColumnOfNumbers() {
        return headings.stream().anyMatch(heading -> {
            List<Value> column = rows.stream()
                    .flatMap(List::stream)
                    .filter(value -> value.headings.contains(heading))
                    .toList();
            return !column.isEmpty()
                    && column.stream()
                            .map(value -> value.phrases.get(0))
                            .allMatch(cell -> cell.isNumber() || (column.size() > MAX_BLOCK_LINES && cell.hasDigits()))
                    && (column.size() > 1 || rows.size() == 1);
        });
    }

    /** Whether the headings of a value also head a number. */
    boolean isAmongNumbers(Value value) {
        return rows.stream()
                .flatMap(List::stream)
                .anyMatch(other -> other.headings.equals(value.headings)
                        && other.phrases.get(0).isNumber());
    }

    private static int endOfHeadings(PageArea section, List<TextRow> lines, double em) {
        int end = 0;
        while (end < Math.min(lines.size(), MAX_HEADING_LINES)
                && lines.get(end).phrases().stream().noneMatch(Phrase::isNumber)) {
            if (end > 0) {
                TextRow upper = lines.get(end - 1);
                TextRow line = lines.get(end);
                double ruled = TableRows.ruledShare(section, upper, line);
                boolean isTranslation = Phrase.direction(upper.phrases()).vote()
                                * Phrase.direction(line.phrases()).vote()
                        < 0;
                // A rule under only some columns separates two tiers of headings.
                if (ruled > UNDER_ALL_HEADINGS
                        || (ruled == 0 && line.box().gapDown(upper.box()) > MAX_HEADING_GAP_EM * em)
                        || (Phrase.isBolder(upper.phrases(), line.phrases()) && !isTranslation)) {
                    break;
                }
            }
            end++;
        }
        return end;
    }

    /**
     * The end of the table's body. After a tall blank or a total, only a row of several numbers continues it; words
     * start something else.
     */
    private static int endOfBody(PageArea section, List<TextRow> lines, int first, double em) {
        boolean isInterrupted = false;
        int end = first + 1;
        for (int at = first + 1; at < lines.size(); at++) {
            TextRow line = lines.get(at);
            TextRow upper = lines.get(at - 1);
            long numbers = Phrase.countNumbers(line.phrases());
            int gap = line.box().gapDown(upper.box());
            int usual =
                    at == first + 1 ? 0 : upper.box().gapDown(lines.get(at - 2).box());
            isInterrupted |= gap
                            > Math.max(
                                    usual + em / 2,
                                    (TableRows.ruledShare(section, upper, line) > 0 ? 2 : 1) * MAX_ROW_GAP_EM * em)
                    && !section.sharesVerticalRule(upper, line);
            // A frame that starts under a table without one holds something else.
            isInterrupted |= section.topsFrame(line, line, em)
                    && !section.sharesVerticalRule(lines.get(first), lines.get(first));
            boolean areHeadings =
                    numbers == 0 && line.cells().size() > 1 && Phrase.isBolder(line.phrases(), upper.phrases());
            if (areHeadings || (isInterrupted && line.cells().size() > 1 && numbers < 2)) {
                return end;
            }
            boolean isInCell =
                    section.sharesVerticalRule(upper, line) && TableRows.ruledShare(section, upper, line) == 0;
            boolean isTotal = !isInCell
                    && numbers > 0
                    && line.cells().size() == 2
                    && line.box().left() > lines.get(first).box().left() + ASIDE_EM * em;
            isInterrupted &= numbers < 2;
            end = isInterrupted ? end : at + 1;
            isInterrupted |= isTotal;
        }
        return end;
    }

    /** Whether the body may be blocks and no table: a few close lines, with no column of numbers. */
    private static boolean mayBeBlocks(PageArea section, List<TextRow> body, double em) {
        return body.size() <= MAX_BLOCK_LINES
                && TableRows.areClose(section, body, em)
                && Boxed.splitAtGaps(phrasesOf(body), 1).stream()
                        .noneMatch(column -> column.stream().allMatch(Phrase::isNumber));
    }

    /** Whether the columns end unevenly, have digits here and there, or follow a colon. */
    private static boolean lookLikeAddresses(List<Phrase> headings, List<TextRow> body) {
        List<List<Phrase>> columns = Boxed.splitAtGaps(phrasesOf(body), 1);
        boolean isRagged =
                body.get(body.size() - 1).cells().size() < body.get(0).cells().size();
        // Without glyphs, a short word is easily taken for digits.
        long mixed = columns.stream()
                .filter(column -> column.get(0).hasGlyphs())
                .filter(column ->
                        column.stream().map(Phrase::hasDigits).distinct().count() > 1)
                .count();
        return isRagged || headings.stream().anyMatch(Phrase::endsWithColon) || 2 * mixed > columns.size();
    }

    /** The cells of a row. A bullet or a currency's sign goes with what follows it, however far away that is. */
    private static List<List<Phrase>> cells(List<TextRow> row) {
        List<List<Phrase>> cells = Boxed.splitAtGaps(phrasesOf(row), 1);
        for (int at = cells.size() - 2; at >= 0; at--) {
            Phrase next = cells.get(at + 1).get(0);
            if (cells.get(at).stream().allMatch(sign -> sign.isPrefixOf(next))) {
                // The cell's first phrase says what kind of cell it is, so the sign comes last.
                cells.get(at + 1).addAll(cells.get(at));
                cells.remove(at);
            }
        }
        return cells;
    }

    /** The columns of the lines that have most cells. */
    private static List<Box> columns(List<TextRow> body) {
        int most = body.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
        return Boxed.splitAtGaps(
                        phrasesOf(body.stream()
                                .filter(line -> line.cells().size() == most)
                                .toList()),
                        1)
                .stream()
                .map(Boxed::bounds)
                .toList();
    }

    /**
     * The headings above a cell. In a grid, the rules give the extent of both. Elsewhere it is the nearest heading of
     * its column.
     */
    private static List<Phrase> over(Box cell, List<Phrase> headings, List<Box> columns, PageArea section, double em) {
        Optional<Box> ruled = betweenRules(cell, section);
        if (ruled.isPresent()
                && headings.stream()
                        .filter(heading -> heading.box().gapAcross(ruled.get()) < 0)
                        .allMatch(
                                heading -> betweenRules(heading.box(), section).isPresent())) {
            return headings.stream()
                    .filter(heading -> betweenRules(heading.box(), section)
                                    .orElse(heading.box())
                                    .gapAcross(ruled.get())
                            < -em / 2)
                    .toList();
        }
        List<Box> own =
                columns.stream().filter(column -> column.gapAcross(cell) < 0).toList();
        Box column = own.size() == 1 ? own.get(0).union(cell) : cell;
        List<Phrase> over = headings.stream()
                .filter(heading -> heading.box().gapAcross(column) < 0)
                .toList();
        if (over.isEmpty()) {
            over = headings.stream()
                    .filter(heading -> heading.box().gapAcross(column) < ASIDE_EM * em
                            && columns.stream()
                                    .noneMatch(other -> other.gapAcross(heading.box())
                                            < heading.box().gapAcross(column)))
                    .toList();
        }
        return Boxed.splitAtGaps(over, 1).size() > 1 ? List.of() : over;
    }

    /**
     * The span from the vertical rule on the box's left to the one on its right. A grid may have no rules at its sides.
     */
    private static Optional<Box> betweenRules(Box box, PageArea section) {
        int middle = box.top() + box.height() / 2;
        List<Box> rules = section.rules().stream()
                .filter(rule -> !rule.isHorizontal()
                        && rule.box().top() <= middle
                        && middle < rule.box().bottom())
                .map(Rule::box)
                .toList();
        Box all = section.box();
        int left = rules.stream()
                .mapToInt(Box::left)
                .filter(x -> x <= box.left())
                .max()
                .orElse(all.left());
        int right = rules.stream()
                .mapToInt(Box::right)
                .filter(x -> x >= box.right())
                .min()
                .orElse(all.right());
        Box room = Box.between(left, box.top(), right, box.bottom());
        boolean isAlone = section.phrases().stream()
                .noneMatch(other ->
                        other.xHeightBox().overlaps(room) && other.box().gapAcross(box) > 2 * other.size());
        return rules.isEmpty() || !isAlone ? Optional.empty() : Optional.of(room);
    }

    private static List<Phrase> phrasesOf(List<TextRow> lines) {
        return lines.stream().flatMap(line -> line.phrases().stream()).toList();
    }
}
