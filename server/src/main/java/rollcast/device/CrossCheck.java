package rollcast.device;

import static rollcast.device.LinkEvents.LinkEvent.LOST_MARKER;
import static rollcast.device.LinkEvents.LinkEvent.STOP;
import static rollcast.device.StepTimer.SECOND;

import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.status.Marker;

/**
 * Checks a printer's status against its markers, since either can be false. A marker is sent while the printer reports
 * a stop or answers no query. A printer that is really stopped or off does not answer that marker.
 */
final class CrossCheck {
    private static final Logger LOG = LoggerFactory.getLogger(CrossCheck.class);

    /** The test must pass twice, since one pass could be a stop that ended and began again. */
    private static final int REQUIRED_PASSES = 2;

    private static final int FAILED_POLLS_TO_GIVE_UP = 3;

    /** A higher limit, since a stopped printer with a full buffer misses polls that it would otherwise answer. */
    private static final int FAILED_POLLS_TO_GIVE_UP_IN_STOP = 12;

    private static final long RETEST_NANOS = 2 * SECOND;

    /** Every query is repeated within this time, so a printer that is back on has answered by then. */
    private static final long IGNORED_QUERY_NANOS = 10 * SECOND;

    private final LinkSession session;
    private final MarkerTracker markers;
    private final StatusPoller poller;
    private LinkEvents.Snapshot before;
    private boolean isTesting;
    private long poll;
    private long nextTestAt;
    private int passes;

    CrossCheck(LinkSession session) {
        this.session = session;
        markers = session.markers;
        poller = session.poller;
        before = session.events.snapshot();
    }

    void advance() {
        if (session.isStopped() || !markers.isPending()) {
            // Drop a query that keeps failing, even in a stop: only a complete poll shows that the stop has ended.
            poller.failedAgain(session.isStopped() ? FAILED_POLLS_TO_GIVE_UP_IN_STOP : FAILED_POLLS_TO_GIVE_UP)
                    .ifPresent(query -> session.giveUp(List.of(query), List.of()));
        }
        if (!markers.isUsable() || markers.isPending()) {
            return;
        }
        boolean ignoresQueries = poller.hasFailedFor(IGNORED_QUERY_NANOS);
        if (isTesting) {
            poll = poll == 0 ? poller.request() : poll;
            if (poller.hasCompleted(poll) || poller.isSilent()) {
                judge(ignoresQueries);
            }
        } else if (!session.isStopped() && !ignoresQueries) {
            passes = 0;
        } else if (session.timer.reachedOrWakeAt(nextTestAt)) {
            before = session.events.snapshot();
            session.askForReports();
            markers.send(0);
            isTesting = true;
            poll = 0;
        }
    }

    /** Evaluates one test, after its marker was answered and the status was polled again. */
    private void judge(boolean ignoresQueries) {
        isTesting = false;
        session.timer.requestPass();
        boolean isStillStopped = session.isStopped() && !before.anySince(STOP) && poller.hasCompleted(poll);
        passes = !before.anySince(LOST_MARKER) && (ignoresQueries || isStillStopped) ? passes + 1 : 0;
        boolean isBelieved = passes >= REQUIRED_PASSES;
        nextTestAt = session.timer.now() + (ignoresQueries ? IGNORED_QUERY_NANOS : isBelieved ? RETEST_NANOS : 0);
        String name = session.printer().name();
        if (!isBelieved) {
            return;
        }
        if (ignoresQueries) {
            session.giveUp(poller.queries(), List.of());
        } else if (session.mayBeFalseStop()) {
            LOG.warn(
                    "{} works although it always reports {}, so that is ignored",
                    name,
                    session.status().conditions());
            session.ignoreStop();
        } else if (session.status().halted()) {
            Marker marker = markers.proven().get(0);
            LOG.warn("{} answers {} while it is stopped, so that proves no printing", name, marker.name());
            session.prove(proven -> proven.withEarlyMarker(marker.name()));
            session.useWhatIsProven();
        } else {
            session.paperWatch.onStopWithoutHalt(session.status());
        }
    }
}
