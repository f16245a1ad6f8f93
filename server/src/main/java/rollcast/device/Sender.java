package rollcast.device;

import static rollcast.device.LinkEvents.LinkEvent.DOUBT;
import static rollcast.device.LinkEvents.LinkEvent.DRY_RUN;
import static rollcast.device.LinkEvents.LinkEvent.GAP;
import static rollcast.device.LinkEvents.LinkEvent.LATE_MARKER;
import static rollcast.device.LinkEvents.LinkEvent.LOST_MARKER;
import static rollcast.device.LinkEvents.LinkEvent.LOST_QUERY;
import static rollcast.device.LinkEvents.LinkEvent.SILENCE;
import static rollcast.device.LinkEvents.LinkEvent.STOP;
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
 * Sends the commands of one task, and finds out whether they were printed. No method blocks: each returns whether it is
 * done, and is called again until it is.
 *
 * <p>If the link has flow control, commands are streamed, so the motor never waits. Otherwise no more is in flight than
 * the printer's buffer holds. Either way, a marker or a checkpoint follows each stretch of commands.
 */
final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);

    /** A command that takes longer than this could hide a whole power cut, with no sign of it afterwards. */
    private static final long MAX_COMMAND_NANOS = 3 * SECOND;

    private static final long LAST_ROWS_NANOS = 250 * MILLI;

    /** What is left to do before all that was sent counts as printed. */
    private enum Awaited {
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
    private Awaited awaited = Awaited.NOTHING;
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
    private boolean withholdsMarkers;
    private boolean couldMissPowerCut;

    /** Makes a sender. {@code attempt} is how often the job has been tried, this time included. */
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
        // Data from an earlier link may still be printing, if the printer answered its marker early.
        printedAt = markers.isUsable() ? session.printerBuffer.mayPrintUntil() : 0;
    }

    /** Sends the command if there is room for it, and returns whether it was sent. */
    boolean offer(Command command) throws DataLoss {
        watch();
        boolean resets = command.kind() == Command.Kind.RESET;
        // A reset waits until all is printed: some clones run it as it arrives, and it clears their buffer.
        if (!canSend() || (resets && !((sentRows == 0 || tryFinish()) && isPrinterEmpty())) || !makeRoom(command)) {
            return false;
        }
        byte[] bytes = command.bytes();
        long sendingNanos = pacing.lineNanos(bytes.length);
        if (bytes.length > pacing.windowBytes()) {
            // Send it slowly: a till's picture can be larger than the printer's buffer, and cannot hold a marker.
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
     * Sends a marker after a page that is not the last, and returns whether it could. After a cut, the next page waits
     * for the answer: the paper stands still anyway, and a jammed cutter needs buffer room for its recovery command.
     */
    boolean tryEndPage(boolean isCut) throws DataLoss {
        watch();
        if (!canMark()) {
            return false;
        }
        closeStretch(true);
        awaitsMarkers = isCut;
        return true;
    }

    /** The number of ended pages that the printer has confirmed. */
    int pagesPrinted() {
        return pagesPrinted;
    }

    /** Advances the final confirmation. Returns true once all that was sent is printed, as far as can be known. */
    boolean tryFinish() throws DataLoss {
        watch();
        if (awaited == Awaited.MARKER && canMark()) {
            closeStretch(false);
            session.port.endJob();
            awaited = Awaited.PAPER;
        }
        if (awaited == Awaited.PAPER && isSettled() && (session.answers() || sendBuffer.pollAcknowledged())) {
            if (markers.isUsable()) {
                sendBuffer.noteClear();
                noteSpeed();
            }
            if (paperReachedOrWakeAt(printedAt + (!markers.isUsable() && poller.canAsk() ? LAST_ROWS_NANOS : 0))) {
                if (markers.isUsable() && !markers.isNumbered()) {
                    markers.send(0);
                }
                poll = poller.request();
                awaited = Awaited.STATUS;
            }
        }
        if (awaited == Awaited.STATUS && isSettled() && poller.hasCompleted(poll) && checkpoints.mayJudge()) {
            conclude();
        }
        return awaited == Awaited.NOTHING && canSend();
    }

    /** Whether the result of {@link #tryFinish} is confirmed by the printer, and not only assumed. */
    boolean confirms() {
        return markers.isUsable() && !before.anySince(DOUBT) && !couldMissPowerCut && !checkpoints.isInDoubt();
    }

    /** Whether the printer has nothing left to print. If it has markers, one of them has already shown that. */
    boolean isPrinterEmpty() {
        return markers.isUsable() || paperReachedOrWakeAt(session.printerBuffer.mayPrintUntil());
    }

    private boolean canSend() {
        awaitsMarkers &= markers.isPending();
        return sendBuffer.hasRoom() && !session.isStopped() && !markers.isProbing() && !awaitsMarkers;
    }

    private boolean canMark() {
        return canSend() && !withholdsMarkers;
    }

    private boolean isSettled() {
        return !markers.isPending() && !session.isStopped() && !sendBuffer.isSlicing();
    }

    /** Processes the printer's answers and events since the last call. */
    private void watch() throws DataLoss {
        if (before.anySince(LOST_MARKER)) {
            slowDownIfOverrun();
            throw new DataLoss(MessageCode.DATA_LOST.with());
        }
        if (before.anySince(DRY_RUN)) {
            throw new DataLoss(MessageCode.WENT_ON_WITHOUT_PAPER.with());
        }
        checkpoints.watch(awaited == Awaited.MARKER || (awaited == Awaited.PAPER && markers.isPending()));
        boolean isNearStop = wasStopped || session.isStopped();
        if (isNearStop) {
            // After a stop, it is unknown how far the printer got, and whether it was switched off meanwhile.
            restartedAt =
                    timer.now() + paperNanos(pacing.streams() ? pacing.heldRows(sentBytes, sentRows) : window.rows);
        }
        wasStopped = session.isStopped();
        // Send no new marker yet: its answer would hide that the earlier ones were lost in a power cut.
        boolean mayHaveBeenOff = isNearStop || (!pacing.streams() && poller.isFailing());
        withholdsMarkers |= markers.isNumbered() && !markers.isExact() && mayHaveBeenOff;
        withholdsMarkers &= markers.isPending();
        awaitsMarkers |= !pacing.streams() && (isNearStop || withholdsMarkers);
        // If a halted printer answers a query but not the marker before it, it does not answer markers early.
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

    /** Whether pages can be confirmed before the job ends. After a possible power cut, that needs exact markers. */
    private boolean isSureOfPages() {
        boolean mayHaveBeenOff = !poller.canAsk()
                || before.countSince(STOP) > (wasStopped ? 1 : 0)
                || Stream.of(SILENCE, GAP, LATE_MARKER).anyMatch(before::anySince);
        return (markers.isExact() || !mayHaveBeenOff)
                && (session.reportsEveryStop() || poller.heardOrAskAfter(pageEndedAt));
    }

    /** Closes the open stretch if it is full, and returns whether the command fits the window. */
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
     * Whether a stream may have a marker here. A counted one stops the motor (Epson's programming guide, GS r), which
     * leaves a line across ink. So it is used in a page only if checkpoints are unusable, and only at a blank row.
     */
    private boolean mayMarkBefore(Command command) {
        return markers.isNumbered()
                ? !withholdsMarkers
                : (!checkpoints.areUsable()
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
        awaited = Awaited.MARKER;
    }

    /** Ends the confirmation. After a stop or a silence, progress is unknown: it waits for a full buffer to print. */
    private void conclude() throws DataLoss {
        checkpoints.judge();
        boolean clockIsWrong = atLastWait.anySince(STOP) || (before.anySince(SILENCE) && atLastWait.equals(before));
        if ((clockIsWrong && !markers.isNumbered() && sentRows > 0)
                || session.status().busy()) {
            atLastWait = session.events.snapshot();
            printedAt = timer.now() + paperNanos(pacing.heldRows(sentBytes, sentRows));
            awaited = Awaited.PAPER;
            timer.requestPass();
        } else {
            if (markers.isUsable()) {
                session.printerBuffer.notePrinted();
            }
            pagesReleased += window.release(stretch -> true);
            sentBytes = 0;
            sentRows = 0;
            awaited = Awaited.NOTHING;
        }
    }

    /** The time to print the rows. Assumes less than top speed where a fast guess would lose data or miss a fault. */
    private long paperNanos(int rows) {
        int percent = !pacing.streams() ? 150 : poller.canAsk() ? 120 : 100;
        return markers.isUsable() ? pacing.leastNanos(rows) : pacing.usualNanos(rows) * percent / 100;
    }

    /** Whether the paper has had its time. A file or a virtual printer needs none. */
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

    /** Narrows the window after a buffer overrun: data was lost, but the printer kept answering, so it had power. */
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
