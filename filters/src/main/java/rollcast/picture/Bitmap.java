package rollcast.picture;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;

/** Dots on paper, packed as printers take them: 1 is ink, the leftmost dot is the top bit, rows are whole bytes. */
public final class Bitmap {
    private final int width;
    private final int height;
    private final int rowBytes;
    private final byte[] bits;

    public Bitmap(int width, int height) {
        this.width = width;
        this.height = height;
        this.rowBytes = (width + 7) / 8;
        this.bits = new byte[Math.multiplyExact(rowBytes, height)];
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int rowBytes() {
        return rowBytes;
    }

    public boolean isInk(int x, int y) {
        return (bits[y * rowBytes + (x >> 3)] & (0x80 >> (x & 7))) != 0;
    }

    public void ink(int x, int y) {
        bits[y * rowBytes + (x >> 3)] |= (byte) (0x80 >> (x & 7));
    }

    /** A copy of one row. */
    public byte[] row(int y) {
        return Arrays.copyOfRange(bits, y * rowBytes, (y + 1) * rowBytes);
    }

    public void setRow(int y, byte[] row) {
        System.arraycopy(row, 0, bits, y * rowBytes, Math.min(row.length, rowBytes));
    }

    /** How many bytes of a row are left when the blank ones at its right end are dropped. */
    public int inkedBytes(int y) {
        int count = rowBytes;
        while (count > 0 && bits[y * rowBytes + count - 1] == 0) {
            count--;
        }
        return count;
    }

    /** A copy of the rows from {@code top} up to, but not including, {@code bottom}. */
    public Bitmap rows(int top, int bottom) {
        Bitmap part = new Bitmap(width, bottom - top);
        System.arraycopy(bits, top * rowBytes, part.bits, 0, part.bits.length);
        return part;
    }

    /** A copy without the blank rows above and below the ink. It has no rows if there is no ink. */
    public Bitmap trimmed() {
        int top = 0;
        int bottom = height;
        while (top < bottom && inkedBytes(top) == 0) {
            top++;
        }
        while (top < bottom && inkedBytes(bottom - 1) == 0) {
            bottom--;
        }
        return rows(top, bottom);
    }

    /** In black and white. */
    public Greymap toGreymap() {
        Greymap greys = new Greymap(width, height);
        byte[] tones = greys.tones();
        for (int y = 0; y < height; y++) {
            for (int at = 0; at < rowBytes; at++) {
                int eight = bits[y * rowBytes + at] & 0xFF;
                for (int x = 8 * at; eight != 0 && x < width; x++, eight = (eight << 1) & 0xFF) {
                    tones[y * width + x] = (byte) (eight < 0x80 ? Greymap.WHITE : 0);
                }
            }
        }
        return greys;
    }

    public BufferedImage toImage() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_BINARY);
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < bits.length; i++) {
            pixels[i] = (byte) ~bits[i];
        }
        return image;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Bitmap that && width == that.width && Arrays.equals(bits, that.bits);
    }

    @Override
    public int hashCode() {
        return 31 * width + Arrays.hashCode(bits);
    }

    @Override
    public String toString() {
        return "Bitmap " + width + " x " + height;
    }
}
