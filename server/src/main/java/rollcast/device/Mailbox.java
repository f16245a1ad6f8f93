package rollcast.device;

import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import rollcast.printer.Printer;

/** How other threads reach a device. */
final class Mailbox {
    private static final int MOST_ERRANDS = 16;

    private final Runnable wake;
    private final AtomicBoolean resume = new AtomicBoolean();
    private final AtomicBoolean forget = new AtomicBoolean();
    private final Queue<DeviceAction> actions = new LinkedBlockingQueue<>(MOST_ERRANDS);
    private volatile Printer printer;
    private volatile long linkWantedUntil;
    private volatile boolean closing;

    /** @param wake has the device stepped soon */
    Mailbox(Printer printer, Runnable wake) {
        this.printer = printer;
        this.wake = wake;
    }

    /** Something that the device may be waiting for has changed. */
    void wake() {
        wake.run();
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

    /** What the printer has proved no longer holds. */
    void askToForget() {
        forget.set(true);
        wake();
    }

    boolean isForgetAsked() {
        return forget.get();
    }

    boolean takeForget() {
        return forget.getAndSet(false);
    }

    /** Makes a device that lets go of its link between jobs look at its printer. */
    void wantLinkUntil(long nanos) {
        linkWantedUntil = nanos;
        wake();
    }

    long linkWantedUntil() {
        return linkWantedUntil;
    }

    void ask(DeviceAction action) {
        if (!actions.offer(action)) {
            action.sent().complete(false);
        }
        wake();
    }

    /** The oldest first. The device removes those that it is done with. */
    Queue<DeviceAction> actions() {
        return actions;
    }

    void askToClose() {
        closing = true;
        wake();
    }

    boolean isClosing() {
        return closing;
    }
}
