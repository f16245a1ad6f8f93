package rollcast.device;

import static rollcast.device.LinkEvents.LinkEvent.DOUBT;
import static rollcast.device.LinkEvents.LinkEvent.LOST_MARKER;
import static rollcast.device.LinkEvents.LinkEvent.LOST_QUERY;
import static rollcast.device.LinkEvents.LinkEvent.STOP;
import static rollcast.device.StepTimer.SECOND;

import java.util.List;
import rollcast.printer.Pacing;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;

/**
 * Checks between jobs that a printer is ready, and waits for as long as it is not. A printer passes when it is outside
 * any command, reports no stop, and has processed all the data that it was sent.
 */
final class ReadinessCheck {
    private static final long RETRY_NANOS = 2 * SECOND;

    /** A printer that takes this much filler and still answers queries is neither stopped nor inside a picture. */
    private static final int FILLER_TO_GIVE_UP_BYTES = 256 * 1024;

    private static final long LATE_TO_GIVE_UP_NANOS = 30 * SECOND;
    private static final int LOSSES_TO_GIVE_UP = 3;

    private enum Stage {
        START,
        FLUSH,
        DISCOVER_QUERIES,
        /** Waits for a stop to end, since a stopped printer would not reach the markers. */
        AWAIT_HEALTH,
        DISCOVER_MARKERS,
        SYNC
    }

    private final LinkSession session;
    private final SendBuffer sendBuffer;
    private final StatusPoller poller;
    private final MarkerTracker markers;
    private final CapabilityDiscovery discovery;
    private final PrinterBuffer printerBuffer;
    private Stage stage = Stage.START;
    private LinkEvents.Snapshot before;
    private LinkEvents.Snapshot beforeSync;
    private boolean isFirstMarker;
    private boolean isDiscovering;
    private int flushedRows = -1;
    private long poll;
    private long startAt;

    /** Makes a check. {@code isFirst} marks the first on its link, when answers to an earlier link may still arrive. */
    ReadinessCheck(LinkSession session, boolean isFirst) {
        this.session = session;
        sendBuffer = session.sendBuffer;
        poller = session.poller;
        markers = session.markers;
        discovery = session.discovery;
        printerBuffer = session.printerBuffer;
        before = session.events.snapshot();
        beforeSync = before;
        isFirstMarker = isFirst;
    }

    /** Does what can be done now, and returns whether the printer has passed. */
    boolean advance() {
        switch (stage) {
            case START -> {
                if (!sendBuffer.isSlicing() && session.timer.reachedOrWakeAt(startAt)) {
                    before = session.events.snapshot();
                    flushIfDue();
                    enter(Stage.FLUSH);
                }
            }
            case FLUSH -> {
                if ((flushedRows < 0 || sendBuffer.pollAcknowledged()) && !markers.isPending()) {
                    beginDiscovery();
                }
            }
            case DISCOVER_QUERIES -> {
                if (discovery.advance()) {
                    poll = poller.request();
                    enter(discovery.isDueAgain() ? Stage.FLUSH : Stage.AWAIT_HEALTH);
                }
            }
            case AWAIT_HEALTH -> {
                // Go on also if the stop may be false, since only a marker can show that.
                if ((isHealthy() || session.mayBeFalseStop()) && !markers.isPending()) {
                    before = flushedRows < 0 ? session.events.snapshot() : before;
                    discovery.beginMarkers();
                    isFirstMarker = true;
                    enter(Stage.DISCOVER_MARKERS);
                }
            }
            case DISCOVER_MARKERS -> {
                if (!markers.isPending() && discovery.advance()) {
                    beginSync();
                }
            }
            case SYNC -> {
                return isSynced() && conclude();
            }
        }
        return false;
    }

    /** Sends filler to complete an interrupted command. Until then, the printer reads even a query as dots. */
    private void flushIfDue() {
        if (printerBuffer.openCommandBytes() == 0) {
            return;
        }
        Printer printer = session.printer();
        Pacing pacing = printer.pacing();
        int byteCount =
                Math.max(printerBuffer.openCommandBytes(), printer.language().largestCommandBytes());
        byte[] filler = PrinterBuffer.filler(printer, byteCount);
        flushedRows = byteCount / (printer.profile().dots() / 8);
        if (pacing.streams()) {
            sendBuffer.send(filler);
            session.port.endJob();
            sendBuffer.expectHeldBack(pacing.heldBackNanos(byteCount, flushedRows));
        } else {
            sendBuffer.sendSlowly(
                    filler, pacing.windowBytes() / 4, 2 * pacing.usualNanos(flushedRows + pacing.stretchRows()));
        }
        printerBuffer.notePrinted();
        printerBuffer.addWork(sendBuffer.clearAt(), pacing.slowNanos(flushedRows + 2L * pacing.stretchRows()));
        printerBuffer.noteDirty();
        isFirstMarker = true;
    }

    private void beginDiscovery() {
        isDiscovering = needsDiscovery() || hasYetToAnswer();
        if (!isDiscovering) {
            beginSync();
        } else if (poller.isIdle()) {
            discovery.beginQueries();
            enter(Stage.DISCOVER_QUERIES);
        }
    }

    private void beginSync() {
        session.askForReports();
        beforeSync = session.events.snapshot();
        if (markers.isUsable() && isFirstMarker) {
            markers.sendFirst(Math.max(0, flushedRows));
        } else if (markers.isUsable()) {
            markers.send(0);
        }
        poll = poller.request();
        enter(Stage.SYNC);
    }

    private boolean isHealthy() {
        return poller.hasCompleted(poll) && !session.isStopped();
    }

    private boolean reportsHealthy() {
        return isHealthy() && poller.canAsk() && !poller.isFailing();
    }

    private boolean isSynced() {
        if (!markers.isPending()) {
            return isHealthy() && !sendBuffer.isBusy();
        }
        if (reportsHealthy() || flushedRows >= 0) {
            markers.suspectOpenCommand();
        }
        if (reportsHealthy()
                && markers.lateNanos().orElse(0) > LATE_TO_GIVE_UP_NANOS
                && session.printer().traits().holdsBack()
                && markers.fillerBytes() >= FILLER_TO_GIVE_UP_BYTES
                && poller.isIdle()) {
            session.giveUp(List.of(), markers.proven());
            beginSync();
        }
        return false;
    }

    /** Returns whether the results can be trusted. If not, the check starts again. */
    private boolean conclude() {
        if (beforeSync.anySince(LOST_MARKER) || (beforeSync.anySince(DOUBT) && markers.isUsable())) {
            printerBuffer.noteDirty();
            isFirstMarker = true;
            if (before.countSince(LOST_MARKER) >= LOSSES_TO_GIVE_UP
                    && markers.isNumbered()
                    && reportsHealthy()
                    && before.isUndisturbedSince()) {
                session.giveUp(List.of(), markers.proven().subList(0, 1));
            }
            beginSync();
            return false;
        }
        boolean isDisturbed = before.anySince(STOP) || before.countSince(LOST_QUERY) > 1;
        if (hasYetToAnswer() && !discovery.hasReply()) {
            discovery.noteSilence();
            startAt = session.timer.now() + RETRY_NANOS;
        } else {
            session.habits.isDiscovered |= isDiscovering && !isDisturbed;
            // A stop or a power cut may have dropped the filler, and only a marker could show that it did not.
            if (!isDisturbed || markers.isUsable() || session.printer().traits().holdsBack()) {
                printerBuffer.noteFlushed();
            }
            if (printerBuffer.openCommandBytes() == 0 && !needsDiscovery()) {
                sendBuffer.expectHeldBack(0);
                if (markers.isNumbered()) {
                    printerBuffer.notePrinted();
                }
                if (isDiscovering && markers.isUsable() && !poller.canAsk()) {
                    discovery.askWhetherOn();
                }
                return true;
            }
        }
        flushedRows = -1;
        enter(Stage.START);
        return false;
    }

    private boolean needsDiscovery() {
        return session.protocol.isPresent() && (!session.habits.isDiscovered || discovery.isDueAgain());
    }

    /** Whether the printer is expected to answer, but has no proven query or marker yet. Its silence is a fault. */
    private boolean hasYetToAnswer() {
        Printer printer = session.printer();
        return session.protocol.isPresent()
                && !session.answers()
                && session.habits.misansweredQueries.isEmpty()
                && (printer.hasAnswered()
                        || printer.settings().get(PrinterSettings.STATUS) == PrinterSettings.StatusUse.REQUIRED);
    }

    private void enter(Stage next) {
        stage = next;
        session.timer.requestPass();
    }
}
