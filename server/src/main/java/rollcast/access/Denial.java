package rollcast.access;

import java.time.Duration;
import rollcast.message.Message;

/** Thrown when the access check refuses a request. */
public final class Denial extends Exception implements Message.Carrier {
    private final transient Message message;
    private final Duration wait;

    public Denial(Message message) {
        this(message, Duration.ZERO);
    }

    Denial(Message message, Duration wait) {
        super(message.text());
        this.message = message;
        this.wait = wait;
    }

    @Override
    public Message message() {
        return message;
    }

    /** How long until another try is heard; zero if waiting does not help. */
    public Duration retryAfter() {
        return wait;
    }
}
