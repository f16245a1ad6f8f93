package rollcast.jpeg2000;

import java.io.IOException;
import java.util.List;

/** One level of the inverse wavelet transform (T.800 F.3), worked in a window of rows that slides down. */
final class Synthesis implements Rows {
    private static final int WINDOW = 8;

    private final SampleArea area;
    private final Wavelet wavelet;
    private final List<Rows> subbands;
    private float[][] window = {};
    private int entering;
    private int leaving;

    /** The subbands are LL, HL, LH and HH. */
    Synthesis(SampleArea area, Wavelet wavelet, List<Rows> subbands) {
        this.area = area;
        this.wavelet = wavelet;
        this.subbands = subbands;
        entering = area.y0();
        leaving = area.y0();
    }

    @Override
    public float[] next() throws IOException {
        if (window.length == 0) {
            window = new float[WINDOW][area.width()];
        }
        for (; entering <= leaving + wavelet.steps; entering++) {
            if (entering < area.y1()) {
                load(entering);
            }
            if ((entering & 1) == 1 && area.height() > 1) {
                liftAbove(entering);
            }
        }
        return row(leaving++);
    }

    private void load(int y) throws IOException {
        float[] row = row(y);
        for (int parity = 0; parity < 2; parity++) {
            float[] source = subbands.get(2 * (y & 1) + parity).next();
            int first = (area.x0() + parity) & 1;
            for (int i = first; i < row.length; i += 2) {
                row[i] = source[i >> 1];
            }
            wavelet.scale(row, first, 2, parity, area.width() == 1);
        }
        wavelet.filter(row, area.x0());
        wavelet.scale(row, 0, 1, y, area.height() == 1);
    }

    /** A new odd row allows the first step on the row above it, that one the second step on the next, and so on. */
    private void liftAbove(int odd) {
        for (int step = 0; step < wavelet.steps; step++) {
            int y = odd - 1 - step;
            if (y >= area.y0() && y < area.y1()) {
                wavelet.lift(
                        step, row(y), row(y == area.y0() ? y + 1 : y - 1), row(y + 1 == area.y1() ? y - 1 : y + 1));
            }
        }
    }

    private float[] row(int y) {
        return window[y % WINDOW];
    }
}
