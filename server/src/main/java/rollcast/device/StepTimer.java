package rollcast.device;

import rollcast.spool.Clock;

/** The clock of a device: the time of the current step, and the earliest time at which the next step is needed. */
final class StepTimer {
    static final long MILLI = 1_000_000;
    static final long SECOND = 1000 * MILLI;
    static final long MINUTE = 60 * SECOND;

    private final Clock clock;
    private long now;
    private long next;
    private boolean needsAnotherPass;

    StepTimer(Clock clock) {
        this.clock = clock;
        beginPass();
    }

    /** The back-off before the next try: a quarter of the time that has passed, within the limits. */
    static long backOff(long lastedNanos, long least, long most) {
        return Math.max(least, Math.min(lastedNanos / 4, most));
    }

    void beginPass() {
        now = clock.nanos();
        next = now + MINUTE;
        needsAnotherPass = false;
    }

    long now() {
        return now;
    }

    /** Returns whether that time has come. If not, schedules a step for it. */
    boolean reachedOrWakeAt(long nanos) {
        if (nanos > now) {
            next = Math.min(next, nanos);
        }
        return nanos <= now;
    }

    /** Requests another pass of this step, since a part that has already run may be waiting for a change. */
    void requestPass() {
        needsAnotherPass = true;
    }

    boolean needsAnotherPass() {
        return needsAnotherPass;
    }

    long next() {
        return next;
    }
}
