package rollcast.server;

import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Writes the log to standard error on a thread of its own. That output can block, as when its reader has stopped or
 * somebody clicks in a Windows console, and printing must go on. Lines that do not fit the queue are counted and dropped.
 */
final class LogWriter extends AppenderBase<ILoggingEvent> {
    private static final int MAX_WAITING = 2000;
    private static final int FLUSH_SECONDS = 1;
    private static final AtomicInteger DROPPED = new AtomicInteger();

    private static final ThreadPoolExecutor WRITER = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.DAYS,
            new ArrayBlockingQueue<>(MAX_WAITING),
            task -> {
                Thread thread = new Thread(task, "log");
                thread.setDaemon(true);
                return thread;
            },
            (task, full) -> DROPPED.incrementAndGet());

    private final PatternLayout layout;

    LogWriter(PatternLayout layout) {
        this.layout = layout;
    }

    @Override
    protected void append(ILoggingEvent event) {
        WRITER.execute(() -> {
            int dropped = DROPPED.getAndSet(0);
            if (dropped > 0) {
                System.err.println(dropped + " lines of the log were dropped, because its output was blocked.");
            }
            System.err.print(layout.doLayout(event));
        });
    }

    /** Waits until all that was logged is written, but not for output that is blocked. */
    static void flush() {
        if (WRITER.getTaskCount() > WRITER.getCompletedTaskCount()) {
            CompletableFuture.runAsync(() -> {}, WRITER)
                    .completeOnTimeout(null, FLUSH_SECONDS, TimeUnit.SECONDS)
                    .join();
        }
    }
}
