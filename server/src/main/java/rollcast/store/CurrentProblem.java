package rollcast.store;

import java.util.Optional;
import java.util.UUID;
import rollcast.message.Message;

/**
 * A problem that exists now. Its message says what to do.
 *
 * @param printer empty if it concerns the whole server
 */
public record CurrentProblem(Severity severity, Optional<UUID> printer, Message message) {
    /** How serious a problem is, the worst first. */
    public enum Severity {
        /** A server fault because of which a job that is sent now would not print. */
        BLOCKING,
        /** Any other server fault. */
        FAULT,
        /** The server works, but a setting cannot have its intended effect. */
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
