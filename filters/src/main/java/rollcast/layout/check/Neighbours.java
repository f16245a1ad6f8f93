package rollcast.layout.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.segment.Phrases;
import rollcast.picture.Box;

/** Answers what stands beside, above and between the phrases of a page. */
final class Neighbours {
    private static final double NEAR_EM = 0.6;
    private static final double NEAR_LINES_EM = 6;
    private static final double NEARLY_LEVEL_EM = 0.25;
    static final double BLOCK_PITCH_EM = 1.7;
    static final double ALIGNED_EM = 0.6;
    static final double MAX_SIZE_RATIO = 1.3;

    private final Box page;
    private final SpatialIndex<Phrase> phrases;
    private final SpatialIndex<Rule> rules;
    private final SpatialIndex<Rule> verticalRules;
    private final Map<Phrase, List<Phrase>> lines = new HashMap<>();

    /**
     * Indexes one page.
     *
     * @param rules the horizontal rules
     */
    Neighbours(Box page, SpatialIndex<Phrase> phrases, SpatialIndex<Rule> rules, SpatialIndex<Rule> verticalRules) {
        this.page = page;
        this.phrases = phrases;
        this.rules = rules;
        this.verticalRules = verticalRules;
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

    /** The text that is aligned with a phrase in the few lines above and below it, itself included. */
    List<Phrase> column(Phrase phrase) {
        return phrases.in(phrase.box().grown(0, (int) (NEAR_LINES_EM * phrase.size()))).stream()
                .filter(other -> other.isText() && isAligned(phrase, other))
                .toList();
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

    /**
     * Whether the gap in a row may be only a wide space: it is narrow, and a line runs across it just above or below.
     */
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

    /** The distance from the baseline of the nearest text over a phrase's line. */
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
     * The nearest text to the right (1) or the left (-1): a level one, unless another stands in the way, or else one
     * that is near.
     */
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
                .map(level -> found.stream()
                        .filter(other -> other.xHeightBox().gapDown(phrase.xHeightBox()) < 0
                                && other.box().gapAcross(level.box()) > 0)
                        .filter(other -> nearest.compare(other, level) < 0)
                        .min(nearest)
                        .orElse(level))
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
    Optional<Phrase> above(Phrase phrase, int row) {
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

    static boolean isNextLine(Phrase upper, Phrase lower) {
        return lower.baseline() - upper.baseline()
                        <= BLOCK_PITCH_EM
                                * Math.min(
                                        Math.max(upper.size(), lower.size()),
                                        MAX_SIZE_RATIO * Math.min(upper.size(), lower.size()))
                && isAligned(upper, lower);
    }

    /** A phrase's size, for measuring its distance from another. A headline does not reach further for being large. */
    static double emBeside(Phrase phrase, Phrase other) {
        return Math.min(phrase.size(), 2 * other.size());
    }

    static long under(Phrase cell, List<Phrase> others) {
        return others.stream()
                .filter(other -> other.box().gapAcross(cell.box()) < 0)
                .count();
    }

    static boolean isAligned(Phrase one, Phrase other) {
        int left = one.box().left() - other.box().left();
        int right = one.box().right() - other.box().right();
        double near = ALIGNED_EM * other.size();
        return Math.abs(left) < near
                || Math.abs(right) < near
                || Math.abs(left + right) < 2 * near
                || (other.isNumber() && one.box().width() < 10 * one.size());
    }

    Box across(Box rows) {
        return new Box(page.left(), rows.top(), page.width(), rows.height());
    }
}
