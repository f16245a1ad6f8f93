package rollcast.document.raster;

import java.io.IOException;
import java.util.Arrays;
import rollcast.document.DocumentException;
import rollcast.document.input.FileInput;
import rollcast.picture.Greymap;

/** Decodes the run-length rows that PWG raster (PWG 5102.4, 4.4) and Apple raster share. */
final class RasterRows {
    private static final int REST_IS_WHITE = 128;
    private static final int LONGEST_RUN = 128;

    private final FileInput in;
    private final RasterShape shape;
    private final int unitBytes;
    private final byte[] row;

    RasterRows(FileInput in, RasterShape shape) {
        this.in = in;
        this.shape = shape;
        this.unitBytes = Math.max(1, shape.bitsPerPixel() / 8);
        // As in CUPS, a run may overshoot the row.
        this.row = new byte[shape.rowBytes() + LONGEST_RUN * unitBytes];
    }

    /** Reads the next row, and returns how many rows of the page it stands for. */
    int next() throws DocumentException, IOException {
        int repeats = in.read() + 1;
        int end = shape.rowBytes();
        for (int at = 0; at < end; ) {
            int code = in.read();
            if (code == REST_IS_WHITE) {
                Arrays.fill(row, at, end, shape.colours().white);
                break;
            }
            int count = unitBytes * (code < REST_IS_WHITE ? code + 1 : 257 - code);
            int given = code < REST_IS_WHITE ? unitBytes : count;
            in.read(row, at, given);
            for (int i = at + given; i < at + count; i++) {
                row[i] = row[i - unitBytes];
            }
            at += count;
        }
        return repeats;
    }

    /** Fills an array as wide as the page with the tones of the row last read. */
    void tones(int[] into) {
        for (int x = 0; x < into.length; x++) {
            into[x] = switch (shape.colours()) {
                case BLACK -> 255 - sample(x);
                case GREY -> sample(x);
                case RGB -> luma(3 * x, 0);
                case CMYK -> luma(4 * x, 255) * (255 - sample(4 * x + 3)) / 255;
            };
        }
    }

    /** With a {@code flip} of 255, the samples are inks and not lights. */
    private int luma(int first, int flip) {
        return Greymap.luma(sample(first) ^ flip, sample(first + 1) ^ flip, sample(first + 2) ^ flip);
    }

    /** From 0 to 255. Of 16 bits, the high byte comes first and is enough. */
    private int sample(int index) {
        int bits = shape.bitsPerColour();
        return bits == 1 ? 255 * ((row[index >> 3] >> (7 - (index & 7))) & 1) : row[index * (bits >> 3)] & 0xFF;
    }
}
