package rollcast.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/**
 * What a page says by where its phrases stand. It is read from the page's geometry alone, and knows nothing of the
 * sections and columns by which the page is set again.
 */
final class Relations {
    enum Kind {
        /** The two touch, or one lies over the other. */
        TOUCH,
        /** The second is next on the right. */
        ROW,
        /** The second is a cell under the first. */
        COLUMN,
        /** The second is the next line of the first's block. */
        BLOCK
    }

    record Relation(Kind kind, Phrase first, Phrase second) {}

    private static final double NEAR_EM = 0.6;
    private static final double ALIGNED_EM = 0.6;
    private static final double BLOCK_PITCH_EM = 1.7;
    private static final double TALLEST_ROW_GAP_EM = 3;

    /** With so many lines that fill a column, it is running text. */
    private static final int PROSE_LINES = 2;

    private static final double NARROWEST_PROSE_EM = 11;
    private static final double LONGEST_PAUSE_EM = 1.6;
    private static final double WIDEST_UNIT_EM = 2.5;
    private static final double UNLIKE_SIZES = 1.6;

    private final Box page;
    private final Neighbours<Phrase> phrases;
    private final Neighbours<Rule> rules;
    private final Neighbours<Rule> walls;
    private final Map<Relation, Optional<Box>> stretches = new HashMap<>();
    private final Map<Phrase, List<Relation>> byFirst = new HashMap<>();
    private final Map<Phrase, List<Phrase>> lines = new HashMap<>();

    Relations(Area area) {
        List<Phrase> all = area.phrases();
        this.rules =
                new Neighbours<>(area.rules().stream().filter(Rule::isAcross).toList());
        this.walls = new Neighbours<>(
                area.rules().stream().filter(rule -> !rule.isAcross()).toList());
        this.page = Boxed.bounds(all);
        this.phrases = new Neighbours<>(all);
        for (Phrase phrase : all) {
            for (Phrase other : phrases.in(phrase.box().grown((int) Math.max(4, phrase.size() / 8), 2))) {
                if (!other.equals(phrase) && touch(phrase, other)) {
                    add(Kind.TOUCH, phrase, other);
                }
            }
            if (phrase.isText()) {
                beside(phrase, 1).ifPresent(next -> add(Kind.ROW, phrase, next));
                beside(phrase, -1).ifPresent(before -> add(Kind.ROW, before, phrase));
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
                key -> phrases.in(across(key.waist())).stream()
                        .filter(key::isLevelWith)
                        .sorted(Boxed.FROM_THE_LEFT)
                        .toList());
    }

    /** What stands to the left and right of two lines. */
    List<Phrase> alongside(Phrase upper, Phrase lower) {
        Box both = upper.waist().union(lower.waist());
        return phrases.in(across(both)).stream()
                .filter(other -> other.isText() && other.box().gapAcross(both) >= 0)
                .toList();
    }

    /** The further lines of a cell, if they have nothing beside them, and a rule or a blank shows where they end. */
    List<Phrase> restOfCell(Phrase first) {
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
                    || (pitch > 0 && step > 1.15 * pitch)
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

    /** Whether a phrase is a number, its unit, or the heading over a number. */
    boolean isValueOrItsHeading(Phrase phrase) {
        return phrase.isNumber()
                || (phrase.box().width() <= WIDEST_UNIT_EM * phrase.size()
                        && beside(phrase, -1).filter(Phrase::isNumber).isPresent())
                || from(phrase).stream().anyMatch(each -> each.kind == Kind.COLUMN && each.second.isNumber());
    }

    /**
     * If the two of a row are side by side only by chance: the stretch of the page over which their blocks run. That
     * takes a witness. Both stand in columns of running text, or in blocks whose lines are out of step, or one is a
     * title or in a box of fields. With none, they may be a row.
     */
    Optional<Box> strangers(Relation row) {
        return stretches.computeIfAbsent(row, key -> {
            Phrase left = row.first;
            Phrase right = row.second;
            Box stretch = stretch(left, right);
            List<Phrase> around =
                    phrases.in(stretch).stream().filter(Phrase::isText).toList();
            List<Phrase> one = around.stream()
                    .filter(each -> each.box().gapAcross(left.box()) < 0)
                    .toList();
            List<Phrase> other = around.stream()
                    .filter(each -> each.box().gapAcross(right.box()) < 0)
                    .toList();
            boolean isAmount = left.isLevelWith(right)
                    && right.isNumber()
                    && (left.isNumber()
                            || right.box().left() - Boxed.bounds(other).left() > 3 * right.size());
            boolean witnessed = isTitle(left, right)
                    || isTitle(right, left)
                    || (isProse(one) && isProse(other))
                    || areOutOfStep(one, other)
                    || isBoxOfFields(left, right, other, stretch);
            Box between = left.waist().gutterTo(right.waist()).grown(0, 2);
            boolean isLed = left.isLevelWith(right)
                    && rules.in(between).stream()
                            .anyMatch(rule -> between.grown(2, 2).contains(rule.box()));
            return witnessed && !isAmount && !isLed ? Optional.of(stretch) : Optional.empty();
        });
    }

    /**
     * Whether a wall as tall as the stretch sets labels and their numbers apart from what is on the left. A table would
     * have a wall before its numbers too, or a heading that the wall runs on through.
     */
    private boolean isBoxOfFields(Phrase left, Phrase right, List<Phrase> labels, Box stretch) {
        double em = right.size();
        return labels.size() > 2
                && walls.in(left.waist().gutterTo(right.waist())).stream()
                        .anyMatch(wall -> wall.box().height() >= stretch.height()
                                && stretch.top() - wall.box().top() < 1.6 * em)
                && rules.in(stretch).isEmpty()
                && line(left).get(0).equals(left)
                && labels.stream()
                        .allMatch(label -> !label.isNumber()
                                && beside(label, 1)
                                        .filter(value -> value.isNumber()
                                                && walls.in(label.waist().gutterTo(value.waist()))
                                                        .isEmpty())
                                        .isPresent());
    }

    private static boolean isTitle(Phrase large, Phrase small) {
        return large.size() > UNLIKE_SIZES * small.size()
                && !(large.isSpelt() ? large.isNumber() : large.isValue())
                && !(small.isNumber() && small.isLevelWith(large));
    }

    /** Up and down from two phrases, until something crosses between them or both sides are blank. */
    private Box stretch(Phrase left, Phrase right) {
        Box both = left.box().union(right.box());
        int reach = (int) (LONGEST_PAUSE_EM * Math.max(left.size(), right.size()));
        Box stretch = both;
        for (int way = -1; way <= 1; way += 2) {
            while (true) {
                Box next =
                        new Box(page.left(), way < 0 ? stretch.top() - reach : stretch.bottom(), page.width(), reach);
                List<Boxed> found = new ArrayList<>(phrases.in(next));
                List<Boxed> crossing = new ArrayList<>(found);
                crossing.addAll(rules.in(next));
                crossing.removeIf(each -> each.box().left() >= left.box().right()
                        || each.box().right() <= right.box().left());
                int side = way;
                found.removeIf(each -> crossing.stream()
                        .anyMatch(bar -> side * (each.box().top() - bar.box().top()) >= 0));
                Box grown = found.isEmpty() ? stretch : stretch.union(Boxed.bounds(found));
                boolean ends = grown.height() == stretch.height() || !crossing.isEmpty();
                stretch = grown;
                if (ends) {
                    break;
                }
            }
        }
        return stretch;
    }

    /** Most of its lines break off for want of room, and go on close below in the middle of a sentence. */
    private static boolean isProse(List<Phrase> column) {
        List<Phrase> lines = column.stream().sorted(Boxed.FROM_THE_TOP).toList();
        int measure = lines.stream().mapToInt(line -> line.box().width()).max().orElse(0);
        boolean rightToLeft = Phrase.direction(lines) == Direction.RIGHT_TO_LEFT;
        int broken = 0;
        int midSentence = 0;
        for (int i = 1; i < lines.size(); i++) {
            Phrase line = lines.get(i - 1);
            Phrase next = lines.get(i);
            Word opening = next.words().get(rightToLeft ? next.words().size() - 1 : 0);
            if (line.box().width() >= NARROWEST_PROSE_EM * line.size()
                    && line.box().width() + opening.box().width() + 2 * line.size() > measure
                    && next.baseline() - line.baseline() <= BLOCK_PITCH_EM * line.size()) {
                broken++;
                midSentence += rightToLeft || startsSmall(opening) ? 1 : 0;
            }
        }
        return broken >= PROSE_LINES && 2 * broken >= lines.size() && 5 * midSentence >= broken;
    }

    private static boolean startsSmall(Word word) {
        if (word.text().isEmpty()) {
            Box first = Boxed.bounds(Boxed.splitAtGaps(word.marks(), 0).get(0));
            return !word.isSpeck() && word.baseline() - first.top() < 0.64 * word.size();
        }
        return Character.isLetter(word.text().charAt(0))
                && !Character.isUpperCase(word.text().charAt(0));
    }

    /** Cells that are centred on their row are out of step too, but no line of theirs reaches into the next row. */
    private static boolean areOutOfStep(List<Phrase> one, List<Phrase> other) {
        long level = one.stream()
                .filter(line -> other.stream().anyMatch(line::isLevelWith))
                .count();
        return 2 * level < Math.min(one.size(), other.size()) + 1
                && 2 * one.stream().filter(Phrase::isNumber).count() <= one.size()
                && 2 * other.stream().filter(Phrase::isNumber).count() <= other.size()
                && drifts(one, other);
    }

    /** Whether some line is offset from its neighbour by neither nothing nor half a line, as centring would have it. */
    private static boolean drifts(List<Phrase> one, List<Phrase> other) {
        if (Math.min(one.size(), other.size()) < 2) {
            return false;
        }
        for (Phrase line : one) {
            int[] offsets = other.stream()
                    .mapToInt(each -> Math.abs(each.baseline() - line.baseline()))
                    .sorted()
                    .toArray();
            boolean between = Math.abs(offsets[0] - offsets[1]) <= 0.2 * line.size();
            boolean centredOnUs = other.stream()
                    .filter(each -> Math.abs(each.baseline() - line.baseline()) == offsets[0])
                    .anyMatch(each -> one.stream()
                            .anyMatch(mate -> Math.abs(mate.baseline() + line.baseline() - 2 * each.baseline())
                                    <= 0.2 * line.size()));
            if (offsets[0] > 0.2 * line.size() && offsets[0] < line.size() && !between && !centredOnUs) {
                return true;
            }
        }
        return false;
    }

    private void add(Kind kind, Phrase first, Phrase second) {
        List<Relation> known = byFirst.computeIfAbsent(first, key -> new ArrayList<>());
        Relation relation = new Relation(kind, first, second);
        if (!known.contains(relation)) {
            known.add(relation);
        }
    }

    /** The tails of one line may reach between the tall letters of the next without touching them. */
    private static boolean touch(Phrase one, Phrase other) {
        if (one.isCode() || other.isCode()) {
            return false;
        }
        double depth = one.isText() && other.isText() ? 0.45 * Math.min(one.size(), other.size()) : 2;
        boolean isSpeck = one.isText()
                && one.words().stream().allMatch(Word::isSpeck)
                && one.box().width() < one.size() / 2;
        return isSpeck || -one.box().gapDown(other.box()) > depth;
    }

    /** The nearest text to the right (1) or the left (-1): a level one if there is any, or else one that is near. */
    private Optional<Phrase> beside(Phrase phrase, int side) {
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
                        .filter(other ->
                                other.waist().gapDown(phrase.waist()) < 0.25 * phrase.size() || isAlone(phrase))
                        .min(nearest));
    }

    /** A number with nothing level with it belongs to whatever is near. */
    private boolean isAlone(Phrase phrase) {
        return phrase.isNumber()
                && line(phrase).size() == 1
                && above(phrase, phrase.box().top())
                        .filter(upper -> isNextLine(upper, phrase))
                        .isEmpty();
    }

    /** The nearest thing over a phrase that ends above a row, if that is text. */
    private Optional<Phrase> above(Phrase phrase, int row) {
        Box box = phrase.box().moved(0, row - phrase.box().top());
        for (int reach = (int) (4 * phrase.size()) + 1; ; reach *= 4) {
            Optional<Phrase> found = phrases.in(new Box(box.left(), box.top() - reach, box.width(), reach)).stream()
                    .filter(other -> other.waist().bottom()
                            <= phrase.waist().top() + row - phrase.box().top())
                    .max(Comparator.comparingInt(other -> other.box().bottom()));
            if (found.isPresent() || box.top() - reach < page.top()) {
                return found.filter(Phrase::isText);
            }
        }
    }

    private void relateToAbove(Phrase upper, Phrase lower) {
        if (isNextLine(upper, lower) && !(upper.isValue() && lower.isValue())) {
            add(Kind.BLOCK, upper, lower);
        }
        if (line(upper).size() == 1 && line(lower).size() > 2 && under(upper, line(lower)) > 1) {
            // A note or a subheading across a table does not part the cells from their headings.
            above(lower, upper.box().top())
                    .filter(heading -> upper.box().gapDown(heading.box()) < TALLEST_ROW_GAP_EM * upper.size())
                    .ifPresent(heading -> relateToHeading(heading, lower));
        } else {
            relateToHeading(upper, lower);
        }
    }

    private void relateToHeading(Phrase upper, Phrase lower) {
        List<Phrase> head = line(upper);
        List<Phrase> row = line(lower);
        int tallest = (int) (TALLEST_ROW_GAP_EM * lower.size());
        boolean follows = !phrases.in(across(new Box(0, lower.box().top() - tallest, 0, tallest - 2)))
                .isEmpty();
        boolean keepsColumns = row.stream().allMatch(cell -> under(cell, head) <= 1)
                && head.stream().allMatch(cell -> under(cell, row) <= 1);
        boolean isCell = lower.isNumber()
                || ((lower.isValue() || row.size() > 2) && upper.box().width() < NARROWEST_PROSE_EM * upper.size());
        // Further down, only a value is still the column's, and only if no other line of headings has come between.
        boolean reaches =
                upper.box().gapDown(lower.box()) < tallest || (lower.isValue() && !hasHeadingsBetween(upper, lower));
        if (head.size() > 1
                && follows
                && reaches
                && isAligned(upper, lower)
                && ((keepsColumns && isCell && row.size() <= head.size())
                        || (lower.isValue()
                                && head.size() > 2
                                && head.stream().noneMatch(Phrase::isNumber)
                                && !isNextLine(upper, lower))
                        || (lower.isNumber()
                                && row.stream().filter(Phrase::isNumber).count() > 1
                                && head.size() > 2))) {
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
                                        1.3 * Math.min(upper.size(), lower.size()))
                && isAligned(upper, lower);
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
