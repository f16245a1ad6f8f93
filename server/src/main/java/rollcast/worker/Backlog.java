package rollcast.worker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/** What waits to be rendered, and in which order. */
final class Backlog {
    private static final int MAX_PREVIEWS = 32;

    /** Starting the spare worker takes about this long, so a shorter wait is not worth it. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

    private static final long SPARE_IDLE_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** Printouts further down a queue would only fill the disk. */
    private static final int MAX_AHEAD = 64;

    sealed interface Task {}

    /** {@code place} is how many jobs stand before it. */
    record JobTask(Job job, Printer printer, int place) implements Task {}

    record PreviewTask(Order order, CompletableFuture<Outcome> outcome) implements Task {}

    private final Spool spool;
    private final Printers printers;
    private final Deque<PreviewTask> previews = new ArrayDeque<>();
    private final List<Task> inHand = new ArrayList<>();
    private Optional<Task> mainTask = Optional.empty();
    private long mainSinceNanos;

    Backlog(Spool spool, Printers printers) {
        this.spool = spool;
        this.printers = printers;
        spool.onChange(job -> wake());
        printers.onChange(this::wake);
    }

    synchronized void add(PreviewTask preview) throws Refusal {
        if (previews.size() >= MAX_PREVIEWS) {
            throw new Refusal(Refusal.Kind.FULL, "Too many previews are waiting. Try again in a moment.");
        }
        previews.add(preview);
        notifyAll();
    }

    /** For the main worker. */
    synchronized Task take() throws InterruptedException {
        for (mainTask = claim(); mainTask.isEmpty(); mainTask = claim()) {
            wait();
        }
        mainSinceNanos = System.nanoTime();
        notifyAll();
        return mainTask.get();
    }

    /** For the spare worker: a task that the main one keeps waiting, or nothing after a long time without any. */
    synchronized Optional<Task> takeOverflow() throws InterruptedException {
        for (long began = System.nanoTime(); System.nanoTime() - began < SPARE_IDLE_NANOS; ) {
            long patience =
                    mainTask.isPresent() ? mainSinceNanos + PATIENCE_NANOS - System.nanoTime() : SPARE_IDLE_NANOS;
            Optional<Task> task = patience <= 0 ? claim() : Optional.empty();
            if (task.isPresent()) {
                return task;
            }
            TimeUnit.NANOSECONDS.timedWait(this, patience <= 0 ? SPARE_IDLE_NANOS : patience);
        }
        return Optional.empty();
    }

    synchronized void done(Task task) {
        if (task instanceof PreviewTask preview) {
            preview.outcome().complete(new Outcome.Postponed("the worker did not start"));
        }
        inHand.remove(task);
        mainTask = mainTask.filter(inHand::contains);
        notifyAll();
    }

    private synchronized void wake() {
        notifyAll();
    }

    /** One printer, or the previews, never hold both workers. */
    private Optional<Task> claim() {
        boolean previewInHand = inHand.stream().anyMatch(PreviewTask.class::isInstance);
        Optional<Task> task = printers.all().stream()
                .filter(printer ->
                        jobsInHand().noneMatch(other -> other.printer().id().equals(printer.id())))
                .flatMap(printer -> next(printer).stream())
                // A job that was rerouted in mid-render would have both workers write its one file.
                .filter(due -> jobsInHand()
                        .noneMatch(other -> other.job().id() == due.job().id()))
                .min(Comparator.comparingInt(JobTask::place)
                        .thenComparingInt(each -> each.job().id()))
                .<Task>map(each -> each)
                .or(() -> Optional.ofNullable(previewInHand ? null : previews.poll()));
        task.ifPresent(inHand::add);
        return task;
    }

    private Stream<JobTask> jobsInHand() {
        return inHand.stream().filter(JobTask.class::isInstance).map(JobTask.class::cast);
    }

    private Optional<JobTask> next(Printer printer) {
        int place = 0;
        for (Job job : spool.waiting(printer)) {
            if (!job.isOpen() && !spool.printouts().has(job, printer)) {
                // The disk's reserve is for the job that prints next.
                if ((job.isDue() && place == 0) || spool.hasSpareDisk()) {
                    return Optional.of(new JobTask(job, printer, place));
                }
            }
            if (job.isDue() && ++place == MAX_AHEAD) {
                break;
            }
        }
        return Optional.empty();
    }
}
