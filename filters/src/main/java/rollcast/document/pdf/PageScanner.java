package rollcast.document.pdf;

import java.awt.geom.GeneralPath;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/** Reads the {@link PageContent} of a page without drawing it. A path or a clip counts as its bounding box. */
final class PageScanner extends PDFGraphicsStreamEngine {
    /**
     * The most glyphs to read. A page with more is a map or an attack on the heap, and its rest counts as other ink.
     */
    private static final int MAX_GLYPHS = 100_000;

    /** A wider gap ends a run. */
    private static final double MAX_GAP_EM = 0.8;

    private static final Rectangle2D UNCLIPPED = new Rectangle2D.Double(-1e6, -1e6, 2e6, 2e6);

    private final List<TextRun> runs = new ArrayList<>();
    private final int[] glyphsByQuarterTurn = new int[4];
    private final Path2D path = new Path2D.Double();
    private final StringBuilder text = new StringBuilder();
    private @Nullable TextRun open;
    private @Nullable Rectangle2D otherInk;
    private @Nullable Rectangle2D firstClip;
    private double firstTextScale;
    private int glyphs;
    private boolean clipsNext;

    private PageScanner(PDPage page) {
        super(page);
    }

    static PageContent scan(PDPage page) throws IOException {
        PageScanner scanner = new PageScanner(page);
        scanner.processPage(page);
        scanner.endRun();
        int[] turned = scanner.glyphsByQuarterTurn;
        int quarters = IntStream.range(0, 4)
                .filter(turn -> 3 * turned[turn] > 2 * scanner.glyphs)
                .findFirst()
                .orElse(0);
        return new PageContent(
                List.copyOf(scanner.runs),
                Optional.ofNullable(scanner.otherInk),
                Optional.ofNullable(scanner.firstClip),
                scanner.firstTextScale,
                90 * quarters);
    }

    @Override
    protected void showGlyph(Matrix matrix, PDFont font, int code, Vector advance) {
        RenderingMode mode = getGraphicsState().getTextState().getRenderingMode();
        if (!mode.isFill() && !mode.isStroke()) {
            return;
        }
        if (firstTextScale == 0 && firstClip != null) {
            firstTextScale =
                    Math.abs(getGraphicsState().getCurrentTransformationMatrix().getScaleX());
        }
        double quarters = -2 * Math.atan2(matrix.getShearY(), matrix.getScaleX()) / Math.PI;
        glyphsByQuarterTurn[Math.floorMod(Math.round(quarters), 4)]++;
        if (++glyphs > MAX_GLYPHS || Math.abs(quarters) > 0.01 || font.isVertical()) {
            addInk(bounds(matrix, advance.getX()));
            return;
        }
        String letters = Objects.requireNonNullElse(font.toUnicode(code), "?");
        double left = matrix.getTranslateX();
        double right = left + advance.getX() * matrix.getScaleX();
        addGlyph(new TextRun(letters, left, right, matrix.getTranslateY(), Math.abs(matrix.getScaleY()), clip()));
    }

    private void addGlyph(TextRun glyph) {
        if (open != null && !follows(glyph, open)) {
            endRun();
        }
        if (!glyph.text().isBlank()) {
            open = open == null
                    ? glyph
                    : new TextRun("", open.left(), glyph.right(), open.baseline(), open.size(), open.clip());
        }
        if (open != null) {
            text.append(glyph.text());
        }
    }

    private static boolean follows(TextRun glyph, TextRun run) {
        return run.isOn(glyph.baseline())
                && Math.abs(glyph.left() - run.right()) < MAX_GAP_EM * run.size()
                && glyph.clip().equals(run.clip());
    }

    private void endRun() {
        if (open != null) {
            runs.add(new TextRun(
                    text.toString().strip(), open.left(), open.right(), open.baseline(), open.size(), open.clip()));
        }
        open = null;
        text.setLength(0);
    }

    /** The bounds of the current clip, without the first of PDFBox's clips, which is the page's own box. */
    private Rectangle2D clip() {
        List<Path2D> clips = getGraphicsState().getCurrentClippingPaths();
        Rectangle2D bounds = UNCLIPPED;
        for (Path2D clip : clips.subList(1, clips.size())) {
            bounds = bounds.createIntersection(clip.getBounds2D());
        }
        return bounds;
    }

    private static Rectangle2D bounds(Matrix matrix, double width) {
        return matrix.createAffineTransform()
                .createTransformedShape(new Rectangle2D.Double(0, 0, width, 1))
                .getBounds2D();
    }

    private void addInk(Rectangle2D bounds) {
        Rectangle2D shown = bounds.createIntersection(clip());
        if (shown.getWidth() >= 0 && shown.getHeight() >= 0) {
            otherInk = otherInk == null ? shown : otherInk.createUnion(shown);
        }
    }

    @Override
    public void drawImage(PDImage image) {
        addInk(bounds(getGraphicsState().getCurrentTransformationMatrix(), 1));
    }

    @Override
    public void shadingFill(COSName name) {
        addInk(UNCLIPPED);
    }

    /** Ignores white fills, since programs paint the paper white before they begin. */
    @Override
    public void fillPath(int windingRule) {
        if (isWhite(getGraphicsState().getNonStrokingColor())) {
            endPath();
        } else {
            strokePath();
        }
    }

    private static boolean isWhite(PDColor colour) {
        float[] parts = colour.getComponents();
        return (colour.getColorSpace() instanceof PDDeviceRGB || colour.getColorSpace() instanceof PDDeviceGray)
                && IntStream.range(0, parts.length).allMatch(part -> parts[part] == 1);
    }

    @Override
    public void fillAndStrokePath(int windingRule) {
        strokePath();
    }

    @Override
    public void strokePath() {
        if (path.getCurrentPoint() != null) {
            addInk(path.getBounds2D());
        }
        endPath();
    }

    @Override
    public void clip(int windingRule) {
        clipsNext = true;
    }

    @Override
    public void endPath() {
        if (clipsNext) {
            Rectangle2D bounds = path.getBounds2D();
            getGraphicsState().intersectClippingPath(new GeneralPath(bounds));
            firstClip = firstClip == null ? bounds : firstClip;
        }
        clipsNext = false;
        path.reset();
    }

    @Override
    public void appendRectangle(Point2D p0, Point2D p1, Point2D p2, Point2D p3) {
        List.of(p0, p1, p2, p3).forEach(corner -> lineTo((float) corner.getX(), (float) corner.getY()));
    }

    @Override
    public void moveTo(float x, float y) {
        lineTo(x, y);
    }

    @Override
    public void lineTo(float x, float y) {
        if (path.getCurrentPoint() == null) {
            path.moveTo(x, y);
        }
        path.lineTo(x, y);
    }

    @Override
    public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
        lineTo(x1, y1);
        lineTo(x2, y2);
        lineTo(x3, y3);
    }

    @Override
    public @Nullable Point2D getCurrentPoint() {
        return path.getCurrentPoint();
    }

    @Override
    public void closePath() {}
}
