package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import rollcast.layout.check.Relations;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;

/** Splits a section at a gutter that runs all the way down it. */
final class Gutters {
    /** Limits the gutters that are tried, since each needs a check of its own. */
    private static final int MAX_TRIED = 6;

    /** A grid with this many vertical rules is one table, unless no rule crosses the gutter, or it holds fields. */
    private static final int RULES_OF_A_GRID = 3;

    private static final double NEAR_EM = 2;
    private static final int MAX_HEAD_LINES = 5;
    private static final double LARGEST_BULLET_EM = 0.55;

    private Gutters() {}

    /** The two sides of each gutter, in the order of reading. The widest gutter comes first. */
    static List<List<PageArea>> sides(PageArea section, double em, Relations relations) {
        List<List<Phrase>> blocks = Boxed.splitAtGaps(section.phrases(), 1);
        List<Box> gutters = new ArrayList<>();
        for (int i = 1; i < blocks.size(); i++) {
            gutters.add(Boxed.bounds(blocks.get(i - 1)).gutterTo(Boxed.bounds(blocks.get(i))));
        }
        boolean isOneLine = section.textRows().size() == 1;
        long ruled = gutters.stream()
                .filter(gutter -> section.rules().stream()
                        .anyMatch(rule -> !rule.isHorizontal() && rule.box().gapAcross(gutter) < 0))
                .count();
        return gutters.stream()
                .filter(gutter -> ruled < RULES_OF_A_GRID
                        || isOneLine
                        || !isCrossed(gutter, section, em)
                        || section.phrases().stream()
                                .anyMatch(each -> each.box().left() == gutter.right() && relations.startsField(each)))
                .sorted(Comparator.comparingInt(Box::width).reversed())
                .limit(MAX_TRIED)
                .map(gutter -> sides(section, gutter, em))
                .filter(sides ->
                        !areMarksOf(sides.get(0), sides.get(1), em) && !areMarksOf(sides.get(1), sides.get(0), em))
                .toList();
    }

    /** Whether a rule crosses the gutter, or runs up to its only vertical rule, as beside a cell of two rows. */
    private static boolean isCrossed(Box gutter, PageArea section, double em) {
        List<Box> rules = section.rules().stream()
                .map(Rule::box)
                .filter(rule -> rule.gapAcross(gutter) < 0)
                .toList();
        Optional<Box> sides =
                rules.stream().filter(rule -> rule.height() > rule.width()).reduce(Box::union);
        return rules.stream()
                .anyMatch(rule -> rule.width() > rule.height()
                        && ((rule.left() <= gutter.left() && rule.right() >= gutter.right())
                                || sides.filter(side -> side.width() < em / 2 && side.gapAcross(rule) <= 2)
                                        .isPresent()));
    }

    /** Whether one side holds only the list marks of the other, so that they must be read together. */
    private static boolean areMarksOf(PageArea marks, PageArea text, double em) {
        boolean areBullets = marks.phrases().stream().allMatch(dot -> isBullet(dot, em));
        return areBullets || illustrates(marks, text);
    }

    /** A drawn bullet may be too large for a speck. Its own size then says nothing, so the text's is used. */
    private static boolean isBullet(Phrase dot, double em) {
        return (dot.words().get(0).isSpeck() && dot.box().width() < dot.size())
                || Math.max(dot.box().width(), dot.box().height()) < LARGEST_BULLET_EM * em;
    }

    /** Whether one side is only pictures, and the text beside them starts a new block at each, as in a catalogue. */
    private static boolean illustrates(PageArea pictures, PageArea text) {
        List<Box> rows = pictures.textRows().stream().map(PageArea.TextRow::box).toList();
        return rows.size() > 1
                && pictures.phrases().stream().noneMatch(Phrase::isText)
                && rows.stream()
                        .allMatch(row -> text.phrases().stream()
                                .anyMatch(line -> line.box().gapDown(row) < 0))
                && text.phrases().stream()
                        .allMatch(
                                line -> rows.stream().anyMatch(row -> line.box().gapDown(row) < 0));
    }

    private static List<PageArea> sides(PageArea section, Box gutter, double em) {
        Box all = section.box();
        PageArea left = side(section, Box.between(all.left(), all.top(), gutter.left(), all.bottom()), em);
        PageArea right = side(section, Box.between(gutter.right(), all.top(), all.right(), all.bottom()), em);
        boolean rightToLeft = Phrase.direction(section.phrases()) == Direction.RIGHT_TO_LEFT;
        return (rightToLeft ? !isHigher(left, right, em) : isHigher(right, left, em))
                ? List.of(right.unframed(), left.unframed())
                : List.of(left.unframed(), right.unframed());
    }

    /**
     * One side of the section. Rules far above or below its phrases are left out: they belong to the other side, or to
     * a frame.
     */
    private static PageArea side(PageArea section, Box half, double em) {
        List<Phrase> phrases = section.phrases().stream()
                .filter(each -> half.contains(each.box()))
                .toList();
        Box near = Boxed.bounds(phrases).grown(half.width(), (int) (NEAR_EM * em));
        return section.part(phrases, near.within(half).orElse(half));
    }

    /**
     * Whether only its last line reaches down beside the other, or it is a logo or a title at the top of a long block.
     */
    private static boolean isHigher(PageArea one, PageArea other, double em) {
        Box upper = Boxed.bounds(one.phrases());
        Box lower = Boxed.bounds(other.phrases());
        boolean isInCorner = one.textRows().size() == 1
                && upper.top() < lower.top() + em
                && 2 * upper.height() < lower.height()
                && other.textRows().size() > MAX_HEAD_LINES;
        return isInCorner || (-upper.gapDown(lower) < em && lower.top() - upper.top() > 2 * em);
    }
}
