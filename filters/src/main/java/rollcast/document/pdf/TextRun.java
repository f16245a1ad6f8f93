package rollcast.document.pdf;

import java.awt.geom.Rectangle2D;

/**
 * Upright glyphs that follow one another on a baseline. Lengths are in points, from the bottom left of the page.
 *
 * @param clip the bounds of what the page's content clips it to
 */
record TextRun(String text, double left, double right, double baseline, double size, Rectangle2D clip) {
    private static final double SAME_BASELINE = 0.2;
    private static final double CAPITAL_HEIGHT_EM = 0.7;

    Rectangle2D box() {
        return new Rectangle2D.Double(left, baseline, right - left, CAPITAL_HEIGHT_EM * size);
    }

    boolean isOn(double otherBaseline) {
        return Math.abs(baseline - otherBaseline) < SAME_BASELINE;
    }
}
