package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import rollcast.layout.Step;
import rollcast.layout.check.LayoutCheck;
import rollcast.layout.check.Relations;
import rollcast.layout.check.Relations.Relation;
import rollcast.layout.model.Alignment;
import rollcast.layout.model.Area;
import rollcast.layout.model.Block;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.layout.model.Strip;
import rollcast.picture.Box;

/**
 * Proposes ways to fit each section of a page, from the gentlest, and takes the first that passes its {@link LayoutCheck}. A
 * section for which none does goes sideways.
 */
public final class SectionFitter {
    /** Shrinking by less than this is not worth a line's breaking. */
    private static final double HARDLY_SMALLER = 0.93;

    /** Text so much larger than the body can spare some of its size. */
    private static final double HEADLINE = 1.5;

    /** Cutting and joining sections could go on for long. After so many tries for each phrase, the rest goes sideways. */
    private static final int MOST_TRIES = 10;

    /** Each try at setting blocks in turn is a check of its own. */
    private static final int MOST_GUTTERS_TRIED = 4;

    private static final double OWN_FRAME_SHARE = 0.35;

    private record Task(Set<Phrase> phrases, Set<Mark.Rule> rules, Box frame) {}

    private final Map<Task, List<Strip>> done = new HashMap<>();
    private final Relations relations;
    private final Direction ofPage;
    private final Sizes sizes;
    private final int dots;
    private long phrasesLeft;

    public SectionFitter(Area page, Sizes sizes, int dots) {
        this.relations = new Relations(page);
        this.ofPage = direction(page.phrases());
        this.sizes = sizes;
        this.dots = dots;
        this.phrasesLeft = MOST_TRIES * (page.phrases().size() + 100L);
    }

    /** How text is read whose own letters do not tell. On a page that mixes both ways, that is not known. */
    private static Direction direction(List<Phrase> phrases) {
        long[] widths = new long[Direction.values().length];
        phrases.forEach(phrase -> widths[Phrase.direction(List.of(phrase)).vote() + 1] +=
                phrase.box().width());
        long backwards = widths[0];
        long forwards = widths[2];
        if (phrases.stream().anyMatch(Phrase::hasGlyphs)) {
            return backwards > forwards ? Direction.RIGHT_TO_LEFT : Direction.LEFT_TO_RIGHT;
        }
        return 8 * backwards <= forwards
                ? Direction.LEFT_TO_RIGHT
                : 8 * forwards <= backwards ? Direction.RIGHT_TO_LEFT : Direction.UNKNOWN;
    }

    /** The area stands in {@code frame}, as the strips will stand on the roll. */
    public List<Strip> set(Area area, Box frame) {
        double scale = sizes.wanted(area);
        if (area.box().width() * scale <= dots && area.phrases().stream().noneMatch(Phrase::isCode)) {
            return List.of(strip(area, Block.of(area), scale, Step.CROP, frame));
        }
        List<Area> sections = new ArrayList<>(Sections.of(area, sizes.em(area)));
        List<List<Strip>> set = new ArrayList<>(
                sections.stream().map(each -> section(each, frame)).toList());
        while (true) {
            List<Strip> strips = set.stream().flatMap(List::stream).toList();
            Relation broken = new LayoutCheck(relations, area.phrases(), strips)
                    .firstBroken()
                    .orElse(null);
            if (broken == null) {
                return strips;
            }
            // What belongs together was cut apart. It is one section after all.
            int one = indexOf(broken.first(), sections);
            int other = indexOf(broken.second(), sections);
            int first = Math.min(one, other);
            List<Area> parts = sections.subList(first, Math.max(one, other) + 1);
            Area joined = Area.join(parts);
            parts.clear();
            sections.add(first, joined);
            set.subList(first, Math.max(one, other) + 1).clear();
            set.add(first, one == other ? List.of(sideways(joined)) : section(joined, frame));
        }
    }

    private static int indexOf(Phrase phrase, List<Area> sections) {
        int at = 0;
        while (!sections.get(at).phrases().contains(phrase)) {
            at++;
        }
        return at;
    }

    /** Cutting and joining comes back to the same sections again and again. */
    private List<Strip> section(Area section, Box frame) {
        Task task = new Task(Set.copyOf(section.phrases()), Set.copyOf(section.rules()), frame);
        List<Strip> strips = done.get(task);
        if (strips == null) {
            strips = gentlestWay(section, frame);
            done.put(task, strips);
        }
        return strips;
    }

    private List<Strip> gentlestWay(Area section, Box frame) {
        phrasesLeft -= section.phrases().size();
        if (phrasesLeft < 0) {
            return List.of(sideways(section));
        }
        double em = sizes.em(section);
        double wanted = sizes.wanted(section);
        double easy = sizes.easy(section);
        double least = sizes.least(section);
        Columns columns = new Columns(section, em);
        Table table = new Table(section, columns, ofPage, em);
        boolean hasCode = section.phrases().stream().anyMatch(Phrase::isCode);
        Stream<Supplier<Optional<List<Strip>>>> ways = columns.count() == 1
                ? Stream.of(
                        () -> closedUp(
                                section,
                                table,
                                em > HEADLINE * sizes.bodyEm() ? least : HARDLY_SMALLER * wanted,
                                frame),
                        () -> paragraphs(section, frame),
                        () -> closedUp(section, table, least, frame))
                : Stream.of(
                        () -> hasCode ? Optional.empty() : closedUp(section, table, easy, frame),
                        () -> inTurn(section, frame),
                        () -> closedUp(section, table, least, frame),
                        () -> upright(section, table.wrapped(measure(easy)), easy, frame),
                        () -> stacked(section, new StackedRows(section, columns, ofPage, em), easy, frame),
                        () -> upright(section, table.wrapped(measure(least)), least, frame),
                        () -> stacked(section, new StackedRows(section, columns, ofPage, em), least, frame),
                        () -> inHalves(section, frame));
        return ways.map(Supplier::get)
                .flatMap(Optional::stream)
                .filter(strips -> new LayoutCheck(relations, section.phrases(), strips).holds())
                .findFirst()
                .orElseGet(() -> List.of(sideways(section)));
    }

    /** As it is, or with its gutters closed, and no smaller than {@code least}. */
    private Optional<List<Strip>> closedUp(Area section, Table table, double least, Box frame) {
        double wanted = sizes.wanted(section);
        if (section.box().width() <= measure(wanted)) {
            return Optional.of(List.of(strip(section, Block.of(section), wanted, Step.CROP, frame)));
        }
        double scale = Math.min(wanted, dots / (table.closedWidth() + 0.5));
        return scale < least
                ? Optional.empty()
                : Optional.of(List.of(strip(section, table.closedUp(measure(scale)), scale, Step.GUTTERS, frame)));
    }

    private Optional<List<Strip>> paragraphs(Area section, Box frame) {
        Box text = Boxed.bounds(section.phrases());
        if (section.rules().stream().anyMatch(rule -> rule.box().gapDown(text) < -2)) {
            double easy = sizes.easy(section);
            Table table = new Table(section, new Columns(section, sizes.em(section)), ofPage, sizes.em(section));
            return upright(section, table.wrapped(measure(easy)), easy, frame);
        }
        // On a page that is read from the left, a line that keeps to the right may be Arabic that was not recognised.
        boolean doubtful = ofPage == Direction.LEFT_TO_RIGHT
                && section.phrases().stream().noneMatch(Phrase::hasGlyphs)
                && Alignment.of(text, frame, sizes.em(section), Alignment.LEFT) == Alignment.RIGHT;
        return Paragraphs.of(section.phrases(), doubtful ? Direction.UNKNOWN : ofPage)
                .flatMap(lines -> {
                    double scale = Math.min(sizes.wanted(section), dots / (lines.widestWord() + 0.5));
                    if (scale < sizes.least(section)) {
                        return Optional.empty();
                    }
                    Block block = new Block();
                    int gap = (int) (sizes.em(section) / 2);
                    rule(section, block, measure(scale), text.top(), -1, 0);
                    block.put(
                            lines.set(frame.union(text), measure(scale)),
                            0,
                            block.height() == 0 ? 0 : block.height() + gap);
                    rule(section, block, measure(scale), text.bottom(), 1, gap);
                    return Optional.of(List.of(new Strip(section, block, 0, scale, Step.REFLOW)));
                });
    }

    /** Adds a rule to the block if the section has one above (-1) or below (1) a row. */
    private static void rule(Area section, Block block, int width, int row, int side, int gap) {
        section.rules().stream()
                .filter(rule -> rule.isHorizontal() && side * (rule.box().top() - row) >= -2)
                .findFirst()
                .ifPresent(rule -> block.rule(
                        new Box(0, block.height() + gap, width, rule.box().height())));
    }

    private Optional<List<Strip>> stacked(Area section, StackedRows stacked, double least, Box frame) {
        double scale = Math.max(least, Math.min(sizes.wanted(section), dots / (stacked.width() + 0.5)));
        return upright(section, stacked.set(measure(scale)), scale, frame);
    }

    private Optional<List<Strip>> upright(Area section, Optional<Block> block, double scale, Box frame) {
        return block.map(found -> List.of(strip(section, found, scale, Step.REFLOW, frame)));
    }

    /** What lies on one side of a gutter, and then what lies on the other. */
    private Optional<List<Strip>> inTurn(Area section, Box frame) {
        List<List<Phrase>> blocks = Boxed.splitAtGaps(section.phrases(), 1);
        List<Box> gutters = new ArrayList<>();
        for (int i = 1; i < blocks.size(); i++) {
            gutters.add(Boxed.bounds(blocks.get(i - 1)).gutterTo(Boxed.bounds(blocks.get(i))));
        }
        // A grid with several vertical rules is one table.
        long ruled = gutters.stream()
                .filter(gutter -> section.rules().stream()
                        .anyMatch(rule -> !rule.isHorizontal() && rule.box().gapAcross(gutter) < 0))
                .count();
        return gutters.stream()
                .filter(gutter -> ruled < 3)
                .sorted(Comparator.comparingInt(Box::width).reversed())
                .limit(MOST_GUTTERS_TRIED)
                .map(gutter -> sides(section, gutter))
                .filter(sides -> new LayoutCheck(
                                relations,
                                section.phrases(),
                                sides.stream().map(SectionFitter::unmoved).toList())
                        .firstBroken()
                        .isEmpty())
                .findFirst()
                .map(sides -> sides.stream()
                        .flatMap(side ->
                                set(side, side.box().width() > OWN_FRAME_SHARE * frame.width() ? side.box() : frame)
                                        .stream())
                        .map(strip -> strip.isSideways()
                                ? strip
                                : new Strip(strip.area(), strip.block(), strip.left(), strip.scale(), Step.REFLOW))
                        .toList());
    }

    /** Cut across where the number of cells changes after the tallest blank, if most of it can then stand upright. */
    private Optional<List<Strip>> inHalves(Area section, Box frame) {
        return Sections.halves(section, sizes.em(section))
                .map(halves -> halves.stream()
                        .flatMap(half -> set(half, frame).stream())
                        .toList())
                .filter(strips -> 2
                                * strips.stream()
                                        .filter(Strip::isSideways)
                                        .mapToInt(
                                                strip -> strip.area().phrases().size())
                                        .sum()
                        < section.phrases().size());
    }

    /** In the order of reading. */
    private List<Area> sides(Area section, Box gutter) {
        Box all = section.box();
        Area left = section.part(
                section.phrases().stream()
                        .filter(each -> each.box().right() <= gutter.left())
                        .toList(),
                new Box(all.left(), all.top(), gutter.left() - all.left(), all.height()));
        Area right = section.part(
                section.phrases().stream()
                        .filter(each -> each.box().left() >= gutter.right())
                        .toList(),
                new Box(gutter.right(), all.top(), all.right() - gutter.right(), all.height()));
        boolean rightToLeft = Phrase.direction(section.phrases()) == Direction.RIGHT_TO_LEFT;
        return (rightToLeft ? !isHigher(left, right) : isHigher(right, left))
                ? List.of(right.unframed(), left.unframed())
                : List.of(left.unframed(), right.unframed());
    }

    /** Whether only its last line reaches down beside the other. */
    private boolean isHigher(Area one, Area other) {
        Box upper = Boxed.bounds(one.phrases());
        Box lower = Boxed.bounds(other.phrases());
        return -upper.gapDown(lower) < sizes.bodyEm() && lower.top() - upper.top() > 2 * sizes.bodyEm();
    }

    private static Strip unmoved(Area area) {
        return new Strip(area, Block.of(area), 0, 1, Step.CROP);
    }

    private Strip sideways(Area section) {
        return new Strip(section, Block.of(section), 0, sizes.wanted(section), Step.SIDEWAYS);
    }

    private Strip strip(Area area, Block block, double scale, Step step, Box frame) {
        int slack = Math.max(0, measure(scale) - block.width());
        int left = frame.width() <= measure(scale)
                ? area.box().left() - frame.left() + (measure(scale) - frame.width()) / 2
                : Alignment.of(area.box(), frame, sizes.em(area), Alignment.CENTRE)
                        .offset(slack);
        return new Strip(area, block, Math.max(0, Math.min(slack, left)), scale, step);
    }

    /** How much of the sheet the head holds at a scale. */
    private int measure(double scale) {
        return (int) (dots / scale + 1e-6);
    }
}
