package rollcast.device;

import static rollcast.device.Alarm.SECOND;

import java.util.List;
import java.util.Set;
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
    private static final long RETEST_NANOS = 2 * SECOND;
    private static final long DEAF_NANOS = 10 * SECOND;

    private enum Test {
        NONE,
        /** A marker has been sent to a printer that says that it is stopped. */
        STOP,
        /** That marker was answered, and the status is being asked again. */
        STOP_AGAIN,
        /** A marker has been sent to a printer that answers no query. */
        SILENCE
    }

    private final Session session;

    private Test test = Test.NONE;
    private long poll;
    private int lossesBefore;
    private int stopsBefore;
    private int passes;
    private long nextTestAt;
    private int blankRuns;

    /** What a printer with no paper under its head has said, for as long as nothing shows that it has halted. */
    private Set<Condition> saidWhileBare = Set.of();

    private boolean hasHalted;

    CrossCheck(Session session) {
        this.session = session;
    }

    /** How often the printer may have worked through its commands with no paper to print them on. */
    int blankRuns() {
        return blankRuns;
    }

    /** A printer must show that it halted for lack of paper, since a wrong guess here costs only a marked copy. */
    void watchHead() {
        Status status = session.status();
        boolean isBare = isBare(status);
        if (!saidWhileBare.isEmpty() && !saidWhileBare.equals(status.conditions())) {
            blankRuns++;
        }
        boolean keepsMarker = hasHalted || session.markers().lateNanos().isPresent();
        hasHalted = isBare && (status.halted() || (keepsMarker && !session.markerFoundNoPaper()));
        boolean isBelieved = session.isStatusCoherent() || !saidWhileBare.isEmpty();
        saidWhileBare = isBare && !hasHalted && isBelieved ? status.conditions() : Set.of();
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
            poller.failedAgain(FAILED_POLLS_TO_GIVE_UP * (session.isStopped() ? 4 : 1))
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
                session.alarm().stir();
            }
            case STOP_AGAIN -> {
                if (poller.hasCompleted(poll) || poller.isSilent()) {
                    judgeStop();
                }
            }
            case SILENCE -> {
                test = Test.NONE;
                if (markers.losses() == lossesBefore && poller.hasFailedFor(DEAF_NANOS)) {
                    // One query in turn is asked every few seconds, so a printer that is back answers before the next
                    // test.
                    passes++;
                    nextTestAt = session.alarm().now() + DEAF_NANOS;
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
        session.memory().needsReset = true;
        session.useWhatIsProven();
    }

    private void giveUpQueries(List<Query> unanswered) {
        for (Query query : unanswered) {
            LOG.warn("{} no longer answers {}", session.printer().name(), query.name());
            session.prove(proven -> proven.withQuery(query.name(), false));
        }
        session.startAfresh();
    }

    private void begin() {
        Alarm alarm = session.alarm();
        boolean deaf = session.poller().hasFailedFor(DEAF_NANOS);
        if (!session.isStopped() && !deaf) {
            passes = 0;
        } else if (alarm.hasPassed(nextTestAt)
                && (!deaf || alarm.hasPassed(session.markers().settledAt() + RETEST_NANOS))) {
            lossesBefore = session.markers().losses();
            stopsBefore = session.stops();
            session.askForReports();
            session.markers().send();
            test = deaf ? Test.SILENCE : Test.STOP;
        }
    }

    private void judgeStop() {
        test = Test.NONE;
        session.alarm().stir();
        boolean passed = session.isStopped()
                && session.stops() == stopsBefore
                && session.markers().losses() == lossesBefore
                && session.poller().hasCompleted(poll);
        passes = passed ? passes + 1 : 0;

        if (passes < PASSES_TO_BELIEVE) {
            return;
        }
        nextTestAt = session.alarm().now() + RETEST_NANOS;
        Status status = session.status();
        if (session.mayBeFalseStop()) {
            LOG.warn(
                    "{} works though it always reports {}, so that is passed over",
                    session.printer().name(),
                    status.conditions());
            status.conditions().stream().filter(Condition::stopsPrinting).forEach(session.memory().disbelieved::add);
        } else if (status.halted()) {
            for (Marker marker : session.markers().inUse()) {
                LOG.warn(
                        "{} answers {} while it is stopped, so that proves no printing",
                        session.printer().name(),
                        marker.name());
                session.prove(proven -> proven.withEarlyMarker(marker.name()));
            }
            session.useWhatIsProven();
        } else if (isBare(status)) {
            blankRuns++;
        }
    }

    private static boolean isBare(Status status) {
        return status.has(Condition.PAPER_OUT) || status.has(Condition.COVER_OPEN);
    }
}
