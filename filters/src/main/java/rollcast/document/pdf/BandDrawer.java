package rollcast.document.pdf;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.GeneralPath;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.OperatorName;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;
import rollcast.picture.Box;

/** Draws the part of a page that lies on a canvas, in memory that suits the part and not the page. */
class BandDrawer extends PageDrawer {
    /** PDFBox places a group to within a pixel or two, which would leave a seam between tight bands. */
    private static final int SPARE_POINTS = 8;

    private static final int GLYPH_REACH_EM = 4;
    private static final int MAX_SMOOTHED_DOTS = 3;

    /** A dot is painted if this share of it is inside a clip, so that a hairline along the clip's edge is not lost. */
    private static final double MIN_IN_CLIP = 0.25;

    private final PdfGlyphs glyphs;
    private final PdfImages images;
    private final PageEdits edits;

    /** The canvas, in dots. */
    private final Rectangle canvas;

    /** The band, in the page's own space. */
    private final Rectangle2D band = new Rectangle2D.Double();

    private @Nullable Graphics2D pageGraphics;
    private int openGroups;
    private int depthInLayer;

    BandDrawer(PageDrawerParameters parameters, Rectangle canvas, PdfGlyphs glyphs, PdfImages images, PageEdits edits)
            throws IOException {
        super(parameters);
        this.canvas = canvas;
        this.glyphs = glyphs;
        this.images = images;
        this.edits = edits;
    }

    @Override
    public void drawPage(Graphics2D graphics, PDRectangle cropBox) throws IOException {
        pageGraphics = graphics;
        setClipInDots(graphics, canvas);
        Rectangle clip = graphics.getClipBounds();
        clip.grow(SPARE_POINTS, SPARE_POINTS);
        band.setRect(
                cropBox.getLowerLeftX() + clip.getX(),
                cropBox.getUpperRightY() - clip.getMaxY(),
                clip.getWidth(),
                clip.getHeight());
        glyphs.pageBegun();
        super.drawPage(graphics, cropBox);
        glyphs.pageDrawn();
    }

    @Override
    public void clip(int windingRule) {
        edits.widened(getLinePath().getBounds2D()).ifPresent(wider -> {
            getLinePath().reset();
            getLinePath().append(wider, false);
        });
        super.clip(windingRule);
    }

    /** Sets a rectangular clip as a rectangle, since Java2D scans each row of any other clip. */
    @Override
    protected void transferClip(Graphics2D graphics) {
        Area clip = getGraphicsState().getCurrentClippingPath();
        if (graphics != pageGraphics || clip.isEmpty() || !clip.isRectangular()) {
            super.transferClip(graphics);
            return;
        }
        Rectangle2D exact = graphics.getTransform()
                .createTransformedShape(clip.getBounds2D())
                .getBounds2D();
        int left = (int) Math.max(0, exact.getMinX() + MIN_IN_CLIP);
        int top = (int) Math.max(0, exact.getMinY() + MIN_IN_CLIP);
        int right = (int) Math.min(canvas.width, Math.ceil(exact.getMaxX() - MIN_IN_CLIP));
        int bottom = (int) Math.min(canvas.height, Math.ceil(exact.getMaxY() - MIN_IN_CLIP));
        Box box = left < right && top < bottom ? Box.between(left, top, right, bottom) : new Box(0, 0, 0, 0);
        setClipInDots(graphics, new Rectangle(box.left(), box.top(), box.width(), box.height()));
    }

    private static void setClipInDots(Graphics2D graphics, Rectangle dots) {
        AffineTransform toDots = graphics.getTransform();
        graphics.setTransform(new AffineTransform());
        graphics.setClip(dots);
        graphics.setTransform(toDots);
    }

    @Override
    public void beginMarkedContentSequence(COSName tag, @Nullable COSDictionary properties) {
        COSName type = properties == null ? null : properties.getCOSName(COSName.TYPE);
        if (isInLayer() || COSName.OCG.equals(type) || COSName.OCMD.equals(type)) {
            depthInLayer++;
        }
        super.beginMarkedContentSequence(tag, properties);
    }

    @Override
    public void endMarkedContentSequence() {
        depthInLayer = Math.max(0, depthInLayer - 1);
        super.endMarkedContentSequence();
    }

    /**
     * Whether we are inside optional content. That is left to PDFBox, since only it knows whether it shows (ISO
     * 32000-1, 8.11).
     */
    private boolean isInLayer() {
        return depthInLayer > 0;
    }

    /** Whether paint simply goes over what is there, with no blend mode and no soft mask. */
    final boolean paintsOver() {
        PDGraphicsState state = getGraphicsState();
        return state.getBlendMode() == BlendMode.NORMAL && state.getSoftMask() == null;
    }

    /** The transform to dots, from the space that the matrix maps to the page. */
    private AffineTransform toDots(Matrix matrix) {
        AffineTransform toDots = getGraphics().getTransform();
        toDots.concatenate(matrix.createAffineTransform());
        return toDots;
    }

    /**
     * Fills with antialiasing. PDFBox smooths a rectangle only if it is under a point thick, and others shift by a
     * quarter of a dot, which spoils a barcode's widths. With an empty subpath added, it sees no rectangle and smooths
     * them all.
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
            if (glyphs.hides(matrix, font) || edits.hides(matrix)) {
                return;
            }
            glyphs.add(matrix, font, code, displacement);
        }
        if (!isFarOutside(matrix, font)) {
            super.showGlyph(matrix, font, code, displacement);
        }
    }

    /**
     * Whether a glyph is far outside the band. Outlining all text for each band of a long page would take quadratic
     * time.
     */
    private boolean isFarOutside(Matrix glyph, PDFont font) {
        double reach = GLYPH_REACH_EM * (Math.abs(glyph.getScalingFactorX()) + Math.abs(glyph.getScalingFactorY()));
        return getGraphics() == pageGraphics
                && !(font instanceof PDType3Font)
                && !getGraphicsState().getTextState().getRenderingMode().isClip()
                && (glyph.getTranslateY() < band.getMinY() - reach || glyph.getTranslateY() > band.getMaxY() + reach);
    }

    @Override
    public void drawImage(PDImage image) throws IOException {
        PdfImages.fixColourSpace(image);
        AffineTransform toDots = toDots(getGraphicsState().getCurrentTransformationMatrix());
        boolean asked = image.getInterpolate();
        boolean smooth = asked || isSlightlyEnlarged(image, toDots);
        if (isPlain(image) && PdfPicture.isSquareOn(toDots)) {
            drawInGrey(images.picture(image), toDots, smooth);
        } else {
            image.setInterpolate(smooth);
            drawInColour(image);
            image.setInterpolate(asked);
        }
        images.requireWhole(image);
    }

    private void drawInGrey(PdfPicture picture, AffineTransform toDots, boolean smooth) {
        setClip();
        Graphics2D graphics = (Graphics2D) getGraphics().create();
        graphics.setComposite(getGraphicsState().getNonStrokingJavaComposite());
        graphics.setTransform(new AffineTransform());
        if (getGraphics() == pageGraphics) {
            graphics.clip(canvas);
        }
        picture.draw(graphics, toDots, smooth);
        graphics.dispose();
    }

    void drawInColour(PDImage image) throws IOException {
        super.drawImage(image);
    }

    private boolean isPlain(PDImage image) {
        COSBase transfer = getGraphicsState().getTransfer();
        return !image.isStencil()
                && paintsOver()
                && !(transfer instanceof COSArray || transfer instanceof COSDictionary)
                && !isInLayer()
                && !image.getCOSObject().containsKey(COSName.OC);
    }

    /**
     * Whether the image is only slightly enlarged. PDFBox would repeat its pixels once or twice in turn, which makes
     * bars and strokes uneven.
     */
    private static boolean isSlightlyEnlarged(PDImage image, AffineTransform toDots) {
        double dotsPerPixel = Math.hypot(toDots.getScaleX(), toDots.getShearY()) / image.getWidth();
        boolean uneven = Math.abs(dotsPerPixel - Math.rint(dotsPerPixel)) > 0.02;
        return !image.isStencil() && uneven && dotsPerPixel > 1 && dotsPerPixel < MAX_SMOOTHED_DOTS;
    }

    /** Records an image that failed. PDFBox would log the fault and go on without the image. */
    @Override
    protected void operatorException(Operator operator, List<COSBase> operands, IOException e) throws IOException {
        String name = operator.getName();
        if (name.equals(OperatorName.DRAW_OBJECT) || name.equals(OperatorName.BEGIN_INLINE_IMAGE)) {
            images.failed(e);
        } else {
            super.operatorException(operator, operands, e);
        }
    }

    /** Clips the group to the band, since PDFBox sizes a group's buffer by the PDF's clip alone. */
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
