package rollcast.spool;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.MessageCode;
import rollcast.store.Health;
import rollcast.store.StoreException;

/** Runs periodic tasks, such as the expiry of jobs. */
public final class Housekeeper implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Housekeeper.class);

    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "housekeeper"));

    private final Health health;

    public Housekeeper(Health health) {
        this.health = health;
    }

    /** Runs a task at a fixed interval. A task that fails runs again next time, whatever it threw. */
    public void every(int seconds, Runnable task) {
        Runnable guarded = () -> {
            try {
                task.run();
                health.clear(task);
            } catch (StoreException e) {
                // The database has already reported the error.
                LOG.debug("Housekeeping must wait", e);
            } catch (RuntimeException | Error e) {
                health.raise(task, MessageCode.HOUSEKEEPING_FAILED.with(), e);
            }
        };
        var unused = clock.scheduleWithFixedDelay(guarded, seconds, seconds, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        clock.shutdown();
        try {
            clock.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
