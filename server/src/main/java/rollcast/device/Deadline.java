package rollcast.device;

import java.time.Duration;

/** A moment on the clock that never jumps. */
record Deadline(long nanos) {
    static Deadline in(Duration wait) {
        return new Deadline(System.nanoTime() + wait.toNanos());
    }

    static Deadline now() {
        return in(Duration.ZERO);
    }

    /** Zero once it has passed. */
    Duration left() {
        return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
    }

    boolean hasPassed() {
        return left().isZero();
    }

    /** That much after this moment, or after now if this moment has passed. */
    Deadline then(Duration more) {
        return in(left().plus(more));
    }
}
