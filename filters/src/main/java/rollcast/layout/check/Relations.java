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
import rollcast.layout.segment.Phrases;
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

    private static final double NEAR_EM = 0.6;
    private static final double ALIGNED_EM = 0.6;
    static final double BLOCK_PITCH_EM = 1.7;
    private static final double TALLEST_ROW_GAP_EM = 3;
    private static final double LONGEST_PITCH_EM = 3.5;

    /** A rule that is closer than this under a title is an underline, and no separator. */
    private static final double UNDERLINE_EM = 0.6;

    static final double NARROWEST_PROSE_EM = 11;

    private static final double WIDEST_UNIT_EM = 2.5;

    private static final double TOUCH_DEPTH_EM = 0.45;
    private static final double NEARLY_LEVEL_EM = 0.25;
    private static final double MAX_SIZE_RATIO = 1.3;

    private final Box page;
    private final SpatialIndex<Phrase> phrases;
    private final SpatialIndex<Rule> rules;
    private final SpatialIndex<Rule> verticalRules;
    private final IndependentBlocks independence;
    private final Map<Relation, Optional<Box>> stretches = new HashMap<>();
    private final Map<Phrase, List<Relation>> byFirst = new HashMap<>();
    private final Map<Phrase, List<Phrase>> lines = new HashMap<>();
    private final Set<Phrase> laterLines = new HashSet<>();

    public Relations(PageArea area) {
        List<Phrase> all = area.phrases();
        this.rules = new SpatialIndex<>(
                area.rules().stream().filter(Rule::isHorizontal).toList());

        this.page = Boxed.bounds(all);
        this.phrases = new SpatialIndex<>(all);
        this.verticalRules = new SpatialIndex<>(
                area.rules().stream().filter(rule -> !rule.isHorizontal()).toList());
        this.independence = new IndependentBlocks(page, this, phrases, rules, verticalRules);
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
                    beside(phrase, 1).ifPresent(next -> add(Kind.ROW, phrase, next));
                    beside(phrase, -1).ifPresent(before -> add(Kind.ROW, before, phrase));
                }
                above(phrase, phrase.box().top()).ifPresent(upper -> relateToAbove(upper, phrase));
            }
        }
    }

    List<Relation> from(Phrase first) {
        return byFirst.getOrDefault(first, List.of());
    }

    /** The phrases that are level with this one, itself included, from the left. */
    List<Phrase> line(Phrase phrase) {
        return lines.computeIfAbsent(
                phrase,
                key -> phrases.in(across(key.xHeightBox())).stream()
                        .filter(key::isLevelWith)
                        .sorted(Boxed.FROM_THE_LEFT)
                        .toList());
    }

    /** The phrases to the left and right of two lines. */
    List<Phrase> alongside(Phrase upper, Phrase lower) {
        Box both = upper.xHeightBox().union(lower.xHeightBox());
        return phrases.in(across(both)).stream()
                .filter(other -> other.isText() && other.box().gapAcross(both) >= 0)
                .toList();
    }

    /** The further lines of a cell, if they have nothing beside them, and a rule or a blank shows where they end. */
    List<Phrase> restOfCell(Phrase first) {
        if (first.endsWithColon()) {
            return List.of();
        }
        List<Phrase> rest = new ArrayList<>();
        Phrase last = first;
        int pitch = 0;
        while (true) {
            Phrase from = last;
            Phrase next =
                    phrases
                            .in(from.box()
                                    .moved(0, (int) (BLOCK_PITCH_EM * from.size()))
                                    .union(from.box()))
                            .stream()
                            .filter(other -> other.isText() && other.baseline() - from.baseline() > from.size() / 2)
                            .min(Boxed.FROM_THE_TOP)
                            .orElse(null);
            int step = next == null ? 0 : next.baseline() - last.baseline();
            if (next == null
                    || (pitch > 0 && step > Typography.EVEN_PITCH * pitch)
                    || !rules.in(new Box(
                                    last.box().left(),
                                    last.baseline() + 2,
                                    last.box().width(),
                                    step - 2))
                            .isEmpty()) {
                return rest;
            }
            if (line(next).size() > 1) {
                return List.of();
            }
            rest.add(next);
            pitch = step;
            last = next;
        }
    }

    /** Whether the gap in a row may be only a wide space: it is narrow, and a line runs across it just above or below. */
    boolean mayBeOneLine(Phrase left, Phrase right) {
        Box gap = left.xHeightBox().gutterTo(right.xHeightBox());
        List<Phrase> near = phrases.in(gap.grown(1, (int) (BLOCK_PITCH_EM * left.size()))).stream()
                .filter(other -> !other.isLevelWith(left))
                .toList();
        return left.isLevelWith(right)
                && gap.width() < Phrases.WIDEST_JUSTIFIED_SPACE_EM * left.size()
                && !near.isEmpty()
                && near.stream()
                        .allMatch(other ->
                                other.box().left() < gap.left() && other.box().right() > gap.right());
    }

    /** Whether a phrase is a number, its unit, or the heading over a number. */
    boolean isValueOrItsHeading(Phrase phrase) {
        return phrase.isNumber()
                || (phrase.box().width() <= WIDEST_UNIT_EM * phrase.size()
                        && beside(phrase, -1).filter(Phrase::isNumber).isPresent())
                || from(phrase).stream().anyMatch(each -> each.kind == Kind.COLUMN && each.second.isNumber());
    }

    /** If the row's two phrases are side by side only by chance: the part of the page that their blocks cover. */
    Optional<Box> independence(Relation row) {
        return stretches.computeIfAbsent(row, key -> independence.stretchOf(row.first, row.second));
    }

    /** Whether a phrase has neighbours, and is beside each of them only by chance. */
    boolean isInIndependentBlock(Phrase phrase) {
        List<Phrase> line = line(phrase);
        return line.size() > 1
                && IntStream.range(1, line.size())
                        .allMatch(at -> independence(new Relation(Kind.ROW, line.get(at - 1), line.get(at)))
                                .isPresent());
    }

    /** Whether a vertical rule runs between two phrases, at the height of the first. */
    boolean isRuledApart(Phrase phrase, Phrase other) {
        Box box = phrase.xHeightBox();
        Box level = new Box(other.box().left(), box.top(), other.box().width(), box.height());
        return box.gapAcross(level) > 0
                && !verticalRules.in(box.gutterTo(level)).isEmpty();
    }

    /** Whether a vertical rule between the cells of the lower line continues up to the upper one. */
    boolean shareGrid(Phrase upper, Phrase lower) {
        Box line = Boxed.bounds(line(lower));
        return verticalRules.in(line).stream()
                        .filter(rule -> rule.box().top() < upper.baseline())
                        .count()
                > 1;
    }

    /** Whether any text or rule lies within that many rows above a phrase's line. */
    boolean followsWithin(Phrase phrase, int rows) {
        Box over = across(new Box(0, Boxed.bounds(line(phrase)).top() - rows, 0, rows - 2));
        return !phrases.in(over).isEmpty() || !rules.in(over).isEmpty();
    }

    /** Whether a line is set like the row above it: in the same weight, after a like blank and a like rule. */
    boolean isSetLike(Phrase upper, Phrase lower) {
        return !Phrase.isBolder(line(lower), line(upper))
                && !Phrase.isBolder(line(upper), line(lower))
                && lower.size() < MAX_SIZE_RATIO * upper.size()
                && blankAbove(lower) < blankAbove(upper) + NEARLY_LEVEL_EM * lower.size()
                && isRuledAbove(lower) == isRuledAbove(upper);
    }

    /** From the baseline of the nearest text over a phrase's line. */
    private int blankAbove(Phrase phrase) {
        return line(phrase).stream()
                .flatMap(cell -> above(cell, cell.box().top()).stream())
                .mapToInt(over -> phrase.baseline() - over.baseline())
                .min()
                .orElse(0);
    }

    private boolean isRuledAbove(Phrase phrase) {
        return above(phrase, phrase.box().top())
                .filter(over -> isRuledOff(over, phrase))
                .isPresent();
    }

    boolean hasVerticalRuleBeside(Phrase phrase) {
        return !verticalRules.in(across(phrase.xHeightBox())).isEmpty();
    }

    /** Whether a horizontal rule lies between a phrase and one under it. */
    boolean isRuledOff(Phrase upper, Phrase lower) {
        return upper.box().gapDown(lower.box()) > 0
                && !rules.in(new Box(
                                lower.box().left(),
                                upper.box().bottom(),
                                lower.box().width(),
                                upper.box().gapDown(lower.box())))
                        .isEmpty();
    }

    /**
     * Whether a line only holds the further lines of several cells, which are level by chance. It has no number and no
     * label, and closely follows a fuller line with numbers, which a blank or a rule separates from the row above.
     */
    private boolean isLaterLineOfRow(Phrase phrase) {
        List<Phrase> line = line(phrase);
        List<Phrase> over = new ArrayList<>();
        for (Phrase cell : line) {
            above(cell, cell.box().top())
                    .filter(upper -> isNextLine(upper, cell)
                            && !isRuledOff(upper, cell)
                            && !upper.isNumber()
                            && !cell.isNumber()
                            && !cell.endsWithColon())
                    .ifPresent(over::add);
        }
        if (line.size() < 2 || over.size() < line.size()) {
            return false;
        }
        Phrase upper = over.get(0);
        List<Phrase> first = line(upper);
        if (first.stream().noneMatch(Phrase::isNumber)) {
            return laterLines.contains(upper);
        }
        int pitch = line.get(0).baseline() - upper.baseline();
        return first.size() > line.size()
                && first.stream()
                        .allMatch(cell -> above(cell, cell.box().top())
                                .filter(before -> cell.baseline() - before.baseline() < Typography.EVEN_PITCH * pitch
                                        && !isRuledOff(before, cell))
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

    /** The nearest text to the right (1) or the left (-1): a level one if there is any, or else one that is near. */
    Optional<Phrase> beside(Phrase phrase, int side) {
        Box box = phrase.box();
        Comparator<Phrase> nearest =
                Comparator.comparingInt(other -> other.box().gapAcross(box));
        List<Phrase> found = phrases.in(across(box.grown(0, (int) (NEAR_EM * phrase.size())))).stream()
                .filter(other -> other.isText()
                        && other.box().gapAcross(box) >= 0
                        && side * (other.box().left() - box.left()) > 0)
                .toList();
        return found.stream()
                .filter(phrase::isLevelWith)
                .min(nearest)
                .or(() -> found.stream()
                        .filter(other -> other.xHeightBox().gapDown(phrase.xHeightBox())
                                        < NEARLY_LEVEL_EM * phrase.size()
                                || (isAlone(phrase) && other.box().gapDown(box) < NEAR_EM * emBeside(phrase, other)))
                        .min(nearest));
    }

    /** Whether the phrase is a number with nothing level with it. It then belongs to whatever is near. */
    private boolean isAlone(Phrase phrase) {
        return phrase.isNumber()
                && line(phrase).size() == 1
                && above(phrase, phrase.box().top())
                        .filter(upper -> isNextLine(upper, phrase))
                        .isEmpty();
    }

    /** The nearest item above a phrase that ends above that row, if it is text. */
    private Optional<Phrase> above(Phrase phrase, int row) {
        Box box = phrase.box().moved(0, row - phrase.box().top());
        for (int reach = (int) (4 * phrase.size()) + 1; ; reach *= 4) {
            Optional<Phrase> found = phrases.in(new Box(box.left(), box.top() - reach, box.width(), reach)).stream()
                    .filter(other -> other.xHeightBox().bottom()
                            <= phrase.xHeightBox().top() + row - phrase.box().top())
                    .max(Comparator.comparingInt(other -> other.box().bottom()));
            if (found.isPresent() || box.top() - reach < page.top()) {
                return found.filter(Phrase::isText);
            }
        }
    }

    /** Whether a line is one label, in bold or with a colon, and its value. */
    static boolean isField(List<Phrase> line) {
        return line.size() == 2
                && !line.get(1).endsWithColon()
                && (line.get(0).endsWithColon()
                        || (!line.get(0).hasDigits() && Phrase.isBolder(line.subList(0, 1), line.subList(1, 2))));
    }

    private void relateToAbove(Phrase upper, Phrase lower) {
        if (line(upper).size() == 2 && isField(line(lower)) && isField(line(upper))) {
            // A field has its own label, so its position does not matter.
            return;
        }
        if (isNextLine(upper, lower) && !(upper.isValue() && lower.isValue())) {
            add(Kind.BLOCK, upper, lower);
        }

        if (line(upper).size() == 1 && line(lower).size() > 2 && under(upper, line(lower)) > 1) {
            // A note or a subheading across a table does not separate the cells from their headings.
            above(lower, upper.box().top())
                    .filter(heading -> upper.box().gapDown(heading.box()) < TALLEST_ROW_GAP_EM * upper.size())
                    .ifPresent(heading -> relateToHeading(heading, lower));
        } else {
            relateToHeading(upper, lower);
        }
        // A large title above several columns continues in none of them.
        boolean isTitle = upper.size() > Typography.EVEN_PITCH * lower.size() && under(upper, line(lower)) > 1;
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
        int pitchAbove = line(upper).stream()
                .flatMap(cell -> above(cell, cell.box().top()).stream())
                .mapToInt(over -> upper.baseline() - over.baseline())
                .min()
                .orElse(Integer.MAX_VALUE);
        double em = Math.min(upper.size(), lower.size());
        List<Phrase> mates = alongside(upper, upper);
        boolean isClose = pitch <= BLOCK_PITCH_EM * em;
        return (isClose || (pitch <= LONGEST_PITCH_EM * em && pitch <= Typography.SAME_PITCH * pitchAbove))
                && (mates.isEmpty()
                        ? isClose && line(lower).size() > 1
                        : under(lower, mates) == 0 || (isClose && Typography.SAME_PITCH * pitch < pitchAbove))
                && rules.in(Box.between(
                                lower.box().left(),
                                upper.box().bottom() + (int) (UNDERLINE_EM * em),
                                lower.box().right(),
                                lower.box().top()))
                        .isEmpty();
    }

    /**
     * Whether a block continues after a blank line. Blocks side by side may all have one, as between a name and a
     * street. A title would start a new block.
     */
    private boolean goesOnAfterBlank(Phrase upper, Phrase lower) {
        List<Phrase> line = line(lower);
        return lower.baseline() - upper.baseline() <= LONGEST_PITCH_EM * lower.size()
                && Math.abs(upper.box().left() - lower.box().left()) < ALIGNED_EM * lower.size()
                && line.size() > 1
                && line(upper).size() > 1
                && lower.size() < Typography.SAME_PITCH * upper.size()
                && !lower.endsWithColon()
                && !isRuledOff(upper, lower)
                && Stream.of(-1, 1)
                        .flatMap(side -> beside(lower, side).stream())
                        .anyMatch(mate -> !mate.isValue()
                                && !lower.isValue()
                                && line(upper).stream()
                                        .anyMatch(over -> Math.abs(over.box().left()
                                                        - mate.box().left())
                                                < ALIGNED_EM * lower.size()))
                && !Phrase.isBolder(List.of(lower), List.of(upper));
    }

    private void relateToHeading(Phrase upper, Phrase lower) {
        List<Phrase> head = line(upper);
        List<Phrase> row = line(lower);
        int tallest = (int) (TALLEST_ROW_GAP_EM * emBeside(lower, upper));
        // After a tall blank, a full row of numbers still belongs to the table. A total has a label of its own.
        boolean follows = !phrases.in(across(new Box(0, lower.box().top() - tallest, 0, tallest - 2)))
                        .isEmpty()
                || (lower.isNumber()
                        && head.size() > 2
                        && row.stream().allMatch(cell -> under(cell, head) == 1)
                        && (row.size() > 2 || beside(upper, 1).isPresent()));
        boolean keepsColumns = row.stream().allMatch(cell -> under(cell, head) <= 1)
                && head.stream().allMatch(cell -> under(cell, row) <= 1);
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
                && !isNextLine(upper, lower);
        boolean isAmongNumbers =
                lower.isNumber() && row.stream().filter(Phrase::isNumber).count() > 1 && head.size() > 2;
        // After a blank, words are the headings of another table if they are bolder, or more than the columns above.
        boolean startsTable = (row.size() > head.size() || (row.size() > 1 && Phrase.isBolder(row, head)))
                && row.stream().noneMatch(Phrase::hasDigits)
                && (upper.box().gapDown(lower.box()) > lower.size() || isRuledOff(upper, lower));
        // A field under a table's last rule needs no heading.
        boolean hasLabel = isRuledOff(upper, lower)
                && beside(lower, -1).filter(Phrase::endsWithColon).isPresent()
                && beside(upper, -1).filter(Phrase::endsWithColon).isEmpty()
                && beside(lower, 1).filter(Phrase::isNumber).isEmpty();
        boolean isTitle = !lower.isNumber() && lower.size() > MAX_SIZE_RATIO * upper.size();
        // A label explains itself, and needs no heading.
        boolean isLabel = lower.endsWithColon() && !lower.hasDigits();
        if (head.size() > 1
                && !isLabel
                && !isTitle
                && !startsTable
                && !hasLabel
                && follows
                && reaches
                && isAligned(upper, lower)
                && (isInGrid || isUnderHeadings || isAmongNumbers)) {
            add(Kind.COLUMN, upper, lower);
        }
    }

    private boolean hasHeadingsBetween(Phrase upper, Phrase lower) {
        Box rows = new Box(0, upper.box().bottom(), 0, upper.box().gapDown(lower.box()));
        return phrases.in(across(rows)).stream()
                .filter(other ->
                        other.isText() && other.baseline() - upper.baseline() > 2 * BLOCK_PITCH_EM * upper.size())
                .anyMatch(other -> !other.isLevelWith(lower)
                        && line(other).size() > 2
                        && line(other).stream().noneMatch(Phrase::isNumber));
    }

    private static boolean isNextLine(Phrase upper, Phrase lower) {
        return lower.baseline() - upper.baseline()
                        <= BLOCK_PITCH_EM
                                * Math.min(
                                        Math.max(upper.size(), lower.size()),
                                        MAX_SIZE_RATIO * Math.min(upper.size(), lower.size()))
                && isAligned(upper, lower);
    }

    /** A phrase's size, for measuring its distance from another. A headline does not reach further for being large. */
    private static double emBeside(Phrase phrase, Phrase other) {
        return Math.min(phrase.size(), 2 * other.size());
    }

    private static long under(Phrase cell, List<Phrase> others) {
        return others.stream()
                .filter(other -> other.box().gapAcross(cell.box()) < 0)
                .count();
    }

    private static boolean isAligned(Phrase one, Phrase other) {
        int left = one.box().left() - other.box().left();
        int right = one.box().right() - other.box().right();
        double near = ALIGNED_EM * other.size();
        return Math.abs(left) < near
                || Math.abs(right) < near
                || Math.abs(left + right) < 2 * near
                || (other.isNumber() && one.box().width() < 10 * one.size());
    }

    private Box across(Box rows) {
        return new Box(page.left(), rows.top(), page.width(), rows.height());
    }
}
