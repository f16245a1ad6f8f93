package rollcast.jpeg2000;

/** A rectangle of samples, without its right and bottom edges (T.800 B.1). */
record SampleArea(int x0, int y0, int x1, int y1) {
    static int ceil(long value, long divisor) {
        return (int) -Math.floorDiv(-value, divisor);
    }

    int width() {
        return x1 - x0;
    }

    int height() {
        return y1 - y0;
    }

    long size() {
        return (long) width() * height();
    }

    SampleArea sampled(long stepX, long stepY) {
        return new SampleArea(ceil(x0, stepX), ceil(y0, stepY), ceil(x1, stepX), ceil(y1, stepY));
    }

    SampleArea halved(int times) {
        return sampled(1L << times, 1L << times);
    }

    /** Bit 0 of the orientation means high-pass along rows, and bit 1 along columns (B.5). */
    SampleArea subband(int orientation) {
        int x = orientation & 1;
        int y = orientation >> 1;
        return new SampleArea(x0 - x, y0 - y, x1 - x, y1 - y).halved(1);
    }

    /** The columns and rows that this touches, in a grid whose cells measure powers of two. */
    SampleArea cells(int log2Width, int log2Height) {
        return size() == 0
                ? new SampleArea(0, 0, 0, 0)
                : new SampleArea(
                        x0 >> log2Width, y0 >> log2Height, ceil(x1, 1L << log2Width), ceil(y1, 1L << log2Height));
    }

    /** The part of this within one cell of such a grid. */
    SampleArea cell(int column, int row, int log2Width, int log2Height) {
        return clip((long) column << log2Width, (long) row << log2Height, 1 << log2Width, 1 << log2Height);
    }

    SampleArea clip(long x, long y, int width, int height) {
        return new SampleArea(clamp(x, x0, x1), clamp(y, y0, y1), clamp(x + width, x0, x1), clamp(y + height, y0, y1));
    }

    static int clamp(long value, int least, int most) {
        return (int) Math.max(least, Math.min(most, value));
    }
}
