package rollcast.document;

import rollcast.message.Message;
import rollcast.message.MessageCode;

/** A document cannot be printed. The message is one plain sentence that a shopkeeper can act on. */
public final class DocumentException extends Exception implements Message.Carrier {
    public enum Problem {
        /** Empty, cut off, damaged, or not what it was said to be. */
        BROKEN,
        /** A kind of file that Rollcast does not print. */
        UNSUPPORTED,
        /** Valid, but past a limit, or with nothing to print. */
        UNPRINTABLE,
        /** Locked, and the password is missing or wrong. */
        PASSWORD
    }

    private final Problem problem;
    private final transient Message message;

    public DocumentException(Problem problem, Message message) {
        super(message.text());
        this.problem = problem;
        this.message = message;
    }

    public DocumentException(Problem problem, Message message, Throwable cause) {
        this(problem, message);
        initCause(cause);
    }

    public DocumentException(Problem problem, String message) {
        this(problem, MessageCode.OTHER.with(message));
    }

    public DocumentException(Problem problem, String message, Throwable cause) {
        this(problem, MessageCode.OTHER.with(message), cause);
    }

    @Override
    public Message message() {
        return message;
    }

    public Problem problem() {
        return problem;
    }
}
