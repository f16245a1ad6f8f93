package rollcast.layout.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/**
 * The spatial relations between a page's phrases, which carry meaning. They are read from the page's geometry alone,
 * without the sections and columns that the reflow uses.
 */
public final class Relations {
    enum Kind {
        /** The two touch, or one lies over the other. */
        TOUCH,
        /** The second is next on the right. */
        ROW,
        /** The second is a cell under the first. */
        COLUMN,
        /** The second is the next line of the first's block. */
        BLOCK,
        /** The second continues the first with no gap, in one of several columns. */
        CONTINUATION
    }

    public record Relation(Kind kind, Phrase first, Phrase second) {}

    private static final double TALLEST_ROW_GAP_EM = 3;
    private static final double LONGEST_PITCH_EM = 3.5;

    /** A rule that is closer than this under a title is an underline, and no separator. */
    private static final double UNDERLINE_EM = 0.6;

    static final double NARROWEST_PROSE_EM = 11;

    private static final double WIDEST_UNIT_EM = 2.5;

    private static final double TOUCH_DEPTH_EM = 0.45;

    private final Neighbours neighbours;
    private final SpatialIndex<Phrase> phrases;
    private final SpatialIndex<Rule> rules;
    private final IndependentBlocks independence;
    private final Map<Relation, Optional<Box>> stretches = new HashMap<>();
    private final Map<Phrase, List<Relation>> byFirst = new HashMap<>();
    private final Set<Phrase> laterLines = new HashSet<>();

    public Relations(PageArea area) {
        List<Phrase> all = area.phrases();
        this.rules = new SpatialIndex<>(
                area.rules().stream().filter(Rule::isHorizontal).toList());

        this.phrases = new SpatialIndex<>(all);
        SpatialIndex<Rule> verticalRules = new SpatialIndex<>(
                area.rules().stream().filter(rule -> !rule.isHorizontal()).toList());
        Box page = Boxed.bounds(all);
        this.neighbours = new Neighbours(page, phrases, rules, verticalRules);
        this.independence = new IndependentBlocks(page, neighbours, phrases, rules, verticalRules);
        for (Phrase phrase :
                all.stream().sorted(Comparator.comparingInt(Phrase::baseline)).toList()) {
            for (Phrase other : phrases.in(phrase.box().grown((int) Math.max(4, phrase.size() / 8), 2))) {
                if (!other.equals(phrase) && touch(phrase, other)) {
                    add(Kind.TOUCH, phrase, other);
                }
            }
            if (phrase.isText()) {
                if (isLaterLineOfRow(phrase)) {
                    laterLines.add(phrase);
                } else {
                    neighbours.beside(phrase, 1).ifPresent(next -> add(Kind.ROW, phrase, next));
                    neighbours.beside(phrase, -1).ifPresent(before -> add(Kind.ROW, before, phrase));
                }
                neighbours.above(phrase, phrase.box().top()).ifPresent(upper -> relateToAbove(upper, phrase));
            }
        }
    }

    Neighbours neighbours() {
        return neighbours;
    }

    List<Relation> from(Phrase first) {
        return byFirst.getOrDefault(first, List.of());
    }

    /** Whether any phrase of the upper part is related to one of the lower. */
    public boolean connect(List<Phrase> upper, List<Phrase> lower) {
        Set<Phrase> below = Set.copyOf(lower);
        return upper.stream().flatMap(phrase -> from(phrase).stream()).anyMatch(each -> below.contains(each.second));
    }

    /** Whether a phrase is a number, its unit, or the heading over a number. */
    boolean isValueOrItsHeading(Phrase phrase) {
        return phrase.isNumber()
                || (phrase.box().width() <= WIDEST_UNIT_EM * phrase.size()
                        && neighbours
                                .beside(phrase, -1)
                                .filter(Phrase::isNumber)
                                .isPresent())
                || from(phrase).stream().anyMatch(each -> each.kind == Kind.COLUMN && each.second.isNumber());
    }

    /** If the row's two phrases are side by side only by chance: the part of the page that their blocks cover. */
    Optional<Box> independence(Relation row) {
        return stretches.computeIfAbsent(row, key -> independence.stretchOf(row.first, row.second));
    }

    /** Whether a phrase has neighbours, and is beside each of them only by chance. */
    boolean isInIndependentBlock(Phrase phrase) {
        List<Phrase> line = neighbours.line(phrase);
        return line.size() > 1
                && IntStream.range(1, line.size())
                        .allMatch(at -> independence(new Relation(Kind.ROW, line.get(at - 1), line.get(at)))
                                .isPresent());
    }

    /**
     * Whether a line only holds the further lines of several cells, which are level by chance. It has no number and no
     * label, and closely follows a fuller line with numbers, which a blank or a rule separates from the row above.
     */
    private boolean isLaterLineOfRow(Phrase phrase) {
        List<Phrase> line = neighbours.line(phrase);
        List<Phrase> over = new ArrayList<>();
        for (Phrase cell : line) {
            neighbours
                    .above(cell, cell.box().top())
                    .filter(upper -> Neighbours.isNextLine(upper, cell)
                            && !neighbours.isRuledOff(upper, cell)
                            && !upper.isNumber()
                            && !cell.isNumber()
                            && !cell.endsWithColon())
                    .ifPresent(over::add);
        }
        if (line.size() < 2 || over.size() < line.size()) {
            return false;
        }
        Phrase upper = over.get(0);
        List<Phrase> first = neighbours.line(upper);
        if (first.stream().noneMatch(Phrase::isNumber)) {
            return laterLines.contains(upper);
        }
        int pitch = line.get(0).baseline() - upper.baseline();
        return first.size() > line.size()
                && first.stream()
                        .allMatch(cell -> neighbours
                                .above(cell, cell.box().top())
                                .filter(before -> cell.baseline() - before.baseline() < Typography.EVEN_PITCH * pitch
                                        && !neighbours.isRuledOff(before, cell))
                                .isEmpty());
    }

    public String describe(Relation relation) {
        String evidence = relation.kind == Kind.ROW && independence(relation).isEmpty()
                ? " (evidence: " + independence.describe(relation.first, relation.second) + ")"
                : "";
        return "the %s of %s and %s%s"
                .formatted(
                        relation.kind.name().toLowerCase(Locale.ROOT),
                        relation.first.describe(),
                        relation.second.describe(),
                        evidence);
    }

    private void add(Kind kind, Phrase first, Phrase second) {
        List<Relation> known = byFirst.computeIfAbsent(first, key -> new ArrayList<>());
        Relation relation = new Relation(kind, first, second);
        if (!known.contains(relation)) {
            known.add(relation);
        }
    }

    /**
     * Whether two phrases touch. The descenders of one line may reach between the ascenders of the next without
     * touching.
     */
    private static boolean touch(Phrase one, Phrase other) {
        if (one.isCode() || other.isCode()) {
            return false;
        }
        double depth = one.isText() && other.isText() ? TOUCH_DEPTH_EM * Math.min(one.size(), other.size()) : 2;
        boolean isSpeck = one.isText()
                && one.words().stream().allMatch(Word::isSpeck)
                && one.box().width() < one.size() / 2;
        return isSpeck || -one.box().gapDown(other.box()) > depth;
    }

    /** Whether a line is one label, in bold or with a colon, and its value. */
    static boolean isField(List<Phrase> line) {
        return line.size() == 2
                && !line.get(1).endsWithColon()
                && (line.get(0).endsWithColon()
                        || (!line.get(0).hasDigits() && Phrase.isBolder(line.subList(0, 1), line.subList(1, 2))));
    }

    private void relateToAbove(Phrase upper, Phrase lower) {
        if (neighbours.line(upper).size() == 2 && isField(neighbours.line(lower)) && isField(neighbours.line(upper))) {
            // A field has its own label, so its position does not matter.
            return;
        }
        if (Neighbours.isNextLine(upper, lower) && !(upper.isValue() && lower.isValue())) {
            add(Kind.BLOCK, upper, lower);
        }

        if (neighbours.line(upper).size() == 1
                && neighbours.line(lower).size() > 2
                && Neighbours.under(upper, neighbours.line(lower)) > 1) {
            // A note or a subheading across a table does not separate the cells from their headings.
            neighbours
                    .above(lower, upper.box().top())
                    .filter(heading -> upper.box().gapDown(heading.box()) < TALLEST_ROW_GAP_EM * upper.size())
                    .ifPresent(heading -> relateToHeading(heading, lower));
        } else {
            relateToHeading(upper, lower);
        }
        // A large title above several columns continues in none of them.
        boolean isTitle = upper.size() > Typography.EVEN_PITCH * lower.size()
                && Neighbours.under(upper, neighbours.line(lower)) > 1;
        if (!isTitle && (goesOn(upper, lower) || goesOnAfterBlank(upper, lower))) {
            add(Kind.CONTINUATION, upper, lower);
        }
    }

    /**
     * Whether the lower line continues the upper. A line belongs with the text below, unless it is nearer to the text
     * above: a title does, a last line does not.
     */
    private boolean goesOn(Phrase upper, Phrase lower) {
        int pitch = lower.baseline() - upper.baseline();
        int pitchAbove = neighbours.line(upper).stream()
                .flatMap(cell -> neighbours.above(cell, cell.box().top()).stream())
                .mapToInt(over -> upper.baseline() - over.baseline())
                .min()
                .orElse(Integer.MAX_VALUE);
        double em = Math.min(upper.size(), lower.size());
        List<Phrase> mates = neighbours.alongside(upper, upper);
        boolean isClose = pitch <= Neighbours.BLOCK_PITCH_EM * em;
        return (isClose || (pitch <= LONGEST_PITCH_EM * em && pitch <= Typography.SAME_PITCH * pitchAbove))
                && (mates.isEmpty()
                        ? isClose && neighbours.line(lower).size() > 1
                        : Neighbours.under(lower, mates) == 0
                                || (isClose && Typography.SAME_PITCH * pitch < pitchAbove))
                && rules
                        .in(Box.between(
                                lower.box().left(),
                                upper.box().bottom() + (int) (UNDERLINE_EM * em),
                                lower.box().right(),
                                lower.box().top()))
                        .stream()
                        // A rule that keeps to one column underlines its title.
                        .allMatch(rule -> pitchAbove > pitch
                                && !mates.isEmpty()
                                && mates.stream().allMatch(mate -> mate.box().gapAcross(rule.box()) > 0));
    }

    /**
     * Whether a block continues after a blank line. Blocks side by side may all have one, as between a name and a
     * street. A title would start a new block.
     */
    private boolean goesOnAfterBlank(Phrase upper, Phrase lower) {
        List<Phrase> line = neighbours.line(lower);
        return lower.baseline() - upper.baseline() <= LONGEST_PITCH_EM * lower.size()
                && Math.abs(upper.box().left() - lower.box().left()) < Neighbours.ALIGNED_EM * lower.size()
                && line.size() > 1
                && neighbours.line(upper).size() > 1
                && lower.size() < Typography.SAME_PITCH * upper.size()
                && !lower.endsWithColon()
                && !neighbours.isRuledOff(upper, lower)
                && Stream.of(-1, 1)
                        .flatMap(side -> neighbours.beside(lower, side).stream())
                        .anyMatch(mate -> !mate.isValue()
                                && !lower.isValue()
                                && neighbours.line(upper).stream()
                                        .anyMatch(over -> Math.abs(over.box().left()
                                                        - mate.box().left())
                                                < Neighbours.ALIGNED_EM * lower.size()))
                && !Phrase.isBolder(List.of(lower), List.of(upper));
    }

    private void relateToHeading(Phrase upper, Phrase lower) {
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
                || ((lower.isValue() || row.size() > 2) && upper.box().width() < NARROWEST_PROSE_EM * upper.size());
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
        boolean isAmongNumbers =
                lower.isNumber() && row.stream().filter(Phrase::isNumber).count() > 1 && head.size() > 2;
        // After a blank, words are the headings of another table if they are bolder, or have other columns.
        boolean hasOwnColumns = row.size() > 2
                && row.stream().anyMatch(cell -> head.stream().noneMatch(over -> Neighbours.isAligned(over, cell)))
                && !neighbours.shareGrid(upper, lower)
                && head.stream().anyMatch(Phrase::isNumber);
        boolean isFarUnderNumbers = row.size() > 2
                && head.stream().filter(Phrase::isNumber).count() > 1
                && upper.box().gapDown(lower.box()) > tallest;
        boolean startsTable = (row.size() > head.size()
                        || hasOwnColumns
                        || isFarUnderNumbers
                        || (row.size() > 1 && Phrase.isBolder(row, head)))
                && row.stream().noneMatch(Phrase::hasDigits)
                && (upper.box().gapDown(lower.box()) > lower.size() || neighbours.isRuledOff(upper, lower));
        // A field under a table's last rule needs no heading.
        boolean hasLabel = neighbours.isRuledOff(upper, lower)
                && neighbours.beside(lower, -1).filter(Phrase::endsWithColon).isPresent()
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
        if (head.size() > 1
                && !isLabel
                && !isTitle
                && !startsTable
                && !hasLabel
                && follows
                && reaches
                && Neighbours.isAligned(upper, lower)
                && (isInGrid || isUnderHeadings || isAmongNumbers)) {
            add(Kind.COLUMN, upper, lower);
        }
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
