package rollcast.device;

import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.SECOND;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import rollcast.printer.Proven;
import rollcast.status.Marker;
import rollcast.status.Query;
import rollcast.status.Reply;
import rollcast.status.StatusProtocol;

/**
 * Tests which queries and markers of its profile a printer answers, since clones support only some of them. A late
 * answer proves nothing by itself, but starts another discovery with longer timeouts.
 */
final class CapabilityDiscovery {
    private static final long ANSWER_NANOS = 600 * MILLI;
    private static final long FIRST_MARKER_NANOS = 2 * SECOND;

    /** Limits the repeats, so that a printer that sends noise is not tested again before every job. */
    private static final int MAX_REPEATS = 4;

    /** A command to test, and the kind and number of replies that prove that it works. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Trial(
            Optional<Query> query, byte[] bytes, Predicate<Reply> isAnswer, int answers, UnaryOperator<Proven> proof) {}

    private final LinkSession session;
    private final Deque<Trial> untried = new ArrayDeque<>();
    private Function<Proven, Proven> found = Function.identity();
    private @Nullable Trial trial;
    private long deadline;
    private int answers;
    private int number = -1;
    private int repeats;
    private boolean hasArrived;
    private boolean isCaughtUp;
    private boolean isDueAgain;
    private boolean hasReply;
    private boolean wasSilent;

    CapabilityDiscovery(LinkSession session) {
        this.session = session;
    }

    /** Whether a late answer has shown that the last discovery missed something. */
    boolean isDueAgain() {
        return isDueAgain && repeats < MAX_REPEATS;
    }

    /** Whether any byte was received since the queries were last tested. */
    boolean hasReply() {
        return hasReply;
    }

    /** Records that the printer gave no answer where one was expected. */
    void noteSilence() {
        wasSilent = true;
    }

    boolean isSilent() {
        return wasSilent && !hasReply;
    }

    void beginQueries() {
        repeats += isDueAgain() ? 1 : 0;
        isDueAgain = false;
        wasSilent = isSilent();
        hasReply = false;
        for (Query query : unprovenQueries()) {
            UnaryOperator<Proven> proof = proven -> proven.withQuery(query.name(), true);
            untried.add(new Trial(Optional.of(query), query.bytes(), Reply.Answer.class::isInstance, 1, proof));
        }
    }

    /** Starts to test the markers, and turns reports on. Nothing waits for a report: the first one is the proof. */
    void beginMarkers() {
        isCaughtUp = false;
        number = session.markers.freshNumber();
        session.protocol.flatMap(StatusProtocol::reportsOn).ifPresent(session.sendBuffer::send);
        unproven(StatusProtocol::countedMarker).ifPresent(marker -> {
            byte[] bytes = CountedMarkers.copiesOf(marker, CountedMarkers.COPIES);
            add(marker, bytes, Reply.Counted.class::isInstance, CountedMarkers.COPIES);
        });
        unproven(StatusProtocol::numberedMarker)
                .ifPresent(
                        marker -> add(marker, marker.request().apply(number), new Reply.Numbered(number)::equals, 1));
        // A printer that does not know these commands may put a stray letter in its line buffer.
        session.printerBuffer.noteDirty();
    }

    /** Returns true when the started tests have ended. Their results are then logged and stored as one change. */
    boolean advance() {
        // The timeout starts only when the command has reached the printer.
        if (trial != null && !hasArrived) {
            hasArrived = session.sendBuffer.pollAcknowledged();
            deadline = Math.max(deadline, session.timer.now() + (ANSWER_NANOS << repeats));
        }
        if (trial != null && !(hasArrived && session.timer.reachedOrWakeAt(deadline))) {
            return false;
        }
        trial = untried.poll();
        if (trial == null) {
            Proven before = session.printer().proven();
            session.prove(found::apply);
            session.useWhatIsProven();
            // Repeat if only some queries were answered: the printer may have been off for the others.
            isDueAgain |= !unprovenQueries().isEmpty()
                    && !before.queries().equals(session.printer().proven().queries());
            found = Function.identity();
            return true;
        }
        answers = 0;
        hasArrived = false;
        // The first marker gets more time, since it waits behind the data in the printer. A query does not.
        boolean waits = trial.query().isEmpty() && !isCaughtUp;
        if (trial.query().isPresent()) {
            session.sendBuffer.sendRealTime(trial.bytes());
        } else {
            session.sendBuffer.send(trial.bytes());
        }
        deadline = Math.max(session.sendBuffer.clearAt(), waits ? session.printerBuffer.mayPrintUntil() : 0)
                + ((waits ? FIRST_MARKER_NANOS : ANSWER_NANOS) << repeats);
        isCaughtUp |= waits;
        return false;
    }

    /** Sends one query to a printer that has answered none, and may have been off. Unknown queries do not print. */
    void askWhetherOn() {
        unprovenQueries().stream().limit(1).forEach(query -> session.sendBuffer.sendRealTime(query.bytes()));
    }

    /** Counts a reply. A wrong byte may be noise or a late marker answer, so it does not end a query's test early. */
    void onReply(Reply reply) {
        hasReply = true;
        if (trial != null && trial.isAnswer().test(reply)) {
            trial.query().ifPresent(session.habits.misansweredQueries::remove);
            if (++answers == trial.answers()) {
                found = found.andThen(trial.proof());
                trial = null;
            }
        } else if (trial != null && trial.query().isPresent() && !(reply instanceof Reply.Report)) {
            session.habits.misansweredQueries.add(trial.query().get());
        } else if (reply instanceof Reply.Counted) {
            isDueAgain |= unproven(StatusProtocol::countedMarker).isPresent();
        } else if (reply instanceof Reply.Answer) {
            isDueAgain |= session.poller.isIdle() && !unprovenQueries().isEmpty();
        } else {
            isDueAgain |= reply.equals(new Reply.Numbered(number))
                    && unproven(StatusProtocol::numberedMarker).isPresent();
        }
    }

    private void add(Marker marker, byte[] bytes, Predicate<Reply> isAnswer, int count) {
        untried.add(
                new Trial(Optional.empty(), bytes, isAnswer, count, proven -> proven.withMarker(marker.name(), true)));
    }

    private List<Query> unprovenQueries() {
        return session.protocol.map(StatusProtocol::queries).orElse(List.of()).stream()
                .filter(query -> !session.printer().proven().queries().contains(query.name()))
                .filter(query -> session.poller.canAsk() || !session.habits.misansweredQueries.contains(query))
                .toList();
    }

    private Optional<Marker> unproven(Function<StatusProtocol, Optional<Marker>> kind) {
        Proven proven = session.printer().proven();
        return session.protocol
                .flatMap(kind)
                .filter(marker -> !proven.markers().contains(marker.name())
                        && !proven.earlyMarkers().contains(marker.name()));
    }
}
