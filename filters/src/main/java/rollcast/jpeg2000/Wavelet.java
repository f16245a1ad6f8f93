package rollcast.jpeg2000;

/** The lifting steps of the two synthesis filters (T.800 F.3.8). Even steps change even samples, odd steps odd. */
enum Wavelet {
    REVERSIBLE_5_3(2),
    IRREVERSIBLE_9_7(4);

    private static final float K = 1.2301741f;
    private static final float[] WEIGHTS = {0.44350687f, 0.8829111f, -0.05298012f, -1.5861343f};

    final int steps;

    Wavelet(int steps) {
        this.steps = steps;
    }

    /** Scales every stride-th coefficient, all of one coordinate's parity. One alone in its line is not filtered. */
    void scale(float[] row, int first, int stride, int coordinate, boolean alone) {
        boolean low = (coordinate & 1) == 0;
        if (alone && !low) {
            for (int i = first; i < row.length; i += stride) {
                row[i] = this == REVERSIBLE_5_3 ? (float) (int) (row[i] / 2) : row[i] / 2;
            }
        } else if (!alone && this == IRREVERSIBLE_9_7) {
            float gain = low ? K : 1 / K;
            for (int i = first; i < row.length; i += stride) {
                row[i] *= gain;
            }
        }
    }

    /** Filters a row whose first sample is at x0. Its ends are mirrored. */
    void filter(float[] row, int x0) {
        int last = row.length - 1;
        for (int step = 0; step < steps && last > 0; step++) {
            for (int i = (x0 + step) & 1; i <= last; i += 2) {
                row[i] += change(step, row[i == 0 ? 1 : i - 1] + row[i == last ? i - 1 : i + 1]);
            }
        }
    }

    void lift(int step, float[] row, float[] above, float[] below) {
        for (int i = 0; i < row.length; i++) {
            row[i] += change(step, above[i] + below[i]);
        }
    }

    private float change(int step, float neighbours) {
        return this == IRREVERSIBLE_9_7 ? -WEIGHTS[step] * neighbours : wholeChange(step, (int) neighbours);
    }

    private static float wholeChange(int step, int neighbours) {
        return (float) (step == 0 ? -((neighbours + 2) >> 2) : neighbours >> 1);
    }
}
