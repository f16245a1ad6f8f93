package rollcast.worker;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.DocumentException.Problem;
import rollcast.setting.Settings;
import rollcast.store.StateFolder;

/** A render worker that is replaced whenever it has died. One thread uses it, and any may close it. */
final class Lane implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);
    private static final int MAX_CRASHES = 3;

    private final Settings server;
    private final StateFolder state;
    private @Nullable Worker worker;
    private boolean closed;

    Lane(Settings server, StateFolder state) {
        this.server = server;
        this.state = state;
    }

    /** A worker can be killed from outside, so one death is not held against the document. */
    Outcome render(Order order) throws IOException, InterruptedException {
        for (int crashes = 0; crashes < MAX_CRASHES; crashes++) {
            Worker current = start();
            try {
                return current.render(order);
            } catch (IOException e) {
                LOG.debug("The render worker died: {}", e.toString());
            }
        }
        return new Outcome.Rejected(Problem.UNPRINTABLE, "The renderer crashed on this document again and again.");
    }

    synchronized Worker start() throws IOException, InterruptedException {
        if (closed) {
            throw new InterruptedException();
        }
        if (worker == null || !worker.isAlive()) {
            worker = new Worker(server, state);
        }
        return worker;
    }

    /** Gives the worker's memory back. The next order starts another. */
    synchronized void rest() {
        if (worker != null) {
            worker.close();
            worker = null;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        rest();
    }
}
