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

    private static final double LONGEST_PITCH_EM = 3.5;
    private static final double LOOSE_PITCH_EM = 2.3;
    private static final double TWIN_PITCH_EM = 5;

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
            for (Phrase other : phrases.in(phrase.box().grown(phrase.touchingDots(), 2))) {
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

    /** Whether a phrase is alone in its line, right under a rule that runs below both phrases of the row. */
    boolean isTitleBelow(Relation row, Phrase phrase) {
        Box gutter = row.first.box().gutterTo(row.second.box());
        Box over = new Box(
                phrase.box().left(),
                phrase.box().top() - (int) phrase.size(),
                phrase.box().width(),
                (int) phrase.size());
        return phrase.isText()
                && !phrase.hasDigits()
                && !phrase.hasOwnLabel()
                && rules.in(over).stream()
                        .map(Rule::box)
                        .anyMatch(rule -> rule.top() > row.second.box().bottom()
                                && rule.left() <= gutter.left()
                                && rule.right() >= gutter.right())
                && neighbours.line(phrase).size() == 1;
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

    /** Whether a line holds labels and their values, and nothing else. */
    private static boolean areFields(List<Phrase> line) {
        List<Phrase> starts = FieldLines.starts(line);
        return !starts.isEmpty() && line.size() > starts.size();
    }

    /** Whether two phrases are a label and its value. One bold heading among several makes no label. */
    boolean isField(Phrase label, Phrase value) {
        List<Phrase> line = neighbours.line(label);
        boolean endsLine = line.indexOf(value) == line.size() - 1 && FieldLines.isLabel(line, line.indexOf(label));
        return !value.endsWithColon() && (label.endsWithColon() || endsLine || startsField(label));
    }

    /** Whether the phrase's line is several fields, whose labels no table would have in a row. */
    boolean hasSeveralFields(Phrase phrase) {
        List<Phrase> starts = FieldLines.starts(neighbours.line(phrase));
        return starts.size() > 1 && starts.stream().allMatch(this::startsField);
    }

    /** Whether the phrase starts a field, in a line that holds nothing but fields. */
    public boolean startsField(Phrase phrase) {
        return new FieldLines(neighbours).startAt(phrase);
    }

    private void relateToAbove(Phrase upper, Phrase lower) {
        if (areFields(neighbours.line(lower)) && (areFields(neighbours.line(upper)) || hasSeveralFields(lower))) {
            // A field has its own label, so its position does not matter.
            return;
        }
        if (neighbours.line(lower).size() == 1
                && neighbours.isRuledOff(upper, lower)
                && hasSeveralFields(upper)
                && areFields(neighbours.line(upper))) {
            // A label that has its value beside it is no heading of the title below.
            return;
        }
        if ((Neighbours.isNextLine(upper, lower) || isNextLooseLine(upper, lower))
                && !(upper.isValue() && lower.isValue())) {
            add(Kind.BLOCK, upper, lower);
        }

        if (neighbours.line(upper).size() == 1
                && neighbours.line(lower).size() > 2
                && Neighbours.under(upper, neighbours.line(lower)) > 1) {
            // A note or a subheading across a table does not separate the cells from their headings.
            neighbours
                    .above(lower, upper.box().top())
                    .filter(heading ->
                            upper.box().gapDown(heading.box()) < ColumnEvidence.TALLEST_ROW_GAP_EM * upper.size())
                    .ifPresent(heading -> relateToHeading(heading, lower));
        } else {
            relateToHeading(upper, lower);
        }
        // A large title above several columns continues in none of them.
        boolean isTitle = upper.size() > Typography.EVEN_PITCH * lower.size()
                && Neighbours.under(upper, neighbours.line(lower)) > 1;
        if (!isTitle
                && (continues(upper, lower) || continuesAfterBlank(upper, lower) || continuesWithTwin(upper, lower))) {
            add(Kind.CONTINUATION, upper, lower);
        }
    }

    /** Whether two lines follow one another in a loosely spaced block, such as an address, and not in two rows. */
    private boolean isNextLooseLine(Phrase upper, Phrase lower) {
        return lower.baseline() - upper.baseline() <= LOOSE_PITCH_EM * lower.size()
                && Math.abs(upper.size() - lower.size()) < 1
                && Math.abs(upper.box().left() - lower.box().left()) < Neighbours.ALIGNED_EM * lower.size()
                && neighbours.line(upper).size() + neighbours.line(lower).size() == 2
                && !neighbours.isRuledOff(upper, lower);
    }

    /**
     * Whether the lower line continues the upper. A line belongs with the text below, unless it is nearer to the text
     * above: a title does, a last line does not.
     */
    private boolean continues(Phrase upper, Phrase lower) {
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
    private boolean continuesAfterBlank(Phrase upper, Phrase lower) {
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

    /** Whether two columns continue with the same subtitle, such as "Address". Only the text above says whose each is. */
    private boolean continuesWithTwin(Phrase upper, Phrase lower) {
        List<Phrase> line = neighbours.line(lower);
        return line.size() == 2
                && lower.hasGlyphs()
                && line.get(0).text().equals(line.get(1).text())
                && lower.baseline() - upper.baseline() <= TWIN_PITCH_EM * lower.size()
                && Math.abs(upper.box().left() - lower.box().left()) < Neighbours.ALIGNED_EM * lower.size()
                && !neighbours.isRuledOff(upper, lower);
    }

    private void relateToHeading(Phrase upper, Phrase lower) {
        if (new ColumnEvidence(neighbours, phrases).holds(upper, lower)) {
            add(Kind.COLUMN, upper, lower);
        }
    }
}
