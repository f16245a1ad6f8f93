package rollcast.document;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDTrueTypeFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** Notes where the glyphs of a PDF's page stand, the first time that it is drawn. */
final class PdfGlyphs {
    /** A page with more is a map or an attack on the heap, and is judged by its pixels. */
    private static final int MOST = 100_000;

    private final AffineTransform toPageMm = new AffineTransform();
    private final List<PlacedGlyph> glyphs = new ArrayList<>();
    private boolean complete;
    private boolean lacksLetters;

    PdfGlyphs(PDRectangle cropBox, int rotation, double unitMm, double widthMm, double heightMm) {
        toPageMm.translate(widthMm / 2, heightMm / 2);
        toPageMm.quadrantRotate(rotation / 90);
        toPageMm.scale(unitMm, -unitMm);
        toPageMm.translate(
                -cropBox.getLowerLeftX() - cropBox.getWidth() / 2, -cropBox.getLowerLeftY() - cropBox.getHeight() / 2);
    }

    void add(Matrix matrix, PDFont font, int code, Vector advance) throws IOException {
        // A Type 3 font has a scale of its own, which says nothing of its size.
        if (complete || glyphs.size() > MOST || !(font instanceof PDVectorFont outlines)) {
            return;
        }
        String text = Objects.requireNonNullElse(font.toUnicode(code), "");
        lacksLetters |=
                !font.isEmbedded() && text.codePoints().anyMatch(Character::isLetterOrDigit) && !has(outlines, code);
        AffineTransform place = new AffineTransform(toPageMm);
        place.concatenate(matrix.createAffineTransform());
        // Mirrored and vertical writing are left to their pixels.
        if (place.getDeterminant() < 0 && !font.isVertical()) {
            Rectangle2D box = place.createTransformedShape(
                            new Rectangle2D.Double(0, PlacedGlyph.ABOVE_BASELINE - 1, advance.getX(), 1))
                    .getBounds2D();
            double advanceMm = Math.hypot(place.getScaleX(), place.getShearY());
            long degrees = Math.round(Math.toDegrees(Math.atan2(place.getShearY(), place.getScaleX())));
            glyphs.add(new PlacedGlyph(
                    new Region(box.getX(), box.getY(), box.getWidth(), box.getHeight()),
                    -place.getDeterminant() / advanceMm,
                    Math.floorMod(degrees, 360),
                    text));
        }
    }

    /** A simple font's own hasGlyph(int) asks only its encoding. */
    private static boolean has(PDVectorFont font, int code) throws IOException {
        if (font instanceof PDType1Font simple) {
            return simple.hasGlyph(simple.getEncoding().getName(code));
        }
        return font instanceof PDTrueTypeFont simple ? simple.codeToGID(code) != 0 : font.hasGlyph(code);
    }

    /** A drawing that was given up leaves nothing behind. */
    void pageBegun() {
        if (!complete) {
            glyphs.clear();
        }
    }

    void pageDrawn() {
        complete = true;
    }

    List<PlacedGlyph> all() {
        return glyphs.size() > MOST ? List.of() : List.copyOf(glyphs);
    }

    /** Whether the page asks for a letter that is neither in the PDF nor in the font that stands in. */
    boolean lacksLetters() {
        return lacksLetters;
    }
}
