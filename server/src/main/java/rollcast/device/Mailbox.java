package rollcast.device;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import rollcast.printer.Printer;

/** How other threads reach the owner of a printer. Whatever it waits for, it waits here. */
final class Mailbox {
    /** Whoever asked has walked away by then. */
    private static final Duration ERRAND_LIFE = Duration.ofSeconds(20);

    private final Semaphore news = new Semaphore(0);
    private final AtomicBoolean resume = new AtomicBoolean();
    private final Map<Errand, Deadline> errands = new ConcurrentHashMap<>();
    private volatile Printer printer;
    private volatile boolean closing;

    Mailbox(Printer printer) {
        this.printer = printer;
    }

    /** Something that the owner may be waiting for has changed. */
    void wake() {
        news.release();
    }

    void await(Duration limit) throws InterruptedException {
        if (news.tryAcquire(limit.toNanos(), TimeUnit.NANOSECONDS)) {
            news.drainPermits();
        }
    }

    /** The printer as it is set up now. */
    Printer printer() {
        return printer;
    }

    void update(Printer changed) {
        printer = changed;
        wake();
    }

    /** A person says that the fault is mended. */
    void askToResume() {
        resume.set(true);
        wake();
    }

    boolean isResumeAsked() {
        return resume.get();
    }

    boolean takeResume() {
        return resume.getAndSet(false);
    }

    void ask(Errand errand) {
        errands.put(errand, Deadline.in(ERRAND_LIFE));
        wake();
    }

    boolean hasErrand() {
        errands.values().removeIf(Deadline::hasPassed);
        return !errands.isEmpty();
    }

    Optional<Errand> takeErrand() {
        Optional<Errand> errand = hasErrand() ? errands.keySet().stream().findFirst() : Optional.empty();
        errand.ifPresent(errands::remove);
        return errand;
    }

    void askToClose() {
        closing = true;
        wake();
    }

    boolean isClosing() {
        return closing;
    }
}
