package rollcast.raw;

import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/**
 * When a printer's tills last had to wait for room in the spool. A job's age counts from its storing, so only this
 * shows that a drawer pulse is too old to send.
 */
final class HoldBack {
    /** As long as a pulse may wait for a printer that is stopped. */
    private static final long PULSE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private volatile OptionalLong lastAtNanos = OptionalLong.empty();

    void note() {
        lastAtNanos = OptionalLong.of(System.nanoTime());
    }

    boolean hasMadeLate(long sentAtNanos) {
        return lastAtNanos.stream().anyMatch(heldAt -> heldAt - sentAtNanos > PULSE_NANOS);
    }
}
