package rollcast.layout.check;

import java.util.List;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.picture.Box;

/** Looks for evidence that a phrase gets its meaning from the column that it stands in. */
record ColumnEvidence(Neighbours neighbours, SpatialIndex<Phrase> phrases) {
    static final double TALLEST_ROW_GAP_EM = 3;

    /** Whether the lower phrase is a cell in the column of the upper, which is its heading or the cell above it. */
    boolean holds(Phrase upper, Phrase lower) {
        List<Phrase> head = neighbours.line(upper);
        List<Phrase> row = neighbours.line(lower);
        int tallest = (int) (TALLEST_ROW_GAP_EM * Neighbours.emBeside(lower, upper));
        // After a tall blank, a full row of numbers still belongs to the table. A total has a label of its own.
        boolean follows = !phrases.in(neighbours.across(new Box(0, lower.box().top() - tallest, 0, tallest - 2)))
                        .isEmpty()
                || (lower.isNumber()
                        && head.size() > 2
                        && row.stream().allMatch(cell -> Neighbours.under(cell, head) == 1)
                        && (row.size() > 2 || neighbours.beside(upper, 1).isPresent()));
        boolean keepsColumns = row.stream().allMatch(cell -> Neighbours.under(cell, head) <= 1)
                && head.stream().allMatch(cell -> Neighbours.under(cell, row) <= 1);
        boolean isCell = lower.isNumber()
                || ((lower.isValue() || row.size() > 2)
                        && upper.box().width() < Relations.NARROWEST_PROSE_EM * upper.size());
        // Further down, only a value still belongs to the column, and only if no other line of headings is between.
        boolean reaches = upper.box().gapDown(lower.box()) < tallest
                || (lower.isValue()
                        && (lower.isNumber() || row.size() == head.size())
                        && !hasHeadingsBetween(upper, lower));

        boolean isInGrid = keepsColumns && isCell && row.size() <= head.size();
        boolean isUnderHeadings = lower.isValue()
                && head.size() > 2
                && head.stream().noneMatch(Phrase::isNumber)
                && !Neighbours.isNextLine(upper, lower);
        boolean isAmongNumbers = lower.isNumber() && Phrase.countNumbers(row) > 1 && head.size() > 2;
        // After a blank, words are the headings of another table if they are bolder, or have other columns.
        boolean hasOwnColumns = row.size() > 2
                && row.stream().anyMatch(cell -> head.stream().noneMatch(over -> Neighbours.isAligned(over, cell)))
                && !neighbours.shareGrid(upper, lower)
                && head.stream().anyMatch(Phrase::isNumber);
        boolean isFarUnderNumbers =
                row.size() > 2 && Phrase.countNumbers(head) > 1 && upper.box().gapDown(lower.box()) > tallest;
        boolean startsTable = (row.size() > head.size()
                        || hasOwnColumns
                        || isFarUnderNumbers
                        || (row.size() > 1 && Phrase.isBolder(row, head)))
                && row.stream().noneMatch(Phrase::hasDigits)
                && (upper.box().gapDown(lower.box()) > lower.size() || neighbours.isRuledOff(upper, lower));
        // A field under a table's last rule, or far under the table, needs no heading.
        boolean isFarField = upper.box().gapDown(lower.box()) > tallest
                && row.indexOf(lower) > 1
                && FieldLines.isLabel(row, row.indexOf(lower) - 1);
        boolean hasLabel = (isFarField
                        || (neighbours.isRuledOff(upper, lower)
                                && neighbours
                                        .beside(lower, -1)
                                        .filter(Phrase::endsWithColon)
                                        .isPresent()))
                && neighbours.beside(upper, -1).filter(Phrase::endsWithColon).isEmpty()
                && neighbours.beside(lower, 1).filter(Phrase::isNumber).isEmpty();
        boolean isTitle = lower.isNumber()
                ? row.size() == 1 && lower.size() > 2 * upper.size()
                : lower.size() > Neighbours.MAX_SIZE_RATIO * upper.size();
        // A label explains itself, and needs no heading.
        boolean startsTotal = row.indexOf(lower) == 0
                && head.indexOf(upper) > 0
                && upper.isValue()
                && row.size() > 1
                && row.stream().skip(1).allMatch(Phrase::isNumber)
                && head.stream().anyMatch(Phrase::isNumber);
        boolean isLabel = (lower.endsWithColon() || startsTotal) && !lower.hasDigits();
        // Without glyphs, a title in capitals can be taken for a number.
        boolean isAloneUnderWords = row.size() == 1
                && !lower.hasGlyphs()
                && !upper.isNumber()
                && head.stream().anyMatch(Phrase::isNumber);
        // An amount that is centred on a row of two lines is level with neither.
        boolean isUnderAmount = head.size() == 1
                && upper.isNumber()
                && lower.isNumber()
                && upper.box().gapDown(lower.box()) < tallest
                && neighbours.beside(upper, -1).isPresent();
        return (head.size() > 1 || isUnderAmount)
                && !isLabel
                && !isTitle
                && !isAloneUnderWords
                && !startsTable
                && !hasLabel
                && follows
                && reaches
                && Neighbours.isAligned(upper, lower)
                && (isInGrid || isUnderHeadings || isAmongNumbers || isUnderAmount);
    }

    private boolean hasHeadingsBetween(Phrase upper, Phrase lower) {
        Box rows = new Box(0, upper.box().bottom(), 0, upper.box().gapDown(lower.box()));
        return phrases.in(neighbours.across(rows)).stream()
                .filter(other -> other.isText()
                        && other.baseline() - upper.baseline() > 2 * Neighbours.BLOCK_PITCH_EM * upper.size())
                .anyMatch(other -> !other.isLevelWith(lower)
                        && neighbours.line(other).size() > 2
                        && neighbours.line(other).stream().noneMatch(Phrase::isNumber));
    }
}
