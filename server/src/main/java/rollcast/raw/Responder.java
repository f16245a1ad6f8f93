package rollcast.raw;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import rollcast.escpos.Answers;
import rollcast.escpos.RawCommand;
import rollcast.profile.Profile;
import rollcast.spool.Job;
import rollcast.status.Condition;

/** Answers one till's status requests in the printer's place. It only makes bytes; the till's writer sends them. */
final class Responder {
    /** Stands for the ticket that is still being written. */
    static final int NEXT_JOB = -1;

    static final int NO_JOB = 0;

    private static final int MAX_OWED = 4096;

    /** A request that a printer answers in its turn, here once the job before it has ended. */
    private static final class Owed {
        final RawCommand request;
        int job;

        Owed(RawCommand request, int job) {
            this.request = request;
            this.job = job;
        }
    }

    private final Supplier<Profile> profile;
    private final Supplier<Answers> state;
    private final IntFunction<Optional<Job.State>> endOf;
    private final ByteArrayOutputStream ready = new ByteArrayOutputStream();
    private final Deque<Owed> owed = new ArrayDeque<>();
    private boolean reports;
    private byte[] lastFrame = new byte[0];

    /** @param endOf how a job ended, or nothing while it has not */
    Responder(Supplier<Profile> profile, Supplier<Answers> state, IntFunction<Optional<Job.State>> endOf) {
        this.profile = profile;
        this.state = state;
        this.endOf = endOf;
    }

    /** Whether a till asks this to learn that what came before has printed. */
    static boolean marksEnd(RawCommand request) {
        return request.name().equals("GS r") || request.name().equals("GS ( H");
    }

    /** @param after the job that must end before a request that marks its end is answered */
    synchronized void hear(RawCommand request, int after) {
        if (ready.size() + owed.size() > MAX_OWED) {
            return; // The till does not read its answers.
        }
        switch (request.name()) {
            case "DLE EOT" -> {
                if (request.at(2) >= 1 && request.at(2) <= 4) {
                    ready.write(state.get().realTime(request.at(2)));
                }
            }
            case "GS a" -> {
                reports = request.at(2) != 0;
                lastFrame = new byte[0];
            }
            case "GS ( H" -> owed.add(new Owed(request, after));
            // In the middle of a ticket, tills use these to pace themselves, and would wait for ever.
            case "GS r" -> owed.add(new Owed(request, after == NEXT_JOB ? NO_JOB : after));
            case "GS I", "ESC v", "ESC u" -> owed.add(new Owed(request, NO_JOB));
            default -> {}
        }
    }

    /** {@code ESC @} turns ASB off. */
    synchronized void reset() {
        reports = false;
    }

    synchronized void ticketBecame(int job) {
        owed.stream().filter(each -> each.job == NEXT_JOB).forEach(each -> each.job = job);
    }

    synchronized boolean owesAnswers() {
        return !owed.isEmpty() || ready.size() > 0;
    }

    /** All that can be said now. */
    synchronized byte[] take() {
        Answers now = state.get();
        if (reports && !Arrays.equals(lastFrame, now.frame())) {
            lastFrame = now.frame();
            ready.writeBytes(lastFrame);
        }
        while (!owed.isEmpty() && settle(owed.getFirst(), now)) {
            owed.removeFirst();
        }
        byte[] bytes = ready.toByteArray();
        ready.reset();
        return bytes;
    }

    /** Says whether the request is done with. One that follows a job that did not print gets no answer. */
    private boolean settle(Owed next, Answers now) {
        Optional<Job.State> end = next.job == NO_JOB
                ? Optional.of(Job.State.COMPLETED)
                : next.job == NEXT_JOB ? Optional.empty() : endOf.apply(next.job);
        boolean saysWhyNot =
                next.request.name().equals("GS r") && now.conditions().contains(Condition.PAPER_OUT);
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
