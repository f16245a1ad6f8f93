package rollcast.worker;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.setting.Settings;
import rollcast.store.StateFolder;

/** A render worker that is replaced whenever it has died. One thread uses it, and interrupting that thread ends a wait. */
final class WorkerSupervisor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerSupervisor.class);
    private static final int MAX_DEATHS = 3;

    private final Settings server;
    private final StateFolder state;
    private @Nullable Worker worker;

    /** Not once a worker has died before its request, since a warm-up can itself be too much for a small heap. */
    private boolean warmsUp;

    WorkerSupervisor(Settings server, StateFolder state, boolean warmsUp) {
        this.server = server;
        this.state = state;
        this.warmsUp = warmsUp;
    }

    /**
     * Renders in the worker. If the worker dies, the document is not blamed, since it can be killed from outside.
     *
     * @throws IOException if no worker can be started
     */
    RenderResult render(RenderRequest request, BooleanSupplier isWanted) throws IOException, InterruptedException {
        for (int deaths = 1; ; deaths++) {
            Worker current = start();
            try {
                return current.render(request, isWanted);
            } catch (Worker.NotStarted e) {
                warmsUp = false;
                if (deaths == MAX_DEATHS) {
                    throw e;
                }
            } catch (IOException e) {
                LOG.warn("The render worker died: {}", e.getMessage());
                if (deaths == MAX_DEATHS) {
                    return new RenderResult.Crashed();
                }
            }
        }
    }

    Worker start() throws IOException, InterruptedException {
        if (worker == null || !worker.isAlive()) {
            worker = new Worker(server, state, warmsUp);
        }
        return worker;
    }

    /** Gives the worker's memory back. The next request starts another. */
    @Override
    public void close() {
        if (worker != null) {
            worker.close();
            worker = null;
        }
    }
}
