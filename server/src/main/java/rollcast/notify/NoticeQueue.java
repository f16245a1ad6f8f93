package rollcast.notify;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import rollcast.message.Message;

/** Delivers one printer's notices in order. It has a thread only while notices are waiting. */
final class NoticeQueue implements AutoCloseable {

    static final int MAX_WAITING = 10;

    /** With waits that double from a second, the last try is made after eight and a half minutes. */
    private static final int MAX_TRIES = 10;

    /** A problem is raised only after this many tries, so that a short network failure raises none. */
    private static final int TRIES_BEFORE_PROBLEM = 3;

    private final Supplier<Optional<Webhook>> webhook;
    private final Consumer<Message> outcome;
    private final Duration firstWait;
    private final ThreadPoolExecutor sender = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(MAX_WAITING),
            task -> new Thread(task, "notify"),
            new ThreadPoolExecutor.DiscardOldestPolicy());

    /**
     * Makes a queue.
     *
     * @param webhook called for each try, so that a corrected URL gets the waiting notices
     * @param outcome receives the reason why notices are not delivered, and {@link Message#NONE} when one is
     */
    NoticeQueue(Supplier<Optional<Webhook>> webhook, Consumer<Message> outcome, Duration firstWait) {
        this.outcome = outcome;
        this.webhook = webhook;
        this.firstWait = firstWait;
    }

    /** Adds a notice without blocking. When too many wait, the oldest is dropped. */
    void add(Notice notice) {
        sender.execute(() -> {
            try {
                deliver(notice);
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
            }
        });
    }

    private void deliver(Notice notice) throws InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                Optional<Webhook> now = webhook.get();
                if (now.isPresent()) {
                    now.get().post(notice);
                }
                outcome.accept(Message.NONE);
                return;
            } catch (Webhook.Failure failure) {
                if (!failure.isTemporary() || tries >= TRIES_BEFORE_PROBLEM) {
                    outcome.accept(failure.message());
                }
                if (!failure.isTemporary() || tries == MAX_TRIES) {
                    return;
                }
                TimeUnit.NANOSECONDS.sleep(firstWait.toNanos() << (tries - 1));
            }
        }
    }

    @Override
    public void close() {
        sender.shutdownNow();
    }
}
