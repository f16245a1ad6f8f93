package rollcast.barcode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Where some parallel lines through a code pass between light and dark, to a fraction of a pixel. */
final class Edges {
    private static final int MAX_MODULES = 600;
    private static final int ENOUGH_EDGES = 200;

    private static final int MIN_MODULES = 3;
    private static final double MIN_MODULE_PIXELS = 1.15;
    private static final int MAX_GRIDS = 3;

    /** A grid is tried if the edges agree with it by these shares of the best grid's score, and of a perfect one. */
    private static final double MIN_SHARE_OF_BEST = 0.6;

    private static final double MIN_SHARE_OF_PERFECT = 0.3;

    private final double[] places;
    private final int lines;
    private final double start;
    private final double end;

    private Edges(double[] places, int lines) {
        this.places = places;
        this.lines = lines;
        this.start = Arrays.stream(places).min().orElse(0);
        this.end = Arrays.stream(places).max().orElse(0);
    }

    /** {@code tones} takes a place along a line and the line's place. All beyond the ends counts as light. */
    static Edges along(IntBinaryOperator tones, int length, int[] lines, double threshold) {
        DoubleStream.Builder found = DoubleStream.builder();
        for (int line : lines) {
            int before = 255;
            for (int at = 0; at <= length; at++) {
                int tone = at < length ? tones.applyAsInt(at, line) : 255;
                if ((tone < threshold) != (before < threshold)) {
                    found.add(at - 0.5 + (threshold - before) / (tone - before));
                }
                before = tone;
            }
        }
        return new Edges(found.build().toArray(), lines.length);
    }

    /** As if each dark run were shorter by a share of the mean run. */
    Edges thinned(double share) {
        double half = share * span() / Math.max(1, perLine()) / 2;
        double[] moved = new double[places.length];
        Arrays.setAll(moved, i -> places[i] + (i % 2 == 0 ? half : -half));
        return new Edges(moved, lines);
    }

    double perLine() {
        return (double) places.length / lines;
    }

    double span() {
        return end - start;
    }

    /** The middle of one of {@code count} equal modules. */
    double centre(int module, int count) {
        return start + (module + 0.5) * span() / count;
    }

    /** The widths of the bars and spaces of a single line. */
    double[] widths() {
        return IntStream.range(1, places.length)
                .mapToDouble(i -> places[i] - places[i - 1])
                .toArray();
    }

    /** The numbers of equal modules whose borders the edges keep to, the likeliest first. */
    List<Integer> moduleCounts() {
        int most = (int) Math.min(MAX_MODULES, span() / MIN_MODULE_PIXELS);
        double[] agreement = new double[most + 1];
        // An odd stride takes both sides of the modules.
        int stride = places.length / ENOUGH_EDGES | 1;
        double[] firsts = new double[(places.length + stride - 1) / stride];
        Arrays.setAll(firsts, i -> Math.cos(2 * Math.PI * (places[i * stride] - start) / span()));
        double[] cosines = firsts.clone();
        double[] befores = new double[firsts.length];
        Arrays.fill(befores, 1);
        for (int count = 1; count <= most; count++) {
            double sum = 0;
            // cos(n a) for each n, by Chebyshev's recurrence.
            for (int i = 0; i < firsts.length; i++) {
                double cosine = cosines[i];
                sum += cosine;
                cosines[i] = 2 * firsts[i] * cosine - befores[i];
                befores[i] = cosine;
            }
            agreement[count] = sum;
        }
        int least = Math.max(MIN_MODULES, (int) perLine() - 1);
        double best = Arrays.stream(agreement).skip(least).max().orElse(0);
        // Edges that fit a grid also fit its halves, so the coarsest comes first.
        List<Integer> counts = new ArrayList<>();
        for (int count = least; count <= most && counts.size() < MAX_GRIDS; count++) {
            if (agreement[count] > Math.max(MIN_SHARE_OF_BEST * best, MIN_SHARE_OF_PERFECT * places.length / stride)) {
                counts.add(count);
            }
        }
        return counts;
    }
}
