package rollcast.worker;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.DocumentException.Problem;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Spool;
import rollcast.store.StateFolder;
import rollcast.store.StoreException;

/** Renders each job as soon as it arrives, so that a broken document is reported even while its printer is off. */
public final class Renderer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Renderer.class);
    private static final int MAX_CRASHES = 3;
    private static final long RETRY_MILLIS = 2000;

    private record Task(Job job, Printer printer) {}

    private final Spool spool;
    private final Printers printers;
    private final StateFolder state;
    private final Settings server;
    private final Semaphore news = new Semaphore(0);
    private final Thread thread = new Thread(this::run, "renderer");
    private volatile @Nullable Worker worker;
    private volatile boolean closed;

    public Renderer(Spool spool, Printers printers, StateFolder state, Settings server) {
        this.state = state;
        this.spool = spool;
        this.printers = printers;
        this.server = server;
        spool.onChange(job -> news.release());
        printers.onChange(news::release);
    }

    public void start() {
        thread.start();
    }

    private void run() {
        try {
            while (!closed) {
                try {
                    step();
                } catch (IOException | StoreException e) {
                    LOG.warn("Rendering must wait: {}", e.getMessage());
                    Thread.sleep(RETRY_MILLIS);
                }
            }
        } catch (InterruptedException closing) {
            // The job in hand is rendered again after the restart.
        } finally {
            killWorker();
        }
    }

    private void step() throws IOException, InterruptedException {
        warmWorker();
        news.drainPermits();
        Optional<Task> task = next();
        if (task.isEmpty()) {
            news.acquire();
            return;
        }
        Job job = task.get().job();
        Printer printer = task.get().printer();
        Outcome outcome = render(new Order(
                spool.documents(job),
                printer.profile(),
                job.ticket().settings().over(printer.settings()),
                spool.printouts().file(job)));
        if (outcome instanceof Outcome.Postponed postponed) {
            throw new IOException(postponed.message());
        } else if (outcome instanceof Outcome.Rejected rejected) {
            spool.abort(job, reason(rejected.problem()), rejected.message());
        } else {
            spool.rendered(job, printer);
        }
    }

    /** The job that is nearest the front of its own queue, so that one long queue does not starve the others. */
    private Optional<Task> next() {
        Map<UUID, Printer> byId = new HashMap<>();
        printers.all().forEach(printer -> byId.put(printer.id(), printer));
        Map<UUID, Integer> places = new HashMap<>();
        Task best = null;
        int bestPlace = Integer.MAX_VALUE;
        for (Job job : spool.queue()) {
            Printer printer = byId.get(job.printer());
            int place = places.merge(job.printer(), 1, Integer::sum);
            if (place < bestPlace
                    && printer != null
                    && !job.isOpen()
                    && !spool.printouts().has(job, printer)) {
                best = new Task(job, printer);
                bestPlace = place;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A worker can be killed from outside, so one death is not held against the document. */
    private Outcome render(Order order) throws IOException, InterruptedException {
        for (int crashes = 0; crashes < MAX_CRASHES; crashes++) {
            Worker current = warmWorker();
            try {
                return current.render(order);
            } catch (IOException e) {
                LOG.debug("The render worker died: {}", e.toString());
            }
        }
        return new Outcome.Rejected(Problem.UNPRINTABLE, "The renderer crashed on this document again and again.");
    }

    private Worker warmWorker() throws IOException, InterruptedException {
        if (closed) {
            throw new InterruptedException();
        }
        Worker current = worker;
        if (current == null || !current.isAlive()) {
            current = new Worker(server, state.root());
            worker = current;
        }
        return current;
    }

    private static Job.Reason reason(Problem problem) {
        return switch (problem) {
            case BROKEN -> Job.Reason.DOCUMENT_BROKEN;
            case UNSUPPORTED -> Job.Reason.DOCUMENT_UNSUPPORTED;
            case UNPRINTABLE -> Job.Reason.DOCUMENT_UNPRINTABLE;
            case PASSWORD -> Job.Reason.DOCUMENT_PASSWORD;
        };
    }

    private void killWorker() {
        Worker current = worker;
        if (current != null) {
            current.close();
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        killWorker();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
