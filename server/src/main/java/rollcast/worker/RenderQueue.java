package rollcast.worker;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rollcast.document.Source;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/**
 * What waits to be rendered, and in which order: due jobs, those nearest the head of a queue first; then previews; then
 * held jobs. Small raw jobs have their own queue, since most need no worker.
 */
final class RenderQueue {
    /** Each waiting preview keeps a document on the disk, in room that jobs need. */
    private static final int MAX_PREVIEWS = 32;

    /** Starting a spare worker takes about this long, so a shorter wait is not worth it. */
    private static final long SPARE_DELAY_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

    /** Printouts further down a queue would only fill the disk. */
    private static final int MAX_AHEAD = 64;

    /** A larger raw job goes to a worker, so that it delays no ticket. */
    private static final long MAX_IN_PROCESS_BYTES = 512 << 10;

    sealed interface RenderTask {}

    /** {@code place} is how many jobs stand before it. */
    record JobTask(Job job, Printer printer, int place) implements RenderTask {}

    record PreviewTask(RenderRequest request, CompletableFuture<RenderResult> result) implements RenderTask {
        /** Tells the client to try later, unless it has its result already. */
        void giveUp(Message why) {
            result.complete(new RenderResult.Postponed(why));
        }
    }

    private final Spool spool;
    private final Printers printers;

    /** The limit for one printer, which leaves one worker for the other printers. */
    private final int maxWorkersPerPrinter;

    private final Deque<PreviewTask> previews = new ArrayDeque<>();
    private final List<RenderTask> running = new ArrayList<>();
    private final Map<Integer, Boolean> isSmallRawJobById = new HashMap<>();
    private Optional<RenderTask> mainTask = Optional.empty();
    private long lastClaimNanos;

    RenderQueue(Spool spool, Printers printers, int workers) {
        maxWorkersPerPrinter = Math.max(1, workers - 1);
        this.spool = spool;
        this.printers = printers;
        spool.onChange(this::note);
        printers.onChange(this::wake);
    }

    synchronized void add(PreviewTask preview) throws Refusal {
        if (previews.size() >= MAX_PREVIEWS) {
            throw new Refusal(Refusal.Kind.FULL, MessageCode.TOO_MANY_PREVIEWS.with());
        }
        previews.add(preview);
        notifyAll();
    }

    /** Removes all previews that wait. */
    synchronized List<PreviewTask> takePreviews() {
        List<PreviewTask> all = List.copyOf(previews);
        previews.clear();
        return all;
    }

    /** The next task for the main worker; empty if none comes in time. */
    synchronized Optional<RenderTask> take(Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        for (mainTask = claim(); mainTask.isEmpty() && deadline - System.nanoTime() > 0; mainTask = claim()) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return mainTask;
    }

    /** The next task for a spare worker: one that the others keep waiting. Empty if none comes in time. */
    Optional<RenderTask> takeOverflow(Duration limit) throws InterruptedException {
        for (long deadline = System.nanoTime() + limit.toNanos(); deadline - System.nanoTime() > 0; ) {
            long delayNanos;
            synchronized (this) {
                delayNanos = mainTask.isPresent()
                        ? lastClaimNanos + SPARE_DELAY_NANOS - System.nanoTime()
                        : SPARE_DELAY_NANOS;
                if (delayNanos <= 0) {
                    Optional<RenderTask> task = claim();
                    if (task.isPresent()) {
                        return task;
                    }
                    TimeUnit.NANOSECONDS.timedWait(this, limit.toNanos());
                }
            }
            // No news can matter sooner, and waking for each would delay the job that it is about.
            TimeUnit.NANOSECONDS.sleep(delayNanos);
        }
        return Optional.empty();
    }

    /** The next task for the one thread that renders small raw jobs. */
    synchronized JobTask takeRawJob() throws InterruptedException {
        while (true) {
            Optional<JobTask> rawJob = first(job -> job.isDue() && isSmallRawJob(job), printer -> true);
            if (rawJob.isPresent()) {
                return rawJob.get();
            }
            wait();
        }
    }

    synchronized void rawJobDone(JobTask task, boolean needsWorker) {
        if (needsWorker) {
            isSmallRawJobById.replace(task.job().id(), false);
            notifyAll();
        }
    }

    /** Not if its job has ended or moved, nor if it is held while a due job waits. */
    synchronized boolean isWanted(RenderTask task) {
        return !(task instanceof JobTask claimed)
                || spool.unended(claimed.job())
                        .filter(job -> job.printer().equals(claimed.printer().id()))
                        .filter(job -> job.isDue()
                                || first(this::isDueForWorker, printer -> true).isEmpty())
                        .isPresent();
    }

    synchronized void done(RenderTask task) {
        running.remove(task);
        mainTask = mainTask.filter(running::contains);
        notifyAll();
    }

    private synchronized void note(Job changed) {
        if (changed.state().hasEnded()) {
            isSmallRawJobById.remove(changed.id());
        }
        if (changed.state() != Job.State.PRINTING) {
            notifyAll();
        }
    }

    private synchronized void wake() {
        notifyAll();
    }

    /**
     * Takes the next task. Previews never use two workers. A job that Rollcast holds is skipped, since it was tried
     * already.
     */
    private Optional<RenderTask> claim() {
        boolean isPreviewRunning = running.stream().anyMatch(PreviewTask.class::isInstance);
        Predicate<Printer> isFree = printer -> runningJobs()
                        .filter(other -> other.printer().id().equals(printer.id()))
                        .count()
                < maxWorkersPerPrinter;
        Optional<RenderTask> task = first(job -> isDueForWorker(job) && isSenderFree(job), isFree)
                .<RenderTask>map(each -> each)
                .or(() -> Optional.ofNullable(isPreviewRunning ? null : previews.poll()))
                .or(() -> first(
                        job -> job.isHeldByPerson()
                                && !job.isOpen()
                                && !isSmallRawJob(job)
                                && runningJobs()
                                        .noneMatch(other -> other.job().id() == job.id()
                                                || other.printer().id().equals(job.printer())),
                        isFree));
        task.ifPresent(claimed -> {
            running.add(claimed);
            lastClaimNanos = System.nanoTime();
        });
        return task;
    }

    /**
     * Whether none of this host's jobs for the printer is rendering. They print in order, so a second worker would not
     * help.
     */
    private boolean isSenderFree(Job job) {
        return runningJobs()
                .noneMatch(other -> other.printer().id().equals(job.printer())
                        && other.job().ticket().host().equals(job.ticket().host()));
    }

    /** A job that was rerouted in mid-render would have two workers write its one file. */
    private boolean isDueForWorker(Job job) {
        return job.state() == Job.State.PENDING
                && !job.isOpen()
                && !isSmallRawJob(job)
                && runningJobs().noneMatch(other -> other.job().id() == job.id());
    }

    private boolean isSmallRawJob(Job job) {
        return isSmallRawJobById.computeIfAbsent(job.id(), id -> {
            List<Source> documents = spool.documents(job);
            return documents.stream().allMatch(Source::isRaw)
                    && documents.stream()
                                    .mapToLong(each -> each.file().toFile().length())
                                    .sum()
                            <= MAX_IN_PROCESS_BYTES;
        });
    }

    private Stream<JobTask> runningJobs() {
        return running.stream().filter(JobTask.class::isInstance).map(JobTask.class::cast);
    }

    private Optional<JobTask> first(Predicate<Job> kind, Predicate<Printer> among) {
        return printers.all().stream()
                .filter(among)
                .flatMap(printer -> first(kind, printer).stream())
                .min(Comparator.comparingInt(JobTask::place)
                        .thenComparingInt(each -> each.job().id()));
    }

    private Optional<JobTask> first(Predicate<Job> kind, Printer printer) {
        int place = 0;
        for (Job job : spool.waiting(printer)) {
            // The disk's reserve is for the job that prints next.
            if (!spool.printouts().has(job, printer)
                    && kind.test(job)
                    && ((job.isDue() && place == 0) || spool.hasSpareDisk())) {
                return Optional.of(new JobTask(job, printer, place));
            }
            if (job.isDue() && ++place == MAX_AHEAD) {
                break;
            }
        }
        return Optional.empty();
    }
}
