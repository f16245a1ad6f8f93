package rollcast.device;

import static rollcast.device.LinkEvents.LinkEvent.DRY_RUN;

import java.util.Set;
import rollcast.status.Condition;
import rollcast.status.Status;

/**
 * Detects that a printer may have kept printing with no paper under its head, as some clones do. Without evidence that
 * it halted, assume that it ran on: a wrong guess costs only a copy under a banner.
 */
final class PaperWatch {
    private final LinkEvents events;
    private boolean hasHalted;
    private boolean saidHalted;
    private boolean isLackReported;
    private boolean isStatusFromOneMoment;
    private boolean markerFoundNoPaper;

    /** The conditions reported while out of paper. They are kept until something shows that the printer halted. */
    private Set<Condition> reportedWhileRunning = Set.of();

    PaperWatch(LinkEvents events) {
        this.events = events;
    }

    /** Records whether the status is consistent. It may not be if a stop began between the queries of one poll. */
    void onStatus(boolean isFromOneMoment) {
        isStatusFromOneMoment = isFromOneMoment;
    }

    void onMarker(boolean foundNoPaper) {
        markerFoundNoPaper = foundNoPaper;
    }

    void onReport(Status status) {
        isStatusFromOneMoment = true;
        isLackReported = lacksPaper(status);
    }

    /** A marker answered in a stop shows that the printer runs on. Without reports, the stop may be over instead. */
    void onNumberedMarker(Status status, boolean isLatestPoll) {
        markerFoundNoPaper = isLackReported && lacksPaper(status);
        isStatusFromOneMoment |= isLatestPoll;
    }

    /** Called when the printer has kept answering markers during a stop. */
    void onStopWithoutHalt(Status status) {
        events.addIf(lacksPaper(status), DRY_RUN);
    }

    void update(Status status, boolean isMarkerLate) {
        events.addIf(!reportedWhileRunning.isEmpty() && !reportedWhileRunning.equals(status.conditions()), DRY_RUN);
        // If the printer reported a halt in this stop, as for an open cover, trust it when it stops reporting one.
        saidHalted = lacksPaper(status) && (saidHalted || status.halted());
        boolean keepsMarker = (hasHalted || isMarkerLate) && !markerFoundNoPaper && !saidHalted;
        hasHalted = lacksPaper(status) && (status.halted() || keepsMarker);
        boolean isBelieved = isStatusFromOneMoment || markerFoundNoPaper || !reportedWhileRunning.isEmpty();
        reportedWhileRunning = lacksPaper(status) && !hasHalted && isBelieved ? status.conditions() : Set.of();
    }

    private static boolean lacksPaper(Status status) {
        return status.has(Condition.PAPER_OUT) || status.has(Condition.COVER_OPEN);
    }
}
