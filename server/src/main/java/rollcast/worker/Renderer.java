package rollcast.worker;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import rollcast.document.DocumentException.Problem;
import rollcast.document.Source;
import rollcast.printer.Printers;
import rollcast.profile.Profile;
import rollcast.setting.RenderLimits;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Printouts;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.store.StateFolder;
import rollcast.worker.Backlog.JobTask;
import rollcast.worker.Backlog.PreviewTask;
import rollcast.worker.Backlog.Task;

/**
 * Renders each job as soon as it arrives, so that a broken document is reported even while its printer is off. One
 * worker is kept warm. Spare ones start only while slow documents hold up others. A till's tickets are rendered in this
 * process. Only a document's own fault aborts its job; for any other, the job waits and says why.
 */
public final class Renderer implements AutoCloseable {
    private static final Duration RETRY = Duration.ofSeconds(3);
    private static final Duration IDLE = Duration.ofSeconds(30);
    private static final int SPARE_WORKERS = 3;
    private static final String CANNOT_START = "The renderer cannot start; the server's log says more.";
    private static final String FAILED = "The renderer failed; the server's log says more.";
    private static final String CRASHED =
            "The renderer crashed on this document again and again. The machine may be short of memory.";

    private interface Turn {
        void take() throws InterruptedException;
    }

    private interface Means {
        Outcome render(Order order, BooleanSupplier isWanted) throws IOException, InterruptedException;
    }

    private final Spool spool;
    private final Settings limits;
    private final Backlog backlog;
    private final List<Thread> threads = new ArrayList<>();

    public Renderer(Spool spool, Printers printers, StateFolder state, Settings server) {
        this.spool = spool;
        limits = RenderLimits.of(server);
        backlog = new Backlog(spool, printers);
        Lane main = new Lane(server, state, true);
        add("renderer", () -> takeMainTurn(main), main::close);
        for (int spares = 0; spares < SPARE_WORKERS; spares++) {
            Lane spare = new Lane(server, state, false);
            add("spare renderer", () -> takeSpareTurn(spare), spare::close);
        }
        add("ticket renderer", () -> carryOut(backlog.takeTicket(), (order, isWanted) -> order.carryOut()), () -> {});
    }

    public void start() {
        threads.forEach(Thread::start);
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
            throw outcome instanceof Outcome.Postponed postponed
                    ? new Refusal(Refusal.Kind.FULL, postponed.message())
                    : new Refusal(
                            Refusal.Kind.UNPRINTABLE,
                            outcome instanceof Outcome.Rejected rejected ? rejected.message() : CRASHED);
        } catch (InterruptedException | ExecutionException e) {
            throw new InterruptedIOException("The server is stopping");
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private void add(String name, Turn turn, Runnable atEnd) {
        Runnable turns = () -> {
            try {
                while (!Thread.currentThread().isInterrupted()) {
                    try {
                        turn.take();
                        spool.health().clear(turn);
                    } catch (RuntimeException | Error e) {
                        spool.health().raise(turn, FAILED, e);
                        Thread.sleep(RETRY.toMillis());
                    }
                }
            } catch (InterruptedException closing) {
                // The job in hand is rendered again after the restart.
            } finally {
                atEnd.run();
            }
        };
        threads.add(new Thread(turns, name));
    }

    private void takeMainTurn(Lane lane) throws InterruptedException {
        Duration limit = IDLE;
        try {
            lane.start();
            spool.health().clear(this);
        } catch (IOException e) {
            spool.health().raise(this, CANNOT_START, e);
            limit = RETRY;
        }
        Optional<Task> task = backlog.take(limit);
        if (task.isPresent()) {
            carryOut(task.get(), lane::render);
        }
    }

    private void takeSpareTurn(Lane lane) throws InterruptedException {
        Optional<Task> task = backlog.takeOverflow(IDLE);
        if (task.isPresent()) {
            carryOut(task.get(), lane::render);
        } else {
            lane.close();
        }
    }

    private void carryOut(Task task, Means means) throws InterruptedException {
        try {
            if (task instanceof PreviewTask preview) {
                preview.outcome().complete(means.render(preview.order(), () -> true));
            } else if (task instanceof JobTask due) {
                render(due, means);
            }
        } catch (IOException e) {
            spool.health().raise(this, CANNOT_START, e);
            if (task instanceof JobTask due) {
                postpone(due.job(), CANNOT_START);
            }
        } catch (RuntimeException | Error e) {
            if (task instanceof JobTask due) {
                spool.postpone(due.job(), FAILED);
            }
            throw e;
        } finally {
            backlog.done(task);
        }
    }

    private void render(JobTask task, Means means) throws IOException, InterruptedException {
        Job job = task.job();
        Printouts.Draft draft = spool.printouts().draft(job, task.printer());
        Settings settings = limits.over(spool.settingsOf(job, task.printer()));
        Order order = new Order(spool.documents(job), task.printer().profile(), settings, draft.file(), false);
        Outcome outcome = means.render(order, () -> backlog.isWanted(task));
        if (Thread.interrupted()) {
            // A read that was interrupted looks like a broken document.
            throw new InterruptedException();
        }
        if (outcome instanceof Outcome.Rendered rendered) {
            spool.rendered(job, draft, rendered.warnings());
            return;
        }
        var unused = draft.file().toFile().delete();
        if (outcome instanceof Outcome.Rejected rejected) {
            spool.reject(job, reason(rejected.problem()), rejected.message());
        } else if (outcome instanceof Outcome.Postponed postponed) {
            postpone(job, postponed.message());
        } else if (outcome instanceof Outcome.Crashed) {
            spool.setAside(job, CRASHED + " Release the job to try again, or cancel it.");
        }
    }

    private void postpone(Job job, String why) throws InterruptedException {
        spool.postpone(job, why);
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
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
