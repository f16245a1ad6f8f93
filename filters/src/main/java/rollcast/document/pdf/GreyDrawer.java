package rollcast.document.pdf;

import java.awt.Color;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.Optional;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;
import rollcast.picture.Brush;
import rollcast.picture.Greymap;
import rollcast.picture.Outline;

/** Draws a page straight into greys, in one pass however long it is. It gives up where colours must be mixed. */
final class GreyDrawer extends BandDrawer {
    /** The page has a pattern, a gradient, a blend mode, a soft mask, a translucent group or a slanting image. */
    static final class NeedsColour extends RuntimeException {}

    private final Greymap picture;
    private final GlyphOutlines outlines = new GlyphOutlines();

    private @Nullable PDColor lastColour;
    private Color lastGrey = Color.BLACK;

    GreyDrawer(PageDrawerParameters parameters, Greymap picture, PdfGlyphs glyphs, PdfImages images, PageEdits edits)
            throws IOException {
        super(parameters, new Rectangle(picture.width(), picture.height()), glyphs, images, edits);
        this.picture = picture;
    }

    @Override
    @SuppressWarnings(
            "ReferenceEquality") // A colour has no equals, and stays the same object until the page sets another.
    protected Color getPaint(PDColor colour) throws IOException {
        if (colour.getColorSpace() instanceof PDPattern || !paintsOver()) {
            throw new NeedsColour();
        }
        if (colour != lastColour) {
            Color rgb = (Color) super.getPaint(colour);
            int tone = Greymap.luma(rgb.getRed(), rgb.getGreen(), rgb.getBlue());
            lastGrey = new Color(tone, tone, tone, rgb.getAlpha());
            lastColour = colour;
        }
        return lastGrey;
    }

    @Override
    public void shadingFill(COSName name) {
        throw new NeedsColour();
    }

    /** A stencil takes its colour from {@link #getPaint}. */
    @Override
    void drawInColour(PDImage image) throws IOException {
        if (!image.isStencil()) {
            throw new NeedsColour();
        }
        super.drawInColour(image);
    }

    /** While nothing is blended, an opaque group looks the same as its parts (ISO 32000-1, 11.4.4). */
    @Override
    public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
        PDGraphicsState state = getGraphicsState();
        if (!paintsOver() || state.getAlphaConstant() < 1 || state.getNonStrokeAlphaConstant() < 1) {
            throw new NeedsColour();
        }
        showForm(group);
    }

    @Override
    protected void showFontGlyph(Matrix matrix, PDFont font, int code, Vector advance) throws IOException {
        if (!brushGlyph(matrix, font, code, advance)) {
            super.showFontGlyph(matrix, font, code, advance);
        }
    }

    @Override
    protected void showType3Glyph(Matrix matrix, PDType3Font font, int code, Vector advance) throws IOException {
        if (!brushGlyph(matrix, font, code, advance)) {
            super.showType3Glyph(matrix, font, code, advance);
        }
    }

    /** Paints a glyph with the brush, and returns whether it was simple enough for that. */
    private boolean brushGlyph(Matrix matrix, PDFont font, int code, Vector advance) throws IOException {
        boolean filled = getGraphicsState().getTextState().getRenderingMode() == RenderingMode.FILL;
        AffineTransform toDots = toDots(matrix);
        Optional<Brush> brush = filled ? brush() : Optional.empty();
        Optional<Outline> outline = brush.flatMap(ready -> outlines.of(font, code, advance.getX(), toDots));
        if (outline.isPresent()) {
            brush.orElseThrow().fill(outline.get(), toDots.getTranslateX(), toDots.getTranslateY());
        }
        return outline.isPresent();
    }

    @Override
    public void fillPath(int windingRule) throws IOException {
        Optional<Rectangle2D> rectangle =
                rectangle(getLinePath().getPathIterator(getGraphics().getTransform()));
        Optional<Brush> brush = rectangle.isPresent() ? brush() : Optional.empty();
        if (brush.isPresent()) {
            brush.get().fill(rectangle.orElseThrow());
            getLinePath().reset();
        } else {
            super.fillPath(windingRule);
        }
    }

    /**
     * A painter that is several times as fast as Java2D. Empty unless the paint is opaque and the clip is a rectangle.
     */
    private Optional<Brush> brush() throws IOException {
        PDGraphicsState state = getGraphicsState();
        Color grey = getPaint(state.getNonStrokingColor());
        boolean opaque = state.getNonStrokeAlphaConstant() == 1 && grey.getTransparency() == Paint.OPAQUE;
        return clipBox().filter(box -> opaque && !isInLayer()).map(box -> new Brush(picture, box, grey.getRed()));
    }

    /** The path as a rectangle; empty unless it is one rectangle whose sides run along the rows and columns. */
    private static Optional<Rectangle2D> rectangle(PathIterator path) {
        double[][] corners = new double[4][6];
        for (int i = 0; i < corners.length; i++, path.next()) {
            int expected = i == 0 ? PathIterator.SEG_MOVETO : PathIterator.SEG_LINETO;
            if (path.isDone() || path.currentSegment(corners[i]) != expected) {
                return Optional.empty();
            }
        }
        if (!path.isDone() && path.currentSegment(new double[6]) == PathIterator.SEG_CLOSE) {
            path.next();
        }
        // The first side keeps one coordinate, the second the other, and so on in turn.
        int kept = corners[0][0] == corners[1][0] ? 0 : 1;
        for (int i = 0; i < corners.length; i++, kept = 1 - kept) {
            if (!path.isDone() || corners[i][kept] != corners[(i + 1) % corners.length][kept]) {
                return Optional.empty();
            }
        }
        Rectangle2D rectangle = new Rectangle2D.Double();
        rectangle.setFrameFromDiagonal(corners[0][0], corners[0][1], corners[2][0], corners[2][1]);
        return Optional.of(rectangle);
    }
}
