package rollcast.device;

import static rollcast.device.LinkEvents.Event.GAP;
import static rollcast.device.LinkEvents.Event.LOST_QUERY;
import static rollcast.device.LinkEvents.Event.STOP;

import rollcast.message.MessageCode;
import rollcast.transport.Traits.Medium;

/**
 * Finds a power cut by the status queries that it swallowed. Behind a serial line or a network adapter, the link stays
 * up while the printer is off. Markers show that too, but a counted one stops the motor, so a job carries queries instead.
 *
 * <p>Some printers ignore queries while they print. So lost queries prove a loss only if the answers came back after a
 * gap, while the job was still going out.
 */
final class Checkpoints {
    /** After this many with nothing printed between them, lost queries are blamed on the printer's hearing. */
    private static final int MAX_POWER_CUTS = 2;

    /** Whether a printer answers queries while it prints. */
    enum Hearing {
        UNKNOWN,
        GOOD,
        DOUBTED,
        BAD
    }

    private final LinkSession session;
    private LinkEvents.Snapshot judged;
    private boolean hadGapInsideJob;
    private boolean anySent;
    private boolean isInDoubt;
    private long judgeAt;

    Checkpoints(LinkSession session) {
        this.session = session;
        judged = session.events.snapshot();
    }

    boolean areUsable() {
        return session.poller.canAsk() && session.habits.hearing != Hearing.BAD;
    }

    void send(boolean ofPaper) {
        session.poller.sendCheckpoint(ofPaper);
        anySent = true;
    }

    /** To be called for as long as the last marker is unanswered. */
    void noteMarkerPending() {
        hadGapInsideJob = judged.anySince(GAP);
    }

    boolean hasLostQueries() {
        return judged.anySince(LOST_QUERY);
    }

    /** Queries that an adapter held back may have been written off too soon, so their answers get time to arrive. */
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

    /** Only when the printer owes no answer. A USB link ends with the printer's power, so it hides nothing. */
    void judge() throws DataLoss {
        boolean hasMarker = session.markers.isUsable();
        boolean isEvidence = areUsable() && (anySent || !hasMarker);
        boolean hidesPowerCuts = session.printer().traits().medium() != Medium.USB;
        if (isEvidence && hasLostQueries() && judged.anySince(GAP) && hidesPowerCuts) {
            boolean hears = session.habits.hearing == Hearing.GOOD;
            boolean wasOff = hasMarker
                    ? hadGapInsideJob && (hears || !judged.anySince(STOP))
                    : judged.countSince(LOST_QUERY) > 1
                            && (hears || !session.printer().pacing().streams());
            if (wasOff && ++session.habits.powerCutsInARow <= MAX_POWER_CUTS) {
                throw new DataLoss(MessageCode.OFF_DURING_JOB.with());
            }
            isInDoubt = true;
        }
        if (isEvidence && hasLostQueries()) {
            session.habits.hearing = session.habits.hearing == Hearing.DOUBTED ? Hearing.BAD : Hearing.DOUBTED;
        } else if (isEvidence && anySent && judged.isUndisturbedSince()) {
            session.habits.hearing = Hearing.GOOD;
        }
        judged = session.events.snapshot();
        hadGapInsideJob = false;
        judgeAt = 0;
        anySent = false;
    }
}
