package rollcast.document.image;

import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.message.MessageCode;
import rollcast.picture.Greymap;

/** Decodes a picture to greys on white paper, in bounded memory. */
final class PictureDecoder {
    /** Pixels are skipped only while the shorter side keeps this many: A4 at nearly 300 dpi. */
    private static final int ENOUGH_SIDE = 2400;

    /** Enough for a picture 10 m long on an 80 mm roll. */
    private static final long MAX_KEPT_PIXELS = 48_000_000;

    /** Each band decodes the file again, but the kept pixels make only a few bands. */
    private static final long BAND_BITS = 8 * 40_000_000L;

    /** The JPEG decoder only warns of these, and makes up the pixels that it lacks. */
    private static final Pattern PIXELS_LOST =
            Pattern.compile("(?i)premature end|truncated file|bad huffman code|instead of RST");

    /**
     * How the error message begins for a picture that is too large, such as a big WebP. TwelveMonkeys has no exception
     * for it.
     */
    private static final String TOO_LARGE_FOR_DECODER = "Image dimensions imply an allocation";

    private PictureDecoder() {}

    static Greymap decode(Path file, Format format, PictureHeader header) throws DocumentException, IOException {
        StringBuilder warnings = new StringBuilder();
        try (PictureFile picture = PictureFile.open(file, format)) {
            ImageReader reader = picture.reader();
            reader.addIIOReadWarningListener((source, warning) -> warnings.append(warning));
            Greymap pixels = read(reader, header);
            if (PIXELS_LOST.matcher(warnings).find()) {
                throw damaged();
            }
            return pixels;
        } catch (IOException | RuntimeException e) {
            throw String.valueOf(e.getMessage()).startsWith(TOO_LARGE_FOR_DECODER)
                    ? new DocumentException(
                            UNPRINTABLE, MessageCode.PICTURE_TOO_LARGE.with(header.width(), header.height()), e)
                    : damaged(e);
        }
    }

    static DocumentException damaged() {
        return new DocumentException(BROKEN, MessageCode.PICTURE_DAMAGED.with());
    }

    static DocumentException damaged(Throwable cause) {
        return new DocumentException(BROKEN, MessageCode.PICTURE_DAMAGED.with(), cause);
    }

    private static Greymap read(ImageReader reader, PictureHeader header) throws IOException {
        int width = header.width();
        int height = header.height();
        int step = Math.max(1, Math.min(width, height) / ENOUGH_SIDE);
        while ((long) kept(width, step) * kept(height, step) > MAX_KEPT_PIXELS) {
            step++;
        }
        Greymap pixels = new Greymap(kept(width, step), kept(height, step));
        long rowBits = (long) pixels.width()
                * reader.getImageTypes(header.index()).next().getColorModel().getPixelSize();
        int bandRows = (int) Math.min(pixels.height(), BAND_BITS / rowBits);
        for (int top = 0; top < pixels.height(); top += bandRows) {
            ImageReadParam band = reader.getDefaultReadParam();
            band.setSourceSubsampling(step, step, 0, 0);
            band.setSourceRegion(new Rectangle(0, top * step, width, Math.min(bandRows * step, height - top * step)));
            copy(plain(reader.read(header.index(), band)), header.clearTone(), pixels, top);
        }
        return pixels;
    }

    private static int kept(int count, int step) {
        return (count + step - 1) / step;
    }

    /** Leaves palettes, and greys and colours of 8 or 16 bits, as they are. TIFF and BMP have many other layouts. */
    private static BufferedImage plain(BufferedImage band) {
        ColorModel model = band.getColorModel();
        int space = model.getColorSpace().getType();
        boolean isPlain = (space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB)
                && !model.isAlphaPremultiplied()
                && band.getRaster().getNumBands() == model.getNumComponents()
                && Arrays.stream(model.getComponentSize()).allMatch(bits -> bits == Byte.SIZE || bits == Short.SIZE);
        if (isPlain || model instanceof IndexColorModel) {
            return band;
        }
        BufferedImage colours = new BufferedImage(band.getWidth(), band.getHeight(), BufferedImage.TYPE_INT_ARGB);
        int[] row = new int[band.getWidth()];
        for (int y = 0; y < band.getHeight(); y++) {
            colours.setRGB(0, y, row.length, 1, band.getRGB(0, y, row.length, 1, row, 0, row.length), 0, row.length);
        }
        return colours;
    }

    /** Takes the samples as they are: getRGB would treat greys as linear light, and make them pale. */
    private static void copy(BufferedImage band, int clearTone, Greymap pixels, int top) {
        ColorModel model = band.getColorModel();
        int channels = band.getRaster().getNumBands();
        int shift = model.getComponentSize(0) - Byte.SIZE;
        int[] row = new int[pixels.width() * channels];
        for (int y = 0; y < band.getHeight(); y++) {
            band.getRaster().getPixels(0, y, pixels.width(), 1, row);
            for (int x = 0, at = 0; x < pixels.width(); x++, at += channels) {
                int tone;
                int alpha;
                if (model instanceof IndexColorModel) {
                    tone = Greymap.luma(model.getRed(row[at]), model.getGreen(row[at]), model.getBlue(row[at]));
                    alpha = model.getAlpha(row[at]);
                } else {
                    tone = (channels < 3 ? row[at] : Greymap.luma(row[at], row[at + 1], row[at + 2])) >> shift;
                    alpha = model.hasAlpha() ? row[at + channels - 1] >> shift : 255;
                }
                int ink = tone == clearTone ? 0 : (Greymap.WHITE - tone) * alpha / 255;
                pixels.set(x, top + y, Greymap.WHITE - ink);
            }
        }
    }
}
