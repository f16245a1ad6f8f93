package rollcast.layout.model;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * The table of costs by which one way to print is chosen over another. The unit is a millimetre of paper: a cost of 10
 * means that a reader would rather have 10 mm more paper.
 */
public record Costs(Sizes sizes, int dots) {
    /** Type sizes, and what one em of text costs at each. Sizes between them are interpolated. */
    private static final double[] TYPE_PT = {0, 4, 5, 5.5, 6, 7, Sizes.BODY_PT};

    private static final double[] SMALL_TYPE_PER_EM = {20, 4, 1.2, 0.5, 0.22, 0.055, 0};

    /** Even a few words in small type look wrong, so a part is charged as if it had this much more text. */
    private static final double SMALL_PART_EM = 60;

    /** The cost of a headline that is shrunk far more than the body. */
    private static final double DWARFED_HEADLINE = 40;

    /** The cost of an illegible number. A word that is too small can be guessed, and an amount cannot. */
    private static final double ILLEGIBLE_NUMBER = 80;

    /** The cost of shrinking a page's body text clearly below the legible size, however little text it has. */
    private static final double ILLEGIBLE_PAGE = 1000;

    private static final double ILLEGIBLE_SHARE = 0.92;

    /** The cost, per em of text, of rearranging a page at all. */
    private static final double REARRANGED_PER_EM = 0.06;

    /** The cost of each extra line in a wrapped cell. It doubles if the cell is very narrow. */
    private static final double WRAPPED_LINE = 2;

    /** A line without tall letters may be this much lower than its type. */
    private static final double SHORT_LINE_EM = 0.3;

    private static final double NARROW_EM = 3.5;

    /** Text wider than this share of the roll counts as a paragraph, not as a cell. */
    private static final double NARROW_SHARE = 0.66;

    /** The cost of each line of blocks that are squeezed side by side, though they could go one under another. */
    public static final double JAMMED_LINE = 8;

    /** The cost of each table row that is set on two lines. */
    public static final double PARTED_ROW = 2;

    /** The cost of each cut between strips, which then have their own columns. */
    private static final double CUT = 3;

    /** The cost of a cut at which type of one size is scaled unevenly, for each tenth that the two sides differ. */
    private static final double UNEVEN_TYPE = 3;

    /** The cost of sideways print: the reader turns the paper, and turns it back. */
    private static final double TWO_TURNS = 200;

    private static final double SIDEWAYS_PER_MM = 2;

    /** The cost of solid black, which is slow to print and smears. */
    private static final double BLACK_PER_SQUARE_MM = 0.2;

    /** The cost of a second copy of a barcode, which leaves the reader in doubt about which to scan. */
    public static final double REPEATED_CODE = 60;

    /** A code with finer modules will probably be repeated. */
    private static final double SAFE_MODULE_DOTS = 2.5;

    private static final double BLANK_PER_PIECE = 0.2;
    private static final double TALLEST_BLANK_MM = 8;
    private static final int STRIPE_ASPECT = 8;
    private static final int DARK = 150;
    private static final int SAMPLE_DOTS = 8;

    /** The cost of the unchanged page at a scale. Its long blanks will be shortened. */
    public double whole(PageArea page, double scale) {
        double lengthMm = 0;
        int above = page.box().top();
        for (TextRow row : page.textRows()) {
            lengthMm += Math.min(TALLEST_BLANK_MM, mm(row.box().top() - above, scale))
                    + mm(row.box().height(), scale);
            above = row.box().bottom();
        }
        boolean isIllegible = scale < ILLEGIBLE_SHARE * sizes.legible(page);
        return lengthMm + smallType(page, scale) + black(page, scale) + (isIllegible ? ILLEGIBLE_PAGE : 0);
    }

    /** The cost of a page that is printed as strips. */
    public double rearranged(PageArea page, List<LayoutStrip> strips) {
        return strips.stream().mapToDouble(this::of).sum() + REARRANGED_PER_EM * ems(Phrase.textIn(page.phrases()));
    }

    public double of(List<LayoutStrip> strips) {
        return strips.stream().mapToDouble(this::of).sum()
                + IntStream.range(1, strips.size())
                        .mapToDouble(at -> cut(strips.get(at - 1), strips.get(at)))
                        .sum();
    }

    private double cut(LayoutStrip upper, LayoutStrip lower) {
        if (upper.isRecord() && lower.isRecord()) {
            return 0;
        }
        boolean areAlike = Stream.of(upper, lower)
                        .allMatch(strip -> strip.area().phrases().stream().anyMatch(Phrase::isText))
                && ratio(sizes.em(upper.area()), sizes.em(lower.area())) < Typography.EVEN_PITCH;
        return CUT + (areAlike ? UNEVEN_TYPE * 10 * (ratio(upper.scale(), lower.scale()) - 1) : 0);
    }

    private static double ratio(double one, double other) {
        return Math.max(one / other, other / one);
    }

    private double of(LayoutStrip strip) {
        PageArea area = strip.area();
        double scale = strip.scale();
        double cost = smallType(area, scale) + black(area, scale);
        if (strip.isSideways()) {
            double pieces = Math.max(1, area.box().height() * scale / dots / (1 - BLANK_PER_PIECE));
            return cost + TWO_TURNS + SIDEWAYS_PER_MM * pieces * mm(area.box().width(), scale);
        }
        return cost
                + mm(strip.block().height() + sizes.bodyEm() / 2, scale)
                + wrappedCells(strip)
                + (area.phrases().stream().anyMatch(Phrase::isText) && sizes.dwarfsHeadline(area, scale)
                        ? DWARFED_HEADLINE
                        : 0)
                + REPEATED_CODE * crowdedCodes(area, scale);
    }

    /** Whether the strip is upright, in type that is easy to read. */
    public boolean isEasy(LayoutStrip strip) {
        return !strip.isSideways() && strip.scale() >= Math.min(sizes.easy(strip.area()), sizes.wrapping(strip.area()));
    }

    /** The cost of lines that are wrapped though the roll is far wider than they are. */
    public double wrappedCells(LayoutStrip strip) {
        if (strip.isRecord()) {
            return 0;
        }
        double cost = 0;
        int wrapped = 0;
        for (Phrase phrase : strip.area().phrases()) {
            Box placed = strip.block().boxOf(phrase);
            if (phrase.isText() && placed.width() * strip.scale() < NARROW_SHARE * dots) {
                double furtherLines =
                        Math.floor((placed.height() - phrase.box().height()) / phrase.size() + SHORT_LINE_EM);
                wrapped += furtherLines > 0 ? 1 : 0;
                cost += WRAPPED_LINE
                        * Math.max(0, furtherLines)
                        * (placed.width() < Math.min(2, furtherLines) * NARROW_EM * phrase.size() ? 2 : 1);
            }
        }
        // With no other row to show the columns, the lines of cells side by side are read across.
        return wrapped > 1 && strip.area().textRows().size() == 1 ? cost + JAMMED_LINE : cost;
    }

    private double smallType(PageArea area, double scale) {
        List<Phrase> text = Phrase.textIn(area.phrases());
        if (text.isEmpty()) {
            return 0;
        }
        double cost = text.stream()
                .mapToDouble(phrase -> ems(List.of(phrase)) * shrinkingPerEm(phrase.apparentSize(), scale)
                        + (phrase.isNumber() && isIllegible(phrase.apparentSize(), scale) ? ILLEGIBLE_NUMBER : 0))
                .sum();
        // The words in a banner or a logo do not stand out by being small.
        return cost
                + (area.phrases().stream().anyMatch(Phrase::isText)
                        ? SMALL_PART_EM * shrinkingPerEm(sizes.em(area), scale)
                        : 0);
    }

    /** Whether shrinking takes legible print clearly below the legible size. */
    private boolean isIllegible(double em, double scale) {
        return mm(em, scale) < ILLEGIBLE_SHARE * Math.min(Sizes.LEGIBLE_PT * MM_PER_POINT, mm(em, sizes.trueScale()));
    }

    /** The cost of shrinking one em of text. Print that is already small is charged only for getting smaller. */
    private double shrinkingPerEm(double em, double scale) {
        return Math.max(0, perEm(mm(em, scale) / MM_PER_POINT) - perEm(mm(em, sizes.trueScale()) / MM_PER_POINT));
    }

    private static double perEm(double points) {
        for (int at = 1; at < TYPE_PT.length; at++) {
            if (points < TYPE_PT[at]) {
                double share = (TYPE_PT[at] - points) / (TYPE_PT[at] - TYPE_PT[at - 1]);
                return SMALL_TYPE_PER_EM[at] + share * (SMALL_TYPE_PER_EM[at - 1] - SMALL_TYPE_PER_EM[at]);
            }
        }
        return 0;
    }

    private static double ems(List<Phrase> text) {
        return text.stream()
                .mapToDouble(phrase -> phrase.box().width() / phrase.size())
                .sum();
    }

    /**
     * The cost of solid black. It counts only stripes and figures wider than the head, so that a logo is not shrunk to
     * save ink.
     */
    private double black(PageArea area, double scale) {
        long samples = 0;
        for (Phrase phrase : area.phrases()) {
            if (phrase.words().get(0).marks().get(0) instanceof Mark.Figure figure
                    && (figure.box().width() * sizes.scale() > dots
                            || figure.box().height()
                                    > STRIPE_ASPECT * figure.box().width())) {
                Greymap picture = figure.picture();
                for (int y = 0; y < picture.height(); y += SAMPLE_DOTS) {
                    for (int x = 0; x < picture.width(); x += SAMPLE_DOTS) {
                        samples += picture.tone(x, y) < DARK ? 1 : 0;
                    }
                }
            }
        }
        return BLACK_PER_SQUARE_MM * samples * Math.pow(mm(SAMPLE_DOTS, scale), 2);
    }

    /**
     * The number of barcodes with too little room. One that has a strip to itself is redrawn at any size that it needs.
     */
    private long crowdedCodes(PageArea area, double scale) {
        return area.phrases().stream()
                .filter(phrase -> area.phrases().size() > 1
                        && phrase.words().get(0).marks().get(0) instanceof Mark.Code code
                        && code.barcode().moduleMm() * sizes.dotsPerMm() * scale / sizes.trueScale() < SAFE_MODULE_DOTS)
                .count();
    }

    private double mm(double sheetDots, double scale) {
        return sheetDots * scale / sizes.dotsPerMm();
    }
}
