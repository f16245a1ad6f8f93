package rollcast.worker;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.DocumentException.Problem;
import rollcast.document.Source;
import rollcast.printer.Printers;
import rollcast.profile.Profile;
import rollcast.setting.RenderLimits;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.store.StateFolder;
import rollcast.store.StoreException;
import rollcast.worker.Backlog.JobTask;
import rollcast.worker.Backlog.PreviewTask;
import rollcast.worker.Backlog.Task;

/**
 * Renders each job as soon as it arrives, so that a broken document is reported even while its printer is off. One
 * worker is kept warm. A spare one starts only while a slow document holds up others.
 */
public final class Renderer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Renderer.class);
    private static final long RETRY_MILLIS = 2000;

    private final Spool spool;
    private final Settings limits;
    private final Backlog backlog;
    private final Lane main;
    private final Lane spare;
    private final List<Thread> threads;

    public Renderer(Spool spool, Printers printers, StateFolder state, Settings server) {
        this.spool = spool;
        limits = RenderLimits.of(server);
        backlog = new Backlog(spool, printers);
        main = new Lane(server, state);
        spare = new Lane(server, state);
        threads = List.of(
                new Thread(() -> run(main, true), "renderer"), new Thread(() -> run(spare, false), "spare renderer"));
    }

    public void start() {
        threads.forEach(Thread::start);
    }

    public boolean isRunning() {
        return threads.stream().allMatch(Thread::isAlive);
    }

    /** Waits for a picture of the documents. Jobs go first. */
    public Preview preview(List<Source> documents, Profile profile, Settings settings) throws IOException, Refusal {
        Path file = spool.printouts().scratchFile();
        try {
            PreviewTask task = new PreviewTask(
                    new Order(documents, profile, limits.over(settings), file, true), new CompletableFuture<>());
            backlog.add(task);
            Outcome outcome = task.outcome().get();
            if (outcome instanceof Outcome.Rendered rendered) {
                return new Preview(
                        Files.readAllBytes(file), rendered.lengthMm(), rendered.layout(), rendered.warnings());
            }
            throw outcome instanceof Outcome.Rejected rejected
                    ? new Refusal(Refusal.Kind.UNPRINTABLE, rejected.message())
                    : new Refusal(
                            Refusal.Kind.FULL, "The print server cannot store the picture. Its disk may be full.");
        } catch (InterruptedException | ExecutionException e) {
            throw new InterruptedIOException("The server is stopping");
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private void run(Lane lane, boolean isMain) {
        try {
            while (true) {
                try {
                    if (isMain) {
                        lane.start();
                    }
                    Optional<Task> task = isMain ? Optional.of(backlog.take()) : backlog.takeOverflow();
                    if (task.isPresent()) {
                        carryOut(task.get(), lane);
                    } else {
                        lane.rest();
                    }
                } catch (IOException | StoreException e) {
                    LOG.warn("Rendering must wait: {}", e.getMessage());
                    Thread.sleep(RETRY_MILLIS);
                } catch (RuntimeException e) {
                    LOG.error("The renderer failed, and goes on", e);
                    Thread.sleep(RETRY_MILLIS);
                }
            }
        } catch (InterruptedException closing) {
            // The job in hand is rendered again after the restart.
        }
    }

    private void carryOut(Task task, Lane lane) throws IOException, InterruptedException {
        try {
            if (task instanceof PreviewTask preview) {
                preview.outcome().complete(lane.render(preview.order()));
            } else if (task instanceof JobTask due) {
                render(due, lane);
            }
        } finally {
            backlog.done(task);
        }
    }

    private void render(JobTask task, Lane lane) throws IOException, InterruptedException {
        Job job = task.job();
        Settings settings =
                limits.over(job.ticket().settings()).over(task.printer().settings());
        Outcome outcome = lane.render(new Order(
                spool.documents(job),
                task.printer().profile(),
                settings,
                spool.printouts().file(job),
                false));
        if (outcome instanceof Outcome.Postponed postponed) {
            Files.deleteIfExists(spool.printouts().file(job));
            throw new IOException(postponed.message());
        } else if (outcome instanceof Outcome.Rejected rejected) {
            spool.abort(job, reason(rejected.problem()), rejected.message());
        } else if (outcome instanceof Outcome.Rendered rendered) {
            spool.rendered(job, task.printer(), rendered.warnings());
        }
    }

    private static Job.Reason reason(Problem problem) {
        return switch (problem) {
            case BROKEN -> Job.Reason.DOCUMENT_BROKEN;
            case UNSUPPORTED -> Job.Reason.DOCUMENT_UNSUPPORTED;
            case UNPRINTABLE -> Job.Reason.DOCUMENT_UNPRINTABLE;
            case PASSWORD -> Job.Reason.DOCUMENT_PASSWORD;
        };
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
        main.close();
        spare.close();
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
