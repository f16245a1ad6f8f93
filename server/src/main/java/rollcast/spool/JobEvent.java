package rollcast.spool;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/**
 * One event in a job's history.
 *
 * @param printer the printer whose queue the job was in afterwards
 */
public record JobEvent(Instant at, Kind kind, UUID printer, Message message) {
    /** The kinds of event. The names are stored and appear in the API, so they never change. */
    public enum Kind {
        ACCEPTED,
        WAITED,
        HELD,
        RELEASED,
        MOVED,
        PRINTING,
        BROKE_OFF,
        PRINTED_AGAIN,
        COMPLETED,
        CANCELED,
        EXPIRED,
        FAILED
    }

    /** The event that a change to a job adds to its history, unless the job's own timestamps already show it. */
    static Optional<JobEvent> between(Job before, Job after, Instant now) {
        BiFunction<Kind, Message, Optional<JobEvent>> event =
                (kind, message) -> Optional.of(new JobEvent(now, kind, after.printer(), message));
        if (!before.printer().equals(after.printer())) {
            return event.apply(Kind.MOVED, after.message());
        } else if (before.state() == after.state() || after.state().hasEnded()) {
            return Optional.empty();
        } else if (after.state() == Job.State.HELD) {
            return event.apply(Kind.HELD, after.isHeldByPerson() ? MessageCode.HELD.with() : after.message());
        } else if (before.state() == Job.State.HELD) {
            return event.apply(Kind.RELEASED, MessageCode.RELEASED.with());
        } else if (after.reason() == Job.Reason.IN_DOUBT) {
            return event.apply(Kind.BROKE_OFF, after.message());
        }
        boolean isReprint =
                after.state() == Job.State.PRINTING && before.progress().inDoubt();
        return isReprint ? event.apply(Kind.PRINTED_AGAIN, MessageCode.PRINTED_AGAIN.with()) : Optional.empty();
    }

    static Kind endOf(Job ended) {
        return switch (ended.state()) {
            case COMPLETED -> Kind.COMPLETED;
            case CANCELED -> Kind.CANCELED;
            default -> ended.reason() == Job.Reason.EXPIRED ? Kind.EXPIRED : Kind.FAILED;
        };
    }
}
