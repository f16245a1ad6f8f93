package rollcast.picture;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * For each new pixel along one axis, the first old pixel that counts, and the weights from there on. The new pixels
 * begin at {@code start} and are {@code step} long, both measured in old pixels.
 */
public final class Taps {
    private static final int ONE_BITS = 10;
    private static final int ONE = 1 << ONE_BITS;

    /** Where there is ink, more is near, and adding so many pixels costs less than asking which are blank. */
    private static final int INK_RUN = 16;

    private final int[] firsts;
    private final int[][] weights;

    private Taps(int count) {
        firsts = new int[count];
        weights = new int[count][];
    }

    /** Catmull and Rom's cubic, made {@code stretch} times as wide. */
    public static Taps cubic(int count, double start, double step, double stretch) {
        return of(count, start, step, 2 * stretch, distance -> {
            double d = distance / stretch;
            return d < 1 ? (1.5 * d - 2.5) * d * d + 1 : ((2.5 - 0.5 * d) * d - 4) * d + 2;
        });
    }

    /** The mean of what each new pixel covers. */
    public static Taps mean(int count, double start, double step) {
        double reach = (step + 1) / 2;
        return of(count, start, step, reach, distance -> Math.min(1, reach - distance));
    }

    public static Taps nearest(int count, double start, double step) {
        Taps taps = new Taps(count);
        Arrays.setAll(taps.firsts, at -> (int) Math.floor(start + (at + 0.5) * step));
        Arrays.fill(taps.weights, new int[] {ONE});
        return taps;
    }

    private static Taps of(int count, double start, double step, double reach, DoubleUnaryOperator kernel) {
        Taps taps = new Taps(count);
        double[] sums = new double[(int) (2 * reach) + 2];
        for (int at = 0; at < count; at++) {
            double centre = start + (at + 0.5) * step - 0.5;
            int first = (int) Math.floor(centre - reach) + 1;
            int[] weights = new int[(int) Math.ceil(centre + reach) - first];
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += kernel.applyAsDouble(Math.abs(first + i - centre));
                sums[i] = sum;
            }
            // The running sum is what is rounded, so that the weights come to exactly one and a flat tone stays flat.
            for (int i = 0, given = 0; i < weights.length; given += weights[i++]) {
                weights[i] = (int) Math.round(ONE * sums[i] / sum) - given;
            }
            taps.firsts[at] = first;
            taps.weights[at] = weights;
        }
        return taps;
    }

    /** For a picture of that length whose edges go on outwards. Otherwise, all round it is white. */
    public Taps clamped(int length) {
        Taps taps = new Taps(firsts.length);
        for (int at = 0; at < firsts.length; at++) {
            taps.firsts[at] = clamp(firsts[at], length - 1);
            taps.weights[at] = new int[clamp(firsts[at] + weights[at].length - 1, length - 1) + 1 - taps.firsts[at]];
            for (int i = 0; i < weights[at].length; i++) {
                taps.weights[at][clamp(firsts[at] + i, length - 1) - taps.firsts[at]] += weights[at][i];
            }
        }
        return taps;
    }

    /** Time goes by the ink: blank paper is skipped. */
    public static Greymap scaled(Greymap picture, Taps across, Taps down) {
        Greymap scaled = new Greymap(across.firsts.length, down.firsts.length);
        int[] blank = new int[picture.width()];
        int[] ink = new int[picture.width()];
        for (int y = 0; y < scaled.height(); y++) {
            System.arraycopy(blank, 0, ink, 0, ink.length);
            int first = down.firsts[y];
            for (int i = Math.max(0, -first); i < Math.min(down.weights[y].length, picture.height() - first); i++) {
                addInk(picture, first + i, down.weights[y][i], ink);
            }
            across.scaleRow(ink, scaled, y);
        }
        return scaled;
    }

    private static void addInk(Greymap picture, int y, int weight, int[] ink) {
        byte[] tones = picture.tones();
        int row = y * ink.length;
        for (int x = picture.nextDarker(0, y, Greymap.WHITE);
                x < ink.length;
                x = picture.nextDarker(x, y, Greymap.WHITE)) {
            for (int end = Math.min(ink.length, x + INK_RUN); x < end; x++) {
                ink[x] += weight * (~tones[row + x] & 0xFF);
            }
        }
    }

    private void scaleRow(int[] ink, Greymap scaled, int y) {
        byte[] tones = scaled.tones();
        int row = y * firsts.length;
        int nextInk = 0;
        for (int x = 0; x < firsts.length; x++) {
            int first = firsts[x];
            int[] shares = weights[x];
            nextInk = first > nextInk ? first : nextInk;
            while (nextInk < ink.length && ink[nextInk] == 0) {
                nextInk++;
            }
            if (nextInk >= ink.length) {
                return;
            }
            int end = first + shares.length < ink.length ? first + shares.length : ink.length;
            if (nextInk < end) {
                int sum = ONE * ONE / 2;
                for (int at = nextInk; at < end; at++) {
                    sum += shares[at - first] * ink[at];
                }
                tones[row + x] = (byte) (Greymap.WHITE - clamp(sum >> (2 * ONE_BITS), Greymap.WHITE));
            }
        }
    }

    private static int clamp(int value, int most) {
        return value < 0 ? 0 : value > most ? most : value;
    }
}
