package rollcast.transport;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Whether a link is closed, with waits that end as soon as it is. */
public final class Closing {
    private final AtomicBoolean closed = new AtomicBoolean();
    private final CountDownLatch signal = new CountDownLatch(1);

    /** True for the first caller only. */
    public boolean begin() {
        boolean first = !closed.getAndSet(true);
        signal.countDown();
        return first;
    }

    public boolean begun() {
        return closed.get();
    }

    /** Returns whether the link is still open after the pause. */
    public boolean pause(Duration time) throws InterruptedIOException {
        try {
            return !signal.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for the printer");
        }
    }

    public void await() throws InterruptedIOException {
        pause(Duration.ofMillis(Long.MAX_VALUE));
    }
}
