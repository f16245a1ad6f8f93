package rollcast.device;

import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import rollcast.printer.Printer;
import rollcast.transport.LinkTrace;

/** How other threads reach a device. */
final class Mailbox {
    private static final int MAX_ACTIONS = 16;

    enum Request {
        /** A person says that the fault is fixed. */
        RESUME,
        /** What the printer has proved no longer holds. */
        FORGET,
        CLOSE
    }

    private final Runnable wake;
    private final LinkTrace trace = new LinkTrace();
    private final Set<Request> requests = ConcurrentHashMap.newKeySet();
    private final Queue<DeviceAction> actions = new LinkedBlockingQueue<>(MAX_ACTIONS);
    private volatile Printer printer;
    private volatile long linkWantedUntil;

    /** @param wake has the device stepped soon */
    Mailbox(Printer printer, Runnable wake) {
        this.printer = printer;
        this.wake = wake;
    }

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

    void ask(Request request) {
        requests.add(request);
        wake();
    }

    boolean isAsked(Request request) {
        return requests.contains(request);
    }

    boolean take(Request request) {
        return requests.remove(request);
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

    LinkTrace trace() {
        return trace;
    }
}
