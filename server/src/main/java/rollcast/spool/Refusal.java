package rollcast.spool;

import rollcast.message.Message;

/** Thrown when the spool refuses a request. The message is for the person who made it. */
public final class Refusal extends Exception implements Message.Carrier {
    public enum Kind {
        NOT_FOUND,
        NOT_POSSIBLE,
        TOO_LARGE,
        UNSUPPORTED,
        UNPRINTABLE,
        /** The document's first bytes show that it can never print. */
        UNREADABLE,
        /** The same request may succeed later. */
        FULL
    }

    private final Kind kind;
    private final transient Message message;

    public Refusal(Kind kind, Message message) {
        super(message.text());
        this.kind = kind;
        this.message = message;
    }

    @Override
    public Message message() {
        return message;
    }

    public Kind kind() {
        return kind;
    }
}
