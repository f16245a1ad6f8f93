package rollcast.device;

import static rollcast.device.LinkEvents.LinkEvent.GAP;
import static rollcast.device.LinkEvents.LinkEvent.LOST_QUERY;
import static rollcast.device.LinkEvents.LinkEvent.SILENCE;
import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.SECOND;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import rollcast.status.Query;

/**
 * Sends the status queries that a printer has proved. A <i>poll</i> sends all of them in turn. A <i>checkpoint</i> is
 * one query inside a job, for which nothing waits.
 *
 * <p>An answer does not name its query, so all pending queries must be the same one. Only a silent printer is sent each
 * in turn (a <i>call</i>). Its answers are then only counted, until none is pending or it has gone quiet.
 */
final class StatusPoller {
    private static final long MIN_ANSWER_NANOS = SECOND;
    private static final long MAX_ANSWER_NANOS = 8 * SECOND;
    private static final long QUIET_NANOS = 300 * MILLI;
    private static final long MAX_CALL_INTERVAL_NANOS = 5 * SECOND;

    /** The shortest time in which a printer can be switched off and on again. */
    private static final long POWER_CUT_NANOS = 1500 * MILLI;

    /** Two misses count as silence, since one lost answer can be a firmware glitch. */
    private static final int MISSES_TO_SILENCE = 2;

    /** What an answer has completed. */
    enum Result {
        NOTHING_YET,
        CHECKPOINT,
        POLL
    }

    private enum State {
        /** No poll is under way, but checkpoints may be. */
        IDLE,
        POLLING,
        /** A query went unanswered, and so has every query since. */
        CALLING,
        /** Answers are coming again. */
        SETTLING
    }

    private final SendBuffer sendBuffer;
    private final StepTimer timer;
    private final LinkEvents events;

    /** For each unanswered query, the earliest time at which it reaches the printer. */
    private final Deque<Long> unanswered = new ArrayDeque<>();

    private List<Query> queries = List.of();
    private State state = State.IDLE;
    private int index;
    private long answerNanos = MIN_ANSWER_NANOS;
    private long answeredAt;
    private long calledAt;
    private long failingSince;
    private long begunAt;
    private long statusAskedAt;
    private long statusHeardAt;
    private long begun;
    private long completed;
    private long wanted;
    private int misses;
    private int failures;
    private int failedIndex;

    StatusPoller(SendBuffer sendBuffer, StepTimer timer, LinkEvents events) {
        this.events = events;
        this.sendBuffer = sendBuffer;
        this.timer = timer;
    }

    void use(List<Query> proven) {
        if (!proven.equals(queries)) {
            queries = proven;
            state = State.IDLE;
            unanswered.clear();
            failures = 0;
            misses = 0;
            timer.requestPass();
        }
    }

    List<Query> queries() {
        return queries;
    }

    boolean canAsk() {
        return !queries.isEmpty();
    }

    /** Requests a poll that begins after this moment, and returns its number. */
    long request() {
        if (wanted <= begun) {
            wanted = begun + 1;
            timer.requestPass();
        }
        return wanted;
    }

    boolean hasCompleted(long poll) {
        return !canAsk() || completed >= poll;
    }

    /** Asks for a poll if the status is older than that. */
    void repeatEvery(long nanos) {
        if (isIdle() && canAsk() && timer.reachedOrWakeAt(statusHeardAt + nanos)) {
            request();
        }
    }

    /** Whether a status was received after that time. If not, makes sure that one is requested. */
    boolean heardOrAskAfter(long nanos) {
        return !canAsk() || isAfterOrAsk(statusHeardAt, nanos + 1);
    }

    /** Like {@link #heardOrAskAfter}, but the query must have reached the printer after that time: answers can lag. */
    boolean askedOrAskAfter(long nanos) {
        return !canAsk() || isAfterOrAsk(statusAskedAt, nanos);
    }

    /** Sends the last query (paper) if {@code ofPaper}. Otherwise sends the first (any stop), except during a poll. */
    void sendCheckpoint(boolean ofPaper) {
        index = isIdle() ? (ofPaper ? queries.size() - 1 : 0) : index;
        if (ofPaper || state == State.IDLE) {
            ask();
        }
    }

    boolean isIdle() {
        return state == State.IDLE && unanswered.isEmpty();
    }

    /** The query that an answer would belong to, if that is certain. */
    Optional<Query> asked() {
        return unanswered.isEmpty() || isLost() ? Optional.empty() : Optional.of(queries.get(index));
    }

    Result onAnswer() {
        Long askedAt = unanswered.poll();
        if (askedAt == null) {
            // A query that was counted as lost has been answered after all.
            events.add(LOST_QUERY, -1);
            return Result.NOTHING_YET;
        }
        long tookNanos = timer.now() - Math.max(askedAt, answeredAt);
        answeredAt = timer.now();
        events.addIf(tookNanos > POWER_CUT_NANOS, GAP);
        if (isLost()) {
            state = State.SETTLING;
            return Result.NOTHING_YET;
        }
        if (state == State.IDLE) {
            noteStatus(askedAt);
            return Result.CHECKPOINT;
        }
        if (!unanswered.isEmpty() || ++index < queries.size()) {
            return Result.NOTHING_YET;
        }
        answerNanos = Math.max(MIN_ANSWER_NANOS, Math.min(MAX_ANSWER_NANOS, 3 * tookNanos));
        state = State.IDLE;
        completed = begun;
        failures = 0;
        noteStatus(begunAt);
        return Result.POLL;
    }

    /** Resets the count of misses, since any reply shows that the printer is there. */
    void noteAlive() {
        misses = 0;
    }

    void advance() {
        if (!canAsk()) {
            return;
        }
        if (unanswered.isEmpty()) {
            if (state == State.POLLING) {
                ask();
            } else if (isLost() || wanted > completed) {
                begin();
            }
        } else if (state == State.SETTLING && answeredAt <= calledAt + answerNanos) {
            // The last call was answered, so queries that are still unanswered once the printer is quiet are lost.
            long quietAt = Math.max(answeredAt + QUIET_NANOS, unanswered.getLast() + answerNanos);
            if (timer.reachedOrWakeAt(quietAt + sendBuffer.heldBackNanos())) {
                events.add(LOST_QUERY, unanswered.size());
                unanswered.clear();
                begin();
            }
        } else if (timer.reachedOrWakeAt(nextCallAt())) {
            call();
        }
    }

    /** Whether a query went unanswered, and so has every query since. */
    boolean isFailing() {
        return state == State.CALLING;
    }

    boolean hasFailedFor(long nanos) {
        return isFailing() && timer.reachedOrWakeAt(failingSince + nanos);
    }

    boolean isSilent() {
        return misses >= MISSES_TO_SILENCE;
    }

    /** The query at which that many polls in a row have failed, although the printer answered others between them. */
    Optional<Query> failedAgain(int times) {
        return failures >= times && state == State.SETTLING && queries.size() > 1
                ? Optional.of(queries.get(failedIndex))
                : Optional.empty();
    }

    /** The timeout for an answer, adapted to the printer's recent answers. */
    long answerNanos() {
        return answerNanos;
    }

    private boolean isLost() {
        return state == State.CALLING || state == State.SETTLING;
    }

    private boolean isAfterOrAsk(long statusAt, long nanos) {
        if (statusAt < nanos && isIdle()) {
            request();
        }
        return statusAt >= nanos;
    }

    private void noteStatus(long askedAt) {
        statusAskedAt = askedAt;
        statusHeardAt = timer.now();
    }

    private void begin() {
        begun++;
        index = 0;
        state = State.POLLING;
        ask();
        begunAt = sendBuffer.clearAt();
    }

    private void ask() {
        sendBuffer.sendRealTime(queries.get(index).bytes());
        unanswered.add(sendBuffer.clearAt());
    }

    private long nextCallAt() {
        return isFailing()
                ? calledAt + StepTimer.backOff(calledAt - failingSince, MIN_ANSWER_NANOS, MAX_CALL_INTERVAL_NANOS)
                : Math.max(unanswered.getFirst(), answeredAt) + answerNanos + sendBuffer.heldBackNanos();
    }

    /** Sends the next query to a silent printer. Doubles the timeout first, since the printer may just be slow. */
    private void call() {
        if (!isFailing()) {
            failures = index == failedIndex ? failures + 1 : 1;
            failedIndex = index;
            failingSince = timer.now();
            answerNanos = Math.min(MAX_ANSWER_NANOS, 2 * answerNanos);
            events.add(SILENCE, 1);
            state = State.CALLING;
        }
        misses++;
        index = (index + 1) % queries.size();
        ask();
        calledAt = sendBuffer.clearAt();
    }
}
