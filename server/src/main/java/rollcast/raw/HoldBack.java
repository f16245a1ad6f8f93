package rollcast.raw;

import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/**
 * Records when a printer's tills last had to wait for room in the spool. A job's age counts from when it is stored, so
 * only this shows that a drawer pulse is too old to send.
 */
final class HoldBack {
    /** The maximum age of a pulse, the same as for a printer that is stopped. */
    private static final long PULSE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private volatile OptionalLong lastAtNanos = OptionalLong.empty();

    void note() {
        lastAtNanos = OptionalLong.of(System.nanoTime());
    }

    boolean hasMadeLate(long sentAtNanos) {
        return lastAtNanos.stream().anyMatch(heldAt -> heldAt - sentAtNanos > PULSE_NANOS);
    }
}
