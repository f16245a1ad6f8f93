package rollcast.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import rollcast.layout.Area.TextRow;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/**
 * The faithful way out: a plan for laying an area along the roll. Its lines keep their full length and their order, and
 * it is cut only between them, into pieces that fit the head. Nothing but blank is left out.
 */
final class Sideways {
    private static final double WIDEST_BLANK_EM = 2;

    /** As a share of the section's width. */
    private static final double WIDEST_SIDEBAR = 0.125;

    private static final int DUST_DOTS = 3;
    private static final int SPARE_DOTS = 3;
    private static final int FEWEST_LINES_TO_CUT = 5;

    /** Sizes from the wanted down to the least are tried in this many steps. */
    private static final int STEPS = 6;

    /** A figure is cut only if its text would otherwise fall below the size that is legible. */
    private static final double OVERSIZE = Sizes.LEAST_PT / Sizes.LEGIBLE_PT;

    /** Smaller print must save at least this share of the paper. */
    private static final double WORTH_SHRINKING = 0.8;

    // What a cut costs, in pieces of paper. An address is worth one more piece, and a heading more.
    private static final double UNRULED_CUT = 0.05;
    private static final double CLOSE_CUT = 0.2;
    private static final double TEARING_CUT = 1.1;
    private static final double EACH_TORN_LINE = 0.05;
    private static final double CUT_UNDER_HEADING = 3;

    private static final double TAIL_OVERLAP_EM = 0.12;
    private static final double RULE_MARGIN_EM = 0.5;

    /** Parts of the sheet that are put together, from the top and from the left, to make one stretch of the roll. */
    record Piece(List<Box> rows, List<Box> columns) {
        int height() {
            return Sideways.height(rows);
        }

        int length() {
            return columns.stream().mapToInt(Box::width).sum();
        }
    }

    private final Area area;
    private final Box box;
    private final double em;
    private final int dots;
    private final List<Box> solid = new ArrayList<>();

    /** The runs of rows that must not be cut, from the top. */
    private final List<Box> slices = new ArrayList<>();

    private final BitSet sectionStarts = new BitSet();
    private final Headings headings;
    private final double[] cutCosts;
    private double scale;
    private List<Piece> pieces;

    /** The sections follow one another down the page. */
    Sideways(List<Area> sections, ToIntFunction<Phrase> backgroundTone, Sizes sizes, int dots) {
        this.area = Area.join(sections);
        this.box = area.box().grown(1, 1);
        this.em = sizes.em(area);
        this.dots = dots;
        double wanted = sizes.wanted(area);
        double least = Math.max(sizes.least(area), wanted / 2);
        area.phrases().forEach(phrase -> solid.add(phrase.box()));
        for (Area section : sections) {
            sectionStarts.set(slices.size());
            slice(section, least);
        }
        sectionStarts.set(slices.size());
        Slices lines = new Slices(area, slices, em);
        this.headings = new Headings(lines, backgroundTone, em);
        this.cutCosts = IntStream.rangeClosed(0, slices.size())
                .mapToDouble(slice -> cutCost(lines, slice))
                .toArray();
        int tallest = slices.stream().mapToInt(Box::height).max().orElse(1);
        scale = Math.min(wanted, (double) (dots - SPARE_DOTS) / tallest);
        pieces = pieces(scale);
        double most = scale;
        for (int step = 1; step <= STEPS && least < most; step++) {
            double smaller = most - (most - least) * step / STEPS;
            List<Piece> fewer = pieces(smaller);
            if (length(fewer) < WORTH_SHRINKING * length(pieces)) {
                scale = smaller;
                pieces = fewer;
            }
        }
    }

    double scale() {
        return scale;
    }

    List<Piece> pieces() {
        return pieces;
    }

    private static int length(List<Piece> pieces) {
        return pieces.stream().mapToInt(Piece::length).sum();
    }

    /** Cuts where nothing crosses, and best at a rule. A figure too tall for the head may be cut between the lines in it or beside it. */
    private void slice(Area section, double least) {
        Box own = section.box().grown(1, 1);
        List<Phrase> whole = new ArrayList<>();
        for (Phrase phrase : section.phrases()) {
            boolean opens = Math.min(phrase.box().width(), phrase.box().height()) * least > OVERSIZE * dots
                    && phrase.inset().size() >= FEWEST_LINES_TO_CUT;
            boolean isSidebar = !phrase.isText()
                    && phrase.box().width() < WIDEST_SIDEBAR * own.width()
                    && phrase.box().height() * least > dots - SPARE_DOTS
                    && section.phrases().size() > FEWEST_LINES_TO_CUT;
            whole.addAll(opens || isSidebar ? phrase.inset() : List.of(phrase));
        }
        if (whole.size() > FEWEST_LINES_TO_CUT) {
            whole.removeIf(phrase -> !phrase.hasGlyphs()
                    && Math.max(phrase.box().width(), phrase.box().height()) <= DUST_DOTS);
        }
        List<Box> lines = withLoneRules(new Area(whole, List.of()).textRows(), section);
        int blank = (int) (WIDEST_BLANK_EM * em);
        int top = slices.isEmpty()
                ? own.top()
                : Math.max(slices.get(slices.size() - 1).bottom(), own.top() - (int) em);
        int inked = top;
        for (int i = 0; i < lines.size(); i++) {
            inked = Math.max(inked, lines.get(i).bottom());
            boolean isLast = i + 1 == lines.size();
            int next =
                    isLast ? Math.max(top + 1, own.bottom()) : lines.get(i + 1).top();
            // The tails of tight lines overlap a little.
            if (isLast || inked - next < TAIL_OVERLAP_EM * em) {
                int cut = isLast ? next : Math.max(top + 1, cutBetween(inked, next));
                boolean isEmptyFrame = next - inked > 2 * blank && !hasFigureAt(section, inked + blank);
                slices.add(Box.between(box.left(), top, box.right(), isEmptyFrame ? inked + blank : cut));
                top = isEmptyFrame ? next - blank : cut;
            }
        }
    }

    /** The text rows and the rules that are far from any, from the top. Only the sides of frames lie between them. */
    private List<Box> withLoneRules(List<TextRow> textRows, Area section) {
        List<Box> lines = new ArrayList<>(textRows.stream().map(TextRow::box).toList());
        for (Rule rule : section.rules()) {
            if (rule.isHorizontal()
                    && textRows.stream()
                            .allMatch(textRow ->
                                    textRow.box().gapDown(rule.box()) > (WIDEST_BLANK_EM - RULE_MARGIN_EM) * em)) {
                lines.add(rule.box());
            }
        }
        lines.sort(Comparator.comparingInt(Box::top));
        return lines;
    }

    private static boolean hasFigureAt(Area section, int row) {
        return section.phrases().stream()
                .anyMatch(phrase ->
                        phrase.box().top() <= row && row < phrase.box().bottom());
    }

    private int cutBetween(int top, int bottom) {
        return area.rules().stream()
                .filter(rule -> rule.isHorizontal()
                        && rule.box().top() >= top - 1
                        && rule.box().bottom() <= bottom)
                .mapToInt(rule -> Math.min(bottom, rule.box().bottom() + 1))
                .findFirst()
                .orElse((top + bottom) / 2);
    }

    private double cutCost(Slices lines, int slice) {
        if (slice == 0 || slice == slices.size()) {
            return 0;
        }
        if (headings.isInHeading(slice - 1) || (lines.isTitle(slice - 1) && !headings.isRow(slice - 1))) {
            return CUT_UNDER_HEADING;
        }
        if (!headings.isRow(slice)
                && (lines.tornLines(slice) > 0 || (headings.isInRow(slice) && !lines.startsRow(slice)))) {
            return TEARING_CUT + EACH_TORN_LINE * lines.tornLines(slice);
        }
        return lines.isRuledAbove(slice) || sectionStarts.get(slice)
                ? 0
                : lines.startsRow(slice) ? UNRULED_CUT : CLOSE_CUT;
    }

    /** The cheapest way to cut, found from the foot upwards. Of equal ways, the one that fills the first pieces wins. */
    private List<Piece> pieces(double scale) {
        int room = (int) ((dots - SPARE_DOTS) / scale + 1e-6);
        double[] costs = new double[slices.size() + 1];
        int[] ends = new int[slices.size()];
        for (int first = slices.size() - 1; first >= 0; first--) {
            costs[first] = Double.MAX_VALUE;
            for (int end = first + 1;
                    end <= slices.size() && (end == first + 1 || height(rows(first, end, room)) <= room);
                    end++) {
                double cost = 1 + cutCosts[end] + costs[end];
                if (cost <= costs[first] + 1e-6) {
                    costs[first] = cost;
                    ends[first] = end;
                }
            }
        }
        List<Piece> pieces = new ArrayList<>();
        for (int first = 0; first < slices.size(); first = ends[first]) {
            Box sections = slices.get(sectionStarts.previousSetBit(first))
                    .union(slices.get(sectionStarts.nextSetBit(ends[first]) - 1));
            pieces.add(new Piece(rows(first, ends[first], room), columns(sections)));
        }
        return pieces;
    }

    /** Some slices, under their table's heading unless that would crowd them out. */
    private List<Box> rows(int first, int end, int room) {
        List<Box> rows = new ArrayList<>(headings.over(first, end)
                .map(heading -> slices.subList(heading.first(), heading.end()))
                .filter(heading -> height(heading) < room / 2
                        && height(heading) + slices.get(first).height() <= room)
                .orElse(List.of()));
        rows.addAll(slices.subList(first, end));
        return rows;
    }

    private static int height(List<Box> rows) {
        return rows.stream().mapToInt(Box::height).sum();
    }

    /** All of the width, but for the middles of wide blanks. The pieces of one section lose the same. */
    private List<Box> columns(Box sections) {
        BitSet inked = new BitSet();
        int half = (int) (WIDEST_BLANK_EM * em / 2);
        List<Box> kept = new ArrayList<>(solid);
        for (Rule rule : area.rules()) {
            Box line = rule.box();
            kept.add(new Box(line.left(), line.top(), 1, line.height()));
            kept.add(new Box(line.right() - 1, line.top(), 1, line.height()));
        }
        for (Box each : kept) {
            if (each.overlaps(sections)) {
                inked.set(
                        Math.max(0, each.left() - half - box.left()),
                        Math.min(box.width(), each.right() + half - box.left()));
            }
        }
        List<Box> columns = new ArrayList<>();
        for (int from = inked.nextSetBit(0); from >= 0; from = inked.nextSetBit(inked.nextClearBit(from))) {
            columns.add(new Box(box.left() + from, box.top(), inked.nextClearBit(from) - from, box.height()));
        }
        return columns;
    }
}
