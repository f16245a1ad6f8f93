package rollcast.jpeg2000;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageTypeSpecifier;

/** Decodes a JP2 file or a raw codestream of JPEG 2000 Part 1 (ITU-T T.800). */
final class Decoder {
    /** A page at 300 dpi stays whole, and one at 600 dpi is halved. */
    static final long WANTED_PIXELS = 12_000_000;

    private static final long MAX_SAMPLES = 4 * WANTED_PIXELS;

    private final Codestream codestream;
    private final Colours colours;
    private final int reduction;

    /** The depth of the picture's samples. Shallow grey keeps its own, as a PDF may use it for a mask or an index. */
    private final int bits;

    Decoder(byte[] file, long wantedPixels) throws IOException {
        Boxes boxes = new Boxes();
        codestream = Codestream.read(boxes.read(new ByteReader(file, 0, file.length)));
        var components = codestream.size().components();
        colours = new Colours(boxes, components);
        reduction = codestream.reductionFor(wantedPixels);
        int depth = components.get(0).bits();
        bits = components.size() == 1 && colours.count() == 1 && boxes.palette.isEmpty() && 8 % depth == 0 ? depth : 8;
        ByteReader.require(area().size() > 0, "is empty");
        ByteReader.require(area().size() * Math.max(components.size(), colours.count()) <= MAX_SAMPLES, "is too large");
        ByteReader.require(area().width() <= 0x10000, "is too wide");
        // A tile holds rows of floats: as many as a code-block is high, in every subband.
        long rows = 1;
        for (Codestream.TileParts tile : codestream.tiles().values()) {
            for (int c = 0; c < components.size(); c++) {
                rows = Math.max(rows, 3L << tile.header().coding(c).blockHeight());
            }
        }
        long held = Math.min(rows, area().height()) * area().width() * components.size();
        ByteReader.require(held <= WANTED_PIXELS, "is too wide");
    }

    SampleArea area() {
        return codestream.size().image().halved(reduction);
    }

    ImageTypeSpecifier type() {
        int count = colours.count();
        if (count == 1) {
            return ImageTypeSpecifier.createGrayscale(bits, DataBuffer.TYPE_BYTE, false);
        }
        ColorSpace space = count == 3 ? ColorSpace.getInstance(ColorSpace.CS_sRGB) : new Cmyk();
        return ImageTypeSpecifier.createInterleaved(
                space, IntStream.range(0, count).toArray(), DataBuffer.TYPE_BYTE, false, false);
    }

    /** This uses up the data, so it works once. */
    BufferedImage decode() throws IOException {
        SampleArea whole = area();
        BufferedImage image = type().createBufferedImage(whole.width(), whole.height());
        Budget budget = new Budget();
        for (Map.Entry<Integer, Codestream.TileParts> parts : codestream.tiles().entrySet()) {
            Tile tile = new Tile(codestream.size(), parts.getKey(), parts.getValue(), reduction, budget);
            SampleArea area = tile.area();
            int[][] samples = new int[codestream.size().components().size()][area.width()];
            byte[] pixels = new byte[area.width() * colours.count()];
            int x = area.x0() - whole.x0();
            for (int y = area.y0(); y < area.y1() && area.width() > 0; y++) {
                tile.nextRow(samples);
                if (bits < 8) {
                    image.getRaster().setPixels(x, y - whole.y0(), area.width(), 1, samples[0]);
                } else {
                    colours.paint(samples, pixels);
                    image.getRaster().setDataElements(x, y - whole.y0(), area.width(), 1, pixels);
                }
            }
        }
        return image;
    }
}
