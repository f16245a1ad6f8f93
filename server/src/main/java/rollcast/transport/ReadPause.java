package rollcast.transport;

import java.time.Duration;

/** How long to wait after an empty read from a USB printer: briefly while an answer may be due, longer when it is idle. */
public final class ReadPause {
    private static final Duration BUSY = Duration.ofMillis(2);
    private static final Duration IDLE = Duration.ofMillis(20);
    private static final long BUSY_NANOS = Duration.ofMillis(100).toNanos();

    private volatile long writtenAt = System.nanoTime();

    public void noteWrite() {
        writtenAt = System.nanoTime();
    }

    public Duration next() {
        return System.nanoTime() - writtenAt < BUSY_NANOS ? BUSY : IDLE;
    }
}
