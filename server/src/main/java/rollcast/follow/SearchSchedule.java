package rollcast.follow;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rollcast.transport.HardwareAddress;

/** Decides when to search for one unreachable printer, and when to accept another device as its replacement. */
final class SearchSchedule {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(5);
    private static final Duration MAX_PAUSE = Duration.ofSeconds(80);

    /**
     * How long another device must hold the address. After a power cut, it may take it while the printer is still
     * starting.
     */
    private static final Duration REPLACEMENT_DELAY = Duration.ofSeconds(30);

    private final Set<Map.Entry<InetAddress, HardwareAddress>> hintsTaken = new HashSet<>();
    private long pauseNanos;
    private long searchedAtNanos;
    private Optional<HardwareAddress> stranger = Optional.empty();
    private long strangerSinceNanos;

    boolean isDue(long nowNanos) {
        return nowNanos - searchedAtNanos >= pauseNanos || hasStrangerStayed(nowNanos);
    }

    /** Records these entries of the neighbour table, and returns whether any is new. Each justifies one search. */
    boolean takeHints(Set<Map.Entry<InetAddress, HardwareAddress>> entries) {
        return hintsTaken.addAll(entries);
    }

    /**
     * Records a search that was made for a waiting job and did not find the printer.
     *
     * @return whether the same unknown device has now been at its address for long enough to count as its replacement
     */
    boolean missed(Optional<HardwareAddress> seen, long nowNanos) {
        // After a long time with no job, what the last searches saw no longer counts.
        boolean isFresh = pauseNanos == 0 || nowNanos - searchedAtNanos > 2 * MAX_PAUSE.toNanos();
        if (isFresh || !seen.equals(stranger)) {
            stranger = seen;
            strangerSinceNanos = nowNanos;
            pauseNanos = isFresh || seen.isPresent() ? 0 : pauseNanos;
        }
        pauseNanos = Math.min(MAX_PAUSE.toNanos(), Math.max(FIRST_PAUSE.toNanos(), 2 * pauseNanos));
        searchedAtNanos = nowNanos;
        return hasStrangerStayed(nowNanos);
    }

    private boolean hasStrangerStayed(long nowNanos) {
        return stranger.isPresent() && nowNanos - strangerSinceNanos >= REPLACEMENT_DELAY.toNanos();
    }
}
