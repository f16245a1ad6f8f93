package rollcast.picture;

import java.util.Arrays;

/** Scales by Catmull and Rom's cubic, which keeps letters sharper than a mean of areas does. All round is white. */
public final class Bicubic {
    private static final int ONE = 1 << 10;

    /** For each new pixel along one axis, the first old pixel that counts, and the weights from there on. */
    private static final class Taps {
        final int[] firsts;
        final int[][] weights;

        Taps(int count, double scale) {
            double stretch = Math.max(1, 1 / scale);
            firsts = new int[count];
            weights = new int[count][];
            for (int at = 0; at < count; at++) {
                double centre = (at + 0.5) / scale - 0.5;
                int first = (int) Math.floor(centre - 2 * stretch) + 1;
                double[] shares = new double[(int) Math.ceil(centre + 2 * stretch) - first];
                double sum = 0;
                for (int i = 0; i < shares.length; i++) {
                    shares[i] = kernel(Math.abs(first + i - centre) / stretch);
                    sum += shares[i];
                }
                firsts[at] = first;
                weights[at] = new int[shares.length];
                for (int i = 0; i < shares.length; i++) {
                    weights[at][i] = (int) Math.round(ONE * shares[i] / sum);
                }
            }
        }
    }

    private Bicubic() {}

    /** A picture of the given size that shows the old one, from its top left corner, {@code scale} times as large. */
    public static Greymap scaled(Greymap picture, double scale, int columns, int rows) {
        Taps across = new Taps(columns, scale);
        Taps down = new Taps(rows, scale);
        Greymap scaled = new Greymap(columns, rows);
        int[] ink = new int[picture.width()];
        for (int y = 0; y < rows; y++) {
            if (blendRows(picture, down.firsts[y], down.weights[y], ink)) {
                for (int x = 0; x < columns; x++) {
                    int first = across.firsts[x];
                    int[] weights = across.weights[x];
                    int sum = 0;
                    for (int i = Math.max(0, -first); i < Math.min(weights.length, ink.length - first); i++) {
                        sum += weights[i] * ink[first + i];
                    }
                    scaled.set(x, y, Greymap.WHITE - Math.max(0, Math.min(Greymap.WHITE, (sum / ONE + ONE / 2) / ONE)));
                }
            }
        }
        return scaled;
    }

    /** False if the rows are blank. */
    private static boolean blendRows(Greymap picture, int first, int[] weights, int[] ink) {
        Arrays.fill(ink, 0);
        boolean inked = false;
        for (int y = Math.max(0, first); y < Math.min(picture.height(), first + weights.length); y++) {
            int x = picture.nextDarker(0, y, Greymap.WHITE);
            for (; x < ink.length; x = picture.nextDarker(x + 1, y, Greymap.WHITE)) {
                ink[x] += weights[y - first] * (Greymap.WHITE - picture.tone(x, y));
                inked = true;
            }
        }
        return inked;
    }

    private static double kernel(double d) {
        return d < 1 ? (1.5 * d - 2.5) * d * d + 1 : ((2.5 - 0.5 * d) * d - 4) * d + 2;
    }
}
