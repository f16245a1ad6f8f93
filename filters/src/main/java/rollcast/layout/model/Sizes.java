package rollcast.layout.model;

import static rollcast.profile.Profile.MM_PER_POINT;

/**
 * How far the parts of a page may be shrunk. Text that is already smaller than a limit keeps its own size.
 *
 * @param scale at which the page's body text is set
 * @param trueScale at which the sheet prints at the page's own size
 * @param dotsPerMm of the printer
 * @param bodyEm that text's size on the sheet, in dots
 * @param mayShrink whether a part may be made smaller than that, to avoid a rearrangement
 */
public record Sizes(double scale, double trueScale, double bodyEm, double dotsPerMm, boolean mayShrink) {
    /** Down to this size, a whole page is scaled and not analysed further. */
    public static final double WHOLE_PAGE_PT = 7.5;

    /** The size for reflowed text, with a margin for an error in measuring it. */
    public static final double BODY_PT = 7.9;

    /** Down to this size, a block that is kept as it is reads better than one that is rearranged. */
    public static final double MIN_PT = 6;

    /** Smaller print causes a warning. */
    public static final double LEGIBLE_PT = 5;

    private static final double EASY_PT = 7;
    private static final double WRAPPED_HEADLINE_PT = 13;

    /** A headline is wrapped before it loses more of its size than this. */
    private static final double HEADLINE_SHARE = 0.6;

    public double em(PageArea area) {
        return Phrase.bodySize(area.phrases()).orElse(bodyEm);
    }

    /** The preferred scale for the area. Small print is shrunk less than the body. */
    public double wanted(PageArea area) {
        return Math.max(scale, scaleFor(EASY_PT, em(area)));
    }

    /** The scale for text that has to be wrapped. A headline of several lines need not be huge. */
    public double wrapping(PageArea area) {
        return mayShrink ? Math.min(wanted(area), scaleFor(WRAPPED_HEADLINE_PT, em(area))) : wanted(area);
    }

    /** The smallest scale that is still easy to read. */
    public double easy(PageArea area) {
        return floor(area, EASY_PT);
    }

    public double least(PageArea area) {
        return floor(area, MIN_PT);
    }

    /** The smallest scale at which text is printed upright at all. */
    public double legible(PageArea area) {
        return mayShrink ? Math.min(floor(area, LEGIBLE_PT), scaleFor(LEGIBLE_PT, em(area))) : floor(area, LEGIBLE_PT);
    }

    /** Whether a scale makes a headline so small that it would better be wrapped. */
    public boolean dwarfsHeadline(PageArea area, double taken) {
        return taken < Math.min(floor(area, LEGIBLE_PT), wrapping(area));
    }

    private double scaleFor(double points, double em) {
        return Math.min(trueScale, points * MM_PER_POINT * dotsPerMm / em);
    }

    private double floor(PageArea area, double points) {
        if (Phrase.textIn(area.phrases()).isEmpty()) {
            return 0;
        }
        return mayShrink
                ? Math.min(wanted(area), Math.max(scaleFor(points, em(area)), HEADLINE_SHARE * scale))
                : wanted(area);
    }
}
