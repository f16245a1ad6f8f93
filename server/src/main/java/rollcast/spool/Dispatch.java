package rollcast.spool;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.setting.Settings;
import rollcast.spool.Job.Reason;
import rollcast.spool.Job.State;
import rollcast.transport.DeviceUri;

/** Gives jobs to the printers, and records their progress and their end. */
public final class Dispatch {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatch.class);

    /** The attempts between two holds, so that a job that keeps breaking the link does not use up the roll. */
    private static final int MAX_ATTEMPTS = 5;

    private final Spool spool;
    private final Leftovers leftovers;

    /** The leftovers of printers that were removed in the middle of a job, by device URI. */
    private final Map<DeviceUri, Leftover> abandoned = new ConcurrentHashMap<>();

    Dispatch(Spool spool, Leftovers leftovers) {
        this.spool = spool;
        this.leftovers = leftovers;
    }

    /** The job that the printer should print now. */
    public Optional<Job> next(Printer printer) {
        return printer.paused() ? Optional.empty() : spool.turns().next(printer);
    }

    public Optional<Leftover> leftover(Printer printer) {
        return leftovers.in(printer.id());
    }

    public void noteRemoved(Printer printer) {
        leftover(printer)
                .filter(any -> !printer.isVirtual())
                .ifPresent(leftover -> abandoned.put(printer.uri(), leftover));
    }

    /**
     * Gives a new printer the leftover of a removed one on the same device. If the device is still inside a picture, it
     * would read the first job as dots.
     */
    public void noteAdded(Printer printer) {
        spool.store()
                .runAtomically(() -> abandoned.keySet().stream()
                        .filter(printer.uri()::isSameDevice)
                        .findFirst()
                        .map(abandoned::remove)
                        .ifPresent(leftover -> leftovers.set(printer.id(), Optional.of(leftover))));
    }

    /**
     * Records that the first byte is about to be sent.
     *
     * @param commandBytes the length of its longest command
     * @return the job with the progress to resume from, or empty if it is no longer the next for this printer
     */
    public Optional<Job> begin(Job job, Printer printer, Progress.Extent extent, int commandBytes) {
        return spool.store().atomically(() -> {
            current(job, State.PENDING).ifPresent(this::dropIfStale);
            Optional<Job> due = current(job, State.PENDING)
                    .filter(now -> next(printer).equals(Optional.of(now)))
                    .map(now -> now.with(resumable(now, printer).renderedAs(extent)));
            due.ifPresent(now -> leftovers.save(
                    spool,
                    List.of(now.with(now.progress().begun())
                            .moved(
                                    State.PRINTING,
                                    Reason.NONE,
                                    Message.NONE,
                                    spool.clock().now())),
                    printer.id(),
                    Optional.of(new Leftover(job.id(), commandBytes, false))));
            return due;
        });
    }

    /**
     * The progress to resume from. A half page can be continued only while its first part still hangs from the printer.
     */
    private Progress resumable(Job job, Printer printer) {
        boolean hangs = leftover(printer).filter(left -> left.job() == job.id()).isPresent();
        return job.progress().bookmark() == 0 || hangs
                ? job.progress()
                : job.progress().doubted();
    }

    /** Whether the job is still printing: false once it was canceled, or moved to another printer. */
    public boolean isPrinting(Job job) {
        return current(job, State.PRINTING).isPresent();
    }

    /** When the job arrived, on the monotonic clock. Empty if it has been held since, or the server has restarted. */
    public OptionalLong sentAtNanos(Job job) {
        return spool.waitingTimes().sentAtNanos(job);
    }

    /** Updates the job's progress, and returns whether the job is still printing here. */
    public boolean advance(Job job, UnaryOperator<Progress> step) {
        return change(job, now -> now.with(step.apply(now.progress())));
    }

    public void warn(Job job, Message warning) {
        spool.renderings().warn(job, warning);
    }

    /** Records that sending stopped at a known position, from which it will resume. */
    public void suspend(Job job, int page, long bookmark, boolean confirmed) {
        end(
                job,
                Optional.of(new Leftover(job.id(), 0, false)),
                now -> now.with(now.progress().stoppedAt(page, bookmark, confirmed))
                        .moved(
                                State.PENDING,
                                Reason.NONE,
                                Message.NONE,
                                spool.clock().now()));
    }

    public void complete(Job job, boolean restConfirmed) {
        boolean confirmed = restConfirmed && !job.progress().unconfirmed();
        Reason reason = confirmed ? Reason.CONFIRMED : Reason.UNCONFIRMED;
        MessageCode code = job.routing().isRerouted()
                ? (confirmed ? MessageCode.PRINTED_ELSEWHERE : MessageCode.SENT_ELSEWHERE)
                : (confirmed ? MessageCode.PRINTED : MessageCode.SENT);
        end(
                job,
                Optional.empty(),
                now -> now.with(now.progress().stoppedAt(now.progress().pages(), 0, confirmed))
                        .moved(
                                State.COMPLETED,
                                reason,
                                code.with(),
                                spool.clock().now()));
    }

    /** Records that the printer has cleanly stopped a job that was canceled or rerouted. */
    public void abandon(Job job) {
        spool.store().runAtomically(() -> {
            if (leftovers.in(job.printer()).filter(left -> !left.rerouted()).isPresent()) {
                leftovers.set(job.printer(), Optional.empty());
            }
        });
    }

    /** Records that the printer has printed its pending DUPLICATE slip. */
    public void slipPrinted(Printer printer) {
        spool.store().runAtomically(() -> leftovers.set(printer.id(), Optional.empty()));
    }

    /** Marks a job as in doubt if its state is printing, but the printer's device is not sending it. */
    public void doubtInterrupted(Printer printer) {
        spool.store().runAtomically(() -> {
            for (Job job : spool.waiting(printer)) {
                if (job.state() == State.PRINTING) {
                    int attempts = job.progress().attempts();
                    boolean waits = holdsOnDoubt(spool, job) || (attempts > 0 && attempts % MAX_ATTEMPTS == 0);
                    Message message = (waits ? MessageCode.BROKE_OFF_HELD : MessageCode.BROKE_OFF).with(attempts);
                    LOG.warn("Job {}: {}", job.id(), message);
                    spool.save(job.moved(
                            waits ? State.HELD : State.PENDING,
                            Reason.IN_DOUBT,
                            message,
                            spool.clock().now()));
                }
            }
        });
    }

    /**
     * After a restore or a recovery, holds each job that may have printed, if its printer's {@code on-doubt} says so.
     */
    void holdDoubted() {
        for (Job job : spool.queue()) {
            if (job.state() != State.HELD
                    && job.message().code() == MessageCode.MAY_HAVE_PRINTED
                    && holdsOnDoubt(spool, job)) {
                spool.save(job.moved(
                        State.HELD,
                        Reason.IN_DOUBT,
                        job.message(),
                        spool.clock().now()));
            }
        }
    }

    /**
     * Aborts the waiting jobs that are older than their own printer's {@code expire}, and wakes printers whose next job
     * has changed.
     */
    public void expire() {
        spool.announceTurns();
        for (Job job : spool.queue()) {
            spool.store().runAtomically(() -> {
                spool.unended(job).flatMap(spool.waitingTimes()::corrected).ifPresent(spool::save);
                current(job, State.PENDING).ifPresent(this::dropIfStale);
            });
        }
    }

    private void dropIfStale(Job job) {
        spool.homeOf(job)
                .filter(home -> isStale(spool, job))
                .ifPresent(home -> spool.abort(
                        job,
                        Reason.EXPIRED,
                        MessageCode.EXPIRED.with(home.settings().text(PrinterSettings.EXPIRE))));
    }

    static boolean isStale(Spool spool, Job job) {
        Duration life = rules(spool, job).get(PrinterSettings.EXPIRE);
        return !life.isZero() && spool.waitingTimes().of(job).compareTo(life) > 0;
    }

    static boolean holdsOnDoubt(Spool spool, Job job) {
        return rules(spool, job).get(PrinterSettings.ON_DOUBT) == PrinterSettings.OnDoubt.HOLD;
    }

    private static Settings rules(Spool spool, Job job) {
        return spool.homeOf(job).map(Printer::settings).orElse(Settings.NONE);
    }

    private void end(Job job, Optional<Leftover> leftover, UnaryOperator<Job> step) {
        spool.store()
                .runAtomically(() -> current(job, State.PRINTING)
                        .map(step)
                        .ifPresentOrElse(
                                now -> leftovers.save(spool, List.of(now), job.printer(), leftover),
                                () -> abandon(job)));
    }

    private boolean change(Job job, UnaryOperator<Job> step) {
        return spool.store().atomically(() -> {
            Optional<Job> changed = current(job, State.PRINTING).map(step);
            changed.ifPresent(spool::save);
            return changed.isPresent();
        });
    }

    private Optional<Job> current(Job job, State state) {
        return spool.unended(job)
                .filter(now -> now.state() == state && now.printer().equals(job.printer()));
    }

    /** The printer that the job was sent to, unless that has been removed. */
    public Optional<Printer> originOf(Job job) {
        return spool.homeOf(job).filter(home -> home.id().equals(job.routing().origin()));
    }
}
