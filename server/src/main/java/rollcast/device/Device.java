package rollcast.device;

import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.SECOND;

import java.io.IOException;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.device.Mailbox.Request;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Job;
import rollcast.spool.Leftover;
import rollcast.spool.Spool;
import rollcast.status.Condition;
import rollcast.status.Status;
import rollcast.store.StoreException;
import rollcast.transport.LinkException;
import rollcast.transport.Port;
import rollcast.transport.Traits;

/**
 * The owner of one printer: it keeps a link open, watches the printer, and feeds it its queue.
 *
 * <pre>
 * Unlinked ─► Checking ─► Working ─► Checking ...       any ─► Unlinked, when the link breaks or data is lost
 *                ▲  └───► Idle                          any ─► Closed, when the server stops
 *                └─────────┘
 * </pre>
 */
final class Device {
    private static final Logger LOG = LoggerFactory.getLogger(Device.class);
    private static final long SHORTEST_RETRY_NANOS = 50 * MILLI;
    private static final long FIRST_RETRY_NANOS = 200 * MILLI;
    private static final long LAST_RETRY_NANOS = 4 * SECOND;
    private static final long HEARTBEAT_NANOS = 2 * SECOND;
    private static final long SLOW_HEARTBEAT_NANOS = 10 * SECOND;

    /** The heartbeat of a mute printer. It is rare: any link but a serial line shows that the printer is there. */
    private static final long MUTE_HEARTBEAT_NANOS = 5 * StepTimer.MINUTE;

    /** A link that is silent for this long is reopened, since the printer may have dropped the connection. */
    private static final long DEAD_LINK_NANOS = 20 * SECOND;

    /** How long a check made during rendering stays valid: about as long as the disk sync after it takes on a Pi. */
    private static final long FRESH_CHECK_NANOS = 50 * MILLI;

    interface Opener {
        /** Opens a link. The message of the exception is shown to the user. */
        Port open(Printer printer) throws IOException;
    }

    private sealed interface State {}

    private sealed interface Linked extends State {
        LinkSession session();
    }

    private record Unlinked(long retryAt) implements State {}

    private record Checking(LinkSession session, ReadinessCheck check) implements Linked {}

    private record Idle(LinkSession session, long since) implements Linked {}

    private record Working(LinkSession session, Task task) implements Linked {}

    private record Closed() implements State {}

    private final Printers printers;
    private final Spool spool;
    private final Opener opener;
    private final Mailbox mailbox;
    private final StepTimer timer;
    private final StatePublisher publisher;
    private final Scheduler scheduler;
    private final PrinterBuffer printerBuffer;
    private State state = new Unlinked(0);
    private volatile Printer printer;
    private PrinterHabits habits = new PrinterHabits();
    private long retryNanos = FIRST_RETRY_NANOS;
    private long linkedAt;
    private long respondedAt;
    private long diskRetryAt;
    private volatile long lastHaltAt;
    private volatile boolean passedCheck;
    private volatile boolean wasEverReady;

    private boolean mayHaveDroppedJob = true;

    /** The job for which a check was begun before it was rendered. */
    private Optional<Integer> checkedAhead = Optional.empty();

    Device(Mailbox mailbox, Opener opener, Printers printers, Spool spool, Runnable onChange) {
        this.mailbox = mailbox;
        this.opener = opener;
        this.printers = printers;
        this.spool = spool;
        printer = mailbox.printer();
        timer = new StepTimer(spool.clock());
        publisher = new StatePublisher(mailbox, spool.clock(), onChange);
        scheduler = new Scheduler(spool, mailbox, timer, () -> lastHaltAt);
        printerBuffer = new PrinterBuffer(
                spool.dispatch().leftover(printer).map(Leftover::commandBytes).orElse(0));
    }

    Mailbox mailbox() {
        return mailbox;
    }

    DeviceState state() {
        return publisher.state();
    }

    /** Whether the printer passed a check on its open link and has not stopped since. Reopens a released link. */
    boolean checkReady() {
        mailbox.wantLinkUntil(spool.clock().nanos() + 3 * SECOND);
        return passedCheck && !state().isStopped();
    }

    /** Whether the printer has passed a check at its present address without ever answering. */
    boolean isMute() {
        return wasEverReady && isCurrent() && !mailbox.printer().hasAnswered();
    }

    boolean isClosed() {
        return state instanceof Closed;
    }

    /** Does all that can be done now, and returns when the next step is due. The mailbox may wake it sooner. */
    long step() {
        do {
            timer.beginPass();
            State before = state;
            try {
                state = timer.reachedOrWakeAt(diskRetryAt) ? next() : state;
            } catch (StoreException e) {
                // A store error leaves no job in doubt, so the same step is tried again.
                LOG.warn("{}: {}", printer.name(), e.getMessage());
                publisher.showUnreachable(
                        (e.isDamage() ? MessageCode.DATABASE_DAMAGED : MessageCode.DISK_FAULT).with());
                diskRetryAt = timer.now() + HEARTBEAT_NANOS;
                timer.requestPass();
            } catch (IOException e) {
                fail(Message.of(e), e);
            }
            if (state().isStopped() || mailbox.printer().paused()) {
                lastHaltAt = timer.now();
            }
            if (!state.equals(before)) {
                timer.requestPass();
            }
        } while (timer.needsAnotherPass());
        return timer.next();
    }

    /** Closes a failed link and plans a retry: a quick, silent one if it had worked, as printers drop idle links. */
    void fail(Message why, Throwable cause) {
        if (state instanceof Working) {
            LOG.warn("{}: {}", printer.name(), why);
        }
        LOG.debug("{}: {}", printer.name(), why, cause);
        timer.beginPass();
        boolean worked = state instanceof Linked
                && (passedCheck || timer.now() - linkedAt > HEARTBEAT_NANOS)
                && cause instanceof IOException;
        unlink();
        retryNanos = worked ? 0 : Math.min(LAST_RETRY_NANOS, Math.max(FIRST_RETRY_NANOS, 2 * retryNanos));
        if (!worked) {
            publisher.showUnreachable(why);
        }
        state = new Unlinked(timer.now() + retryNanos + SHORTEST_RETRY_NANOS);
    }

    /** Closes the link at once. A job that was printing is then in doubt. */
    void unlink() {
        printerBuffer.noteLinkEnded();
        State before = state;
        state = new Unlinked(0);
        passedCheck = false;
        mayHaveDroppedJob = true;
        if (before instanceof Linked linked) {
            linked.session().port.close();
            linked.session().trace.note("The link is closed");
        }
    }

    private State next() throws IOException {
        scheduler.dropActions(state().isStopped());
        if (!(state instanceof Linked linked)) {
            return state instanceof Unlinked unlinked ? link(unlinked) : state;
        }
        LinkSession session = linked.session();
        habits.isShared = session.port.isShared();
        session.advance(state instanceof Working);
        show(session);
        resumeIfAsked(session);
        scheduler.sendRealTime(session);
        if (state instanceof Working working) {
            return work(working);
        }
        if (!isCurrent() || !wantsLink() || isDead(session)) {
            return release(session);
        }
        if (state instanceof Checking checking) {
            return checking.check().advance() ? ready(session) : state;
        }
        return state instanceof Idle idle ? rest(idle) : state;
    }

    private State link(Unlinked unlinked) throws IOException {
        if (mayHaveDroppedJob) {
            spool.dispatch().doubtInterrupted(mailbox.printer());
            mayHaveDroppedJob = false;
        }
        if (mailbox.isAsked(Request.CLOSE)) {
            return new Closed();
        }
        printers.refreshTraits(mailbox.printer());
        boolean skipsRetryWait = !isCurrent() || mailbox.isAsked(Request.RESUME);
        if (mailbox.take(Request.FORGET) || !mailbox.printer().isWiredLike(printer)) {
            habits = new PrinterHabits();
            wasEverReady = false;
        }
        printer = mailbox.printer();
        if (!wantsLink()) {
            publisher.show(Status.HEALTHY, false, false);
            mailbox.take(Request.RESUME);
            return unlinked;
        }
        if (!skipsRetryWait && !timer.reachedOrWakeAt(unlinked.retryAt())) {
            return unlinked;
        }
        boolean resumes = mailbox.take(Request.RESUME);
        Port port = opener.open(printer);
        timer.beginPass();
        Printer linked = printer;
        LinkSession session = new LinkSession(
                linked, port, timer, printerBuffer, habits, mailbox, step -> printers.prove(linked, step));
        linkedAt = timer.now();
        respondedAt = linkedAt;
        if (resumes) {
            mailbox.ask(Request.RESUME);
        }
        return new Checking(session, new ReadinessCheck(session, true));
    }

    private State ready(LinkSession session) {
        passedCheck = true;
        wasEverReady = true;
        Optional<Task> task = scheduler.take(session);
        if (task.isEmpty()) {
            spool.health().clear(this);
            return new Idle(session, timer.now());
        }
        printerBuffer.beginTask(task.get().commandBytes);
        return new Working(session, task.get());
    }

    private State rest(Idle idle) {
        LinkSession session = idle.session();
        boolean isDue = timer.reachedOrWakeAt(idle.since() + heartbeatNanos(session));
        if (!isDue && !session.isStopped() && !session.discovery.isDueAgain()) {
            Optional<Integer> job = scheduler.nextJob().map(Job::id);
            boolean hasTask = scheduler.hasTask();
            boolean isChecked = job.isPresent() && job.equals(checkedAhead);
            checkedAhead = hasTask ? Optional.empty() : job;
            if (!hasTask && (job.isEmpty() || isChecked)) {
                return idle;
            }
            if (isChecked && timer.now() - idle.since() < FRESH_CHECK_NANOS) {
                return ready(session);
            }
        }
        if (isDue && !session.answers() && !scheduler.hasTask() && !session.sendBuffer.isBusy()) {
            session.discovery.askWhetherOn();
        }
        return new Checking(session, new ReadinessCheck(session, false));
    }

    private static long heartbeatNanos(LinkSession session) {
        boolean isSerial = session.printer().traits().medium() == Traits.Medium.SERIAL;
        if (session.answers()) {
            return session.reportsEveryStop() ? SLOW_HEARTBEAT_NANOS : HEARTBEAT_NANOS;
        }
        return isSerial ? SLOW_HEARTBEAT_NANOS : MUTE_HEARTBEAT_NANOS;
    }

    /** Advances the task. Fails the link of a stuck printer, which must not block a shutdown or an address change. */
    private State work(Working working) throws IOException {
        LinkSession session = working.session();
        Sender sender = working.task().sender;
        if (working.task().advance()) {
            habits.powerCutsInARow = 0;
            spool.health().clear(this);
            if (sender.confirms()) {
                printerBuffer.noteReceived();
            }
            boolean goesOn = sender.confirms() && isCurrent() && !session.markers.isPending();
            state = new Checking(session, new ReadinessCheck(session, false));
            return goesOn && !session.discovery.isDueAgain() ? ready(session) : state;
        }
        if ((session.isStopped() || session.isUnresponsive()) && !isCurrent()) {
            throw new LinkException(MessageCode.LINK_GIVEN_UP.with());
        }
        if (isSerialStuck(session, MarkerTracker.PATIENCE_NANOS)
                && (!session.isStopped() || session.sendBuffer.isSlicing())) {
            throw new LinkException(MessageCode.LINK_STUCK.with());
        }
        return working;
    }

    /** Whether a serial link must be reopened: after a stop inside a command, or an XOFF whose XON was lost. */
    private static boolean isSerialStuck(LinkSession session, long forNanos) {
        boolean pollsPass = session.isStopped() && !session.sendBuffer.isSlicing() && !session.poller.isFailing();
        return session.printer().traits().medium() == Traits.Medium.SERIAL
                && !session.printer().pacing().streams()
                && !pollsPass
                && session.sendBuffer.isStuckFor(forNanos);
    }

    private void resumeIfAsked(LinkSession session) throws IOException {
        if (!mailbox.isAsked(Request.RESUME)) {
            return;
        }
        if (isSerialStuck(session, SendBuffer.STUCK_NANOS) || session.status().has(Condition.UNREACHABLE)) {
            throw new LinkException(MessageCode.LINK_REOPENED.with());
        }
        if (!session.sendBuffer.isSlicing()
                && mailbox.take(Request.RESUME)
                && (session.lastKnownStatus().isStopped() || session.isUnresponsive())) {
            session.recover();
        }
    }

    private void show(LinkSession session) {
        boolean unresponsive = session.isUnresponsive();
        respondedAt = unresponsive ? respondedAt : timer.now();
        // Keep showing a stop on a new link until the printer has answered.
        if (passedCheck || unresponsive || session.isStopped() || !state().isStopped()) {
            publisher.show(session.lastKnownStatus(), unresponsive, session.isStalled());
        }
    }

    private boolean isDead(LinkSession session) {
        return session.status().has(Condition.UNREACHABLE)
                || (session.isUnresponsive()
                        && !session.isStopped()
                        && !session.isStalled()
                        && timer.reachedOrWakeAt(respondedAt + DEAD_LINK_NANOS));
    }

    private State release(LinkSession session) throws IOException {
        if (printerBuffer.mayAwaitBytes() && !session.isUnresponsive() && !isDead(session)) {
            session.port.drain();
            printerBuffer.noteReceived();
        }
        unlink();
        return state;
    }

    private boolean isCurrent() {
        return !mailbox.isAsked(Request.CLOSE)
                && !mailbox.isAsked(Request.FORGET)
                && mailbox.printer().isWiredLike(printer);
    }

    private boolean wantsLink() {
        return mailbox.printer().keepsLink(habits.isShared)
                || !timer.reachedOrWakeAt(mailbox.linkWantedUntil())
                || scheduler.hasAnything();
    }
}
