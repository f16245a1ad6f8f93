package rollcast.spool;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Tracks the jobs from a raw port, to which their tills may append until printing starts. Use it under the spool's
 * lock.
 */
final class Parts {
    /** The longest pause between two parts. A library that opens a connection for each step needs less. */
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

    private final Map<Integer, Long> addedAtNanos = new HashMap<>();
    private final Set<Integer> sealed = new HashSet<>();

    void add(Job job, long nowNanos) {
        addedAtNanos.put(job.id(), nowNanos);
    }

    boolean isFromRawPort(Job job) {
        return addedAtNanos.containsKey(job.id());
    }

    boolean takesMore(Job job) {
        return isFromRawPort(job) && !sealed.contains(job.id()) && job.state() == Job.State.PENDING;
    }

    /** Whether another part is likely to arrive very soon. */
    boolean isGrowing(Job job, long nowNanos) {
        return takesMore(job) && nowNanos - addedAtNanos.getOrDefault(job.id(), 0L) < PAUSE_NANOS;
    }

    /** Closes the job to further parts. Its printout is being read for printing, so a later part would be left out. */
    void seal(Job job) {
        if (isFromRawPort(job)) {
            sealed.add(job.id());
        }
    }

    void forget(Job job) {
        addedAtNanos.remove(job.id());
        sealed.remove(job.id());
    }
}
