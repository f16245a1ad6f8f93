package rollcast.device;

import static rollcast.device.LinkEvents.Event.DOUBT;
import static rollcast.device.LinkEvents.Event.DRY_RUN;
import static rollcast.device.LinkEvents.Event.GAP;
import static rollcast.device.LinkEvents.Event.LATE_MARKER;
import static rollcast.device.LinkEvents.Event.LOST_MARKER;
import static rollcast.device.LinkEvents.Event.LOST_QUERY;
import static rollcast.device.LinkEvents.Event.SILENCE;
import static rollcast.device.LinkEvents.Event.STOP;
import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.SECOND;

import java.util.OptionalInt;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.device.SendWindow.Stretch;
import rollcast.language.Command;
import rollcast.message.MessageCode;
import rollcast.printer.Pacing;
import rollcast.transport.Traits.Medium;

/**
 * Sends the commands of one task, and finds out whether they were printed. No call waits: each says whether it is done,
 * and is made again until it is.
 *
 * <p>Where the link holds data back, commands are streamed, so the motor never waits. Elsewhere no more is on its way
 * than the printer's buffer holds. Either way, a marker or a checkpoint follows each stretch of commands.
 */
final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);

    /** A printer can be switched off and on inside a command that takes this long, and nothing would show it. */
    private static final long MAX_COMMAND_NANOS = 3 * SECOND;

    private static final long LAST_ROWS_NANOS = 250 * MILLI;

    /** What is left to do before all that was sent counts as printed. */
    private enum Owed {
        MARKER,
        /** The marker's answer, and the time that the paper needs, since some printers answer a marker as it arrives. */
        PAPER,
        /** A poll, and a second counted marker, which show that the paper and the power held to the end. */
        STATUS,
        NOTHING
    }

    private final LinkSession session;
    private final SendBuffer sendBuffer;
    private final MarkerTracker markers;
    private final StatusPoller poller;
    private final StepTimer timer;
    private final Pacing pacing;
    private final Checkpoints checkpoints;
    private final LinkEvents.Snapshot before;
    private final SendWindow window = new SendWindow();
    private final int attempt;
    private Owed owed = Owed.NOTHING;
    private LinkEvents.Snapshot atLastWait;
    private long poll;
    private long begunAt;
    private long printedAt;
    private long restartedAt;
    private long pageEndedAt;
    private int sentBytes;
    private int sentRows;
    private int uncheckedBytes;
    private int pagesReleased;
    private int pagesPrinted;
    private boolean wasStopped;
    private boolean awaitsMarkers;
    private boolean couldMissPowerCut;

    /** @param attempt how often the job has been tried, this time included */
    Sender(LinkSession session, int attempt) {
        this.session = session;
        this.attempt = attempt;
        sendBuffer = session.sendBuffer;
        markers = session.markers;
        poller = session.poller;
        timer = session.timer;
        pacing = session.printer().pacing();
        checkpoints = new Checkpoints(session);
        before = session.events.snapshot();
        atLastWait = before;
        // What an earlier link left in the printer may still be printing, behind a marker that was answered early.
        printedAt = markers.isUsable() ? session.printerBuffer.mayPrintUntil() : 0;
    }

    /** Sends the command if there is room for it, and says whether there was. */
    boolean offer(Command command) throws DataLoss {
        watch();
        boolean resets = command.kind() == Command.Kind.RESET;
        // On some clones a reset acts as it arrives, and wipes what is still to be printed.
        if (!canSend() || (resets && !((sentRows == 0 || tryFinish()) && isPrinterEmpty())) || !makeRoom(command)) {
            return false;
        }
        byte[] bytes = command.bytes();
        long sendingNanos = pacing.lineNanos(bytes.length);
        if (bytes.length > pacing.windowBytes()) {
            // A till's picture can be larger than the printer's buffer, and no marker can stand inside it.
            sendingNanos = Math.max(sendingNanos, pacing.usualNanos(command.rows()) * 3 * attempt / 2);
            sendBuffer.sendSlowly(bytes, pacing.windowBytes() / 4, sendingNanos);
        } else {
            sendBuffer.sendUntraced(bytes);
        }
        session.trace.sent(command, pacing.profile());
        if (resets) {
            session.askForReports();
        }
        couldMissPowerCut |= pacing.traits().medium() == Medium.SERIAL && sendingNanos > MAX_COMMAND_NANOS;
        noteSent(bytes.length, command.rows());
        return true;
    }

    /**
     * Marks the end of a page that is not the last, and says whether it could. After a cut, the next page waits for that
     * marker: the paper stands still anyway, and a jammed cutter needs room in the buffer for its recovery command.
     */
    boolean tryEndPage(boolean isCut) throws DataLoss {
        watch();
        if (!canSend()) {
            return false;
        }
        closeStretch(true);
        awaitsMarkers = isCut;
        return true;
    }

    /** How many of the pages that were ended the printer has confirmed. */
    int pagesPrinted() {
        return pagesPrinted;
    }

    /** Says whether all that was sent is on paper, as far as this printer can tell. */
    boolean tryFinish() throws DataLoss {
        watch();
        if (owed == Owed.MARKER && canSend()) {
            closeStretch(false);
            session.port.endJob();
            owed = Owed.PAPER;
        }
        if (owed == Owed.PAPER && isSettled() && (session.answers() || sendBuffer.pollAcknowledged())) {
            if (markers.isUsable()) {
                sendBuffer.noteClear();
                noteSpeed();
            }
            if (paperReachedOrWakeAt(printedAt + (!markers.isUsable() && poller.canAsk() ? LAST_ROWS_NANOS : 0))) {
                if (markers.isUsable() && !markers.isNumbered()) {
                    markers.send(0);
                }
                poll = poller.request();
                owed = Owed.STATUS;
            }
        }
        if (owed == Owed.STATUS && isSettled() && poller.hasCompleted(poll) && checkpoints.mayJudge()) {
            conclude();
        }
        return owed == Owed.NOTHING && canSend();
    }

    /** Whether the end of {@link #tryFinish} is the printer's own word. */
    boolean confirms() {
        return markers.isUsable() && !before.anySince(DOUBT) && !couldMissPowerCut && !checkpoints.isInDoubt();
    }

    /** Whether the printer can have nothing left to print. A marker has shown that, where there is one. */
    boolean isPrinterEmpty() {
        return markers.isUsable() || paperReachedOrWakeAt(session.printerBuffer.mayPrintUntil());
    }

    private boolean canSend() {
        awaitsMarkers &= markers.isPending();
        return sendBuffer.hasRoom() && !session.isStopped() && !markers.isProbing() && !awaitsMarkers;
    }

    private boolean isSettled() {
        return !markers.isPending() && !session.isStopped() && !sendBuffer.isSlicing();
    }

    /** Takes in what the printer has said since the last call. */
    private void watch() throws DataLoss {
        if (before.anySince(LOST_MARKER)) {
            slowDownIfOverrun();
            throw new DataLoss(MessageCode.DATA_LOST.with());
        }
        if (before.anySince(DRY_RUN)) {
            throw new DataLoss(MessageCode.WENT_ON_WITHOUT_PAPER.with());
        }
        if (owed == Owed.MARKER || (owed == Owed.PAPER && markers.isPending())) {
            checkpoints.noteMarkerPending();
        }
        if (wasStopped || session.isStopped()) {
            // It is not known how far the printer got, nor whether it was switched off during the stop.
            restartedAt =
                    timer.now() + paperNanos(pacing.streams() ? pacing.heldRows(sentBytes, sentRows) : window.rows);
            awaitsMarkers |= !markers.isExact() && (markers.isNumbered() || !pacing.streams());
        }
        wasStopped = session.isStopped();
        // The answer to a new marker would hide that the earlier ones were lost in a power cut.
        awaitsMarkers |= markers.isNumbered() && !markers.isExact() && !pacing.streams() && poller.isFailing();
        // A printer that has halted, and answers a query but not the marker before it, answers markers in their turn.
        boolean keepsMarker = wasStopped && session.status().halted() && markers.isOvertakenByQuery();
        if (wasStopped && !keepsMarker) {
            return;
        }
        if (!pacing.streams() && !markers.isUsable() && poller.isIdle() && checkpoints.hasLostQueries()) {
            checkpoints.judge();
        }
        int pages = markers.isUsable() ? window.release(each -> isPrinted(each, keepsMarker)) : 0;
        pagesReleased += pages;
        pageEndedAt = pages > 0 ? timer.now() : pageEndedAt;
        pagesPrinted = pagesReleased > pagesPrinted && confirms() && isSureOfPages() ? pagesReleased : pagesPrinted;
    }

    private boolean isPrinted(Stretch stretch, boolean isMarkerTrue) {
        long printedBy = Math.max(stretch.earliestPrintedAt(), restartedAt);
        if (markers.isUsable()) {
            return markers.isAnswered(stretch.marker())
                    && (isMarkerTrue || (markers.isNumbered() && pacing.streams()) || paperReachedOrWakeAt(printedBy));
        }
        return paperReachedOrWakeAt(printedBy) && poller.askedOrAskAfter(printedBy);
    }

    /** Once the printer may have been off, only exact numbers show that nothing was lost before the job has ended. */
    private boolean isSureOfPages() {
        boolean mayHaveBeenOff = before.countSince(STOP) > (wasStopped ? 1 : 0)
                || Stream.of(SILENCE, GAP, LATE_MARKER).anyMatch(before::anySince);
        return (markers.isExact() || !mayHaveBeenOff)
                && (session.reportsEveryStop() || poller.heardOrAskAfter(pageEndedAt));
    }

    /** Ends the stretch before the command if it is full, and says whether the command fits the window. */
    private boolean makeRoom(Command command) {
        int size = command.bytes().length;
        if (!markers.isUsable()) {
            window.release(stretch -> window.bytes + size > pacing.windowBytes() && isPrinted(stretch, false));
        }
        boolean fits =
                window.bytes + size <= pacing.windowBytes() && (!markers.isExact() || window.rows < pacing.leadRows());
        boolean isFull = window.openBytes + size > pacing.stretchBytes()
                || window.openRows + command.rows() > pacing.stretchRows();
        if (window.openBytes > 0 && (isFull || !fits) && (!pacing.streams() || mayMarkBefore(command))) {
            closeStretch(false);
            if (!pacing.streams() && !markers.isUsable() && checkpoints.areUsable()) {
                checkpoints.send(false);
            }
        }
        boolean needsCheckpoints = checkpoints.areUsable() && !(markers.isExact() && session.reportsEveryStop());
        if (pacing.streams() && fits && uncheckedBytes >= pacing.profile().bufferBytes() && needsCheckpoints) {
            checkpoints.send(true);
            uncheckedBytes = 0;
        }
        return fits || window.bytes == 0;
    }

    /**
     * A counted marker stops the motor (Epson's programming guide, GS r), which leaves a line across ink. So a stream has
     * none inside a page, unless checkpoints cannot stand in for it, and then only where the paper may stand still.
     */
    private boolean mayMarkBefore(Command command) {
        return markers.isNumbered()
                || (!checkpoints.areUsable()
                        && window.openRows >= pacing.rowsBetweenStops()
                        && session.protocol
                                .filter(means -> means.beginsWithBlankRow(command.bytes()))
                                .isPresent());
    }

    private void closeStretch(boolean endsPage) {
        window.closeStretch(markers.isUsable() ? markers.send(window.openRows) : 0, printedAt, endsPage);
        timer.requestPass();
    }

    private void noteSent(int bytes, int rows) {
        begunAt = sentRows == 0 ? timer.now() : begunAt;
        sentBytes += bytes;
        sentRows += rows;
        uncheckedBytes += bytes;
        window.add(bytes, rows);
        long arrivesAt = markers.isUsable() ? timer.now() : sendBuffer.clearAt();
        printedAt = Math.max(printedAt, arrivesAt) + paperNanos(rows);
        if (rows > 0) {
            session.printerBuffer.addWork(sendBuffer.clearAt(), pacing.slowNanos(rows));
        }
        if (window.bytes > pacing.safeWindowBytes() || attempt > 1) {
            markers.suspectOpenCommand();
        }
        if (pacing.streams() && sentBytes > pacing.safeWindowBytes()) {
            sendBuffer.expectHeldBack(pacing.heldBackNanos(sentBytes, sentRows));
        }
        owed = Owed.MARKER;
    }

    /** After a stop or a silence, the clock does not say how far the printer is. But it holds one buffer's worth at most. */
    private void conclude() throws DataLoss {
        checkpoints.judge();
        boolean clockIsWrong = atLastWait.anySince(STOP) || (before.anySince(SILENCE) && atLastWait.equals(before));
        if ((clockIsWrong && !markers.isNumbered() && sentRows > 0)
                || session.status().busy()) {
            atLastWait = session.events.snapshot();
            printedAt = timer.now() + paperNanos(pacing.heldRows(sentBytes, sentRows));
            owed = Owed.PAPER;
            timer.requestPass();
        } else {
            if (markers.isUsable()) {
                session.printerBuffer.notePrinted();
            }
            pagesReleased += window.release(stretch -> true);
            sentBytes = 0;
            sentRows = 0;
            owed = Owed.NOTHING;
        }
    }

    /** A profile gives the top speed. Where guessing too fast would lose bytes or miss a fault, less is assumed. */
    private long paperNanos(int rows) {
        int percent = !pacing.streams() ? 150 : poller.canAsk() ? 120 : 100;
        return markers.isUsable() ? pacing.leastNanos(rows) : pacing.usualNanos(rows) * percent / 100;
    }

    /** The paper of a file or a virtual printer takes no time. */
    private boolean paperReachedOrWakeAt(long nanos) {
        return pacing.traits().medium() == Medium.PLAIN_FILE
                || (session.printer().isVirtual() && markers.isUsable())
                || timer.reachedOrWakeAt(nanos);
    }

    private void noteSpeed() {
        if (begunAt > 0 && confirms() && before.isUndisturbedSince()) {
            pacing.speedAfter(sentRows, timer.now() - begunAt)
                    .ifPresent(mmPerS -> session.prove(proven -> proven.withSpeed(mmPerS)));
        }
        begunAt = 0;
    }

    /** A printer that was heard all along did not lose its power, so it has dropped what did not fit. */
    private void slowDownIfOverrun() {
        boolean wasHeard = poller.canAsk() && !before.anySince(SILENCE) && !before.anySince(LOST_QUERY);
        boolean isSure = pacing.streams()
                ? (wasHeard && poller.heardOrAskAfter(begunAt)) || attempt > 1
                : wasHeard && attempt > 1;
        OptionalInt narrower = pacing.narrowerWindowBytes();
        if (isSure && !before.anySince(STOP) && sentBytes > narrower.orElse(Integer.MAX_VALUE)) {
            String name = session.printer().name();
            LOG.warn("{} seems to drop what does not fit its buffer", name);
            session.prove(proven -> proven.withWindow(narrower.getAsInt()));
        }
    }
}
