package rollcast.spool;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.Source;
import rollcast.language.SampleSlip;
import rollcast.markup.Markup;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;
import rollcast.spool.Job.Reason;
import rollcast.spool.Job.State;

/** Moves jobs from a stopped printer to another. A job keeps the rules of the printer that it was sent to. */
public final class Rerouting {
    private static final Logger LOG = LoggerFactory.getLogger(Rerouting.class);

    /** Limits a batch, so that one sync is short, and other printers' jobs go on between two batches. */
    private static final int MAX_MOVED_AT_ONCE = 100;

    private final Spool spool;
    private final Printers printers;
    private final Leftovers leftovers;

    /** A cache of what each job needs of a printer, since finding that out can mean parsing its documents. */
    private final Map<Integer, Needs> needsByJob = new ConcurrentHashMap<>();

    private enum Needs {
        NOTHING,
        RAW,
        /** The job is a slip of samples. Printed on another printer, it would lead to the wrong profile. */
        OWN_PRINTER
    }

    private record Move(Job job, Printer to) {}

    Rerouting(Spool spool, Printers printers, Leftovers leftovers) {
        this.spool = spool;
        this.printers = printers;
        this.leftovers = leftovers;
        spool.onChange(job -> {
            if (job.state().hasEnded()) {
                needsByJob.remove(job.id());
            }
        });
    }

    /**
     * Moves each waiting job back to its own printer, or else to this one's fallback. A half printed job moves too, and
     * is reprinted whole, unless {@code on-doubt} is {@code hold}.
     *
     * @param isReady whether a printer can print at this moment; asked only where a job would move to it
     */
    public void moveFrom(Printer stopped, Duration stoppedFor, Predicate<Printer> isReady) {
        Optional<Printer> fallback = printers.fallbackOf(stopped).filter(any -> isOverdue(stopped, stoppedFor));
        Map<UUID, Boolean> ready = new HashMap<>();
        List<Move> moves = new ArrayList<>();
        // Choosing reads files, so it is done before the spool's lock is taken.
        for (Job job : spool.queue(stopped)) {
            Optional<Printer> home = spool.homeOf(job)
                    .filter(origin -> !origin.id().equals(stopped.id()) && isOverdue(origin, stoppedFor));
            Stream.concat(home.stream(), fallback.stream())
                    .filter(to -> mayMove(job) && !to.paused() && ready.getOrDefault(to.id(), true) && takes(to, job))
                    .filter(to -> ready.computeIfAbsent(to.id(), id -> isReady.test(to)))
                    .findFirst()
                    .ifPresent(to -> moves.add(new Move(job, to)));
        }
        int done = 0;
        while (done < moves.size()
                && tryMove(stopped, moves.subList(done, Math.min(moves.size(), done + MAX_MOVED_AT_ONCE)))) {
            done += MAX_MOVED_AT_ONCE;
        }
    }

    private static boolean isOverdue(Printer printer, Duration stoppedFor) {
        return stoppedFor.compareTo(printer.settings().get(PrinterSettings.FALLBACK_AFTER)) >= 0;
    }

    private boolean mayMove(Job job) {
        return job.isDue()
                && !(job.progress().hasBegun() && Dispatch.holdsOnDoubt(spool, job))
                && !Dispatch.isStale(spool, job);
    }

    private boolean takes(Printer printer, Job job) {
        Needs needs = needsByJob.computeIfAbsent(job.id(), id -> needs(spool.documents(job)));
        return needs == Needs.NOTHING || (needs == Needs.RAW && printer.takesRaw());
    }

    private static Needs needs(List<Source> documents) {
        if (documents.stream().anyMatch(document -> document.mediaType().equals(SampleSlip.MEDIA_TYPE))) {
            return Needs.OWN_PRINTER;
        }
        return documents.stream().anyMatch(Markup::needsRaw) ? Needs.RAW : Needs.NOTHING;
    }

    /** Moves the jobs in order with one sync, up to the first that must stay. Returns whether all have moved. */
    private boolean tryMove(Printer from, List<Move> moves) {
        return spool.store().atomically(() -> {
            // A receipt that is still arriving in parts waits, so that it moves whole, under one banner.
            List<Job> moved = moves.stream()
                    .takeWhile(move -> spool.unended(move.job()).equals(Optional.of(move.job()))
                            && !spool.parts()
                                    .isGrowing(move.job(), spool.clock().nanos()))
                    .map(move -> moved(move.job(), from, move.to()))
                    .toList();
            if (!moved.isEmpty()) {
                Optional<Leftover> leftover = leftovers
                        .in(from.id())
                        .map(left -> moved.stream().anyMatch(job -> job.id() == left.job())
                                ? new Leftover(left.job(), Math.max(1, left.commandBytes()), true)
                                : left);
                leftovers.save(spool, moved, from.id(), leftover);
                moved.forEach(job -> LOG.warn("Job {}: {}", job.id(), job.message()));
            }
            return moved.size() == moves.size();
        });
    }

    private Job moved(Job job, Printer from, Printer to) {
        return job.with(new Routing(
                        to.id(), job.routing().origin(), job.routing().since()))
                .with(job.progress().restarted())
                .moved(
                        State.PENDING,
                        Reason.NONE,
                        MessageCode.REROUTED.with(from.name(), to.name()),
                        spool.clock().now());
    }
}
