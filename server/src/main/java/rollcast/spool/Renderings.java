package rollcast.spool;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.document.Source;
import rollcast.language.Printout;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.spool.DocumentFiles.Stored;
import rollcast.spool.Job.Reason;
import rollcast.spool.Job.State;

/** Gives a job's documents to the renderer, records the result, and gives the printout to the device. */
public final class Renderings {
    private final Spool spool;
    private final JobTable table;
    private final DocumentFiles files;
    private final Set<Integer> postponed = new HashSet<>();

    /** The warnings that do not come from rendering, kept here so that they survive the next rendering. */
    private final Map<Integer, List<Message>> noted = new HashMap<>();

    Renderings(Spool spool, JobTable table, DocumentFiles files) {
        this.spool = spool;
        this.table = table;
        this.files = files;
    }

    /**
     * The job's documents, after a check of their checksums. Damaged ones are set aside, and a waiting job then fails.
     */
    public List<Source> checkedDocuments(Job job) throws Refusal {
        List<Stored> damaged = table.documents(job.id()).stream()
                .filter(document -> !files.isIntact(document))
                .toList();
        if (damaged.isEmpty()) {
            return spool.documents(job);
        }
        Message why = MessageCode.STORED_DOCUMENT_DAMAGED.with();
        if (spool.unended(job).isPresent()) {
            files.setAside(job.id(), damaged);
            reject(job, Reason.DOCUMENT_BROKEN, why);
        }
        throw new Refusal(Refusal.Kind.UNPRINTABLE, why);
    }

    /** Records that the job's printout has been written. */
    public void rendered(Job job, Printouts.Draft draft, List<Message> warnings) {
        spool.store().runAtomically(() -> {
            Job now = spool.unended(job).orElse(null);
            if (now == null) {
                spool.printouts().forget(job);
            } else {
                spool.printouts().add(job, draft);
                spool.publish(now.withWarnings(joined(warnings, noted.getOrDefault(job.id(), List.of())))
                        .saying(postponed.remove(job.id()) ? Message.NONE : now.message()));
            }
        });
    }

    /** Keeps a job waiting, with a message, when it cannot be rendered now for a reason outside the job. */
    public void postpone(Job job, Message why) {
        spool.store().runAtomically(() -> {
            spool.unended(job)
                    .filter(now -> !now.message().equals(why) && now.state() == State.PENDING)
                    .ifPresent(now -> {
                        postponed.add(job.id());
                        spool.publish(now.saying(why));
                    });
        });
    }

    /** Holds the job for a person, since trying it again would only delay the others. */
    public void setAside(Job job, Message why) {
        spool.update(
                job,
                now -> now.moved(State.HELD, Reason.NONE, why, spool.clock().now()));
    }

    /**
     * Aborts a job that cannot be rendered for its printer. Does nothing if the job has moved to another printer since.
     */
    public void reject(Job job, Reason reason, Message message) {
        spool.store().runAtomically(() -> {
            if (spool.unended(job)
                    .filter(now -> now.printer().equals(job.printer()) && now.state() != State.PRINTING)
                    .isPresent()) {
                spool.abort(job, reason, message);
            }
        });
    }

    /** The job's printout. Empty if it is not yet rendered for this printer; the listeners are notified when it is. */
    public Optional<Printout> printout(Job job, Printer printer) {
        if (!spool.printouts().has(job, printer)) {
            return Optional.empty();
        }
        spool.store().runAtomically(() -> spool.parts().seal(job));
        Optional<Printout> printout = spool.printouts().read(job);
        if (printout.isEmpty()) {
            spool.store().announce(job);
        }
        return printout.map(whole -> spool.turns().onOwnSlip(job, printer, whole));
    }

    /**
     * Renders the jobs that were sent to this printer again, after a change outside the settings, such as a new logo.
     */
    void renderAgain(Printer printer) {
        spool.store()
                .runAtomically(() -> spool.queue().stream()
                        .filter(job -> job.routing().origin().equals(printer.id()) && job.state() != State.PRINTING)
                        .forEach(this::renderAgain));
    }

    void renderAgain(Job job) {
        spool.store().runAtomically(() -> {
            spool.printouts().outdate(job);
            spool.store().announce(job);
        });
    }

    /** Adds a warning, whether the job waits, prints or has ended. */
    void warn(Job job, Message warning) {
        spool.store().runAtomically(() -> {
            Job now = spool.unended(job).orElse(null);
            if (now == null) {
                table.withId(job.id())
                        .ifPresent(
                                ended -> table.update(ended.withWarnings(joined(ended.warnings(), List.of(warning)))));
            } else {
                noted.merge(job.id(), List.of(warning), Renderings::joined);
                spool.save(now.withWarnings(joined(now.warnings(), List.of(warning))));
            }
        });
    }

    private static List<Message> joined(List<Message> first, List<Message> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    /** Drops what is kept for a job that has ended. Call it under the spool's lock. */
    void forget(Job job) {
        spool.printouts().forget(job);
        postponed.remove(job.id());
        noted.remove(job.id());
    }
}
