package rollcast.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rollcast.emulator.Receipt;
import rollcast.picture.Bitmap;
import rollcast.printer.Banner;
import rollcast.profile.Profile;

/** Pages whose every row spells the page's number and its own, so that paper tells exactly what was printed. */
public final class Slips {
    public static final int ROWS = 300;

    private static final int BITS = 12;
    private static final byte ONE = (byte) 0xF0;
    private static final byte ZERO = 0x0F;

    private Slips() {}

    /** A PWG raster as wide as the head, with a page for each number. */
    public static byte[] document(Profile profile, int... numbers) {
        int rowBytes = profile.dots() / 8;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes("RaS2".getBytes(US_ASCII));
        for (int number : numbers) {
            ByteBuffer header = ByteBuffer.allocate(1796).put("PwgRaster".getBytes(US_ASCII));
            header.putInt(276, profile.dpiAcross()).putInt(280, profile.dpiAlong());
            header.putInt(372, profile.dots()).putInt(376, ROWS);
            header.putInt(384, 1)
                    .putInt(388, 1)
                    .putInt(392, rowBytes)
                    .putInt(400, 3)
                    .putInt(420, 1);
            out.writeBytes(header.array());
            for (int y = 0; y < ROWS; y++) {
                out.write(0);
                out.write(257 - rowBytes);
                out.writeBytes(row(rowBytes, number, y));
            }
        }
        return out.toByteArray();
    }

    /** The same page as one {@code GS v 0}. */
    public static byte[] raster(Profile profile, int number) {
        int rowBytes = profile.dots() / 8;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new byte[] {0x1D, 'v', '0', 0, (byte) rowBytes, 0, ROWS % 256, ROWS / 256});
        IntStream.range(0, ROWS).forEach(y -> out.writeBytes(row(rowBytes, number, y)));
        return out.toByteArray();
    }

    /** What is on the paper, in order: "7" for all of page 7, "7 part" for some of it, or the word of a band. */
    public static List<String> read(List<Receipt> receipts) {
        List<String> seen = new ArrayList<>();
        for (Receipt receipt : receipts) {
            Bitmap paper = receipt.paper();
            Bitmap band = Banner.REPRINT.across(paper.width()).trimmed();
            Bitmap rerouted = Banner.REROUTED.across(paper.width()).trimmed();
            Bitmap slip = Banner.DUPLICATE.across(paper.width()).trimmed();
            for (int y = 0; y < paper.height(); ) {
                int rows = 0;
                int number = number(paper.row(y));
                while (y + rows < paper.height()
                        && Arrays.equals(paper.row(y + rows), row(paper.rowBytes(), number, rows))) {
                    rows++;
                }
                if (rows > 0) {
                    seen.add(rows == ROWS ? "" + number : number + " part");
                } else if (holds(paper, y, band)) {
                    seen.add("REPRINT");
                    rows = band.height();
                } else if (holds(paper, y, rerouted)) {
                    seen.add("REROUTED");
                    rows = rerouted.height();
                } else if (holds(paper, y, slip)) {
                    seen.add("DUPLICATE");
                    rows = slip.height();
                }
                y += Math.max(1, rows);
            }
        }
        return seen;
    }

    /** The encoder may add a dot to the word. */
    private static boolean holds(Bitmap paper, int top, Bitmap band) {
        return top + band.height() <= paper.height()
                && IntStream.range(0, band.height())
                                .filter(y -> !Arrays.equals(paper.row(top + y), band.row(y)))
                                .limit(3)
                                .count()
                        < 3
                && paper.inkedBytes(top) > 0;
    }

    private static byte[] row(int rowBytes, int number, int y) {
        byte[] row = new byte[rowBytes];
        Arrays.fill(row, (byte) 0xFF);
        for (int bit = 0; bit < BITS; bit++) {
            row[1 + bit] = (number >> bit & 1) == 1 ? ONE : ZERO;
            row[1 + BITS + bit] = (y >> bit & 1) == 1 ? ONE : ZERO;
        }
        return row;
    }

    private static int number(byte[] row) {
        return IntStream.range(0, BITS)
                .map(bit -> row[1 + bit] == ONE ? 1 << bit : 0)
                .sum();
    }
}
