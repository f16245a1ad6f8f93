package rollcast.spool;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import rollcast.language.Command;
import rollcast.language.Printout;
import rollcast.printer.Printer;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * Decides which job prints next, and whether a cut comes first. Jobs print in the order of arrival, with two exceptions
 * that both keep each sender's own order: others may overtake a job that is slow to render, and a till may finish its
 * slip.
 */
final class Turns {
    private static final long SLOW_RENDER_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** How long others wait for the rest of a till's receipt. TCP resends within this after a stall of 3 s. */
    private static final long SLIP_WAIT_NANOS = TimeUnit.SECONDS.toNanos(5);

    private record JobSender(String host, String user, UUID printer) {
        static JobSender of(Job job) {
            return new JobSender(
                    job.ticket().host(), job.ticket().user(), job.routing().origin());
        }
    }

    /**
     * A sender's uncut paper.
     *
     * @param isUncut false while a job is adding to it, since that job's delivery handles an interruption
     */
    private record Slip(JobSender sender, long heldUntilNanos, boolean isUncut) {}

    private final Spool spool;
    private final Map<UUID, Slip> slips = new ConcurrentHashMap<>();
    private final Set<Integer> endUncut = ConcurrentHashMap.newKeySet();
    private final Map<UUID, Integer> lastNext = new ConcurrentHashMap<>();

    Turns(Spool spool) {
        this.spool = spool;
    }

    Optional<Job> next(Printer printer) {
        Slip slip = slips.get(printer.id());
        boolean isHeld = slip != null && slip.isUncut() && spool.clock().nanos() < slip.heldUntilNanos();
        Set<String> slowHosts = new HashSet<>();
        Job firstSlow = null;
        for (Job job : spool.waiting(printer)) {
            if (!job.isDue()
                    || slowHosts.contains(job.ticket().host())
                    || (isHeld && slip != null && !slip.sender().equals(JobSender.of(job)))) {
                continue;
            }
            if (job.state() == Job.State.PRINTING || spool.printouts().draftNanos(job) < SLOW_RENDER_NANOS) {
                return Optional.of(job);
            }
            slowHosts.add(job.ticket().host());
            firstSlow = firstSlow == null ? job : firstSlow;
        }
        return Optional.ofNullable(firstSlow);
    }

    /** The next job, if it has changed since the last call. A timeout can change it, and no event reports that. */
    Optional<Job> newlyNext(Printer printer) {
        Optional<Job> next = next(printer).filter(job -> job.state() == Job.State.PENDING);
        int id = next.map(Job::id).orElse(0);
        return Objects.equals(lastNext.put(printer.id(), id), id) ? Optional.empty() : next;
    }

    /** The printout to send now. It starts with a cut if another sender's uncut slip hangs from the printer. */
    Printout onOwnSlip(Job job, Printer printer, Printout printout) {
        Settings settings = printer.settings();
        boolean cuts = settings.get(PrintSettings.CUT) != PrintSettings.Cut.NONE
                && settings.get(PrintSettings.LABEL).isEmpty();
        Slip slip = slips.get(printer.id());
        boolean isUncut = slip != null && slip.isUncut();
        boolean isOwn = slip != null && slip.sender().equals(JobSender.of(job));
        if (cuts && endsUncut(printout, isUncut && isOwn)) {
            endUncut.add(job.id());
        } else {
            endUncut.remove(job.id());
        }
        if (!cuts || !isUncut || isOwn) {
            return printout;
        }
        List<Command> setup = Stream.concat(printout.setup().stream(), printer.language().cut().stream())
                .toList();
        return new Printout(setup, printout.pages(), printout.layout(), printout.warningMessages());
    }

    /** Updates the slips after a job was saved in a new state. Call it under the spool's lock. */
    void follow(Job job, boolean mayContinue) {
        JobSender sender = JobSender.of(job);
        Optional<Slip> own = Optional.ofNullable(slips.get(job.printer()))
                .filter(slip -> slip.sender().equals(sender));
        if (job.state() == Job.State.PRINTING) {
            slips.compute(
                    job.printer(),
                    (id, before) -> own.map(slip -> new Slip(sender, slip.heldUntilNanos(), false))
                            .orElse(null));
        } else if (job.state().hasEnded()) {
            boolean isUncut = endUncut.remove(job.id());
            if (job.state() == Job.State.COMPLETED && isUncut) {
                // A till that never cuts must not keep the others waiting for ever.
                boolean othersWait = spool.waiting(job.printer()).stream()
                        .anyMatch(other -> other.isDue() && !JobSender.of(other).equals(sender));
                long heldUntil = own.filter(slip -> othersWait)
                        .map(Slip::heldUntilNanos)
                        .orElse(spool.clock().nanos() + SLIP_WAIT_NANOS);
                slips.put(job.printer(), new Slip(sender, mayContinue ? heldUntil : 0, true));
            } else if (job.state() == Job.State.COMPLETED) {
                slips.remove(job.printer());
            }
        }
    }

    /** Whether the printout leaves uncut paper. A job that moves no paper leaves the slip as it was. */
    private static boolean endsUncut(Printout printout, boolean wasUncut) {
        boolean isUncut = wasUncut;
        for (Command command : printout.pages().get(printout.pages().size() - 1)) {
            isUncut = command.kind() != Command.Kind.CUT && (isUncut || command.rows() > 0);
        }
        return isUncut;
    }
}
