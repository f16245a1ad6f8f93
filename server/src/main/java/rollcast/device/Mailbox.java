package rollcast.device;

import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import rollcast.printer.Printer;
import rollcast.transport.LinkTrace;

/** The thread-safe inbox through which other threads send requests to a device. */
final class Mailbox {
    private static final int MAX_ACTIONS = 16;

    enum Request {
        /** A person says that the fault is fixed. */
        RESUME,
        /** The printer's proven capabilities are no longer valid. */
        FORGET,
        CLOSE
    }

    private final Runnable wake;
    private final LinkTrace trace = new LinkTrace();
    private final Set<Request> requests = ConcurrentHashMap.newKeySet();
    private final Queue<DeviceAction> actions = new LinkedBlockingQueue<>(MAX_ACTIONS);
    private volatile Printer printer;
    private volatile long linkWantedUntil;

    /** Makes a mailbox. Running {@code wake} must make the device do a step soon. */
    Mailbox(Printer printer, Runnable wake) {
        this.printer = printer;
        this.wake = wake;
    }

    void wake() {
        wake.run();
    }

    /** The printer with its latest settings. */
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

    /** Keeps the link open until that time, so that a device that closes it between jobs checks its printer. */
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

    /** The pending actions, oldest first. The device removes those that it has finished. */
    Queue<DeviceAction> actions() {
        return actions;
    }

    LinkTrace trace() {
        return trace;
    }
}
