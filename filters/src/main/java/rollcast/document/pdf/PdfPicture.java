package rollcast.document.pdf;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import org.jspecify.annotations.Nullable;
import rollcast.picture.Greymap;
import rollcast.picture.Taps;

/**
 * An image of a PDF in greys, which are many times quicker to scale than colours.
 *
 * @param tones as they look on white
 * @param clearness white where the background shows and black where it is hidden; null if all of it is hidden
 */
record PdfPicture(Greymap tones, @Nullable Greymap clearness) {
    /** An edge that slants by less than this, from end to end, counts as straight. */
    private static final double STRAIGHT_DOTS = 0.05;

    /** An image is scaled this many rows at a time, since it may be as long as its page. */
    private static final int BAND_ROWS = 64;

    /** The limit for cubic scaling, which would skip pixels that are closer together. */
    private static final double MAX_PIXELS_PER_DOT = 2;

    /** Combines tones and alphas, and overwrites both. The alphas are 0 where the background shows. */
    static PdfPicture masked(Greymap tones, Greymap alphas) {
        for (int y = 0; y < tones.height(); y++) {
            for (int x = 0; x < tones.width(); x++) {
                int alpha = alphas.tone(x, y);
                tones.set(x, y, Greymap.WHITE - (Greymap.WHITE - tones.tone(x, y)) * alpha / 255);
                alphas.set(x, y, Greymap.WHITE - alpha);
            }
        }
        return new PdfPicture(tones, alphas);
    }

    /** Whether an image's edges run along the rows and columns of dots. */
    static boolean isSquareOn(AffineTransform toDots) {
        return Math.abs(turn(toDots).getDeterminant()) == 1
                && Math.min(
                                Math.abs(toDots.getScaleX()) + Math.abs(toDots.getScaleY()),
                                Math.abs(toDots.getShearX()) + Math.abs(toDots.getShearY()))
                        < STRAIGHT_DOTS;
    }

    /** The quarter turns and the mirroring by which the rows of an image, from its top down, are laid on the dots. */
    private static AffineTransform turn(AffineTransform toDots) {
        return Math.abs(toDots.getScaleX()) > Math.abs(toDots.getShearY())
                ? new AffineTransform(Math.signum(toDots.getScaleX()), 0, 0, -Math.signum(toDots.getScaleY()), 0, 0)
                : new AffineTransform(0, Math.signum(toDots.getShearY()), -Math.signum(toDots.getShearX()), 0, 0, 0);
    }

    /**
     * Scales the visible part to whole dots, and leaves turning and clipping to Java2D.
     *
     * @param graphics has a clip, and cannot be used afterwards
     * @param toDots places the unit square, which must be aligned with the axes
     * @param smooth whether it is enlarged by cubic interpolation, and not by repeating pixels
     */
    void draw(Graphics2D graphics, AffineTransform toDots, boolean smooth) {
        AffineTransform turn = turn(toDots);
        AffineTransform back =
                new AffineTransform(turn.getScaleX(), turn.getShearX(), turn.getShearY(), turn.getScaleY(), 0, 0);
        back.concatenate(toDots);
        Rectangle2D place =
                back.createTransformedShape(new Rectangle2D.Double(0, 0, 1, 1)).getBounds2D();
        graphics.setTransform(turn);
        graphics.setRenderingHint(
                RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
        Rectangle2D shown = graphics.getClipBounds();
        DotSpan across = DotSpan.of(place.getMinX(), place.getMaxX(), shown.getMinX(), shown.getMaxX(), tones.width());
        DotSpan down = DotSpan.of(place.getMinY(), place.getMaxY(), shown.getMinY(), shown.getMaxY(), tones.height());
        if (across.dots() > 0) {
            Taps acrossTaps = across.taps(smooth);
            graphics.translate(across.firstDot(), down.firstDot());
            for (int row = 0; row < down.dots(); row += BAND_ROWS) {
                paint(graphics, acrossTaps, down.part(row, BAND_ROWS).taps(smooth));
                graphics.translate(0, BAND_ROWS);
            }
        }
    }

    private void paint(Graphics2D graphics, Taps across, Taps down) {
        Greymap greys = Taps.scaled(tones, across, down);
        if (clearness == null) {
            graphics.drawImage(greys.asImage(), 0, 0, null);
            return;
        }
        Greymap clear = Taps.scaled(clearness, across, down);
        BufferedImage row = new BufferedImage(greys.width(), 1, BufferedImage.TYPE_INT_ARGB_PRE);
        int[] colours = ((DataBufferInt) row.getRaster().getDataBuffer()).getData();
        for (int y = 0; y < greys.height(); y++) {
            for (int x = 0; x < colours.length; x++) {
                int ownLight = Math.max(0, greys.tone(x, y) - clear.tone(x, y));
                colours[x] = ((Greymap.WHITE - clear.tone(x, y)) << 24) | (ownLight * 0x010101);
            }
            graphics.drawImage(row, 0, y, null);
        }
    }

    /** The dots that show of an image along one axis. They begin at {@code start} and are {@code step} pixels long. */
    private record DotSpan(int firstDot, int dots, double start, double step, int pixels) {
        /** The dots whose centres the image covers. An image thinner than a dot, as some rules are, still gets one. */
        static DotSpan of(double from, double to, double shownFrom, double shownTo, int pixels) {
            double length = Math.max(1, to - from);
            double begin = (from + to - length) / 2;
            int first = (int) Math.ceil(Math.max(begin, shownFrom) - 0.5);
            int end = (int) Math.ceil(Math.min(begin + length, shownTo) - 0.5);
            return new DotSpan(first, end - first, (first - begin) * pixels / length, pixels / length, pixels);
        }

        DotSpan part(int from, int most) {
            return new DotSpan(firstDot + from, Math.min(most, dots - from), start + from * step, step, pixels);
        }

        Taps taps(boolean smooth) {
            boolean enlarged = step * pixels <= pixels + 0.5;
            Taps taps = step > MAX_PIXELS_PER_DOT
                    ? Taps.mean(dots, start, step)
                    : enlarged && !smooth ? Taps.nearest(dots, start, step) : Taps.cubic(dots, start, step, 1);
            return taps.clamped(pixels);
        }
    }
}
