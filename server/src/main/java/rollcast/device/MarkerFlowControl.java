package rollcast.device;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.language.Command;
import rollcast.transport.Traits;

/**
 * Paces by the printer's answers to markers, of which one follows each stretch of commands. A page is confirmed when
 * its last marker is answered, the paper has had its time, and the printer then says that it is well.
 */
final class MarkerFlowControl extends FlowControl {
    private static final Logger LOG = LoggerFactory.getLogger(MarkerFlowControl.class);

    /** A shorter page says more about the link's delay than about the printer's speed. */
    private static final double SHORTEST_TIMED_MM = 25;

    /** A printer can be switched off and on in this time, unseen if no marker passes meanwhile. */
    private static final long POWER_CUT_NANOS = 3 * StepTimer.SECOND;

    private static final double SPEED_CHANGE_TO_NOTE = 1.5;
    private static final int SMALLEST_WINDOW_BYTES = 192;

    /** What is left to do before all that was sent counts as printed. */
    private enum Owed {
        MARKER,
        /** A counted marker may be answered before the last rows are out, so a second shows that the power held. */
        SECOND_MARKER,
        POLL,
        NOTHING
    }

    private final MarkerTracker markers;
    private final int markerCount;
    private final int lossesBefore;
    private final int straysBefore;
    private final int runsWithoutPaperBefore;
    private final int silencesBefore;
    private final int stopsBefore;
    private final int stretchBytes;
    private final int stretchRows;
    private Owed owed = Owed.NOTHING;
    private long poll;
    private int stopsSeen;
    private long marker;
    private int markedBytes;
    private int markedRows;
    private long markedPrintedAt;
    private int unmarkedBytes;
    private int unmarkedRows;
    private int mostBytesOnTheirWay;
    private long printedAt;
    private long heldNanos;
    private long timedSince;
    private long timedRows;
    private boolean couldMissPowerCut;

    MarkerFlowControl(LinkSession session, int attempt) {
        super(session, attempt);
        markers = session.markers();
        markerCount = markers.inUse().size();
        lossesBefore = markers.losses();
        straysBefore = markers.strays();
        runsWithoutPaperBefore = session.paperWatch().runsWithoutPaper();
        silencesBefore = session.poller().silences();
        stopsBefore = session.stops();
        stopsSeen = stopsBefore;
        printedAt = session.history().mayPrintUntil;
        stretchBytes = pacing.stretchBytes();
        stretchRows = pacing.stretchRows();
    }

    /** Not if a marker has turned out false, or been given up, since the job began. */
    @Override
    boolean confirms() {
        return markers.inUse().size() == markerCount && markers.strays() == straysBefore && !couldMissPowerCut;
    }

    @Override
    void watch() throws DataLoss {
        if (markers.losses() != lossesBefore) {
            narrowIfOverrun();
            throw new DataLoss("The printer lost part of the job");
        }
        if (session.paperWatch().runsWithoutPaper() != runsWithoutPaperBefore) {
            throw new DataLoss("The printer went on without paper");
        }
        if (session.isStopped() || session.stops() != stopsSeen) {
            // It is not known how far the printer got, so all that it held is given its time again.
            if (session.stops() != stopsSeen) {
                heldNanos = Math.max(printedAt - timer.now(), pacing.leastNanos(markedRows + unmarkedRows));
            }
            stopsSeen = session.stops();
            long unnoticedNanos =
                    markers.isNumbered() || session.reportsEveryStop() ? 0 : LinkSession.WORKING_POLL_NANOS;
            printedAt = timer.now() + heldNanos + unnoticedNanos;
            markedPrintedAt = printedAt;
            owed = owed == Owed.NOTHING ? owed : Owed.MARKER;
        }
    }

    @Override
    boolean isEmpty() {
        return (timedRows == 0 && !markers.isPending()) || isFinished();
    }

    @Override
    boolean makeRoom(Command command) {
        int size = command.bytes().length;
        if (markers.isProbing()) {
            return false;
        }
        if (unmarkedBytes > 0 && (unmarkedBytes + size > stretchBytes || unmarkedRows + command.rows() > stretchRows)) {
            if (markers.isPending() || !isMarkedStretchPrinted()) {
                return false;
            }
            mark();
        }
        return markedBytes + unmarkedBytes + size <= windowBytes || isMarkedStretchPrinted();
    }

    /** Some clones answer a marker as it arrives, so a buffer that can overflow is not filled faster than it can empty. */
    private boolean isMarkedStretchPrinted() {
        return markers.hasSettled(marker) && (isWide || hasPassed(markedPrintedAt));
    }

    @Override
    void sent(Command command) {
        timedSince = timedRows == 0 ? timer.now() : timedSince;
        timedRows += command.rows();
        unmarkedBytes += command.bytes().length;
        unmarkedRows += command.rows();
        printedAt = Math.max(printedAt, timer.now()) + pacing.leastNanos(command.rows());
        markers.addRows(command.rows());
        int onTheirWay = unmarkedBytes + (markers.hasSettled(marker) ? 0 : markedBytes);
        mostBytesOnTheirWay = Math.max(mostBytesOnTheirWay, onTheirWay);
        if (onTheirWay > pacing.narrowWindowBytes() || attempt > 1) {
            markers.suspect();
        }
        couldMissPowerCut |=
                session.printer().traits().medium() == Traits.Medium.SERIAL && sendingNanos(command) > POWER_CUT_NANOS;
        owed = Owed.MARKER;
    }

    @Override
    boolean isFinished() {
        if (owed == Owed.NOTHING || session.isStopped() || markers.isPending()) {
            return owed == Owed.NOTHING && !session.isStopped();
        }
        if (owed == Owed.MARKER) {
            mark();
            owed = Owed.SECOND_MARKER;
            return false;
        }
        if (owed == Owed.SECOND_MARKER) {
            noteSpeed();
            if (!hasPassed(printedAt)) {
                return false;
            }
            if (markers.isUsable() && !markers.isNumbered()) {
                markers.send();
            }
            poll = session.poller().request();
            owed = Owed.POLL;
        }
        if (markers.isPending() || !session.poller().hasCompleted(poll)) {
            return false;
        }
        session.sendBuffer().noteClear();
        owed = Owed.NOTHING;
        timedRows = 0;
        return true;
    }

    /** A virtual printer's paper takes no time. */
    private boolean hasPassed(long nanos) {
        return session.printer().isVirtual() || timer.hasPassed(nanos);
    }

    private void mark() {
        if (markers.isUsable()) {
            marker = markers.send();
        }
        markedBytes = unmarkedBytes;
        markedRows = unmarkedRows;
        markedPrintedAt = printedAt;
        unmarkedBytes = 0;
        unmarkedRows = 0;
        timer.requestPass();
    }

    private boolean wasUndisturbed() {
        return session.stops() == stopsBefore && session.poller().silences() == silencesBefore;
    }

    private void noteSpeed() {
        double mm = pacing.profile().mm(timedRows);
        long nanos = Math.max(markers.settledAt() - timedSince, pacing.leastNanos(timedRows));
        if (mm >= SHORTEST_TIMED_MM && wasUndisturbed() && confirms()) {
            int known = session.printer().proven().speedMmPerS();
            int seen = (int) Math.max(1, Math.round(mm * StepTimer.SECOND / nanos));
            if (Math.max(seen, known) > SPEED_CHANGE_TO_NOTE * Math.min(seen, known)
                    && known == pacing.proven().speedMmPerS()) {
                session.prove(proven -> proven.withSpeed(known == 0 ? seen : (known + seen) / 2));
            }
        }
    }

    /** A printer that was heard all along did not lose its power, so it may have dropped what did not fit. */
    private void narrowIfOverrun() {
        int narrower = isWide ? pacing.narrowWindowBytes() : windowBytes / 2;
        boolean wasHeard =
                !session.poller().queries().isEmpty() && session.poller().silences() == silencesBefore;
        boolean repeats = attempt > 1 && wasUndisturbed();
        if (wasHeard && (isWide || repeats) && mostBytesOnTheirWay > narrower && narrower >= SMALLEST_WINDOW_BYTES) {
            LOG.warn(
                    "{} seems to drop what does not fit its buffer",
                    session.printer().name());
            session.prove(proven -> proven.withWindow(narrower));
        }
    }
}
