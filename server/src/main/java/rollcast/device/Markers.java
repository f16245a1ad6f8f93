package rollcast.device;

import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.LongStream;
import rollcast.status.Marker;
import rollcast.status.Reply;

/** Numbers the markers sent on one link, and knows how many the printer has answered. */
final class Markers {
    // Answers to an earlier link's markers can still arrive, and must not match.
    private long sent = ThreadLocalRandom.current().nextInt(1 << 20);
    private long answered = sent;
    private Optional<Marker> kind = Optional.empty();
    private boolean skipped;

    /** The marker that this printer has been seen to answer. */
    Optional<Marker> kind() {
        return kind;
    }

    /** Gives up on the answers that are still due. */
    void restart(Optional<Marker> using) {
        kind = using;
        answered = sent;
        skipped = false;
    }

    byte[] next() {
        return kind.orElseThrow().bytes(++sent);
    }

    long sent() {
        return sent;
    }

    long answered() {
        return answered;
    }

    boolean areAllAnswered() {
        return answered == sent;
    }

    /** Whether an answer passed over an earlier marker. */
    boolean wasOneSkipped() {
        return skipped;
    }

    void hear(Reply reply) {
        if (reply instanceof Reply.InBand && kind.equals(Optional.of(Marker.PAPER_STATUS))) {
            answered = Math.min(sent, answered + 1);
        } else if (reply instanceof Reply.ProcessId process) {
            LongStream.rangeClosed(answered + 1, sent)
                    .filter(number -> Marker.id(number).equals(process.id()))
                    .findFirst()
                    .ifPresent(number -> {
                        skipped |= number > answered + 1;
                        answered = number;
                    });
        }
    }
}
