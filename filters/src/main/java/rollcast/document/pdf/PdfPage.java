package rollcast.document.pdf;

import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.profile.Profile.MM_PER_POINT;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.rendering.RenderDestination;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.document.Watermark;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.picture.Greymap;

/**
 * The crop box of a PDF's page, turned by /Rotate and scaled by /UserUnit. It is drawn straight into greys, unless it
 * turns out to have something that comes out right only in colour.
 */
final class PdfPage implements Page {
    /** Colour takes four bytes a pixel, so a large picture is drawn in bands. */
    private static final int BAND_PIXELS = 4 << 20;

    private interface Drawers {
        PageDrawer create(PageDrawerParameters parameters) throws IOException;
    }

    private final PDDocument pdf;
    private final PdfImages images = new PdfImages();
    private final PdfGlyphs glyphs;
    private final int index;
    private final PageEdits edits;
    private final double unitMm;
    private final double widthMm;
    private final double heightMm;
    private boolean needsColour;

    PdfPage(PDDocument pdf, int index, PageEdits edits) throws DocumentException {
        this(pdf, index, edits, false);
    }

    private PdfPage(PDDocument pdf, int index, PageEdits edits, boolean hidesWatermark) throws DocumentException {
        PDPage page = pdf.getPage(index);
        PDRectangle box = page.getCropBox();
        boolean onItsSide = page.getRotation() % 180 != 0;
        this.pdf = pdf;
        this.index = index;
        this.edits = edits;
        this.unitMm = page.getUserUnit() * MM_PER_POINT;
        this.widthMm = unitMm * (onItsSide ? box.getHeight() : box.getWidth());
        this.heightMm = unitMm * (onItsSide ? box.getWidth() : box.getHeight());
        this.glyphs = new PdfGlyphs(box, page.getRotation(), unitMm, widthMm, heightMm, hidesWatermark);
        if (!(widthMm > 0 && heightMm > 0)) {
            throw new DocumentException(BROKEN, MessageCode.PDF_PAGE_HAS_NO_SIZE.with(index + 1));
        }
    }

    static DocumentException damaged(int index, Throwable cause) {
        return new DocumentException(BROKEN, MessageCode.PDF_PAGE_DAMAGED.with(index + 1), cause);
    }

    PageEdits edits() {
        return edits;
    }

    @Override
    public double widthMm() {
        return widthMm;
    }

    @Override
    public double heightMm() {
        return heightMm;
    }

    @Override
    public Greymap draw(Region region, int columns, int rows) throws DocumentException {
        if (!needsColour) {
            try {
                Greymap picture = new Greymap(columns, rows);
                paint(
                        picture.asImage(),
                        region,
                        rows,
                        0,
                        parameters -> new GreyDrawer(parameters, picture, glyphs, images, edits));
                return picture;
            } catch (GreyDrawer.NeedsColour e) {
                needsColour = true;
            }
        }
        return drawInColour(region, columns, rows);
    }

    private Greymap drawInColour(Region region, int columns, int rows) throws DocumentException {
        Greymap picture = new Greymap(columns, rows);
        int bandRows = Math.min(rows, Math.max(1, BAND_PIXELS / columns));
        BufferedImage band = new BufferedImage(columns, bandRows, BufferedImage.TYPE_INT_RGB);
        int[] colours = ((DataBufferInt) band.getRaster().getDataBuffer()).getData();
        int[] white = new int[columns];
        Arrays.fill(white, 0xFFFFFF);
        for (int top = 0; top < rows; top += bandRows) {
            for (int at = 0; at < colours.length; at += columns) {
                System.arraycopy(white, 0, colours, at, columns);
            }
            paint(
                    band,
                    region,
                    rows,
                    top,
                    parameters -> new BandDrawer(parameters, band.getRaster().getBounds(), glyphs, images, edits));
            for (int y = 0; y < Math.min(bandRows, rows - top); y++) {
                if (!Arrays.equals(colours, y * columns, (y + 1) * columns, white, 0, columns)) {
                    picture.setRow(top + y, colours, y * columns);
                }
            }
        }
        return picture;
    }

    @Override
    public List<PlacedGlyph> glyphs() {
        return glyphs.all();
    }

    @Override
    public Optional<Watermark> watermark() throws DocumentException {
        Optional<Page> words = glyphs.watermark();
        return words.isPresent()
                ? Optional.of(new Watermark(words.get(), new PdfPage(pdf, index, edits, true)))
                : Optional.empty();
    }

    @Override
    public List<Message> warningMessages() {
        List<Message> warnings = new ArrayList<>(edits.warnings());
        if (glyphs.lacksLetters()) {
            warnings.add(MessageCode.PDF_LETTERS_MISSING.with());
        }
        return warnings;
    }

    private void paint(BufferedImage band, Region region, int rows, int topRow, Drawers drawers)
            throws DocumentException {
        PDFRenderer renderer = new PDFRenderer(pdf) {
            @Override
            protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
                return drawers.create(parameters);
            }
        };
        Graphics2D graphics = band.createGraphics();
        try {
            double columnsPerMm = band.getWidth() / region.widthMm();
            double rowsPerMm = rows / region.heightMm();
            // The renderer would clear what is white already. The drawer sets a clip of its own.
            graphics.setClip(0, 0, 0, 0);
            graphics.translate(-region.leftMm() * columnsPerMm, -region.topMm() * rowsPerMm - topRow);
            float scaleX = (float) (columnsPerMm * unitMm);
            float scaleY = (float) (rowsPerMm * unitMm);
            renderer.renderPageToGraphics(index, graphics, scaleX, scaleY, RenderDestination.PRINT);
        } catch (GreyDrawer.NeedsColour e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw damaged(index, e);
        } finally {
            graphics.dispose();
        }
        images.requireAllDrawn(index + 1);
    }
}
