package rollcast.layout.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.layout.segment.Phrases;
import rollcast.picture.Box;

/**
 * Decides whether two phrases are side by side only by chance. They are if both are in columns of running text, or in
 * blocks whose lines are not aligned, or in two price lists, or if one is a title or in a box of fields. Other blocks
 * are independent too, unless there is {@link TableEvidence}.
 */
final class IndependentBlocks {
    /** A column with this many full lines is running text. */
    private static final int PROSE_LINES = 2;

    private static final int LONG_COLUMN_LINES = 10;

    private static final double LONGEST_PAUSE_EM = 1.6;
    private static final double LONGEST_PAUSE_IN_BLOCK_EM = 2.8;
    private static final double LONGEST_PAUSE_IN_MENU_EM = 4;
    private static final double NEAR_LABEL_EM = 4;
    private static final double UNLIKE_SIZES = 1.6;
    private static final double LOGO_SIZES = 4;

    private final Neighbours neighbours;
    private final Box page;
    private final SpatialIndex<Phrase> phrases;
    private final SpatialIndex<Rule> rules;
    private final Frames frames;

    /** A cache, since each line of two long columns asks the same question. */
    private final Map<TableEvidence, Optional<TableEvidence.Sign>> signs = new HashMap<>();

    /**
     * Makes the check for one page.
     *
     * @param rules the horizontal rules
     */
    IndependentBlocks(
            Box page,
            Neighbours neighbours,
            SpatialIndex<Phrase> phrases,
            SpatialIndex<Rule> rules,
            SpatialIndex<Rule> verticalRules) {
        this.neighbours = neighbours;
        this.page = page;
        this.phrases = phrases;
        this.rules = rules;
        this.frames = new Frames(neighbours, phrases, rules, verticalRules);
    }

    /** The part of the page that their two blocks cover; empty if they may be a table row. */
    Optional<Box> stretchOf(Phrase left, Phrase right) {
        Box stretch = stretch(left, right, LONGEST_PAUSE_EM);
        if (frames.areInSeparateFrames(left, right) || frames.isFarFromGrid(left, right)) {
            return Optional.of(stretch(left, right, LONGEST_PAUSE_IN_MENU_EM));
        }
        if (left.isLevelWith(right) && new FieldLines(neighbours).startAt(right)) {
            return Optional.of(stretch(left, right, LONGEST_PAUSE_IN_MENU_EM, false));
        }
        List<Phrase> one = column(left, right, stretch);
        List<Phrase> other = column(right, left, stretch);
        if (areLongAndOutOfStep(one, other)) {
            return Optional.of(stretch);
        }
        boolean isAmount = left.isLevelWith(right)
                && right.isNumber()
                && !right.hasOwnLabel()
                && !TableEvidence.isListMark(right)
                && ((left.isNumber() && 2 * Phrase.countNumbers(other) >= other.size())
                        || right.box().left() - Boxed.bounds(other).left() > 3 * right.size());
        boolean hasEvidence = isTitle(left, right)
                || isTitle(right, left)
                || startsWithTitle(one, other)
                || startsWithTitle(other, one)
                || (isProse(one) && isProse(other))
                || areOutOfStep(one, other)
                || frames.isBoxOfFields(left, right, other, stretch)
                || frames.isBoxedNote(left, right, other)
                || hasLabelsBetween(left, right, stretch);
        Box between = left.xHeightBox().gutterTo(right.xHeightBox()).grown(0, 2);
        boolean isLed = left.isLevelWith(right)
                && rules.in(between).stream()
                        .anyMatch(rule -> between.grown(2, 2).contains(rule.box())
                                && 2 * rule.box().width() > between.width());
        // A label that ends its line, with nothing under it, has its value at the start of the next.
        boolean wraps = left.isLevelWith(right)
                && right.endsWithColon()
                && other.size() == 1
                && neighbours.beside(right, 1).isEmpty()
                && left.box().gapAcross(right.box()) < NEAR_LABEL_EM * left.size();
        if (wraps || isAmount || isField(left, right, other) || new FieldLines(neighbours).isInList(left) || isLed) {
            return Optional.empty();
        }
        // Blocks may have a blank line in them, or under their titles.
        Box withBlanks = stretch(left, right, LONGEST_PAUSE_IN_BLOCK_EM);
        Optional<TableEvidence.Sign> sign = signOfTable(left, right, stretch);
        boolean areTitles = sign.equals(Optional.of(TableEvidence.Sign.ONE_LINE))
                && !right.isNumber()
                && left.box().gapAcross(right.box()) > Phrases.WIDEST_JUSTIFIED_SPACE_EM * left.size()
                && stretch.top() == withBlanks.top();
        if (((sign.isEmpty() || areTitles)
                        && signOfTable(left, right, withBlanks).isEmpty())
                || (areTitles
                        && areLongAndOutOfStep(column(left, right, withBlanks), column(right, left, withBlanks)))) {
            return Optional.of(withBlanks);
        }
        return (hasEvidence && !sign.equals(Optional.of(TableEvidence.Sign.DRAWN_IN_ROWS))) || sign.isEmpty()
                ? Optional.of(stretch)
                : Optional.of(stretch(left, right, LONGEST_PAUSE_IN_MENU_EM)).filter(menu -> isMenu(left, right, menu));
    }

    /** Among so many lines, a price or a rule is level with the other column only by chance. */
    private boolean areLongAndOutOfStep(List<Phrase> one, List<Phrase> other) {
        return Math.min(one.size(), other.size()) >= LONG_COLUMN_LINES && areOutOfStep(one, other);
    }

    /** Whether a colon makes the two a label and its value. Further away, it may end the title of a block. */
    private static boolean isField(Phrase left, Phrase right, List<Phrase> rightColumn) {
        boolean isNear = left.box().gapAcross(right.box()) < NEAR_LABEL_EM * left.size();
        return left.isLevelWith(right)
                && (right.text().startsWith(":")
                        || (left.endsWithColon()
                                && (isNear || rightColumn.size() == 1)
                                && !right.endsWithColon()
                                && !right.hasOwnLabel()));
    }

    /** Why two phrases may be a row, for the explanation. */
    String describe(Phrase left, Phrase right) {
        return signOfTable(left, right, stretch(left, right, LONGEST_PAUSE_EM))
                .map(sign -> sign.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .orElse("an amount, a label or a leader");
    }

    /**
     * Whether a column of labels runs between two phrases, and has none in their line. The right one is then a field's
     * next line.
     */
    private boolean hasLabelsBetween(Phrase left, Phrase right, Box stretch) {
        Box gutter = left.box().gutterTo(right.box());
        Box between = new Box(gutter.left(), stretch.top(), gutter.width(), stretch.height());
        List<Phrase> column = phrases.in(between).stream()
                .filter(each -> between.contains(each.box()))
                .toList();
        return column.size() > 1
                && 2 * column.stream().filter(Phrase::endsWithColon).count() > column.size();
    }

    private Optional<TableEvidence.Sign> signOfTable(Phrase left, Phrase right, Box stretch) {
        List<Phrase> other = column(right, left, stretch);
        // The items of a price list above or below have their own rows, and say nothing about these.
        List<Phrase> one = column(left, right, stretch).stream()
                .filter(line -> line.box().gapDown(Boxed.bounds(other)) < 0
                        || neighbours.beside(line, 1).filter(Phrase::isNumber).isEmpty())
                .toList();
        return signs.computeIfAbsent(
                new TableEvidence(neighbours, one, other, isRowOfGrid(left, right, stretch)), TableEvidence::find);
    }

    /**
     * The text between the gutters on both sides of a phrase. If no gutter separates it from its neighbour, the text
     * above and below it.
     */
    private List<Phrase> column(Phrase phrase, Phrase neighbour, Box stretch) {
        List<Phrase> text = phrases.in(stretch).stream().filter(Phrase::isText).toList();
        return Boxed.splitAtGaps(text, 1).stream()
                .filter(column -> column.contains(phrase) && !column.contains(neighbour))
                .findFirst()
                .orElseGet(() -> text.stream()
                        .filter(each -> each.box().gapAcross(phrase.box()) < 0)
                        .toList());
    }

    /** Whether only a rule across the gutter separates the stretch from another line with three of its columns. */
    private boolean isRowOfGrid(Phrase left, Phrase right, Box stretch) {
        Box near = stretch.grown(0, (int) (2 * LONGEST_PAUSE_EM * right.size()));
        Box gutter = left.box().gutterTo(right.box());
        List<Phrase> own = phrases.in(stretch);
        return rules.in(near).stream()
                        .anyMatch(rule ->
                                rule.box().left() <= gutter.left() && rule.box().right() >= gutter.right())
                && phrases.in(near).stream()
                        .filter(other -> other.isText()
                                && !own.contains(other)
                                && other.box().gapAcross(right.box()) < 0
                                && other.box().left() > left.box().right())
                        .map(neighbours::line)
                        .anyMatch(line -> line.size() > 2
                                && line.stream()
                                        .allMatch(cell -> own.stream()
                                                .anyMatch(mate -> mate.box().gapAcross(cell.box()) < 0))
                                && line.size() == Boxed.splitAtGaps(own, 1).size());
    }

    /** Whether each side of a gutter is a price list, and a title in one stands beside an item of the other. */
    private boolean isMenu(Phrase left, Phrase right, Box stretch) {
        List<Phrase> all = phrases.in(stretch).stream().filter(Phrase::isText).toList();
        return Boxed.splitAtGaps(all, 1).stream()
                .mapToInt(column -> Boxed.bounds(column).right())
                .filter(x -> left.box().right() <= x && x <= right.box().left())
                .anyMatch(x -> {
                    PriceList one = PriceList.of(
                            all.stream().filter(each -> each.box().right() <= x).toList());
                    PriceList other = PriceList.of(
                            all.stream().filter(each -> each.box().right() > x).toList());
                    return one.isPlain() && other.isPlain() && (one.hasTitleBeside(other) || other.hasTitleBeside(one));
                });
    }

    /** Whether a column starts with a title that is far larger than all of the other, as at the head of an invoice. */
    private static boolean startsWithTitle(List<Phrase> column, List<Phrase> other) {
        boolean areLabels = other.size() > 2
                && other.stream()
                        .allMatch(line -> !line.hasDigits()
                                && line.box().width() < TableEvidence.NARROW_EM * line.size()
                                && column.stream()
                                        .anyMatch(value -> value.isLevelWith(line)
                                                && value.box().left()
                                                        > line.box().right()));
        return !areLabels
                && 2 * Phrase.countNumbers(other) < other.size()
                && column.stream()
                        .min(Boxed.FROM_THE_TOP)
                        .filter(first -> other.stream().allMatch(line -> isTitle(first, line)))
                        .isPresent();
    }

    private static boolean isTitle(Phrase large, Phrase small) {
        boolean isLogo = !large.hasGlyphs() && large.size() > LOGO_SIZES * small.size() && !large.isLevelWith(small);
        return isLogo
                || (large.size() > UNLIKE_SIZES * small.size()
                        && !(large.isNumber()
                                || (!large.hasGlyphs()
                                        && large.isValue()
                                        && large.box().left() > small.box().left()))
                        && !(small.isNumber()
                                && small.xHeightBox().gapDown(large.xHeightBox()) < 0
                                && small.baseline() - large.baseline() > -large.size() / 3));
    }

    /** The region above and below two phrases, up to where something crosses between them or both sides are blank. */
    private Box stretch(Phrase left, Phrase right, double pauseEm) {
        return stretch(left, right, pauseEm, true);
    }

    private Box stretch(Phrase left, Phrase right, double pauseEm, boolean endsAtRule) {
        Box both = left.box().union(right.box());
        int reach = (int) (pauseEm * Math.max(left.size(), right.size()));
        Box stretch = both;
        for (int way = -1; way <= 1; way += 2) {
            while (true) {
                Box next =
                        new Box(page.left(), way < 0 ? stretch.top() - reach : stretch.bottom(), page.width(), reach);
                List<Phrase> found = new ArrayList<>(phrases.in(next));
                List<Boxed> crossing = new ArrayList<>(found);
                crossing.addAll(endsAtRule ? rules.in(next) : List.of());
                crossing.removeIf(each -> each.box().left() >= left.box().right()
                        || each.box().right() <= right.box().left());
                int side = way;
                found.removeIf(each -> crossing.stream()
                        .anyMatch(bar -> side * (each.box().top() - bar.box().top()) >= 0
                                || -2 * each.box().gapDown(bar.box())
                                        > each.box().height()));
                if (startsOtherColumns(found, stretch, right)) {
                    break;
                }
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

    /** Whether a blank is followed by running text in columns of its own, which says nothing about these. */
    private boolean startsOtherColumns(List<Phrase> next, Box stretch, Phrase right) {
        List<Phrase> own = phrases.in(stretch);
        List<Phrase> sameSide = next.stream()
                .filter(each -> each.isText() && each.box().gapAcross(right.box()) < 0)
                .toList();
        return !sameSide.isEmpty()
                && Boxed.bounds(next).gapDown(stretch) > right.size()
                && sameSide.stream()
                        .allMatch(each -> each.box().width() > Relations.NARROWEST_PROSE_EM * each.size()
                                && neighbours.line(each).size() > 1
                                && own.stream().noneMatch(mate -> Neighbours.isAligned(mate, each)));
    }

    /**
     * Whether the column is running text: most lines wrap for lack of room, and continue close below in mid-sentence.
     */
    private static boolean isProse(List<Phrase> column) {
        List<Phrase> lines = column.stream().sorted(Boxed.FROM_THE_TOP).toList();
        int lineDots = lines.stream().mapToInt(line -> line.box().width()).max().orElse(0);
        boolean rightToLeft = Phrase.direction(lines) == Direction.RIGHT_TO_LEFT;
        int broken = 0;
        int midSentence = 0;
        for (int i = 1; i < lines.size(); i++) {
            Phrase line = lines.get(i - 1);
            Phrase next = lines.get(i);
            Word opening = next.words().get(rightToLeft ? next.words().size() - 1 : 0);
            if (line.box().width() >= Relations.NARROWEST_PROSE_EM * line.size()
                    && line.box().width() + opening.box().width() + 2 * line.size() > lineDots
                    && next.baseline() - line.baseline() <= Neighbours.BLOCK_PITCH_EM * line.size()) {
                broken++;
                midSentence += rightToLeft || startsSmall(opening) ? 1 : 0;
            }
        }
        return broken >= PROSE_LINES && 2 * broken >= lines.size() && 5 * midSentence >= broken;
    }

    private static boolean startsSmall(Word word) {
        if (word.text().isEmpty()) {
            Box first = Boxed.bounds(Boxed.splitAtGaps(word.marks(), 0).get(0));
            return !word.isSpeck() && word.baseline() - first.top() < Typography.CAP_HEIGHT_EM * word.size();
        }
        return Character.isLetter(word.text().charAt(0))
                && !Character.isUpperCase(word.text().charAt(0));
    }

    /**
     * Whether the lines of two columns are not aligned. Cells that are centred on their row do not count: none of their
     * lines reaches into the next row.
     */
    private boolean areOutOfStep(List<Phrase> one, List<Phrase> other) {
        long level = one.stream()
                .filter(line -> other.stream().anyMatch(line::isLevelWith))
                .count();
        // Labels in another size than their values are often set a little off their line.
        boolean arePaired = one.size() == other.size()
                && Stream.of(one, other).anyMatch(side -> side.stream().allMatch(Phrase::isValue))
                && one.stream()
                        .allMatch(line -> other.stream()
                                .anyMatch(mate -> mate.xHeightBox().gapDown(line.xHeightBox()) < 0));
        return !arePaired
                && 2 * level < Math.min(one.size(), other.size()) + 1
                && 2
                                * one.stream()
                                        .filter(line -> line.isNumber()
                                                && neighbours
                                                        .beside(line, -1)
                                                        .filter(label -> label.isLevelWith(line) && !label.isNumber())
                                                        .isEmpty())
                                        .count()
                        <= one.size()
                && 2 * Phrase.countNumbers(other) <= other.size()
                && drifts(one, other);
    }

    /** Whether some line is offset from its neighbour, and not by the half line that centring would give. */
    private static boolean drifts(List<Phrase> one, List<Phrase> other) {
        if (Math.min(one.size(), other.size()) < 2) {
            return false;
        }
        for (Phrase line : one) {
            int[] offsets = other.stream()
                    .mapToInt(each -> Math.abs(each.baseline() - line.baseline()))
                    .sorted()
                    .toArray();
            boolean between = Math.abs(offsets[0] - offsets[1]) <= Typography.LEVEL_EM * line.size();
            boolean centredOnUs = other.stream()
                    .filter(each -> Math.abs(each.baseline() - line.baseline()) == offsets[0])
                    .anyMatch(each -> one.stream()
                            .anyMatch(mate -> Math.abs(mate.baseline() + line.baseline() - 2 * each.baseline())
                                    <= Typography.LEVEL_EM * line.size()));
            if (offsets[0] > Typography.LEVEL_EM * line.size()
                    && offsets[0] < line.size()
                    && !between
                    && !centredOnUs) {
                return true;
            }
        }
        return false;
    }
}
