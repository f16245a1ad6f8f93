package rollcast.worker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.DocumentException.Problem;
import rollcast.document.Source;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.profile.Profile;
import rollcast.setting.RenderLimits;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Printouts;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.store.CurrentProblem;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;
import rollcast.worker.RenderQueue.JobTask;
import rollcast.worker.RenderQueue.PreviewTask;
import rollcast.worker.RenderQueue.RenderTask;

/**
 * Renders each job as soon as it arrives, so that a broken document is reported even while its printer is off. One
 * worker is kept warm. Spare ones start only while slow documents delay others, and memory allows. Small raw jobs that
 * need no drawing are rendered in this process. Only a document's own fault aborts its job; for any other, the job
 * waits and says why.
 */
public final class Renderer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Renderer.class);

    private static final Duration RETRY = Duration.ofSeconds(3);
    private static final Duration IDLE = Duration.ofSeconds(30);
    private static final Message CANNOT_START = MessageCode.WORKER_CANNOT_START.with();
    private static final Message FAILED = MessageCode.WORKER_FAILED.with();

    private interface LoopStep {
        void run() throws InterruptedException;
    }

    private interface Backend {
        RenderResult render(RenderRequest request, BooleanSupplier isWanted) throws IOException, InterruptedException;
    }

    private interface OutputReader<T> {
        T read(Path file, RenderResult.Rendered rendered) throws IOException;
    }

    private final Spool spool;
    private final Settings limits;
    private final RenderQueue queue;
    private final List<Thread> threads = new ArrayList<>();

    public Renderer(Spool spool, Printers printers, StateFolder state, Settings server) {
        this.spool = spool;
        limits = RenderLimits.of(server);
        int workers = WorkerCount.of(WorkerCount.machineMb(), server.get(ServerSettings.RENDER_HEAP_MB));
        queue = new RenderQueue(spool, printers, workers);
        WorkerSupervisor main = new WorkerSupervisor(server, state, true);
        add("renderer", () -> stepMainWorker(main), main::close);
        for (int spares = 1; spares < workers; spares++) {
            WorkerSupervisor spare = new WorkerSupervisor(server, state, false);
            add("spare renderer", () -> stepSpareWorker(spare), spare::close);
        }
        add("raw job renderer", this::stepRawJobs, () -> {});
    }

    public void start() {
        threads.forEach(Thread::start);
    }

    /** Makes a picture of the documents. Jobs go first. It fails with a {@link Refusal} if they cannot be drawn. */
    public CompletableFuture<Preview> preview(List<Source> documents, Profile profile, Settings settings)
            throws Refusal {
        return request(
                documents,
                profile,
                settings,
                RenderRequest.Kind.PREVIEW,
                (file, rendered) -> new Preview(
                        Files.readAllBytes(file), rendered.lengthMm(), rendered.layout(), rendered.warnings()));
    }

    /** Makes a picture into dots, and gives them to the printer as its logo. It fails as a preview does. */
    public CompletableFuture<Printer> makeLogo(Source picture, Printer printer) throws Refusal {
        return request(
                List.of(picture), printer.profile(), printer.settings(), RenderRequest.Kind.LOGO, (file, rendered) -> {
                    spool.logos().put(printer, file);
                    return printer;
                });
    }

    private <T> CompletableFuture<T> request(
            List<Source> documents, Profile profile, Settings settings, RenderRequest.Kind kind, OutputReader<T> reader)
            throws Refusal {
        Path file = spool.printouts().scratchFile();
        PreviewTask task = new PreviewTask(
                new RenderRequest(documents, profile, limits.over(settings), file, kind), new CompletableFuture<>());
        queue.add(task);
        return task.result().thenApply(result -> {
            try {
                return reader.read(file, requireRendered(result));
            } catch (IOException | Refusal e) {
                throw new CompletionException(e);
            } finally {
                var unused = file.toFile().delete();
            }
        });
    }

    private static RenderResult.Rendered requireRendered(RenderResult result) throws Refusal {
        if (result instanceof RenderResult.Rendered rendered) {
            return rendered;
        }
        throw result instanceof RenderResult.Postponed postponed
                ? new Refusal(Refusal.Kind.FULL, postponed.message())
                : new Refusal(
                        Refusal.Kind.UNPRINTABLE,
                        result instanceof RenderResult.Rejected rejected
                                ? rejected.message()
                                : MessageCode.WORKER_CRASHED.with());
    }

    private void add(String name, LoopStep step, Runnable atEnd) {
        Runnable loop = () -> {
            try {
                while (!Thread.currentThread().isInterrupted()) {
                    try {
                        step.run();
                        spool.health().clear(step);
                    } catch (RuntimeException | Error e) {
                        spool.health().raise(step, FAILED, e);
                        Thread.sleep(RETRY.toMillis());
                    }
                }
            } catch (InterruptedException closing) {
                // The job in hand is rendered again after the restart.
            } finally {
                atEnd.run();
            }
        };
        threads.add(new Thread(loop, name));
    }

    private void stepMainWorker(WorkerSupervisor supervisor) throws InterruptedException {
        Duration limit = IDLE;
        try {
            supervisor.start();
            spool.health().clear(this);
        } catch (IOException e) {
            spool.health().raise(this, CurrentProblem.blocking(CANNOT_START), e);
            limit = RETRY;
        }
        Optional<RenderTask> task = queue.take(limit);
        try {
            if (task.isPresent()) {
                execute(task.get(), supervisor::render);
            }
        } catch (IOException e) {
            spool.health().raise(this, CurrentProblem.blocking(CANNOT_START), e);
            if (task.get() instanceof JobTask due) {
                postpone(due.job(), CANNOT_START);
            }
        }
    }

    /** A spare worker that cannot start stops no printer: its job waits for the main worker. */
    private void stepSpareWorker(WorkerSupervisor supervisor) throws InterruptedException {
        Optional<RenderTask> task = queue.takeOverflow(IDLE);
        if (task.isEmpty()) {
            supervisor.close();
            return;
        }
        try {
            execute(task.get(), supervisor::render);
        } catch (IOException e) {
            LOG.warn("A spare render worker cannot start: {}", e.getMessage());
            Thread.sleep(IDLE.toMillis());
        }
    }

    /**
     * Renders a small raw job in this process. A job that must be drawn, or that fails here with an error, goes to the
     * workers.
     */
    private void stepRawJobs() throws InterruptedException {
        JobTask task = queue.takeRawJob();
        boolean needsWorker = true;
        try {
            needsWorker = render(task, RenderRequest.Kind.PLAIN_PRINTOUT, (request, isWanted) -> request.render())
                    instanceof RenderResult.Withdrawn;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            queue.rawJobDone(task, needsWorker);
        }
    }

    private void execute(RenderTask task, Backend backend) throws IOException, InterruptedException {
        try {
            if (task instanceof PreviewTask preview) {
                preview.result().complete(backend.render(preview.request(), () -> true));
            } else if (task instanceof JobTask due) {
                render(due, RenderRequest.Kind.PRINTOUT, backend);
            }
        } catch (RuntimeException | Error e) {
            if (task instanceof JobTask due) {
                spool.renderings().postpone(due.job(), FAILED);
            }
            throw e;
        } finally {
            queue.done(task);
            if (task instanceof PreviewTask preview) {
                preview.giveUp(CANNOT_START);
            }
        }
    }

    private RenderResult render(JobTask task, RenderRequest.Kind kind, Backend backend)
            throws IOException, InterruptedException {
        Job job = task.job();
        Printouts.Draft draft = spool.printouts().draft(job, task.printer());
        Settings settings = limits.over(spool.settingsOf(job, task.printer()));
        List<Source> documents;
        try {
            documents = spool.renderings().checkedDocuments(job);
        } catch (Refusal damaged) {
            return new RenderResult.Rejected(Problem.BROKEN, damaged.message());
        }
        RenderRequest request = new RenderRequest(documents, task.printer().profile(), settings, draft.file(), kind);
        RenderResult result = backend.render(request, () -> queue.isWanted(task));
        if (Thread.interrupted()) {
            // A read that was interrupted looks like a broken document.
            throw new InterruptedException();
        }
        if (result instanceof RenderResult.Rendered rendered) {
            spool.renderings().rendered(job, draft, rendered.warnings());
            return result;
        }
        var unused = draft.file().toFile().delete();
        if (result instanceof RenderResult.Rejected rejected) {
            spool.renderings().reject(job, reason(rejected.problem()), rejected.message());
        } else if (result instanceof RenderResult.Postponed postponed) {
            postpone(job, postponed.message());
        } else if (result instanceof RenderResult.Crashed) {
            spool.renderings().setAside(job, MessageCode.WORKER_CRASHED_HELD.with());
        }
        return result;
    }

    private void postpone(Job job, Message why) throws InterruptedException {
        spool.renderings().postpone(job, why);
        Thread.sleep(RETRY.toMillis());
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
        queue.takePreviews().forEach(preview -> preview.giveUp(MessageCode.SERVER_STOPPING.with()));
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
