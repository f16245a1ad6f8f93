package rollcast.device;

import static rollcast.device.MarkerTracker.COUNTED_COPIES;
import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.SECOND;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import rollcast.printer.Proven;
import rollcast.status.Marker;
import rollcast.status.Query;
import rollcast.status.Reply;
import rollcast.status.StatusProtocol;

/**
 * Tries the queries and markers that a printer's profile offers and that it has not proved, since clones leave out what
 * they like. An answer that comes after the discovery proves nothing by itself, but brings another discovery.
 */
final class CapabilityDiscovery {
    private static final long QUERY_NANOS = 600 * MILLI;
    private static final long MARKER_NANOS = 2 * SECOND;

    /** A numbered answer can trail the counted ones behind it. */
    private static final long TRAILING_NANOS = 300 * MILLI;

    /** A printer that makes noise must not be tried anew before every job. */
    private static final int MOST_REPEATS = 4;

    private enum Stage {
        IDLE,
        QUERIES,
        MARKERS
    }

    private final LinkSession session;
    private final Deque<Query> untried = new ArrayDeque<>();
    private final List<UnaryOperator<Proven>> found = new ArrayList<>();
    private Stage stage = Stage.IDLE;
    private Optional<Query> asked = Optional.empty();
    private long deadline;
    private int number = -1;
    private int countedAnswers;
    private int repeats;
    private boolean named;
    private boolean again;
    private boolean heard;
    private boolean silent;

    CapabilityDiscovery(LinkSession session) {
        this.session = session;
    }

    /** Whether a late answer has shown that the last discovery missed something. */
    boolean isDueAgain() {
        return again;
    }

    /** Whether any byte has come since the queries were last tried. */
    boolean hasReply() {
        return heard;
    }

    boolean isSilent() {
        return silent && !heard;
    }

    /** The printer should have answered something. */
    void noteSilence() {
        silent = true;
    }

    void beginQueries() {
        repeats += again ? 1 : 0;
        again = false;
        silent = isSilent();
        heard = false;
        untried.addAll(unprovenQueries());
        stage = Stage.QUERIES;
        askNext();
    }

    /** The counted marker goes last, so that its answers show without a wait that the other was passed over. */
    void beginMarkers() {
        Optional<Marker> numbered = unproven(StatusProtocol::numberedMarker);
        if (numbered.isEmpty() && unproven(StatusProtocol::countedMarker).isEmpty()) {
            return;
        }
        number = session.markers().nextNumber();
        numbered.ifPresent(marker -> session.sendBuffer().send(marker.request().apply(number)));
        session.protocol().flatMap(StatusProtocol::countedMarker).ifPresent(marker -> {
            Collections.nCopies(COUNTED_COPIES, marker.request().apply(0)).forEach(session.sendBuffer()::send);
        });
        session.history().needsReset = true;
        countedAnswers = 0;
        named = false;
        deadline =
                Math.max(session.sendBuffer().clearAt(), session.history().mayPrintUntil) + timeoutNanos(MARKER_NANOS);
        stage = Stage.MARKERS;
    }

    /** Says whether the part that was begun has ended. */
    boolean advance() {
        if (stage == Stage.QUERIES && (asked.isEmpty() || session.timer().hasPassed(deadline))) {
            askNext();
        } else if (stage == Stage.MARKERS && session.timer().hasPassed(deadline)) {
            if (named) {
                prove(StatusProtocol::numberedMarker);
            }
            if (countedAnswers >= COUNTED_COPIES) {
                prove(StatusProtocol::countedMarker);
            }
            end();
        }
        return stage == Stage.IDLE;
    }

    /** Asks without waiting, in case a printer that did not answer was only switched off. */
    void sendStatusRequest() {
        if (session.poller().queries().isEmpty()) {
            unprovenQueries().stream()
                    .findFirst()
                    .ifPresent(query -> session.sendBuffer().sendRealTime(query.bytes()));
        }
        if (!session.markers().isUsable()) {
            unproven(StatusProtocol::countedMarker)
                    .ifPresent(
                            marker -> session.sendBuffer().send(marker.request().apply(0)));
        }
        // A printer that does not know these may have put a letter on its line.
        session.history().needsReset = true;
    }

    void onReply(Reply reply) {
        heard = true;
        if (asked.isPresent() && !(reply instanceof Reply.Report)) {
            onReplyToQuery(asked.get(), reply);
        } else if (reply instanceof Reply.Numbered answer && answer.number() == number) {
            named = true;
            again |= stage != Stage.MARKERS && repeats < MOST_REPEATS;
            boolean awaitsCounted = countedAnswers < COUNTED_COPIES
                    && session.protocol().flatMap(StatusProtocol::countedMarker).isPresent();
            deadline = awaitsCounted ? deadline : session.timer().now();
        } else if (reply instanceof Reply.Counted && stage == Stage.MARKERS) {
            if (++countedAnswers >= COUNTED_COPIES) {
                deadline = session.timer().now()
                        + (!named && unproven(StatusProtocol::numberedMarker).isPresent() ? TRAILING_NANOS : 0);
            }
        } else if (reply instanceof Reply.Counted) {
            again |= repeats < MOST_REPEATS
                    && unproven(StatusProtocol::countedMarker).isPresent();
        } else if (reply instanceof Reply.Answer && session.poller().isIdle()) {
            again |= repeats < MOST_REPEATS && !unprovenQueries().isEmpty();
        }
    }

    /** An odd byte may be noise, or a late answer to a marker, so a query gets its full time to be answered well. */
    private void onReplyToQuery(Query query, Reply reply) {
        if (reply instanceof Reply.Answer) {
            session.history().misansweredQueries.remove(query);
            found.add(proven -> proven.withQuery(query.name(), true));
            asked = Optional.empty();
        } else {
            session.history().misansweredQueries.add(query);
        }
    }

    private void askNext() {
        asked = Optional.ofNullable(untried.poll());
        asked.ifPresent(query -> session.sendBuffer().sendRealTime(query.bytes()));
        deadline = session.sendBuffer().clearAt() + timeoutNanos(QUERY_NANOS);
        stage = Stage.QUERIES;
        if (asked.isEmpty()) {
            end();
        }
    }

    /** All that one part has found is one change, for the log and the disk. */
    private void end() {
        stage = Stage.IDLE;
        List<UnaryOperator<Proven>> steps = List.copyOf(found);
        found.clear();
        session.prove(proven -> {
            Proven now = proven;
            for (UnaryOperator<Proven> step : steps) {
                now = step.apply(now);
            }
            return now;
        });
    }

    private long timeoutNanos(long firstNanos) {
        return firstNanos << repeats;
    }

    private List<Query> unprovenQueries() {
        return session.protocol().map(StatusProtocol::queries).orElse(List.of()).stream()
                .filter(query -> !session.printer().proven().queries().contains(query.name()))
                .filter(query -> !session.history().misansweredQueries.contains(query))
                .toList();
    }

    private Optional<Marker> unproven(Function<StatusProtocol, Optional<Marker>> kind) {
        Proven proven = session.printer().proven();
        return session.protocol()
                .flatMap(kind)
                .filter(marker -> !proven.markers().contains(marker.name())
                        && !proven.earlyMarkers().contains(marker.name()));
    }

    private void prove(Function<StatusProtocol, Optional<Marker>> kind) {
        unproven(kind).ifPresent(marker -> found.add(proven -> proven.withMarker(marker.name(), true)));
    }
}
