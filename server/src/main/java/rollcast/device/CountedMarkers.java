package rollcast.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import rollcast.status.Marker;
import rollcast.status.Reply;

/** The protocol for {@code GS r}, whose answers do not say which marker they belong to, and can only be counted. */
final class CountedMarkers implements MarkerProtocol {
    /** Copies per marker. An answer is one byte, and power-off and power-on can each add one byte of noise. */
    static final int COPIES = 3;

    private final Marker marker;
    private int requests;
    private int probes;
    private int answers;

    CountedMarkers(Marker marker) {
        this.marker = marker;
    }

    static byte[] copiesOf(Marker marker, int count) {
        return new String(marker.request().apply(0), ISO_8859_1).repeat(count).getBytes(ISO_8859_1);
    }

    @Override
    public byte[] marker() {
        requests += COPIES;
        return copiesOf(marker, COPIES);
    }

    /** A marker plus a probe. If older answers are counted for it, an extra answer at the end reveals that. */
    @Override
    public byte[] firstMarker() {
        requests += COPIES;
        probes++;
        return copiesOf(marker, COPIES + 1);
    }

    /** A probe. The probes never add up to whole markers, so that older answers cannot make the count match. */
    @Override
    public byte[] probe() {
        int count = (probes + 1) % COPIES == 0 ? 2 : 1;
        probes += count;
        return copiesOf(marker, count);
    }

    @Override
    public boolean isProbing() {
        return probes > 0;
    }

    @Override
    public boolean acceptIsStray(Reply reply) {
        return reply instanceof Reply.Counted && (requests == 0 || ++answers > requests + probes);
    }

    /** The unanswered markers: at least one while probing, since an answer may then belong to a probe. */
    @Override
    public int pending() {
        return Math.max(isProbing() ? 1 : 0, requests / COPIES - answers / COPIES);
    }

    /** Compares the counts. More answers than the markers alone could give mean that the printer reached the probes. */
    @Override
    public Verdict verdict() {
        if (answers >= requests + probes) {
            return isProbing() ? Verdict.ANSWERED_IF_QUIET : Verdict.ANSWERED;
        }
        return answers > requests ? Verdict.LOST_IF_QUIET : Verdict.WAITING;
    }

    @Override
    public void forget() {
        requests = 0;
        probes = 0;
        answers = 0;
    }
}
