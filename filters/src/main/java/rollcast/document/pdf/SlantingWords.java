package rollcast.document.pdf;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.PlacedGlyph;
import rollcast.picture.Greymap;

/** Gathers the large, slanting glyphs of a page, and judges whether they are a watermark. */
final class SlantingWords {
    private static final int MIN_SLANT_DEGREES = 10;
    private static final int MAX_GLYPHS = 500;
    private static final int PIXELS_ACROSS = 1200;

    // As shares of the page's shorter side. A slanting price on a flyer is shorter, and belongs where it stands.
    private static final double SMALLEST_TYPE = 0.03;
    private static final double SHORTEST_LINE = 0.18;

    private final double pageSideMm;
    private final List<PlacedGlyph> glyphs = new ArrayList<>();
    private final Path2D outlinesMm = new Path2D.Double();

    SlantingWords(double pageSideMm) {
        this.pageSideMm = pageSideMm;
    }

    boolean takes(double sizeMm, int degrees) {
        return sizeMm >= SMALLEST_TYPE * pageSideMm && Math.abs(degrees % 90 - 45) <= 45 - MIN_SLANT_DEGREES;
    }

    void add(PlacedGlyph glyph, Shape outlineMm) {
        glyphs.add(glyph);
        if (glyphs.size() <= MAX_GLYPHS) {
            outlinesMm.append(outlineMm, false);
        }
    }

    void clear() {
        glyphs.clear();
        outlinesMm.reset();
    }

    /**
     * The watermark, turned level. Empty unless the glyphs are words that all slant alike and run far across the page.
     */
    Optional<Page> levelled() {
        long digits =
                glyphs.stream().filter(glyph -> glyph.text().matches("\\d")).count();
        if (2 * digits >= glyphs.size()
                || glyphs.size() > MAX_GLYPHS
                || glyphs.stream()
                        .anyMatch(glyph -> glyph.degrees() != glyphs.get(0).degrees())) {
            return Optional.empty();
        }
        Shape level = outlinesMm.createTransformedShape(
                AffineTransform.getRotateInstance(-Math.toRadians(glyphs.get(0).degrees())));
        Rectangle2D box = level.getBounds2D();
        return box.getWidth() < SHORTEST_LINE * pageSideMm || box.isEmpty()
                ? Optional.empty()
                : Optional.of(page(level, box));
    }

    private static Page page(Shape words, Rectangle2D boxMm) {
        double scale = PIXELS_ACROSS / Math.max(boxMm.getWidth(), boxMm.getHeight());
        Greymap picture = new Greymap((int) (boxMm.getWidth() * scale) + 1, (int) (boxMm.getHeight() * scale) + 1);
        Graphics2D graphics = picture.asImage().createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setColor(Color.BLACK);
        graphics.scale(scale, scale);
        graphics.translate(-boxMm.getX(), -boxMm.getY());
        graphics.fill(words);
        graphics.dispose();
        return new GreymapPage(picture, picture.width() / scale, picture.height() / scale);
    }
}
