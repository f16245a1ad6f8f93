package rollcast.access;

import java.time.Duration;

/** A request is turned away at the door. */
public final class Denial extends Exception {
    private final Duration wait;

    public Denial(String message) {
        this(message, Duration.ZERO);
    }

    Denial(String message, Duration wait) {
        super(message);
        this.wait = wait;
    }

    /** How long until another try is heard; zero if waiting does not help. */
    public Duration retryAfter() {
        return wait;
    }
}
