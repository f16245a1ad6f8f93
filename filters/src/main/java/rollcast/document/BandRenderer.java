package rollcast.document;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.OperatorName;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/** Draws the part of a page that lies in the clip of a graphics, in memory that suits the part and not the page. */
final class BandRenderer extends PDFRenderer {
    private final PdfImages images = new PdfImages();
    private final PdfGlyphs glyphs;

    BandRenderer(PDDocument pdf, PdfGlyphs glyphs) {
        super(pdf);
        this.glyphs = glyphs;
    }

    PdfImages images() {
        return images;
    }

    @Override
    protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
        return new BandDrawer(parameters);
    }

    private final class BandDrawer extends PageDrawer {
        /** PDFBox places a group to within a pixel or two, which would leave a seam between tight bands. */
        private static final int SPARE_POINTS = 8;

        private static final int GLYPH_REACH_EM = 4;
        private static final int MOST_SMOOTHED_DOTS = 3;

        /** In the page's own space. */
        private final Rectangle2D band = new Rectangle2D.Double();

        private @Nullable Graphics2D pageGraphics;
        private int openGroups;

        BandDrawer(PageDrawerParameters parameters) throws IOException {
            super(parameters);
        }

        @Override
        public void drawPage(Graphics2D graphics, PDRectangle cropBox) throws IOException {
            pageGraphics = graphics;
            Rectangle clip = graphics.getClipBounds();
            clip.grow(SPARE_POINTS, SPARE_POINTS);
            band.setRect(
                    cropBox.getLowerLeftX() + clip.getX(),
                    cropBox.getUpperRightY() - clip.getMaxY(),
                    clip.getWidth(),
                    clip.getHeight());
            super.drawPage(graphics, cropBox);
            glyphs.pageDrawn();
        }

        /**
         * PDFBox smooths a rectangle only if it is under a point thick, and the others land a quarter of a dot aside,
         * which spoils a barcode's widths. With an empty subpath added, it sees no rectangle and smooths them all.
         */
        @Override
        public void fillPath(int windingRule) throws IOException {
            Point2D end = getCurrentPoint();
            if (end != null) {
                getLinePath().moveTo(end.getX(), end.getY());
            }
            super.fillPath(windingRule);
        }

        @Override
        protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement) throws IOException {
            RenderingMode mode = getGraphicsState().getTextState().getRenderingMode();
            if ((getGraphics() == pageGraphics || openGroups > 0) && (mode.isFill() || mode.isStroke())) {
                glyphs.add(matrix, font, code, displacement);
            }
            if (!isFarOutside(matrix, font)) {
                super.showGlyph(matrix, font, code, displacement);
            }
        }

        /** A long page is drawn in many bands, and outlining all of its text for each would take quadratic time. */
        private boolean isFarOutside(Matrix glyph, PDFont font) {
            double reach = GLYPH_REACH_EM * (Math.abs(glyph.getScalingFactorX()) + Math.abs(glyph.getScalingFactorY()));
            return getGraphics() == pageGraphics
                    && !(font instanceof PDType3Font)
                    && !getGraphicsState().getTextState().getRenderingMode().isClip()
                    && (glyph.getTranslateY() < band.getMinY() - reach
                            || glyph.getTranslateY() > band.getMaxY() + reach);
        }

        @Override
        public void drawImage(PDImage image) throws IOException {
            PdfImages.mendColourSpace(image);
            boolean asked = image.getInterpolate();
            image.setInterpolate(asked || isSlightlyEnlarged(image));
            super.drawImage(image);
            image.setInterpolate(asked);
            images.requireWhole(image);
        }

        /** PDFBox enlarges by repeating pixels. Repeated once or twice in turn, they make bars and strokes uneven. */
        private boolean isSlightlyEnlarged(PDImage image) {
            AffineTransform toDots = getGraphics().getTransform();
            toDots.concatenate(
                    getGraphicsState().getCurrentTransformationMatrix().createAffineTransform());
            double dotsPerPixel = Math.hypot(toDots.getScaleX(), toDots.getShearY()) / image.getWidth();
            boolean uneven = Math.abs(dotsPerPixel - Math.rint(dotsPerPixel)) > 0.02;
            return !image.isStencil() && uneven && dotsPerPixel > 1 && dotsPerPixel < MOST_SMOOTHED_DOTS;
        }

        /** PDFBox would log the fault and go on without the image. */
        @Override
        protected void operatorException(Operator operator, List<COSBase> operands, IOException e) throws IOException {
            String name = operator.getName();
            if (name.equals(OperatorName.DRAW_OBJECT) || name.equals(OperatorName.BEGIN_INLINE_IMAGE)) {
                images.failed(e);
            } else {
                super.operatorException(operator, operands, e);
            }
        }

        /** PDFBox sizes a group's buffer by the PDF's clip alone. */
        @Override
        public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
            saveGraphicsState();
            openGroups++;
            try {
                // A pattern's cell or a mask is drawn on a graphics of its own, in another space.
                if (getGraphics() == pageGraphics) {
                    getGraphicsState().intersectClippingPath(new GeneralPath(band));
                }
                super.showTransparencyGroup(group);
            } finally {
                openGroups--;
                restoreGraphicsState();
            }
        }
    }
}
