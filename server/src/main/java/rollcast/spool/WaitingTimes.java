package rollcast.spool;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** How long each job has waited. For a job from before the last start, only the wall clock is available. */
final class WaitingTimes {
    private static final Duration JUMP = Duration.ofSeconds(2);

    private record Start(long nanos, boolean isRelease) {}

    /** How many arrival times are kept: more jobs than arrive in the minute in which repeats are detected. */
    private static final int MAX_ARRIVALS = 4096;

    private final Clock clock;
    private final ConcurrentSkipListMap<Integer, Long> arrivals = new ConcurrentSkipListMap<>();
    private final Map<Integer, Start> starts = new ConcurrentHashMap<>();

    WaitingTimes(Clock clock) {
        this.clock = clock;
    }

    void start(Job job) {
        starts.put(job.id(), new Start(clock.nanos(), false));
        arrivals.put(job.id(), clock.nanos());
        arrivals.headMap(job.id() - MAX_ARRIVALS).clear();
    }

    /** The time since the job arrived, whether or not it has ended. */
    Duration ageOf(Job job) {
        Long arrival = arrivals.get(job.id());
        return arrival == null
                ? Duration.between(job.createdAt(), clock.now()).abs()
                : Duration.ofNanos(clock.nanos() - arrival);
    }

    void release(Job job) {
        starts.put(job.id(), new Start(clock.nanos(), true));
    }

    void forget(Job job) {
        starts.remove(job.id());
    }

    /** The time since the job was sent, or last released. */
    Duration of(Job job) {
        Start start = starts.get(job.id());
        return start == null
                ? Duration.between(job.routing().since(), clock.now())
                : Duration.ofNanos(clock.nanos() - start.nanos());
    }

    /** When the job arrived. Empty if it has been held since, or the server has restarted. */
    OptionalLong sentAtNanos(Job job) {
        Start start = starts.get(job.id());
        return start == null || start.isRelease() ? OptionalLong.empty() : OptionalLong.of(start.nanos());
    }

    /**
     * The job with its stored time corrected, if the wall clock has jumped, so that the waiting time survives a
     * restart.
     */
    Optional<Job> corrected(Job job) {
        Routing routing = job.routing();
        Instant since = clock.now().minus(of(job));
        return Duration.between(routing.since(), since).abs().compareTo(JUMP) > 0
                ? Optional.of(job.with(new Routing(routing.printer(), routing.origin(), since)))
                : Optional.empty();
    }
}
