package rollcast.store;

import java.util.Optional;
import java.util.UUID;
import rollcast.message.Message;

/**
 * Something that is wrong now. Its message says what to do.
 *
 * @param printer nothing if it concerns the whole server
 */
public record CurrentProblem(Severity severity, Optional<UUID> printer, Message message) {
    /** The worst first. */
    public enum Severity {
        /** A fault of the server's, by which a job that is sent now would not print. */
        BLOCKING,
        /** Another fault of the server's. */
        FAULT,
        /** The server works, but its set-up cannot do what it says. */
        SETUP
    }

    public static CurrentProblem blocking(Message message) {
        return new CurrentProblem(Severity.BLOCKING, Optional.empty(), message);
    }

    public static CurrentProblem fault(Message message) {
        return new CurrentProblem(Severity.FAULT, Optional.empty(), message);
    }

    public static CurrentProblem setup(UUID printer, Message message) {
        return new CurrentProblem(Severity.SETUP, Optional.of(printer), message);
    }

    public CurrentProblem of(UUID onePrinter) {
        return new CurrentProblem(severity, Optional.of(onePrinter), message);
    }

    public boolean concerns(UUID onePrinter) {
        return printer.map(onePrinter::equals).orElse(true);
    }
}
