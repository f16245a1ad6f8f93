package rollcast.device;

import rollcast.spool.Clock;

/** The time of one step of a device, and the earliest moment that anything in that step was found waiting for. */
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

    /** A quarter of the time that something has lasted, within limits: how long to leave it before looking again. */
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

    /** Says whether that time has come. If not, the device will be stepped when it does. */
    boolean reachedOrWakeAt(long nanos) {
        if (nanos > now) {
            next = Math.min(next, nanos);
        }
        return nanos <= now;
    }

    /** Something has changed that a part which has had its turn may be waiting for. */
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
