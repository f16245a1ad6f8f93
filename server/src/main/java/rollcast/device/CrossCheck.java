package rollcast.device;

import static rollcast.device.StepTimer.SECOND;

import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.status.Condition;
import rollcast.status.Marker;
import rollcast.status.Query;
import rollcast.status.Status;
import rollcast.status.StatusProtocol;

/**
 * Holds a printer's status and its markers against each other, since either can be false. While it says that it is
 * stopped, one marker waits in it: a printer that is truly stopped answers that when it goes on, and not before. A
 * means that the printer no longer answers, though it answers another, is given up.
 */
final class CrossCheck {
    private static final Logger LOG = LoggerFactory.getLogger(CrossCheck.class);

    /** Once could be a stop that ended and began again. */
    private static final int PASSES_TO_BELIEVE = 2;

    private static final int FAILED_POLLS_TO_GIVE_UP = 3;

    /** A stopped printer whose buffer is full misses polls that it would otherwise answer. */
    private static final int FAILED_POLLS_TO_GIVE_UP_IN_STOP = 12;

    private static final long RETEST_NANOS = 2 * SECOND;
    private static final long IGNORED_QUERY_NANOS = 10 * SECOND;

    private enum Test {
        NONE,
        /** A marker has been sent to a printer that says that it is stopped. */
        STOP,
        /** That marker was answered, and the status is being asked again. */
        STOP_AGAIN,
        /** A marker has been sent to a printer that answers no query. */
        SILENCE
    }

    private final LinkSession session;

    private Test test = Test.NONE;
    private long poll;
    private int lossesBefore;
    private int stopsBefore;
    private int passes;
    private long nextTestAt;

    CrossCheck(LinkSession session) {
        this.session = session;
    }

    void advance() {
        MarkerTracker markers = session.markers();
        StatusPoller poller = session.poller();
        if (markers.lacksNumbers() && !session.isStopped()) {
            session.protocol()
                    .flatMap(StatusProtocol::numberedMarker)
                    .ifPresent(marker -> giveUpMarkers(List.of(marker)));
        }
        if (session.isStopped() || !markers.isPending()) {
            // The end of a stop is only learnt from a whole poll, so a dead query must go even then.
            poller.failedAgain(session.isStopped() ? FAILED_POLLS_TO_GIVE_UP_IN_STOP : FAILED_POLLS_TO_GIVE_UP)
                    .ifPresent(query -> giveUpQueries(List.of(query)));
        }
        if (!markers.isUsable() || markers.isPending()) {
            return;
        }
        switch (test) {
            case NONE -> begin();
            case STOP -> {
                poll = poller.request();
                test = Test.STOP_AGAIN;
                session.timer().requestPass();
            }
            case STOP_AGAIN -> {
                if (poller.hasCompleted(poll) || poller.isSilent()) {
                    judgeStop();
                }
            }
            case SILENCE -> {
                test = Test.NONE;
                if (markers.losses() == lossesBefore && poller.hasFailedFor(IGNORED_QUERY_NANOS)) {
                    // One query in turn is asked every few seconds, so a printer that is back answers before the next
                    // test.
                    passes++;
                    nextTestAt = session.timer().now() + IGNORED_QUERY_NANOS;
                    if (passes >= PASSES_TO_BELIEVE) {
                        giveUpQueries(poller.queries());
                    }
                }
            }
        }
    }

    /** The printer has taken much filler and many markers, and says all along that it is well. */
    void giveUpMarkers(List<Marker> unanswered) {
        for (Marker marker : unanswered) {
            LOG.warn("{} no longer answers {}", session.printer().name(), marker.name());
            session.prove(proven -> proven.withMarker(marker.name(), false));
        }
        session.history().needsReset = true;
        session.useWhatIsProven();
    }

    private void giveUpQueries(List<Query> unanswered) {
        for (Query query : unanswered) {
            LOG.warn("{} no longer answers {}", session.printer().name(), query.name());
            session.prove(proven -> proven.withQuery(query.name(), false));
        }
        session.forgetStatus();
    }

    private void begin() {
        StepTimer timer = session.timer();
        boolean ignoresQueries = session.poller().hasFailedFor(IGNORED_QUERY_NANOS);
        if (!session.isStopped() && !ignoresQueries) {
            passes = 0;
        } else if (timer.hasPassed(nextTestAt)
                && (!ignoresQueries || timer.hasPassed(session.markers().settledAt() + RETEST_NANOS))) {
            lossesBefore = session.markers().losses();
            stopsBefore = session.stops();
            session.askForReports();
            session.markers().send();
            test = ignoresQueries ? Test.SILENCE : Test.STOP;
        }
    }

    private void judgeStop() {
        test = Test.NONE;
        session.timer().requestPass();
        boolean passed = session.isStopped()
                && session.stops() == stopsBefore
                && session.markers().losses() == lossesBefore
                && session.poller().hasCompleted(poll);
        passes = passed ? passes + 1 : 0;

        if (passes < PASSES_TO_BELIEVE) {
            return;
        }
        nextTestAt = session.timer().now() + RETEST_NANOS;
        Status status = session.status();
        if (session.mayBeFalseStop()) {
            LOG.warn(
                    "{} works though it always reports {}, so that is passed over",
                    session.printer().name(),
                    status.conditions());
            status.conditions().stream().filter(Condition::stopsPrinting).forEach(session.history().ignoredFaults::add);
        } else if (status.halted()) {
            for (Marker marker : session.markers().inUse()) {
                LOG.warn(
                        "{} answers {} while it is stopped, so that proves no printing",
                        session.printer().name(),
                        marker.name());
                session.prove(proven -> proven.withEarlyMarker(marker.name()));
            }
            session.useWhatIsProven();
        } else {
            session.paperWatch().onStopWithoutHalt(status);
        }
    }
}
