package rollcast.document;

/** A document cannot be printed. The message is one plain sentence that a shopkeeper can act on. */
public final class DocumentException extends Exception {
    public enum Problem {
        /** Empty, cut off, damaged, or not what it was said to be. */
        BROKEN,
        /** A kind of file that Rollcast does not print. */
        UNSUPPORTED,
        /** Sound, but past a limit, or with nothing to print. */
        UNPRINTABLE,
        /** Locked, and the password is missing or wrong. */
        PASSWORD
    }

    private final Problem problem;

    public DocumentException(Problem problem, String message) {
        super(message);
        this.problem = problem;
    }

    public DocumentException(Problem problem, String message, Throwable cause) {
        super(message, cause);
        this.problem = problem;
    }

    public Problem problem() {
        return problem;
    }
}
