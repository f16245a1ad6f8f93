package rollcast.raw;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import rollcast.escpos.Answers;
import rollcast.escpos.Op;
import rollcast.escpos.RawCommand;
import rollcast.profile.Profile;
import rollcast.spool.Job;
import rollcast.status.Condition;

/**
 * Answers one till's status requests on behalf of the printer. It only makes the bytes; the till's writer sends them.
 */
final class StatusResponder {
    /** In place of a job number: the receipt that is still being received. */
    static final int NEXT_JOB = -1;

    static final int NO_JOB = 0;

    /** In place of a job number: a receipt that could not be stored. */
    static final int LOST_JOB = -2;

    private static final int MAX_PENDING = 4096;

    /** A request that a printer answers in sequence. Here it is answered once the job before it has ended. */
    private static final class PendingRequest {
        final RawCommand request;
        int job;

        PendingRequest(RawCommand request, int job) {
            this.request = request;
            this.job = job;
        }
    }

    private final Supplier<Profile> profile;
    private final Supplier<Answers> state;
    private final IntFunction<Optional<Job.State>> endOf;
    private final ByteArrayOutputStream ready = new ByteArrayOutputStream();
    private final Deque<PendingRequest> pending = new ArrayDeque<>();
    private boolean reports;
    private byte[] lastFrame = new byte[0];

    /**
     * Makes a responder.
     *
     * @param endOf how a job ended, or empty while it has not
     */
    StatusResponder(Supplier<Profile> profile, Supplier<Answers> state, IntFunction<Optional<Job.State>> endOf) {
        this.profile = profile;
        this.state = state;
        this.endOf = endOf;
    }

    /** Whether a till sends this request to learn that all earlier data has printed. */
    static boolean marksEnd(RawCommand request) {
        return request.op() == Op.STATUS || request.op() == Op.PROCESS_ID;
    }

    /**
     * Takes a request.
     *
     * @param after the job that must end before an end marker is answered
     */
    synchronized void accept(RawCommand request, int after) {
        if (ready.size() + pending.size() > MAX_PENDING) {
            return; // The till does not read its answers.
        }
        switch (request.op()) {
            case REAL_TIME_STATUS -> {
                if (request.at(2) >= 1 && request.at(2) <= 4) {
                    ready.write(state.get().realTime(request.at(2)));
                }
            }
            case REPORTS -> {
                reports = request.at(2) != 0;
                lastFrame = new byte[0];
            }
            case PROCESS_ID -> pending.add(new PendingRequest(request, after));
            // Answer at once in the middle of a receipt: tills use these for pacing, and would wait for ever.
            case STATUS -> pending.add(new PendingRequest(request, after == NEXT_JOB ? NO_JOB : after));
            case PRINTER_ID, PAPER_STATUS, DRAWER_STATUS -> pending.add(new PendingRequest(request, NO_JOB));
            default -> {}
        }
    }

    /** {@code ESC @} turns ASB off. */
    synchronized void reset() {
        reports = false;
    }

    synchronized void receiptBecame(int job) {
        pending.stream().filter(each -> each.job == NEXT_JOB).forEach(each -> each.job = job);
    }

    synchronized boolean awaitsNextJob() {
        return pending.stream().anyMatch(each -> each.job == NEXT_JOB);
    }

    synchronized boolean hasPending() {
        return !pending.isEmpty() || ready.size() > 0;
    }

    /** Returns all the answers that are ready. */
    synchronized byte[] take() {
        Answers now = state.get();
        if (reports && !Arrays.equals(lastFrame, now.frame())) {
            lastFrame = now.frame();
            ready.writeBytes(lastFrame);
        }
        while (!pending.isEmpty() && settle(pending.getFirst(), now)) {
            pending.removeFirst();
        }
        byte[] bytes = ready.toByteArray();
        ready.reset();
        return bytes;
    }

    /**
     * Tries to answer a request, and returns whether it is finished. A request after a job that did not print gets no
     * answer.
     */
    private boolean settle(PendingRequest next, Answers now) {
        Optional<Job.State> end = next.job == NO_JOB
                ? Optional.of(Job.State.COMPLETED)
                : next.job == NEXT_JOB ? Optional.empty() : endOf.apply(next.job);
        boolean saysWhyNot = next.request.op() == Op.STATUS && now.conditions().contains(Condition.PAPER_OUT);
        if (saysWhyNot || end.equals(Optional.of(Job.State.COMPLETED))) {
            ready.writeBytes(answer(next.request, now));
        }
        return saysWhyNot || end.isPresent();
    }

    private byte[] answer(RawCommand request, Answers now) {
        Profile model = profile.get();
        return now.inTurn(request, model.make(), model.model(), model.cutter() != Profile.Cutter.NONE);
    }
}
