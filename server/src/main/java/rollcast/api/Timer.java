package rollcast.api;

import java.time.Duration;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** The count and the sum of some durations, and the longest recent one. It uses the monotonic clock. */
final class Timer {
    /** The maximum covers the present minute and this many before it. */
    private static final int EARLIER_MINUTES = 2;

    private final NavigableMap<Long, Double> maxByMinute = new TreeMap<>();
    private long count;
    private double sumSeconds;

    /** A negative duration comes from a clock that was set back, and is left out. */
    void add(Duration duration, long nowNanos) {
        if (!duration.isNegative()) {
            double seconds = duration.getSeconds() + duration.getNano() / 1e9;
            count++;
            sumSeconds += seconds;
            recent(nowNanos).merge(TimeUnit.NANOSECONDS.toMinutes(nowNanos), seconds, Math::max);
        }
    }

    long count() {
        return count;
    }

    double sumSeconds() {
        return sumSeconds;
    }

    double maxSeconds(long nowNanos) {
        return recent(nowNanos).values().stream().reduce(0.0, Math::max);
    }

    private NavigableMap<Long, Double> recent(long nowNanos) {
        maxByMinute
                .headMap(TimeUnit.NANOSECONDS.toMinutes(nowNanos) - EARLIER_MINUTES)
                .clear();
        return maxByMinute;
    }
}
