package rollcast.document.pdf;

import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.jspecify.annotations.Nullable;
import rollcast.picture.Greymap;

/** Draws a page straight into greys, in one pass however long it is. It gives up where colours must be mixed. */
final class GreyDrawer extends BandDrawer {
    /** The page has a pattern, a gradient, a blend mode, a soft mask, a translucent group or a slanting image. */
    static final class NeedsColour extends RuntimeException {}

    private @Nullable PDColor lastColour;
    private Color lastGrey = Color.BLACK;

    GreyDrawer(PageDrawerParameters parameters, Greymap picture, PdfGlyphs glyphs, PdfImages images, PageEdits edits)
            throws IOException {
        super(parameters, new Rectangle(picture.width(), picture.height()), glyphs, images, edits);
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
}
