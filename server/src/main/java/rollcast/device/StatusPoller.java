package rollcast.device;

import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.SECOND;

import java.util.List;
import java.util.Optional;
import rollcast.status.Query;

/**
 * Asks the queries that a printer has proved, one after another. An answer does not name its query. So after one has
 * gone unanswered, answers are only counted until the printer is quiet, and then the poll starts again.
 */
final class StatusPoller {
    static final long ANSWER_NANOS = SECOND;

    private static final long LONGEST_ANSWER_NANOS = 8 * SECOND;
    private static final long QUIET_NANOS = 300 * MILLI;
    private static final long LONGEST_RETRY_NANOS = 5 * SECOND;

    /** One lost answer can be a slip of the firmware. */
    private static final int MISSES_TO_SILENCE = 2;

    private enum State {
        IDLE,
        ASKING,
        /** A query was answered, and the next is due. */
        ANSWERED,
        /** A query went unanswered, and so has every one since. */
        CALLING,
        /** Answers are coming again. */
        SETTLING
    }

    private final SendBuffer sendBuffer;
    private final StepTimer timer;
    private List<Query> queries = List.of();
    private State state = State.IDLE;
    private int index;
    private long askedAt;
    private long deadline;
    private long answerNanos = ANSWER_NANOS;
    private long begun;
    private long completed;
    private long wanted;
    private long completedAt;
    private long failingSince;
    private int unanswered;
    private int misses;
    private int silences;
    private int outages;
    private int failures;
    private int failedIndex;

    StatusPoller(SendBuffer sendBuffer, StepTimer timer) {
        this.sendBuffer = sendBuffer;
        this.timer = timer;
    }

    List<Query> queries() {
        return queries;
    }

    void use(List<Query> proven) {
        if (!proven.equals(queries)) {
            queries = proven;
            state = State.IDLE;
            failures = 0;
            misses = 0;
            timer.requestPass();
        }
    }

    /** Asks for a poll that begins after this moment, and gives its number. */
    long request() {
        if (wanted <= begun) {
            wanted = begun + 1;
            timer.requestPass();
        }
        return wanted;
    }

    boolean hasCompleted(long poll) {
        return queries.isEmpty() || completed >= poll;
    }

    /** Asks for a poll if the last is older than that. */
    void repeatEvery(long nanos) {
        if (state == State.IDLE && !queries.isEmpty() && timer.hasPassed(completedAt + nanos)) {
            request();
        }
    }

    boolean isIdle() {
        return state == State.IDLE;
    }

    /** The query that an answer would belong to, if that is certain. */
    Optional<Query> asked() {
        return state == State.ASKING ? Optional.of(queries.get(index)) : Optional.empty();
    }

    /** Says whether that completed a poll. */
    boolean onAnswer() {
        if (state == State.ASKING) {
            long tookNanos = Math.max(0, timer.now() - askedAt);
            if (++index < queries.size()) {
                state = State.ANSWERED;
                deadline = timer.now();
                return false;
            }
            answerNanos = Math.max(ANSWER_NANOS, Math.min(LONGEST_ANSWER_NANOS, 3 * tookNanos));
            state = State.IDLE;
            completed = begun;
            completedAt = timer.now();
            failures = 0;
            return true;
        }
        if (state == State.CALLING || state == State.SETTLING) {
            state = State.SETTLING;
            deadline = Math.max(timer.now() + QUIET_NANOS, --unanswered > 0 ? askedAt + answerNanos : 0);
        }
        return false;
    }

    /** Any reply shows that the printer is there. */
    void noteAlive() {
        misses = 0;
    }

    void advance() {
        if (queries.isEmpty() || sendBuffer.isSlicing()) {
            return;
        }
        if (state == State.IDLE ? wanted > completed : timer.hasPassed(deadline)) {
            switch (state) {
                case IDLE -> begin();
                case ASKING -> fail();
                case ANSWERED -> {
                    state = State.ASKING;
                    ask();
                }
                case CALLING -> call();
                case SETTLING -> {
                    outages += unanswered >= MISSES_TO_SILENCE ? 1 : 0;
                    begin();
                }
            }
        }
    }

    /** Whether the last query went unanswered, and all since. */
    boolean isFailing() {
        return state == State.CALLING;
    }

    boolean hasFailedFor(long nanos) {
        return isFailing() && timer.hasPassed(failingSince + nanos);
    }

    boolean isSilent() {
        return misses >= MISSES_TO_SILENCE;
    }

    /** How often a poll has gone unanswered for a while. */
    int silences() {
        return silences;
    }

    /** How often the printer has come back without answering what it was asked meanwhile, as after a power cut. */
    int outages() {
        return outages;
    }

    /** The query at which that many polls in a row have failed, though the printer answered others between them. */
    Optional<Query> failedAgain(int times) {
        return failures >= times && state == State.SETTLING && queries.size() > 1
                ? Optional.of(queries.get(failedIndex))
                : Optional.empty();
    }

    /** Within this time, the printer has lately answered. */
    long answerNanos() {
        return answerNanos;
    }

    private void begin() {
        begun++;
        index = 0;
        state = State.ASKING;
        ask();
    }

    private void ask() {
        sendBuffer.sendRealTime(queries.get(index).bytes());
        askedAt = sendBuffer.clearAt();
        deadline = askedAt + answerNanos;
    }

    /** The next poll is more patient, since a printer may just be slow to answer. */
    private void fail() {
        failures = index == failedIndex ? failures + 1 : 1;
        failedIndex = index;
        failingSince = timer.now();
        answerNanos = Math.min(LONGEST_ANSWER_NANOS, 2 * answerNanos);
        unanswered = 1;
        silences++;
        state = State.CALLING;
        call();
    }

    private void call() {
        misses++;
        unanswered++;
        index = (index + 1) % queries.size();
        ask();
        deadline = askedAt + StepTimer.backOff(timer.now() - failingSince, ANSWER_NANOS, LONGEST_RETRY_NANOS);
    }
}
