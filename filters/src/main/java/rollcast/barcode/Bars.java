package rollcast.barcode;

import com.google.zxing.common.BitMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the measured widths of bars and spaces into whole modules. */
final class Bars {
    private static final int MAX_ELEMENT_MODULES = 4;

    /** The narrowest wide element is at least this many times the widest narrow one. */
    private static final double MIN_WIDTH_GAP = 1.25;

    /** The widest wide element is at most this many times the narrowest. */
    private static final double MAX_WIDE_SCATTER = 1.45;

    /** From this ratio of wide to narrow on, a wide element is drawn 3 modules wide and not 2. */
    private static final double TRIPLE_FROM_RATIO = 2.3;

    private Bars() {}

    /** The rows of modules that the widths may stand for. The first and last widths are bars. */
    static Stream<BitMatrix> rows(double[] widths) {
        return Stream.concat(
                        moduleCounts(widths.length).mapToObj(count -> onGrid(widths, count)),
                        narrowAndWide(evened(widths)).stream())
                .filter(modules -> Arrays.stream(modules).allMatch(width -> width >= 1 && width <= MAX_ELEMENT_MODULES))
                .map(Bars::row);
    }

    /** A character of Code 128 has 6 elements in 11 modules, and one of Code 93 has 6 in 9. Both end with a bar more. */
    private static IntStream moduleCounts(int elements) {
        IntStream retail = switch (elements) {
            case 59 -> IntStream.of(95); // EAN-13 and UPC-A
            case 43 -> IntStream.of(67); // EAN-8
            case 33 -> IntStream.of(51); // UPC-E
            default -> IntStream.empty();
        };
        int characters = elements / 6;
        return elements % 6 == 1
                ? IntStream.concat(retail, IntStream.of(11 * characters + 2, 9 * characters + 1))
                : retail;
    }

    /** Each edge goes to the nearest border, once the amount by which all bars are too fat or thin is taken off. */
    private static int[] onGrid(double[] widths, int count) {
        double[] edges = IntStream.rangeClosed(-5, 5)
                .mapToObj(tenths -> edges(widths, count, tenths / 10.0))
                .min(Comparator.comparingDouble(Bars::misfit))
                .orElseThrow();
        return IntStream.range(0, widths.length)
                .map(i -> (int) (Math.round(edges[i + 1]) - Math.round(edges[i])))
                .toArray();
    }

    private static double[] edges(double[] widths, int count, double spreadModules) {
        double pitch = Arrays.stream(widths).sum() / (count + spreadModules);
        double[] edges = new double[widths.length + 1];
        for (int i = 0; i < widths.length; i++) {
            edges[i + 1] = edges[i] + widths[i] / pitch + (i % 2 == 0 ? -spreadModules : spreadModules);
        }
        return edges;
    }

    private static double misfit(double[] edges) {
        return Arrays.stream(edges)
                .map(edge -> Math.pow(edge - Math.rint(edge), 2))
                .sum();
    }

    /** Makes narrow bars as wide as narrow spaces. */
    private static double[] evened(double[] widths) {
        double spread = (narrowWidth(widths, 0) - narrowWidth(widths, 1)) / 2;
        double[] even = new double[widths.length];
        Arrays.setAll(even, i -> widths[i] + (i % 2 == 0 ? -spread : spread));
        return even;
    }

    /** The mean of the narrower half of the bars (0) or spaces (1). */
    private static double narrowWidth(double[] widths, int first) {
        return IntStream.iterate(first, i -> i < widths.length, i -> i + 2)
                .mapToDouble(i -> widths[i])
                .sorted()
                .limit(widths.length / 4)
                .average()
                .orElse(0);
    }

    /** Code 39 and ITF have two widths, in any ratio from 2 to 3. */
    private static Optional<int[]> narrowAndWide(double[] widths) {
        double mean = Arrays.stream(widths).average().orElse(0);
        DoubleSummaryStatistics narrow =
                Arrays.stream(widths).filter(width -> width < mean).summaryStatistics();
        DoubleSummaryStatistics wide =
                Arrays.stream(widths).filter(width -> width >= mean).summaryStatistics();
        if (narrow.getCount() == 0
                || wide.getMin() < MIN_WIDTH_GAP * narrow.getMax()
                || wide.getMax() > MAX_WIDE_SCATTER * wide.getMin()) {
            return Optional.empty();
        }
        int ratio = wide.getAverage() < TRIPLE_FROM_RATIO * narrow.getAverage() ? 2 : 3;
        return Optional.of(Arrays.stream(widths)
                .mapToInt(width -> width < mean ? 1 : ratio)
                .toArray());
    }

    private static BitMatrix row(int[] widths) {
        BitMatrix row = new BitMatrix(Arrays.stream(widths).sum(), 1);
        int at = 0;
        for (int i = 0; i < widths.length; i++) {
            if (i % 2 == 0) {
                row.setRegion(at, 0, widths[i], 1);
            }
            at += widths[i];
        }
        return row;
    }
}
