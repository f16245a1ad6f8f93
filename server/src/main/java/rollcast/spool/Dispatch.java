package rollcast.spool;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.Source;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.PrinterSettings.OnDoubt;
import rollcast.profile.Profile;
import rollcast.spool.Job.Reason;
import rollcast.spool.Job.State;

/** How jobs leave the spool: onto paper, to another printer, or not at all. */
public final class Dispatch {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatch.class);

    /** A job that keeps breaking the link must not use up the roll. */
    private static final int MAX_ATTEMPTS = 5;

    private final Spool spool;

    Dispatch(Spool spool) {
        this.spool = spool;
    }

    /** The job that the printer should print now. */
    public Optional<Job> next(Printer printer) {
        return printer.paused()
                ? Optional.empty()
                : spool.waiting(printer).stream().filter(Job::isDue).findFirst();
    }

    /**
     * Records that the first byte is about to be sent.
     *
     * @return the job with the progress to go on from, or nothing if it no longer waits for this printer
     */
    public Optional<Job> begin(Job job, Printer printer, Progress.Extent extent) {
        synchronized (spool) {
            current(job, State.PENDING).ifPresent(now -> dropIfStale(now, printer));
            Optional<Job> due = current(job, State.PENDING)
                    .map(now -> now.with(now.progress().renderedAs(extent)));
            due.ifPresent(now ->
                    spool.save(now.with(now.progress().begun()).moved(State.PRINTING, Reason.NONE, "", Instant.now())));
            return due;
        }
    }

    /** False once the job has been canceled, or taken to another printer. */
    public boolean isPrinting(Job job) {
        return current(job, State.PRINTING).isPresent();
    }

    /** Says whether the job is still printing here. */
    public boolean advance(Job job, UnaryOperator<Progress> step) {
        return change(job, now -> now.with(step.apply(now.progress())));
    }

    /** Sending stopped at a known place, and goes on from there. */
    public void suspend(Job job, int page, long bookmark) {
        change(
                job,
                now -> now.with(now.progress().stoppedAt(page, bookmark))
                        .moved(State.PENDING, Reason.NONE, "", Instant.now()));
    }

    public void complete(Job job, boolean confirmed) {
        Reason reason = confirmed ? Reason.CONFIRMED : Reason.UNCONFIRMED;
        String message = (job.routing().isRerouted() ? "Rerouted to another printer. " : "")
                + (confirmed ? "Printed, and the printer confirmed it." : "Sent. This printer cannot confirm.");
        change(
                job,
                now -> now.with(now.progress().stoppedAt(now.progress().pages(), 0))
                        .moved(State.COMPLETED, reason, message, Instant.now()));
    }

    /** Deals with a job that is marked as printing while the printer's owner has none in hand. */
    public void doubtInterrupted(Printer printer) {
        synchronized (spool) {
            for (Job job : spool.queue(printer)) {
                if (job.state() == State.PRINTING) {
                    int attempts = job.progress().attempts();
                    boolean waits = holdsOnDoubt(printer) || attempts >= MAX_ATTEMPTS;
                    String message =
                            (attempts > 1 ? "Printing broke off " + attempts + " times. " : "Printing broke off. ")
                                    + (waits
                                            ? "Look at the paper, then release the job or cancel it."
                                            : "It will be printed again.");
                    LOG.warn("Job {}: {}", job.id(), message);
                    spool.save(job.moved(waits ? State.HELD : State.PENDING, Reason.IN_DOUBT, message, Instant.now()));
                }
            }
        }
    }

    /** Moves the waiting jobs. One that is half printed moves too, as a reprint, unless doubt is for a person. */
    public void reroute(Printer from, Printer to) {
        synchronized (spool) {
            for (Job job : spool.queue(from)) {
                boolean mayMove = job.isDue() && !(job.state() == State.PRINTING && holdsOnDoubt(from));
                if (mayMove && !isStale(job, from) && canPrint(to, job)) {
                    String message = "Rerouted from " + from.name() + " to " + to.name() + ".";
                    LOG.warn("Job {}: {}", job.id(), message);
                    Routing routing = new Routing(
                            to.id(), job.routing().origin(), job.routing().since());
                    spool.save(job.with(routing).moved(State.PENDING, Reason.NONE, message, Instant.now()));
                }
            }
        }
    }

    /** Drops the waiting jobs that are older than the printer's {@code expire}. */
    public void expire(Printer printer) {
        if (!printer.settings().get(PrinterSettings.EXPIRE).isZero()) {
            synchronized (spool) {
                spool.queue(printer).stream()
                        .filter(job -> job.state() == State.PENDING)
                        .forEach(job -> dropIfStale(job, printer));
            }
        }
    }

    private void dropIfStale(Job job, Printer printer) {
        if (isStale(job, printer)) {
            spool.abort(
                    job,
                    Reason.EXPIRED,
                    "Expired: it could not print within " + printer.settings().text(PrinterSettings.EXPIRE) + ".");
        }
    }

    private static boolean isStale(Job job, Printer printer) {
        Duration life = printer.settings().get(PrinterSettings.EXPIRE);
        return !life.isZero() && job.routing().since().plus(life).isBefore(Instant.now());
    }

    private boolean canPrint(Printer printer, Job job) {
        return printer.profile().dialect() == Profile.Dialect.ESCPOS
                || spool.documents(job).stream().noneMatch(Source::isRaw);
    }

    private static boolean holdsOnDoubt(Printer printer) {
        return printer.settings().get(PrinterSettings.ON_DOUBT) == OnDoubt.HOLD;
    }

    private boolean change(Job job, UnaryOperator<Job> step) {
        synchronized (spool) {
            Optional<Job> changed = current(job, State.PRINTING).map(step);
            changed.ifPresent(spool::save);
            return changed.isPresent();
        }
    }

    private Optional<Job> current(Job job, State state) {
        return spool.unended(job)
                .filter(now -> now.state() == state && now.printer().equals(job.printer()));
    }
}
