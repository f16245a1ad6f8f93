package rollcast.device;

import static rollcast.device.LinkEvents.Event.DRY_RUN;

import java.util.Set;
import rollcast.status.Condition;
import rollcast.status.Status;

/**
 * Notices when a printer may have worked through its commands with no paper under its head, as some clones do. A printer
 * must show that it halted, since a wrong guess here costs only a copy under a banner.
 */
final class PaperWatch {
    private final LinkEvents events;
    private boolean hasHalted;
    private boolean saidHalted;
    private boolean isLackReported;
    private boolean isStatusFromOneMoment;
    private boolean markerFoundNoPaper;

    /** What it has reported while it had no paper, for as long as nothing shows that it has halted. */
    private Set<Condition> reportedWhileRunning = Set.of();

    PaperWatch(LinkEvents events) {
        this.events = events;
    }

    /** One poll asks several things in turn, so a stop that begins meanwhile leaves its answers at odds. */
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

    /** One that is answered in a stop shows that the printer runs on. Without reports, the stop may be over instead. */
    void onNumberedMarker(Status status, boolean isLatestPoll) {
        markerFoundNoPaper = isLackReported && lacksPaper(status);
        isStatusFromOneMoment |= isLatestPoll;
    }

    /** The printer has answered markers all through a stop. */
    void onStopWithoutHalt(Status status) {
        events.addIf(lacksPaper(status), DRY_RUN);
    }

    void update(Status status, boolean isMarkerLate) {
        events.addIf(!reportedWhileRunning.isEmpty() && !reportedWhileRunning.equals(status.conditions()), DRY_RUN);
        // One that has said in this stop that it halted, as for its cover, is believed when it no longer says so.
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
