package rollcast.document.pdf;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import rollcast.picture.Outline;

/** The outlines of a PDF's glyphs, kept for each size and slant at which they are drawn. */
final class GlyphOutlines {
    private static final int MAX_KEPT = 2000;

    /** No part of a glyph may be further than this from its origin. */
    private static final int REACH_DOTS = 256;

    private static final Rectangle2D REACH =
            new Rectangle2D.Double(-REACH_DOTS, -REACH_DOTS, 2 * REACH_DOTS, 2 * REACH_DOTS);

    private record Key(PDFont font, int code, double scaleX, double shearY, double shearX, double scaleY) {}

    private final Map<Key, Optional<Outline>> kept = new HashMap<>();

    /** A glyph's outline in dots, with its origin at 0, 0. Empty for a glyph that is large, missing or damaged. */
    Optional<Outline> of(PDFont font, int code, float advanceEm, AffineTransform toDots) {
        if (kept.size() > MAX_KEPT) {
            kept.clear();
        }
        Key key = new Key(font, code, toDots.getScaleX(), toDots.getShearY(), toDots.getShearX(), toDots.getScaleY());
        return kept.computeIfAbsent(key, absent -> outline(absent, advanceEm));
    }

    private static Optional<Outline> outline(Key key, float advanceEm) {
        try {
            Optional<Shape> path = path(key.font(), key.code());
            if (path.isEmpty()) {
                return Optional.empty();
            }
            AffineTransform toDots = new AffineTransform(key.scaleX(), key.shearY(), key.shearX(), key.scaleY(), 0, 0);
            toDots.concatenate(key.font().getFontMatrix().createAffineTransform());
            toDots.scale(stretch(key.font(), key.code(), advanceEm), 1);
            return path.map(toDots::createTransformedShape)
                    .filter(GlyphOutlines::isSmall)
                    .map(Outline::new);
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    private static Optional<Shape> path(PDFont font, int code) throws IOException {
        if (font instanceof PDType3Font programs) {
            return Type3Glyphs.outline(programs, code);
        }
        return font instanceof PDVectorFont outlines && outlines.hasGlyph(code)
                ? Optional.ofNullable(outlines.getNormalizedPath(code))
                : Optional.empty();
    }

    private static boolean isSmall(Shape shape) {
        Rectangle2D box = shape.getBounds2D();
        return REACH.contains(box.getMinX(), box.getMinY()) && REACH.contains(box.getMaxX(), box.getMaxY());
    }

    /** The horizontal scale that makes a glyph of a substitute font as wide as the PDF says. */
    private static double stretch(PDFont font, int code, float advanceEm) throws IOException {
        boolean standsIn = !font.isEmbedded() && !font.isStandard14() && !font.isVertical();
        double ownEm = standsIn && font.hasExplicitWidth(code) ? font.getWidthFromFont(code) / 1000 : 0;
        return ownEm > 0 && advanceEm > 0 ? advanceEm / ownEm : 1;
    }
}
