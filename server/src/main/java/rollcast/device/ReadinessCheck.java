package rollcast.device;

import static rollcast.device.StepTimer.SECOND;

import java.io.ByteArrayOutputStream;
import rollcast.printer.Pacing;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;

/**
 * Finds out, between jobs, whether a printer can print. It lasts for as long as the printer cannot. A printer passes
 * when it is outside any command, says that it is well, and has worked through all that it was sent.
 */
final class ReadinessCheck {
    private static final long RETRY_NANOS = 2 * SECOND;

    /** A printer that has taken this much and still answers queries is neither stopped nor inside a picture. */
    private static final int FILLER_TO_GIVE_UP_BYTES = 256 * 1024;

    private static final long LATE_TO_GIVE_UP_NANOS = 30 * SECOND;

    private enum Stage {
        START,
        FLUSH,
        DISCOVER_QUERIES,
        /** A stopped printer would not reach the markers. */
        AWAIT_HEALTH,
        DISCOVER_MARKERS,
        SYNC,
        REST
    }

    private final LinkSession session;
    private final PrinterHistory history;
    private Stage stage = Stage.START;
    private boolean amongStrays;
    private boolean flushed;
    private boolean isDiscovering;
    private int stopsBefore;
    private int outagesBefore;
    private int lossesBefore;
    private long poll;
    private long restUntil;

    /** @param isFirst whether it is the first on its link, where answers to an earlier link may still arrive */
    ReadinessCheck(LinkSession session, boolean isFirst) {
        this.session = session;
        this.history = session.history();
        this.amongStrays = isFirst;
    }

    /** Says whether the printer has passed. */
    boolean advance() {
        switch (stage) {
            case START -> start();
            case FLUSH -> {
                if (!session.sendBuffer().isBusy()) {
                    beginDiscovery();
                }
            }
            case DISCOVER_QUERIES -> {
                if (session.discovery().advance()) {
                    session.useWhatIsProven();
                    poll = session.poller().request();
                    enter(Stage.AWAIT_HEALTH);
                }
            }
            case AWAIT_HEALTH -> {
                // Only a marker can show that a stop is false.
                if ((isHealthy() || session.mayBeFalseStop())
                        && !session.markers().isPending()) {
                    stopsBefore = flushed ? stopsBefore : session.stops();
                    session.discovery().beginMarkers();
                    enter(Stage.DISCOVER_MARKERS);
                }
            }
            case DISCOVER_MARKERS -> {
                if (session.discovery().advance()) {
                    beginSync();
                }
            }
            case SYNC -> {
                return isSynced() && conclude();
            }
            case REST -> {
                if (session.timer().hasPassed(restUntil)) {
                    enter(Stage.START);
                }
            }
        }
        return false;
    }

    /** Until the broken command has its bytes, even a status request would be taken for dots. */
    private void start() {
        if (session.sendBuffer().isSlicing()) {
            return;
        }
        stopsBefore = session.stops();
        outagesBefore = session.poller().outages();
        if (history.owedFillerBytes == 0) {
            beginDiscovery();
            return;
        }
        Printer printer = session.printer();
        Pacing pacing = printer.pacing();
        ByteArrayOutputStream filler = new ByteArrayOutputStream();
        int byteCount = Math.max(history.owedFillerBytes, printer.language().largestCommandBytes());
        printer.language().filler(byteCount).forEach(command -> filler.writeBytes(command.bytes()));
        int rows = byteCount / (printer.profile().dots() / 8);
        if (printer.traits().holdsBack()) {
            session.sendBuffer().send(filler.toByteArray());
        } else {
            session.sendBuffer()
                    .sendSlowly(
                            filler.toByteArray(),
                            pacing.windowBytes() / 4,
                            2 * pacing.usualNanos(rows + pacing.stretchRows()));
        }
        session.markers().addRows(rows);
        history.mayPrintUntil =
                session.sendBuffer().clearAt() + FlowControl.slowNanos(pacing, rows + 2L * pacing.stretchRows());
        history.needsReset = true;
        flushed = true;
        amongStrays = true;
        enter(Stage.FLUSH);
    }

    private void beginDiscovery() {
        isDiscovering = session.protocol().isPresent()
                && (!history.isDiscovered || session.discovery().isDueAgain() || hasYetToAnswer());
        if (!isDiscovering) {
            beginSync();
        } else if (session.poller().isIdle() && !session.markers().isPending()) {
            session.discovery().beginQueries();
            enter(Stage.DISCOVER_QUERIES);
        }
    }

    private void beginSync() {
        MarkerTracker markers = session.markers();
        if (markers.isPending()) {
            return;
        }
        session.useWhatIsProven();
        session.askForReports();
        lossesBefore = markers.losses();
        if (markers.isUsable()) {
            var unused = amongStrays ? markers.sendAmongStrays() : markers.send();
        }
        poll = session.poller().request();
        enter(Stage.SYNC);
    }

    private boolean isHealthy() {
        return session.poller().hasCompleted(poll) && !session.isStopped();
    }

    private boolean isSynced() {
        MarkerTracker markers = session.markers();
        if (!markers.isPending()) {
            return isHealthy() && !session.sendBuffer().isBusy();
        }
        boolean saysWell = isHealthy()
                && !session.poller().queries().isEmpty()
                && !session.poller().isFailing();
        if (saysWell || flushed) {
            markers.suspect();
        }
        boolean isLate = markers.lateNanos().orElse(0) > LATE_TO_GIVE_UP_NANOS;
        if (saysWell
                && isLate
                && session.printer().traits().holdsBack()
                && markers.fillerBytes() >= FILLER_TO_GIVE_UP_BYTES
                && session.poller().isIdle()) {
            session.crossCheck().giveUpMarkers(markers.inUse());
        }
        return false;
    }

    /** Says whether all that was found can be trusted. If not, the check begins again. */
    private boolean conclude() {
        MarkerTracker markers = session.markers();
        boolean disturbed = session.stops() != stopsBefore || session.poller().outages() != outagesBefore;
        if (markers.losses() != lossesBefore) {
            amongStrays = true;
            history.needsReset = true;
            beginSync();
            return false;
        }
        if (hasYetToAnswer() && !session.discovery().hasReply()) {
            session.discovery().noteSilence();
            restUntil = session.timer().now() + RETRY_NANOS;
            enter(Stage.REST);
            return false;
        }
        // Filler that met a stop or a power cut may have been dropped, and only a marker could show that it was not.
        boolean mayBeInside = flushed
                && disturbed
                && !markers.isUsable()
                && !session.printer().traits().holdsBack();
        history.owedFillerBytes = mayBeInside ? history.owedFillerBytes : 0;
        history.isDiscovered |= isDiscovering && !disturbed;
        if (flushed) {
            // What an earlier link left in the printer may still be printing, behind a marker that was answered early.
            Pacing pacing = session.printer().pacing();
            history.mayPrintUntil = Math.max(
                    history.mayPrintUntil, session.timer().now() + pacing.usualNanos(2L * pacing.stretchRows()));
        }
        flushed = false;
        if (mayBeInside
                || (session.protocol().isPresent()
                        && (!history.isDiscovered || session.discovery().isDueAgain()))) {
            enter(Stage.START);
            return false;
        }
        history.mayPrintUntil = markers.isNumbered() ? 0 : history.mayPrintUntil;
        return true;
    }

    /** Whether silence is a fault in this printer, though nothing is known that it answers. */
    private boolean hasYetToAnswer() {
        Printer printer = session.printer();
        return session.protocol().isPresent()
                && session.poller().queries().isEmpty()
                && !session.markers().isUsable()
                && history.misansweredQueries.isEmpty()
                && (printer.hasAnswered()
                        || printer.settings().get(PrinterSettings.STATUS) == PrinterSettings.StatusUse.REQUIRED);
    }

    private void enter(Stage next) {
        stage = next;
        session.timer().requestPass();
    }
}
