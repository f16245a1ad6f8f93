package rollcast.device;

import java.nio.ByteBuffer;
import java.util.Optional;
import rollcast.status.Marker;
import rollcast.status.Reply;

/**
 * The protocol for {@code GS ( H}, whose answer repeats the marker's number. Of several unsent answers, a printer may
 * send only the newest. So a probe is a counted marker if there is one: its answer cannot replace the awaited answer.
 */
final class NumberedMarkers implements MarkerProtocol {
    private final Marker marker;
    private final Optional<Marker> counted;
    private final boolean mayBeExact;
    private int oldestNumber;
    private int pending;
    private int probes;
    private int probeAnswers;
    private boolean testsMerging;
    private boolean isExact;
    private boolean skipped;

    /** Makes the protocol. {@code mayBeExact} is false on a link where the host's delays can merge answers. */
    NumberedMarkers(Marker marker, Optional<Marker> counted, int firstNumber, boolean mayBeExact) {
        this.marker = marker;
        this.counted = counted;
        this.oldestNumber = firstNumber;
        this.mayBeExact = mayBeExact;
    }

    /** Whether the printer answers every marker, so that a missing number shows a loss. */
    boolean isExact() {
        return isExact;
    }

    @Override
    public byte[] marker() {
        return request(pending++);
    }

    /** Two markers together, to see whether their answers merge. */
    @Override
    public byte[] firstMarker() {
        testsMerging = true;
        isExact = mayBeExact;
        byte[] first = marker();
        return ByteBuffer.allocate(2 * first.length).put(first).put(marker()).array();
    }

    @Override
    public byte[] probe() {
        probes++;
        return counted.map(other -> CountedMarkers.copiesOf(other, 1)).orElseGet(() -> request(pending + probes - 1));
    }

    @Override
    public boolean isProbing() {
        return probes > 0;
    }

    @Override
    public boolean acceptIsStray(Reply reply) {
        if (reply instanceof Reply.Counted && isProbing()) {
            probeAnswers++;
        } else if (reply instanceof Reply.Numbered answer && pending > 0) {
            int place = Math.floorMod(answer.number() - oldestNumber, Marker.NUMBERS);
            if (place < pending) {
                isExact &= place == 0 || !testsMerging;
                skipped |= place > 0 && isExact;
                oldestNumber += place + 1;
                pending -= place + 1;
                probeAnswers = 0;
            } else {
                skipped |= place < pending + probes;
            }
        }
        return false;
    }

    @Override
    public int pending() {
        return pending;
    }

    @Override
    public Verdict verdict() {
        if (skipped || pending == 0) {
            return skipped ? Verdict.LOST : Verdict.ANSWERED;
        }
        return probeAnswers >= CountedMarkers.COPIES ? Verdict.LOST_IF_QUIET : Verdict.WAITING;
    }

    @Override
    public void forget() {
        oldestNumber = (oldestNumber + pending + probes) % Marker.NUMBERS;
        pending = 0;
        probes = 0;
        probeAnswers = 0;
        testsMerging = false;
        skipped = false;
    }

    private byte[] request(int place) {
        return marker.request().apply((oldestNumber + place) % Marker.NUMBERS);
    }
}
