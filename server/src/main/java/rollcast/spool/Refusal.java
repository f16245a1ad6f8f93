package rollcast.spool;

/** The spool will not do what it was asked. The message is a plain sentence for the person who asked. */
public final class Refusal extends Exception {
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

    public Refusal(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
