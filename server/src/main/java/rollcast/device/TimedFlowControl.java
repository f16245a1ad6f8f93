package rollcast.device;

import static rollcast.device.StepTimer.MILLI;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import rollcast.language.Command;
import rollcast.transport.Traits;

/**
 * Paces by the clock and the profile's speed, for a printer that has no marker. If it answers status requests, a command
 * leaves the window only once the printer is seen well after its time. That proves no printing, so nothing is confirmed.
 */
final class TimedFlowControl extends FlowControl {
    private static final long LAST_ROWS_NANOS = 250 * MILLI;

    private record Sent(int bytes, int rows, long printedAt) {}

    private final StatusPoller poller;
    private final boolean isFile;
    private final int outagesBefore;
    private final Deque<Sent> unprinted = new ArrayDeque<>();
    private int bytesOnTheirWay;
    private int rowsOnTheirWay;
    private int stopsSeen;
    private long poll;
    private OptionalLong polledAt = OptionalLong.empty();

    TimedFlowControl(LinkSession session, int attempt) {
        super(session, attempt);
        poller = session.poller();
        isFile = session.printer().traits().medium() == Traits.Medium.PLAIN_FILE;
        outagesBefore = poller.outages();
        stopsSeen = session.stops();
    }

    @Override
    boolean confirms() {
        return false;
    }

    @Override
    void watch() throws DataLoss {
        // A printer that is merely deaf while it prints does the same again, and must not be sent the job five times.
        if (poller.outages() != outagesBefore && attempt == 1) {
            throw new DataLoss("The printer was off during the job");
        }
        if (session.isStopped() || session.stops() != stopsSeen) {
            // It is not known how far the printer got, so all that it held is given its time again.
            stopsSeen = session.stops();
            List<Sent> held = List.copyOf(unprinted);
            release(Long.MAX_VALUE);
            held.forEach(sent -> expect(sent.bytes(), sent.rows()));
            polledAt = OptionalLong.empty();
            session.history().mayPrintUntil =
                    Math.max(session.history().mayPrintUntil, timer.now() + slowNanos(pacing, rowsOnTheirWay));
        } else if (polledAt.isPresent() && poller.hasCompleted(poll)) {
            release(polledAt.getAsLong());
            polledAt = OptionalLong.empty();
        }
    }

    @Override
    boolean isEmpty() {
        return isFile || timer.hasPassed(session.history().mayPrintUntil);
    }

    @Override
    boolean makeRoom(Command command) {
        boolean fits = unprinted.isEmpty()
                || (bytesOnTheirWay + command.bytes().length <= windowBytes
                        && rowsOnTheirWay + command.rows() <= 2 * pacing.stretchRows());
        if (!fits) {
            pollAfter(unprinted.getFirst().printedAt());
        }
        return fits;
    }

    @Override
    void sent(Command command) {
        if (!isFile) {
            expect(command.bytes().length, command.rows());
            PrinterHistory history = session.history();
            long start = Math.max(
                    history.mayPrintUntil,
                    command.rows() > 0 ? session.sendBuffer().clearAt() : 0);
            history.mayPrintUntil = start + slowNanos(pacing, command.rows());
        }
    }

    @Override
    boolean isFinished() {
        if (session.sendBuffer().isBusy() || session.isStopped()) {
            return false;
        }
        if (unprinted.isEmpty() && session.status().busy()) {
            expect(0, 0);
        }
        if (!unprinted.isEmpty()) {
            pollAfter(unprinted.getLast().printedAt() + (poller.queries().isEmpty() ? 0 : LAST_ROWS_NANOS));
        }
        return unprinted.isEmpty();
    }

    private void pollAfter(long nanos) {
        if (polledAt.isEmpty() && timer.hasPassed(nanos)) {
            poll = poller.request();
            polledAt = OptionalLong.of(timer.now());
            timer.requestPass();
        }
    }

    /** A profile gives the top speed. Where guessing too fast would lose bytes or a fault, less is assumed. */
    private void expect(int bytes, int rows) {
        int percent =
                !session.printer().traits().holdsBack() ? 150 : poller.queries().isEmpty() ? 100 : 120;
        long start = Math.max(
                session.sendBuffer().clearAt(),
                unprinted.isEmpty() ? 0 : unprinted.getLast().printedAt());
        long nanos = pacing.usualNanos(rows) * percent / 100;
        unprinted.add(new Sent(bytes, rows, start + nanos));
        bytesOnTheirWay += bytes;
        rowsOnTheirWay += rows;
    }

    private void release(long printedBy) {
        while (!unprinted.isEmpty() && unprinted.getFirst().printedAt() <= printedBy) {
            Sent sent = unprinted.removeFirst();
            bytesOnTheirWay -= sent.bytes();
            rowsOnTheirWay -= sent.rows();
        }
    }
}
