package rollcast.document.pdf;

import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.color.PDICCBased;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Turns the samples of a PDF's image into greys. The usual kinds are read in bands, in a fraction of the time and the
 * memory that PDFBox takes to make colours of them. The others go through its colours.
 */
final class PdfSamples {
    private static final int BAND_PIXELS = 1 << 18;

    /** The 256 values of a byte, as a square. */
    private static final int PALETTE_SIDE = 16;

    private PdfSamples() {}

    static PdfPicture read(PDImage image) throws IOException {
        if (isUsual(image)) {
            PDImage mask = image instanceof PDImageXObject object ? object.getSoftMask() : null;
            if (mask == null) {
                return new PdfPicture(tones(image), null);
            }
            if (isUsual(mask) && mask.getWidth() == image.getWidth() && mask.getHeight() == image.getHeight()) {
                return PdfPicture.masked(tones(image), tones(mask));
            }
        }
        return of(image.getImage());
    }

    /** Whether the image has one byte for each sample, which can be used as it is. */
    private static boolean isUsual(PDImage image) throws IOException {
        COSArray decode = image.getDecode();
        return !image.isEmpty()
                && !"jpx".equals(image.getSuffix())
                && image.getBitsPerComponent() == Byte.SIZE
                && Math.min(image.getWidth(), image.getHeight()) > 0
                && !image.getCOSObject().containsKey(COSName.MASK)
                && !image.getCOSObject().containsKey(COSName.MATTE)
                && (decode == null
                        || Arrays.equals(
                                decode.toFloatArray(), image.getColorSpace().getDefaultDecode(Byte.SIZE)));
    }

    private static Greymap tones(PDImage image) throws IOException {
        PDColorSpace space = image.getColorSpace();
        int channels = space.getNumberOfComponents();
        byte[] palette = channels == 1 ? palette(space) : null;
        Greymap tones = new Greymap(image.getWidth(), image.getHeight());
        int width = tones.width();
        int bandRows = Math.min(tones.height(), BAND_PIXELS / width + 1);
        WritableRaster band = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, width, bandRows, channels, null);
        byte[] samples = ((DataBufferByte) band.getDataBuffer()).getData();
        try (InputStream data = image.createInputStream()) {
            for (int top = 0; top < tones.height(); top += bandRows) {
                int read = data.readNBytes(samples, 0, samples.length);
                int rows = Math.min(tones.height() - top, read / channels / width);
                Greymap greys = palette != null
                        ? ofPalette(samples, palette, width)
                        : isRgb(space)
                                ? ofRgb(samples, width)
                                : of(space.toRGBImage(band)).tones();
                tones.paste(greys, new Box(0, 0, width, rows), 0, top);
            }
        }
        return tones;
    }

    private static boolean isRgb(PDColorSpace space) {
        return space.getNumberOfComponents() == 3
                && (space instanceof PDDeviceRGB || (space instanceof PDICCBased icc && icc.isSRGB()));
    }

    private static Greymap ofRgb(byte[] samples, int width) {
        Greymap tones = new Greymap(width, samples.length / 3 / width);
        int[] colours = new int[width];
        for (int y = 0, at = 0; y < tones.height(); y++) {
            for (int x = 0; x < width; x++, at += 3) {
                colours[x] = (samples[at] << 16) | ((samples[at + 1] & 0xFF) << 8) | (samples[at + 2] & 0xFF);
            }
            tones.setRow(y, colours, 0);
        }
        return tones;
    }

    private static Greymap ofPalette(byte[] samples, byte[] palette, int width) {
        Greymap tones = new Greymap(width, samples.length / width);
        for (int y = 0, at = 0; y < tones.height(); y++) {
            for (int x = 0; x < width; x++) {
                tones.set(x, y, palette[samples[at++] & 0xFF]);
            }
        }
        return tones;
    }

    private static byte[] palette(PDColorSpace space) throws IOException {
        byte[] palette = new byte[PALETTE_SIDE * PALETTE_SIDE];
        WritableRaster values =
                Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, PALETTE_SIDE, PALETTE_SIDE, 1, null);
        for (int value = 0; value < palette.length; value++) {
            values.setSample(value % PALETTE_SIDE, value / PALETTE_SIDE, 0, value);
        }
        Greymap tones = of(space.toRGBImage(values)).tones();
        for (int value = 0; value < palette.length; value++) {
            palette[value] = (byte) tones.tone(value % PALETTE_SIDE, value / PALETTE_SIDE);
        }
        return palette;
    }

    private static PdfPicture of(BufferedImage image) {
        int width = image.getWidth();
        Greymap tones = new Greymap(width, image.getHeight());
        Greymap alphas = image.getColorModel().hasAlpha() ? new Greymap(width, image.getHeight()) : null;
        BufferedImage row = new BufferedImage(width, 1, BufferedImage.TYPE_INT_ARGB);
        int[] colours = ((DataBufferInt) row.getRaster().getDataBuffer()).getData();
        Graphics2D copier = row.createGraphics();
        copier.setComposite(AlphaComposite.Src);
        for (int y = 0; y < image.getHeight(); y++) {
            copier.drawImage(image, 0, -y, null);
            tones.setRow(y, colours, 0);
            for (int x = 0; alphas != null && x < width; x++) {
                alphas.set(x, y, colours[x] >>> 24);
            }
        }
        copier.dispose();
        return alphas == null ? new PdfPicture(tones, null) : PdfPicture.masked(tones, alphas);
    }
}
