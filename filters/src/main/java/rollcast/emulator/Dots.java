package rollcast.emulator;

import java.util.List;
import rollcast.picture.Bitmap;

/** Makes, measures and reshapes small pictures. */
final class Dots {
    interface Pattern {
        boolean isInk(int x, int y);
    }

    private Dots() {}

    static Bitmap of(int width, int height, Pattern pattern) {
        Bitmap picture = new Bitmap(width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (pattern.isInk(x, y)) {
                    picture.ink(x, y);
                }
            }
        }
        return picture;
    }

    /** Column after column, with the top dot in the top bit. Columns that the data lacks are blank. */
    static Bitmap fromColumns(byte[] data, int width, int height) {
        int columnBits = (height + 7) / 8 * 8;
        return of(width, height, (x, y) -> isSet(data, x * columnBits + y));
    }

    /** Row after row, with the leftmost dot in the top bit. */
    static Bitmap fromRows(byte[] data, int width, int height) {
        int rowBits = (width + 7) / 8 * 8;
        return of(width, height, (x, y) -> isSet(data, y * rowBits + x));
    }

    static Bitmap scaled(Bitmap picture, int across, int along) {
        return of(picture.width() * across, picture.height() * along, (x, y) -> picture.isInk(x / across, y / along));
    }

    static Bitmap turnedClockwise(Bitmap picture) {
        int across = picture.height();
        int along = picture.width();
        return of(across, along, (x, y) -> picture.isInk(y, across - 1 - x));
    }

    /** One under another, centred. */
    static Bitmap stacked(List<Bitmap> parts) {
        int width = parts.stream().mapToInt(Bitmap::width).max().orElse(0);
        Bitmap stack = new Bitmap(width, parts.stream().mapToInt(Bitmap::height).sum());
        int top = 0;
        for (Bitmap part : parts) {
            copy(part, stack, (width - part.width()) / 2, top);
            top += part.height();
        }
        return stack;
    }

    /** Adds a piece's ink, as far as the right edge. */
    static void copy(Bitmap piece, Bitmap onto, int left, int top) {
        for (int y = 0; y < piece.height(); y++) {
            for (int x = 0; x < piece.width() && left + x < onto.width(); x++) {
                if (piece.isInk(x, y)) {
                    onto.ink(left + x, top + y);
                }
            }
        }
    }

    static boolean isSet(byte[] data, int bit) {
        return bit / 8 < data.length && (data[bit / 8] & (0x80 >> (bit % 8))) != 0;
    }

    /** Up to and with the last bit that is set. */
    static int inkedDots(byte[] row) {
        int count = inkedBytes(row);
        return count == 0 ? 0 : count * 8 - Integer.numberOfTrailingZeros(row[count - 1]);
    }

    static int inkedBytes(byte[] row) {
        int count = row.length;
        while (count > 0 && row[count - 1] == 0) {
            count--;
        }
        return count;
    }
}
