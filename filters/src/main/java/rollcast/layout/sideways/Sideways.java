package rollcast.layout.sideways;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.picture.Box;

/**
 * The fallback that always works: a plan for printing an area sideways, along the roll. Its lines keep their full
 * length and their order, and it is cut only between them, into pieces that fit the head. Only blank space is left out.
 */
public final class Sideways {
    static final double WIDEST_BLANK_EM = 2;
    static final int SPARE_DOTS = 3;

    /** Sizes from the wanted one down to the smallest are tried in this many steps. */
    private static final int STEPS = 6;

    /** Smaller print is used only if it needs less than this share of the paper. */
    private static final double WORTH_SHRINKING = 0.72;

    // The costs of cuts, in pieces of paper. Keeping an address whole justifies one more piece, and a heading more than
    // one.
    private static final double UNRULED_CUT = 0.05;
    private static final double CLOSE_CUT = 0.2;
    private static final double TEARING_CUT = 1.1;
    private static final double EACH_TORN_LINE = 0.05;
    private static final double CUT_UNDER_HEADING = 3;

    /** Parts of the sheet that are put together, from the top and from the left, to make one stretch of the roll. */
    public record Piece(List<Box> rows, List<Box> columns) {
        public int height() {
            return Sideways.height(rows);
        }

        public int length() {
            return columns.stream().mapToInt(Box::width).sum();
        }
    }

    private final PageArea area;
    private final Box box;
    private final double em;
    private final int dots;
    private final List<Box> slices;
    private final BitSet sectionStarts;
    private final Headings headings;
    private final double[] cutCosts;
    private double scale;
    private List<Piece> pieces;

    /** Plans the sections, which follow one another down the page. */
    public Sideways(List<PageArea> sections, ToIntFunction<Phrase> backgroundTone, Sizes sizes, int dots) {
        this.area = PageArea.join(sections);
        this.box = area.box().grown(1, 1);
        this.em = sizes.em(area);
        this.dots = dots;
        double wanted = sizes.wanted(area);
        double least = Math.max(sizes.least(area), wanted / 2);
        Slicer slicer = new Slicer(area, sections, em, least, dots);
        this.slices = slicer.slices();
        this.sectionStarts = slicer.sectionStarts();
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
            if (smaller * length(fewer) < WORTH_SHRINKING * scale * length(pieces)) {
                scale = smaller;
                pieces = fewer;
            }
        }
    }

    public double scale() {
        return scale;
    }

    public List<Piece> pieces() {
        return pieces;
    }

    private static int length(List<Piece> pieces) {
        return pieces.stream().mapToInt(Piece::length).sum();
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

    /** The cheapest way to cut, found from the bottom up. Of equal ways, the one that fills the first pieces wins. */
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
            List<Box> rows = rows(first, ends[first], room);
            // Under a copy of its heading, a piece is read by itself. Others must line up with the rest of their
            // section.
            boolean repeatsHeading = rows.size() > ends[first] - first;
            pieces.add(new Piece(rows, columns(repeatsHeading ? rows : List.of(sections))));
        }
        return pieces;
    }

    /** The rows of some slices, under their table's heading if there is room for it. */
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

    /** The columns to print: the whole width, except the middles of wide blanks that run through all of these rows. */
    private List<Box> columns(List<Box> rows) {
        BitSet inked = new BitSet();
        int half = (int) (WIDEST_BLANK_EM * em / 2);
        List<Box> kept =
                new ArrayList<>(area.phrases().stream().map(Phrase::box).toList());
        for (Rule rule : area.rules()) {
            Box line = rule.box();
            kept.add(new Box(line.left(), line.top(), 1, line.height()));
            kept.add(new Box(line.right() - 1, line.top(), 1, line.height()));
        }
        for (Box each : kept) {
            if (rows.stream().anyMatch(each::overlaps)) {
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
