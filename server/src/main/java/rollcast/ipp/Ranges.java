package rollcast.ipp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import kotlin.ranges.IntRange;

/** Ranges of pages. */
final class Ranges {
    private Ranges() {}

    /** The same pages in ranges that ascend and do not overlap. Empty if a value is not a range of pages. */
    static Optional<List<IntRange>> inOrder(List<?> values) {
        List<IntRange> ranges = new ArrayList<>();
        for (Object value : values) {
            if (!(value instanceof IntRange range) || range.isEmpty() || range.getFirst() < 1) {
                return Optional.empty();
            }
            ranges.add(range);
        }
        ranges.sort(Comparator.comparing(IntRange::getFirst));
        List<IntRange> merged = new ArrayList<>();
        for (IntRange next : ranges) {
            int last = merged.size() - 1;
            if (last >= 0 && next.getFirst() <= merged.get(last).getLast()) {
                IntRange before = merged.get(last);
                merged.set(last, new IntRange(before.getFirst(), Math.max(before.getLast(), next.getLast())));
            } else {
                merged.add(next);
            }
        }
        return Optional.of(merged);
    }
}
