package rollcast.document.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import rollcast.document.DocumentException;
import rollcast.document.input.FileInput;
import rollcast.document.input.PixelLimit;
import rollcast.picture.Greymap;

/** Walks a PNG to its last chunk and checks the sums, which the decoder does not do. */
public final class PngChunks {
    public static final String SIGNATURE = "\211PNG\r\n\032\n";

    private static final int PART_BYTES = 64 * 1024;

    /** Of a long chunk, only the start is kept. */
    private record Chunk(String type, ByteBuffer start) {}

    private PngChunks() {}

    static PictureHeader read(FileInput in, PixelLimit limit) throws DocumentException, IOException {
        in.read(SIGNATURE.length());
        Chunk first = next(in);
        if (!first.type().equals("IHDR") || first.start().limit() < 10) {
            throw PictureDecoder.damaged();
        }
        int width = first.start().getInt(0);
        int height = first.start().getInt(4);
        PictureHeader.requireRoom(Integer.toUnsignedLong(width), Integer.toUnsignedLong(height), limit);
        int bits = first.start().get(8);
        // The JDK misses the transparent tone in greys of 2 and 4 bits.
        boolean fewGreys = (bits == 2 || bits == 4) && first.start().get(9) == 0;
        int clearTone = Greymap.WHITE;
        Density density = Density.SCREEN;
        Exif exif = Exif.NONE;
        for (Chunk chunk = next(in); !chunk.type().equals("IEND"); chunk = next(in)) {
            ByteBuffer data = chunk.start();
            if (chunk.type().equals("pHYs") && data.limit() == 9 && data.get(8) == 1) {
                density = new Density(data.getInt(0), data.getInt(4)).times(Density.METRES_PER_INCH);
            } else if (chunk.type().equals("tRNS") && fewGreys && data.limit() == 2) {
                clearTone = data.getChar(0) * Greymap.WHITE / ((1 << bits) - 1);
            } else if (chunk.type().equals("eXIf")) {
                exif = Exif.read(data);
            }
        }
        return new PictureHeader(width, height, density.or(exif.density()), exif.turn(), clearTone, 0);
    }

    private static Chunk next(FileInput in) throws DocumentException, IOException {
        long length = Integer.toUnsignedLong(in.read(Integer.BYTES).getInt());
        byte[] type = new byte[4];
        in.read(type, 0, type.length);
        ByteBuffer start = in.read((int) Math.min(length, PART_BYTES));
        CRC32 sum = new CRC32();
        sum.update(type);
        sum.update(start.duplicate());
        for (long left = length - start.limit(); left > 0; left -= PART_BYTES) {
            sum.update(in.read((int) Math.min(left, PART_BYTES)));
        }
        // A chunk that the pixels need has a capital first. Viewers forgive a wrong sum in the others.
        if (in.read(Integer.BYTES).getInt() != (int) sum.getValue() && Character.isUpperCase(type[0])) {
            throw PictureDecoder.damaged();
        }
        return new Chunk(new String(type, ISO_8859_1), start);
    }
}
