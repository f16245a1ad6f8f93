package rollcast.spool;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.printer.Printer;
import rollcast.setting.Settings;

/**
 * A snapshot of a job.
 *
 * @param isOpen whether it still takes documents
 * @param message why it waits, or how it ended
 * @param warnings one for each way in which the printout differs from the document; known once it is rendered
 */
public record Job(
        int id,
        UUID uuid,
        Routing routing,
        Ticket ticket,
        boolean isOpen,
        State state,
        Reason reason,
        Message message,
        Progress progress,
        List<Message> warnings,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant endedAt) {

    /** The state of a job. The names of states and reasons are stored, so they never change. */
    public enum State {
        PENDING,
        HELD,
        PRINTING,
        COMPLETED,
        CANCELED,
        ABORTED;

        public boolean hasEnded() {
            return this == COMPLETED || this == CANCELED || this == ABORTED;
        }
    }

    public enum Reason {
        NONE,
        /** The printer said that it printed the job. */
        CONFIRMED,
        /** The job was sent to a printer that cannot say when it has printed. */
        UNCONFIRMED,
        /** Sending was interrupted, so some of the job may be on paper. */
        IN_DOUBT,
        EXPIRED,
        NO_DOCUMENT,
        DOCUMENT_BROKEN,
        DOCUMENT_UNSUPPORTED,
        DOCUMENT_UNPRINTABLE,
        DOCUMENT_PASSWORD
    }

    /** The job's own settings, with that printer's as defaults. */
    public Settings settingsOn(Printer printer) {
        return ticket.settings().over(printer.settings());
    }

    public UUID printer() {
        return routing.printer();
    }

    /** Whether a person held the job. A job that Rollcast holds always has a message. */
    public boolean isHeldByPerson() {
        return state == State.HELD && message.isEmpty();
    }

    /** Whether the job prints as soon as the printer can. */
    public boolean isDue() {
        return (state == State.PENDING && !isOpen) || state == State.PRINTING;
    }

    public static long countDue(List<Job> queue) {
        return queue.stream().filter(Job::isDue).count();
    }

    Job moved(State to, Reason why, Message said, Instant now) {
        Instant started = startedAt == null && to == State.PRINTING ? now : startedAt;
        Instant ended = to.hasEnded() ? now : null;
        return new Job(
                id,
                uuid,
                routing,
                ticket,
                isOpen && !to.hasEnded(),
                to,
                why,
                said,
                progress,
                warnings,
                createdAt,
                started,
                ended);
    }

    Job closed() {
        return new Job(
                id, uuid, routing, ticket, false, state, reason, message, progress, warnings, createdAt, startedAt,
                endedAt);
    }

    Job with(Routing to) {
        return new Job(
                id, uuid, to, ticket, isOpen, state, reason, message, progress, warnings, createdAt, startedAt,
                endedAt);
    }

    Job with(Progress made) {
        return new Job(
                id, uuid, routing, ticket, isOpen, state, reason, message, made, warnings, createdAt, startedAt,
                endedAt);
    }

    Job saying(Message said) {
        return new Job(
                id, uuid, routing, ticket, isOpen, state, reason, said, progress, warnings, createdAt, startedAt,
                endedAt);
    }

    Job withWarnings(List<Message> now) {
        return new Job(
                id, uuid, routing, ticket, isOpen, state, reason, message, progress, now, createdAt, startedAt,
                endedAt);
    }
}
