package rollcast.device;

import static rollcast.device.Alarm.SECOND;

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
        SURVEY_QUERIES,
        /** A stopped printer would not reach the markers. */
        AWAIT_HEALTH,
        SURVEY_MARKERS,
        SYNC,
        REST
    }

    private final Session session;
    private final Memory memory;
    private Stage stage = Stage.START;
    private boolean amongStrays;
    private boolean flushed;
    private boolean surveyed;
    private int stopsBefore;
    private int outagesBefore;
    private int lossesBefore;
    private long poll;
    private long restUntil;

    /** @param isFirst whether it is the first on its link, where answers to an earlier link may still arrive */
    ReadinessCheck(Session session, boolean isFirst) {
        this.session = session;
        this.memory = session.memory();
        this.amongStrays = isFirst;
    }

    /** Says whether the printer has passed. */
    boolean advance() {
        switch (stage) {
            case START -> start();
            case FLUSH -> {
                if (!session.outbox().isBusy()) {
                    beginSurvey();
                }
            }
            case SURVEY_QUERIES -> {
                if (session.survey().advance()) {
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
                    session.survey().beginMarkers();
                    enter(Stage.SURVEY_MARKERS);
                }
            }
            case SURVEY_MARKERS -> {
                if (session.survey().advance()) {
                    beginSync();
                }
            }
            case SYNC -> {
                return isSynced() && conclude();
            }
            case REST -> {
                if (session.alarm().hasPassed(restUntil)) {
                    enter(Stage.START);
                }
            }
        }
        return false;
    }

    /** Until the broken command has its bytes, even a status request would be taken for dots. */
    private void start() {
        if (session.outbox().isSlicing()) {
            return;
        }
        stopsBefore = session.stops();
        outagesBefore = session.poller().outages();
        if (memory.owedFillerBytes == 0) {
            beginSurvey();
            return;
        }
        Printer printer = session.printer();
        Pacing pacing = printer.pacing();
        ByteArrayOutputStream filler = new ByteArrayOutputStream();
        int byteCount = Math.max(memory.owedFillerBytes, printer.language().largestCommandBytes());
        printer.language().filler(byteCount).forEach(command -> filler.writeBytes(command.bytes()));
        int rows = byteCount / (printer.profile().dots() / 8);
        if (printer.traits().holdsBack()) {
            session.outbox().send(filler.toByteArray());
        } else {
            session.outbox()
                    .sendSlowly(
                            filler.toByteArray(),
                            pacing.windowBytes() / 4,
                            2 * pacing.usualNanos(rows + pacing.stretchRows()));
        }
        session.markers().addRows(rows);
        memory.mayPrintUntil = session.outbox().clearAt() + Flow.slowNanos(pacing, rows + 2L * pacing.stretchRows());
        memory.needsReset = true;
        flushed = true;
        amongStrays = true;
        enter(Stage.FLUSH);
    }

    private void beginSurvey() {
        surveyed = session.protocol().isPresent()
                && (!memory.surveyed || session.survey().isDueAgain() || owesASign());
        if (!surveyed) {
            beginSync();
        } else if (session.poller().isIdle() && !session.markers().isPending()) {
            session.survey().beginQueries();
            enter(Stage.SURVEY_QUERIES);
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
            return isHealthy() && !session.outbox().isBusy();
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
            memory.needsReset = true;
            beginSync();
            return false;
        }
        if (owesASign() && !session.survey().hasHeard()) {
            session.survey().noteSilence();
            restUntil = session.alarm().now() + RETRY_NANOS;
            enter(Stage.REST);
            return false;
        }
        // Filler that met a stop or a power cut may have been dropped, and only a marker could show that it was not.
        boolean mayBeInside = flushed
                && disturbed
                && !markers.isUsable()
                && !session.printer().traits().holdsBack();
        memory.owedFillerBytes = mayBeInside ? memory.owedFillerBytes : 0;
        memory.surveyed |= surveyed && !disturbed;
        if (flushed) {
            // What an earlier link left in the printer may still be printing, behind a marker that was answered early.
            Pacing pacing = session.printer().pacing();
            memory.mayPrintUntil = Math.max(
                    memory.mayPrintUntil, session.alarm().now() + pacing.usualNanos(2L * pacing.stretchRows()));
        }
        flushed = false;
        if (mayBeInside
                || (session.protocol().isPresent()
                        && (!memory.surveyed || session.survey().isDueAgain()))) {
            enter(Stage.START);
            return false;
        }
        memory.mayPrintUntil = markers.isNumbered() ? 0 : memory.mayPrintUntil;
        return true;
    }

    /** Whether silence is a fault in this printer, though nothing is known that it answers. */
    private boolean owesASign() {
        Printer printer = session.printer();
        return session.protocol().isPresent()
                && session.poller().queries().isEmpty()
                && !session.markers().isUsable()
                && memory.garbled.isEmpty()
                && (printer.hasAnswered()
                        || printer.settings().get(PrinterSettings.STATUS) == PrinterSettings.StatusUse.REQUIRED);
    }

    private void enter(Stage next) {
        stage = next;
        session.alarm().stir();
    }
}
