package rollcast.device;

import static rollcast.device.LinkEvents.LinkEvent.GAP;
import static rollcast.device.LinkEvents.LinkEvent.LOST_QUERY;
import static rollcast.device.LinkEvents.LinkEvent.STOP;

import rollcast.message.MessageCode;
import rollcast.transport.Traits.Medium;

/**
 * Detects a power cut during a job by the status queries that were lost. Behind a serial line or a network adapter, the
 * link stays up while the printer is off. Markers would show it too, but a counted marker stops the motor.
 *
 * <p>Some printers ignore queries while they print. So lost queries prove data loss only if the answers came back after
 * a gap, while the job was still being sent, or if the silence lasted longer than the printing.
 */
final class Checkpoints {
    /** After this many power cuts with nothing printed between them, assume that the printer ignores queries. */
    private static final int MAX_POWER_CUTS = 2;

    /** Whether a printer answers queries while it prints. */
    enum BusyAnswers {
        UNKNOWN,
        GIVEN,
        DOUBTED,
        MISSING
    }

    private final LinkSession session;
    private LinkEvents.Snapshot judged;
    private boolean hadGapInsideJob;
    private boolean wasSilentAtRest;
    private boolean anySent;
    private boolean isInDoubt;
    private long judgeAt;

    Checkpoints(LinkSession session) {
        this.session = session;
        judged = session.events.snapshot();
    }

    boolean areUsable() {
        return session.poller.canAsk() && session.habits.busyAnswers != BusyAnswers.MISSING;
    }

    void send(boolean ofPaper) {
        session.poller.sendCheckpoint(ofPaper);
        anySent = true;
    }

    /** Must be called on each step. {@code isInsideJob} holds until the last marker is answered. */
    void watch(boolean isInsideJob) {
        hadGapInsideJob = isInsideJob ? judged.anySince(GAP) : hadGapInsideJob;
        wasSilentAtRest |= session.poller.isSilent() && session.timer.now() > session.printerBuffer.mayPrintUntil();
    }

    boolean hasLostQueries() {
        return judged.anySince(LOST_QUERY);
    }

    /** Whether {@link #judge} may run. After lost queries it waits, since an adapter may only have delayed them. */
    boolean mayJudge() {
        if (!hasLostQueries()) {
            return true;
        }
        judgeAt = judgeAt == 0 ? session.timer.now() + session.poller.answerNanos() : judgeAt;
        return session.timer.reachedOrWakeAt(judgeAt);
    }

    /** Whether queries were lost that may have been a power cut, but do not prove one. */
    boolean isInDoubt() {
        return isInDoubt;
    }

    /** Throws if lost queries prove a power cut. Call it with no answer pending. A USB link hides no power cut. */
    void judge() throws DataLoss {
        boolean hasMarker = session.markers.isUsable();
        boolean isEvidence = areUsable() && (anySent || !hasMarker);
        boolean hidesPowerCuts = session.printer().traits().medium() != Medium.USB;
        if (isEvidence && hasLostQueries() && judged.anySince(GAP) && hidesPowerCuts) {
            boolean answersWhileBusy = session.habits.busyAnswers == BusyAnswers.GIVEN;
            boolean wasOff = hasMarker
                    ? hadGapInsideJob && (answersWhileBusy || !judged.anySince(STOP))
                    : judged.countSince(LOST_QUERY) > 1
                            && (answersWhileBusy
                                    || (wasSilentAtRest && !judged.anySince(STOP))
                                    || !session.printer().pacing().streams());
            if (wasOff && ++session.habits.powerCutsInARow <= MAX_POWER_CUTS) {
                throw new DataLoss(MessageCode.OFF_DURING_JOB.with());
            }
            isInDoubt = true;
        }
        if (isEvidence && hasLostQueries()) {
            session.habits.busyAnswers =
                    session.habits.busyAnswers == BusyAnswers.DOUBTED ? BusyAnswers.MISSING : BusyAnswers.DOUBTED;
        } else if (isEvidence && anySent && judged.isUndisturbedSince()) {
            session.habits.busyAnswers = BusyAnswers.GIVEN;
        }
        judged = session.events.snapshot();
        hadGapInsideJob = false;
        wasSilentAtRest = false;
        judgeAt = 0;
        anySent = false;
    }
}
