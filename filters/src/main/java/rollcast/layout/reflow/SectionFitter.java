package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import rollcast.layout.Step;
import rollcast.layout.check.Jams;
import rollcast.layout.check.LayoutCheck;
import rollcast.layout.check.Relations;
import rollcast.layout.check.Relations.Relation;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Costs;
import rollcast.layout.model.Direction;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Mark;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Trace;
import rollcast.picture.Box;

/**
 * Tries each {@link Way} to fit each section of a page, and takes the cheapest by {@link Costs} that passes the
 * {@link LayoutCheck}. Sideways always passes.
 */
public final class SectionFitter {
    /** Limits the work of cutting and joining sections. After this many tries for each phrase, no more are cut. */
    private static final int MAX_TRIES = 30;

    private static final int MIN_BLOCK_LINES = 3;
    private static final double OWN_FRAME_SHARE = 0.35;

    private record SectionKey(Set<Phrase> phrases, Set<Mark.Rule> rules, Box frame) {}

    private record Proposal(Way way, List<LayoutStrip> strips, double cost) {
        Proposal plus(double more) {
            return new Proposal(way, strips, cost + more);
        }
    }

    private final Map<SectionKey, List<LayoutStrip>> done = new HashMap<>();
    private final Relations relations;
    private final Jams jams;
    private final Direction ofPage;
    private final Sizes sizes;
    private final int dots;
    private final Costs costs;
    private final Trace trace;
    private long phrasesLeft;

    public SectionFitter(PageArea page, Sizes sizes, int dots, Trace trace) {
        this.trace = trace;
        this.costs = new Costs(sizes, dots);
        this.relations = new Relations(page);
        this.jams = new Jams(relations);
        this.ofPage = direction(page.phrases());
        this.sizes = sizes;
        this.dots = dots;
        this.phrasesLeft = MAX_TRIES * (page.phrases().size() + 100L);
    }

    /** The direction for text whose own letters do not show one. It is unknown on a page that mixes both directions. */
    private static Direction direction(List<Phrase> phrases) {
        long[] widths = new long[Direction.values().length];
        phrases.forEach(phrase -> widths[Phrase.direction(List.of(phrase)).vote() + 1] +=
                phrase.box().width());
        long backwards = widths[0];
        long forwards = widths[2];
        if (phrases.stream().anyMatch(Phrase::hasGlyphs)) {
            return backwards > forwards ? Direction.RIGHT_TO_LEFT : Direction.LEFT_TO_RIGHT;
        }
        if (8 * backwards <= forwards) {
            return Direction.LEFT_TO_RIGHT;
        }
        return 8 * (forwards + flushLeftWidth(phrases)) <= backwards ? Direction.RIGHT_TO_LEFT : Direction.UNKNOWN;
    }

    /**
     * The width of words that are too short to show their direction, but stand in a column that is ragged on the right.
     */
    private static long flushLeftWidth(List<Phrase> phrases) {
        List<Phrase> unknown = phrases.stream()
                .filter(each ->
                        each.isText() && !each.isNumber() && Phrase.direction(List.of(each)) == Direction.UNKNOWN)
                .toList();
        SpatialIndex<Phrase> all = new SpatialIndex<>(unknown);
        return unknown.stream()
                .filter(each -> all.in(each.box().grown(0, (int) (2 * each.size()))).stream()
                        .anyMatch(other -> Math.abs(
                                                other.box().left() - each.box().left())
                                        < each.size() / 4
                                && Math.abs(other.box().right() - each.box().right()) > each.size()))
                .mapToLong(each -> each.box().width())
                .sum();
    }

    /** Lays out an area. Its position in {@code frame} gives the strips' position on the roll. */
    public List<LayoutStrip> set(PageArea area, Box frame) {
        Optional<LayoutStrip> cropped = maker(area, frame).cropped();
        if (cropped.isPresent() && area.phrases().stream().noneMatch(Phrase::isCode)) {
            return List.of(cropped.get());
        }
        List<PageArea> sections = new ArrayList<>(Sections.of(area, sizes.em(area)));
        List<List<LayoutStrip>> set = new ArrayList<>(
                sections.stream().map(each -> section(each, frame)).toList());
        while (true) {
            List<LayoutStrip> strips = set.stream().flatMap(List::stream).toList();
            // Each section has passed the check by itself.
            Relation broken = new LayoutCheck(relations, area.phrases(), strips)
                    .broken()
                    .filter(each -> indexOf(each.first(), sections) != indexOf(each.second(), sections))
                    .findFirst()
                    .orElse(null);
            if (broken == null) {
                return strips;
            }
            // The cut separated things that belong together, so treat them as one section.
            trace.note(() -> "Sections are joined, because their cut broke " + relations.describe(broken));
            int one = indexOf(broken.first(), sections);
            int other = indexOf(broken.second(), sections);
            int first = Math.min(one, other);
            List<PageArea> parts = sections.subList(first, Math.max(one, other) + 1);
            PageArea joined = PageArea.join(parts);
            parts.clear();
            sections.add(first, joined);
            set.subList(first, Math.max(one, other) + 1).clear();
            set.add(first, section(joined, frame));
        }
    }

    private static int indexOf(Phrase phrase, List<PageArea> sections) {
        int at = 0;
        while (!sections.get(at).phrases().contains(phrase)) {
            at++;
        }
        return at;
    }

    /** Lays out one section. The result is cached, since cutting and joining meets the same sections many times. */
    private List<LayoutStrip> section(PageArea section, Box frame) {
        SectionKey task = new SectionKey(Set.copyOf(section.phrases()), Set.copyOf(section.rules()), frame);
        List<LayoutStrip> strips = done.get(task);
        if (strips == null) {
            strips = cheapestWay(section, frame);
            done.put(task, strips);
        }
        return strips;
    }

    private List<LayoutStrip> cheapestWay(PageArea section, Box frame) {
        phrasesLeft -= section.phrases().size();
        Proposal best = cheapest(section, wholeWays(section, frame));
        if (best.strips.stream().allMatch(this::readsWell)) {
            return best.strips;
        }
        // These take longer to compute, and cannot improve a section that reads well.
        List<Proposal> others = new ArrayList<>(List.of(best));
        if (!best.strips.stream().allMatch(costs::isEasy)) {
            others.add(propose(Way.RECORDS, records(section, frame)));
        }
        for (List<PageArea> parts :
                phrasesLeft > 0 ? new Cuts(section, sizes.em(section), relations).all() : List.<List<PageArea>>of()) {
            others.add(propose(
                    Way.CUT_ACROSS,
                    parts.stream().flatMap(part -> set(part, frame).stream()).toList()));
        }
        return cheapest(section, others).strips;
    }

    /** The ways that do not cut the section across. */
    private List<Proposal> wholeWays(PageArea section, Box frame) {
        double em = sizes.em(section);
        StripMaker maker = maker(section, frame);
        Columns columns = new Columns(section, ofPage, em);
        Table table = new Table(section, columns, ofPage, em);
        Optional<LayoutStrip> closedUp = maker.closedUp(table);
        List<Proposal> proposals = new ArrayList<>(List.of(propose(Way.CLOSED_UP, closedUp)));
        boolean hasCode = section.phrases().stream().anyMatch(Phrase::isCode);
        if (!hasCode
                && closedUp.filter(strip -> strip.scale() >= sizes.wanted(section)
                                && readsWell(strip)
                                && fault(section, List.of(strip)).isEmpty())
                        .isPresent()) {
            // No other way costs less.
            return proposals;
        }
        if (columns.count() == 1) {
            boolean needsWrapping = closedUp.filter(strip -> strip.scale() >= sizes.wrapping(section))
                    .isEmpty();
            proposals.add(propose(Way.PARAGRAPHS, needsWrapping ? maker.paragraphs(table) : Optional.empty()));
        } else {
            DoubleStream.of(
                            sizes.wanted(section),
                            sizes.easy(section),
                            sizes.least(section),
                            (sizes.least(section) + sizes.legible(section)) / 2)
                    .distinct()
                    .filter(scale -> scale > 0)
                    .forEach(scale -> proposals.add(propose(Way.WRAPPED_CELLS, maker.wrapped(table, scale))));
            Proposal inTurn = propose(Way.BLOCKS_IN_TURN, phrasesLeft > 0 ? inTurn(section, frame) : List.of());
            if (hasCode && !inTurn.strips.isEmpty()) {
                // Text crowds a barcode, which scans best with room around it.
                proposals.replaceAll(
                        each -> each.plus(Costs.JAMMED_LINE * section.phrases().size()));
            }
            proposals.add(propose(Way.STACKED_ROWS, maker.stacked(new StackedRows(section, columns, ofPage, em)))
                    .plus(Costs.PARTED_ROW * section.textRows().size()));
            proposals.add(inTurn);
        }
        proposals.add(propose(Way.SHRUNK, maker.shrunk()));
        proposals.add(propose(Way.SIDEWAYS, List.of(maker.sideways())));
        return proposals;
    }

    private boolean readsWell(LayoutStrip strip) {
        return costs.isEasy(strip) && costs.wrappedCells(strip) == 0 && jams.linesIn(strip) == 0;
    }

    private Proposal propose(Way way, Optional<LayoutStrip> strip) {
        return propose(way, strip.stream().toList());
    }

    /** A proposal with its cost. A way that gives no strips does not fit. */
    private Proposal propose(Way way, List<LayoutStrip> strips) {
        double jammed =
                Costs.JAMMED_LINE * strips.stream().mapToLong(jams::linesIn).sum();
        return new Proposal(way, strips, strips.isEmpty() ? Double.POSITIVE_INFINITY : costs.of(strips) + jammed);
    }

    /** The cheapest proposal that passes the check; one must be known to pass. Costlier ones are not checked. */
    private Proposal cheapest(PageArea section, List<Proposal> proposals) {
        List<Proposal> passed = new ArrayList<>();
        for (Proposal each : proposals.stream()
                .sorted(Comparator.comparingDouble(Proposal::cost))
                .toList()) {
            boolean isChecked = passed.isEmpty() && !each.strips.isEmpty();
            Optional<String> fault =
                    isChecked && each.way != Way.SIDEWAYS ? fault(section, each.strips) : Optional.empty();
            if (isChecked && fault.isEmpty()) {
                passed.add(each);
            }
            trace.tried(
                    section,
                    each.way.label(),
                    each.strips,
                    () -> each.strips.isEmpty()
                            ? "does not fit, or does not apply"
                            : String.format(Locale.ROOT, "costs %.0f", each.cost)
                                    + fault.map(", but breaks "::concat)
                                            .orElse(isChecked ? ", and is the best so far" : ""));
        }
        return passed.get(0);
    }

    private Optional<String> fault(PageArea section, List<LayoutStrip> strips) {
        return new LayoutCheck(relations, section.phrases(), strips).fault();
    }

    /** Lays out each block by itself, one under another. */
    private List<LayoutStrip> inTurn(PageArea section, Box frame) {
        Box text = Boxed.bounds(section.phrases());
        // A rule over or under all of the blocks is drawn once, and not with each.
        List<Mark.Rule> outer = section.rules().stream()
                .filter(rule -> rule.box().gapDown(text) >= 0 && rule.box().width() >= text.width() - sizes.bodyEm())
                .toList();
        PageArea inner = new PageArea(
                section.phrases(),
                section.rules().stream().filter(rule -> !outer.contains(rule)).toList());
        List<LayoutStrip> strips = new ArrayList<>(blocks(inner, 1).stream()
                .flatMap(List::stream)
                .flatMap(block -> set(block, frameOf(block, frame)).stream())
                .map(strip -> strip.isSideways()
                        ? strip
                        : new LayoutStrip(strip.area(), strip.block(), strip.left(), strip.scale(), Step.REFLOW))
                .toList());
        for (int side : strips.isEmpty() ? List.<Integer>of() : List.of(-1, 1)) {
            int at = side < 0 ? 0 : strips.size() - 1;
            outer.stream()
                    .filter(rule -> side * (rule.box().top() - text.top()) > 0)
                    .findFirst()
                    .ifPresent(rule -> strips.set(at, maker(section, frame).ruled(strips.get(at), rule, side)));
        }
        return strips;
    }

    /** The two sides of the widest gutter that the check allows, each split again if it holds several blocks. */
    private Optional<List<PageArea>> blocks(PageArea section, int minLines) {
        for (List<PageArea> sides : Gutters.sides(section, sizes.bodyEm(), relations)) {
            if (sides.stream().anyMatch(side -> side.textRows().size() < minLines)) {
                continue;
            }
            List<LayoutStrip> unmoved = sides.stream()
                    .map(side -> new LayoutStrip(side, LayoutBlock.of(side), 0, 1, Step.CROP))
                    .toList();
            Optional<Relation> broken = new LayoutCheck(relations, section.phrases(), unmoved).firstBroken();
            if (broken.isEmpty()) {
                return Optional.of(sides.stream()
                        .flatMap(side -> blocks(side, MIN_BLOCK_LINES).orElse(List.of(side)).stream())
                        .toList());
            }
            trace.tried(
                    section, Way.BLOCKS_IN_TURN.label(), List.of(), () -> "breaks " + relations.describe(broken.get()));
        }
        return Optional.empty();
    }

    /**
     * The frame for a block. A left-aligned block goes to the left of the roll. A small right-aligned one, or a single
     * line, keeps its side. Any other is centred.
     */
    private Box frameOf(PageArea block, Box frame) {
        Box box = block.box();
        List<TextRow> lines = block.textRows();
        long flush = lines.stream()
                .filter(line -> line.isText() && line.box().left() - box.left() < sizes.bodyEm())
                .count();
        List<List<Phrase>> cells = lines.get(0).cells();
        boolean isField = relations.startsField(cells.get(0).get(0)) && lines.size() == 1;
        if (ofPage == Direction.LEFT_TO_RIGHT && (isField || (flush > 1 && 2 * flush > lines.size()))) {
            return new Box(
                    box.left(), box.top(), Math.max(box.width(), (int) (dots / sizes.wanted(block))), box.height());
        }
        boolean isFlushRight =
                lines.stream().allMatch(line -> box.right() - line.box().right() < sizes.bodyEm());
        return box.width() <= OWN_FRAME_SHARE * frame.width() && isFlushRight ? frame : box;
    }

    private List<LayoutStrip> records(PageArea section, Box frame) {
        return Records.of(section, ofPage, sizes.em(section))
                .map(records -> records.set(
                        sizes.easy(section),
                        dots,
                        rest -> set(
                                section.part(
                                        rest.phrases(),
                                        rest.box().grown(section.box().width(), 0)),
                                frame)))
                .orElse(List.of());
    }

    private StripMaker maker(PageArea section, Box frame) {
        return new StripMaker(section, frame, ofPage, sizes, dots);
    }
}
