package rollcast.device;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import rollcast.printer.Printer;

/** How other threads reach the owner of a printer. Whatever it waits for, it waits here. */
final class Mailbox {
    private final Semaphore news = new Semaphore(0);
    private final AtomicBoolean resume = new AtomicBoolean();
    private final AtomicBoolean identify = new AtomicBoolean();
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

    void askToIdentify() {
        identify.set(true);
        wake();
    }

    boolean isIdentifyAsked() {
        return identify.get();
    }

    boolean takeIdentify() {
        return identify.getAndSet(false);
    }

    void askToClose() {
        closing = true;
        wake();
    }

    boolean isClosing() {
        return closing;
    }
}
