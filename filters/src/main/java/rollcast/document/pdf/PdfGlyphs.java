package rollcast.document.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDTrueTypeFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import rollcast.document.Page;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;

/** Records the positions of the glyphs of a PDF's page, the first time that it is drawn. */
final class PdfGlyphs {
    /** A page with more is a map or an attack on the heap, and is judged by its pixels. */
    private static final int MAX_GLYPHS = 100_000;

    private final AffineTransform toPageMm = new AffineTransform();
    private final List<PlacedGlyph> glyphs = new ArrayList<>();
    private final SlantingWords slanting;
    private final boolean hidesWatermark;
    private boolean complete;
    private boolean lacksLetters;

    PdfGlyphs(
            PDRectangle cropBox, int rotation, double unitMm, double widthMm, double heightMm, boolean hidesWatermark) {
        this.slanting = new SlantingWords(Math.min(widthMm, heightMm));
        this.hidesWatermark = hidesWatermark;
        toPageMm.translate(widthMm / 2, heightMm / 2);
        toPageMm.quadrantRotate(rotation / 90);
        toPageMm.scale(unitMm, -unitMm);
        toPageMm.translate(
                -cropBox.getLowerLeftX() - cropBox.getWidth() / 2, -cropBox.getLowerLeftY() - cropBox.getHeight() / 2);
    }

    void add(Matrix matrix, PDFont font, int code, Vector advance) throws IOException {
        // A Type 3 font has a scale of its own, which says nothing of its size.
        if (complete || glyphs.size() > MAX_GLYPHS || !(font instanceof PDVectorFont outlines)) {
            return;
        }
        String text = Objects.requireNonNullElse(font.toUnicode(code), "");
        lacksLetters |=
                !font.isEmbedded() && text.codePoints().anyMatch(Character::isLetterOrDigit) && !has(outlines, code);
        AffineTransform place = place(matrix);
        // Mirrored and vertical writing are left to their pixels.
        if (place.getDeterminant() < 0 && !font.isVertical()) {
            Rectangle2D box = place.createTransformedShape(
                            new Rectangle2D.Double(0, PlacedGlyph.ABOVE_BASELINE - 1, advance.getX(), 1))
                    .getBounds2D();
            PlacedGlyph glyph = new PlacedGlyph(
                    new Region(box.getX(), box.getY(), box.getWidth(), box.getHeight()),
                    sizeMm(place),
                    degrees(place),
                    text);
            glyphs.add(glyph);
            if (slanting.takes(glyph.sizeMm(), glyph.degrees())) {
                place.concatenate(font.getFontMatrix().createAffineTransform());
                slanting.add(glyph, place.createTransformedShape(outlines.getNormalizedPath(code)));
            }
        }
    }

    /** Whether a glyph belongs to a watermark that is to be left out. */
    boolean hides(Matrix matrix, PDFont font) {
        if (!hidesWatermark || !(font instanceof PDVectorFont) || font.isVertical()) {
            return false;
        }
        AffineTransform place = place(matrix);
        return slanting.takes(sizeMm(place), degrees(place));
    }

    Optional<Page> watermark() {
        return slanting.levelled();
    }

    private AffineTransform place(Matrix glyph) {
        AffineTransform place = new AffineTransform(toPageMm);
        place.concatenate(glyph.createAffineTransform());
        return place;
    }

    /** The glyph's size; negative for a mirrored glyph. */
    private static double sizeMm(AffineTransform place) {
        return -place.getDeterminant() / Math.hypot(place.getScaleX(), place.getShearY());
    }

    private static int degrees(AffineTransform place) {
        return Math.floorMod(Math.round(Math.toDegrees(Math.atan2(place.getShearY(), place.getScaleX()))), 360);
    }

    /** Whether the font really has the glyph. A simple font's own hasGlyph(int) checks only its encoding. */
    private static boolean has(PDVectorFont font, int code) throws IOException {
        if (font instanceof PDType1Font simple) {
            return simple.hasGlyph(simple.getEncoding().getName(code));
        }
        return font instanceof PDTrueTypeFont simple ? simple.codeToGID(code) != 0 : font.hasGlyph(code);
    }

    /** Clears the glyphs of a drawing that was abandoned. */
    void pageBegun() {
        if (!complete) {
            glyphs.clear();
            slanting.clear();
        }
    }

    void pageDrawn() {
        complete = true;
    }

    List<PlacedGlyph> all() {
        return glyphs.size() > MAX_GLYPHS ? List.of() : List.copyOf(glyphs);
    }

    /** Whether the page asks for a letter that is neither in the PDF nor in the substitute font. */
    boolean lacksLetters() {
        return lacksLetters;
    }
}
