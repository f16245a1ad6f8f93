package rollcast.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Medians, and the lines of the report. */
final class Figures {
    private Figures() {}

    static double medianOf(int rounds, Callable<Double> measure) throws Exception {
        List<Double> values = new ArrayList<>();
        while (values.size() < rounds) {
            values.add(measure.call());
        }
        return median(values);
    }

    static double median(List<Double> values) {
        return quantile(values, 0.5);
    }

    static double quantile(List<Double> values, double share) {
        return values.stream().sorted().toList().get((int) (share * values.size()));
    }

    static void compare(String figure, double ours, double baseline) {
        report(figure, "%.1f ms; baseline %.0f ms; ratio %.1f", ours, baseline, baseline / ours);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void report(String figure, String format, Object... values) {
        System.out.printf("%-52s %s%n", figure, String.format(Locale.ROOT, format, values));
    }
}
