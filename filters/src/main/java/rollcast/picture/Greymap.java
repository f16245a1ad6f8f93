package rollcast.picture;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.Optional;

/** A grey picture, one byte a pixel, in sRGB's tones: 0 is black and 255 is white. */
public final class Greymap {
    public static final int WHITE = 255;

    /** Tones from this one up count as blank paper. */
    public static final int PAPER = 245;

    /** Most of a page is white. Copying and comparing runs of it is far quicker than a loop, under Java's C1 compiler. */
    private static final byte[] BLANK = new byte[2048];

    /** Between the strokes of a word, a plain loop over so many pixels is done before a comparison has begun. */
    private static final int NEAR = 12;

    static {
        Arrays.fill(BLANK, (byte) WHITE);
    }

    /** Java2D builds a table for each palette that it meets. Only a process that draws loads this class. */
    private static final class Palette {
        static final IndexColorModel GREYS = greys();

        private static IndexColorModel greys() {
            byte[] greys = new byte[WHITE + 1];
            for (int tone = 0; tone < greys.length; tone++) {
                greys[tone] = (byte) tone;
            }
            return new IndexColorModel(Byte.SIZE, greys.length, greys, greys, greys);
        }
    }

    private final int width;
    private final int height;
    private final byte[] tones;

    /** A white picture. */
    public Greymap(int width, int height) {
        this(width, height, new byte[Math.multiplyExact(width, height)]);
        for (int at = 0; at < tones.length; at += BLANK.length) {
            System.arraycopy(BLANK, 0, tones, at, Math.min(BLANK.length, tones.length - at));
        }
    }

    private Greymap(int width, int height, byte[] tones) {
        this.width = width;
        this.height = height;
        this.tones = tones;
    }

    /**
     * The tone of a colour, by the weights of ITU-R BT.601, but darker for vivid yellow, which would look like paper.
     */
    public static int luma(int red, int green, int blue) {
        int most = Math.max(red, Math.max(green, blue));
        int chroma = most - Math.min(red, Math.min(green, blue));
        return Math.min((77 * red + 150 * green + 29 * blue + 128) >> 8, most - chroma / 4);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int tone(int x, int y) {
        return tones[y * width + x] & 0xFF;
    }

    public void set(int x, int y, int tone) {
        tones[y * width + x] = (byte) tone;
    }

    /** Sets a row from colours that are packed as in a {@link BufferedImage}, and ignores their alpha. */
    public void setRow(int y, int[] colours, int start) {
        int last = -1;
        byte tone = (byte) WHITE;
        for (int x = 0, row = y * width; x < width; x++) {
            int rgb = colours[start + x];
            if (rgb != last) {
                tone = (byte) luma((rgb >> 16) & 0xFF, (rgb >> 8) & 0xFF, rgb & 0xFF);
                last = rgb;
            }
            tones[row + x] = tone;
        }
    }

    /** The pixels themselves, row by row. */
    byte[] tones() {
        return tones;
    }

    /** The same pixels, for Java2D. They go by a palette, because it takes its own grey images for linear light. */
    public BufferedImage asImage() {
        return new BufferedImage(
                Palette.GREYS,
                Raster.createInterleavedRaster(
                        new DataBufferByte(tones, tones.length), width, height, width, 1, new int[1], null),
                false,
                null);
    }

    public Box bounds() {
        return new Box(0, 0, width, height);
    }

    /** The first column from x on whose tone is below {@code tone}, or the width if there is none. */
    public int nextDarker(int x, int y, int tone) {
        int start = y * width;
        int at = start + x;
        int end = start + width;
        while (true) {
            for (int near = Math.min(end, at + NEAR); at < near; at++) {
                if ((tones[at] & 0xFF) < tone) {
                    return at - start;
                }
            }
            if (at >= end) {
                return at - start;
            }
            int count = Math.min(BLANK.length, end - at);
            int same = Arrays.mismatch(tones, at, at + count, BLANK, 0, count);
            at += same < 0 ? count : same;
        }
    }

    public void fill(Box box, int tone) {
        int first = box.top() * width + box.left();
        for (int row = 0; row < box.height(); row++) {
            if (row == 0) {
                Arrays.fill(tones, first, first + box.width(), (byte) tone);
            } else {
                System.arraycopy(tones, first, tones, first + row * width, box.width());
            }
        }
    }

    /** A copy of what is in the box. */
    public Greymap part(Box box) {
        Greymap part = new Greymap(box.width(), box.height(), new byte[Math.multiplyExact(box.width(), box.height())]);
        part.paste(this, box, 0, 0);
        return part;
    }

    /** Copies a part of another picture to here, with its top left corner at x, y. */
    public void paste(Greymap from, Box part, int x, int y) {
        for (int row = 0; row < part.height(); row++) {
            int start = (part.top() + row) * from.width + part.left();
            System.arraycopy(from.tones, start, tones, (y + row) * width + x, part.width());
        }
    }

    /** Adds the ink of another picture, with its top left corner at x, y. What falls outside this one is left out. */
    public void darken(Greymap ink, int x, int y) {
        int left = Math.max(0, -x);
        int right = Math.min(ink.width, width - x);
        for (int row = Math.max(0, -y); row < Math.min(ink.height, height - y); row++) {
            for (int column = left, from = row * ink.width, to = (y + row) * width + x; column < right; column++) {
                int tone = (tones[to + column] & 0xFF) + (ink.tones[from + column] & 0xFF) - WHITE;
                tones[to + column] = (byte) (tone < 0 ? 0 : tone);
            }
        }
    }

    /** A copy, a quarter turn on. */
    public Greymap turnedClockwise() {
        Greymap turned = new Greymap(/* width= */ height, /* height= */ width);
        for (int y = 0; y < height; y++) {
            for (int x = nextDarker(0, y, WHITE); x < width; x = nextDarker(x + 1, y, WHITE)) {
                turned.set(height - 1 - y, x, tone(x, y));
            }
        }
        return turned;
    }

    /** The smallest box that holds everything darker than paper. */
    public Optional<Box> inkBox() {
        int left = width;
        int right = 0;
        int top = -1;
        int bottom = 0;
        for (int y = 0; y < height; y++) {
            int first = nextDarker(0, y, PAPER);
            if (first < width) {
                int end = width;
                while (end > right && tone(end - 1, y) >= PAPER) {
                    end--;
                }
                left = Math.min(left, first);
                right = end;
                top = top < 0 ? y : top;
                bottom = y + 1;
            }
        }
        return top < 0 ? Optional.empty() : Optional.of(new Box(left, top, right - left, bottom - top));
    }
}
