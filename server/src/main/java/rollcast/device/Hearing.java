package rollcast.device;

import java.util.Optional;
import rollcast.profile.Profile;
import rollcast.status.Query;
import rollcast.status.Reply;
import rollcast.status.ReplyDecoder;
import rollcast.status.Status;

/** What a printer has said on one link, and left unsaid. It sends nothing and never waits. */
final class Hearing {
    private static final int MISSES_TO_SILENCE = 2;

    private final boolean tspl;
    private final Gauge gauge;
    private final ReplyDecoder decoder = new ReplyDecoder();
    private final Markers markers = new Markers();
    private Status status = Status.HEALTHY;
    private Optional<Query> openQuery = Optional.empty();
    private boolean polling;
    private boolean answersQueries;
    private boolean reports;
    private long replies;
    private long inBandReplies;
    private int misses;

    Hearing(Profile profile, Gauge gauge) {
        this.tspl = profile.has(Profile.Feature.TSPL_STATUS);
        this.gauge = gauge;
    }

    Markers markers() {
        return markers;
    }

    Status status() {
        return status;
    }

    /** How many replies of any kind have come. */
    long replies() {
        return replies;
    }

    long inBandReplies() {
        return inBandReplies;
    }

    boolean answersQueries() {
        return answersQueries;
    }

    /** Whether the printer has been seen to send ASB frames. */
    boolean reports() {
        return reports;
    }

    boolean isSilent() {
        return misses >= MISSES_TO_SILENCE;
    }

    /** The real-time request that is still unanswered. */
    Optional<Query> openQuery() {
        return openQuery;
    }

    void expect(Query query) {
        openQuery = Optional.of(query);
    }

    void beginPoll() {
        polling = true;
    }

    void endPoll() {
        polling = false;
        show();
    }

    /** The printer should have answered, and did not. */
    void noteMiss() {
        setMisses(misses + 1);
    }

    void setSilent(boolean silent) {
        setMisses(silent ? MISSES_TO_SILENCE : 0);
    }

    void accept(byte[] bytes) {
        for (byte value : bytes) {
            if (tspl) {
                hear(new Reply.RealTime(value & 0xFF));
            } else {
                decoder.accept(value).ifPresent(this::hear);
            }
        }
    }

    private void hear(Reply reply) {
        if (reply instanceof Reply.Handshake) {
            return;
        }
        replies++;
        misses = 0;
        markers.hear(reply);
        if (reply instanceof Reply.Frame frame) {
            reports = true;
            status = status.with(frame);
            gauge.noteDrawerPin(status.isDrawerPinHigh());
        } else if (reply instanceof Reply.RealTime answer && openQuery.isPresent()) {
            // One that nobody asked for comes from a request hidden in a till's picture.
            answersQueries = true;
            Query query = openQuery.get();
            openQuery = Optional.empty();
            status = status.with(query, answer.bits());
            if (query == Query.PRINTER) {
                gauge.noteDrawerPin(status.isDrawerPinHigh());
            }
        } else if (reply instanceof Reply.InBand answer) {
            inBandReplies++;
            status = answersQueries || reports ? status : status.with(answer);
        }
        // Halfway through a poll, a printer is "offline" with no cause yet.
        if (!polling || reply instanceof Reply.Frame) {
            show();
        }
    }

    private void setMisses(int count) {
        misses = count;
        show();
    }

    /** A stopped printer with a full buffer cannot answer a new link, so what it last said on the old one stands. */
    private void show() {
        gauge.show(replies == 0 ? gauge.lastStatus() : status, isSilent());
    }
}
