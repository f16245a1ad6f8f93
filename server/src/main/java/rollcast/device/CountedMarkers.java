package rollcast.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import rollcast.status.Marker;
import rollcast.status.Reply;

/** The protocol for {@code GS r}, whose answers do not say which marker they belong to, and can only be counted. */
final class CountedMarkers implements MarkerProtocol {
    /** An answer is one byte. So is the noise on a line when the power goes, and when it returns. Two must not pass. */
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

    /** With a probe. If older answers are taken for these, the count is then out of step, and a stray shows it. */
    @Override
    public byte[] firstMarker() {
        requests += COPIES;
        probes++;
        return copiesOf(marker, COPIES + 1);
    }

    /** The probes never add up to whole markers, so that the count stays out of step with older answers. */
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

    /** While probing, an answer may be a probe's, so the last marker waits for the verdict. */
    @Override
    public int pending() {
        return Math.max(isProbing() ? 1 : 0, requests / COPIES - answers / COPIES);
    }

    /** With more answers than the markers alone could give, the printer has reached the probes. */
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
