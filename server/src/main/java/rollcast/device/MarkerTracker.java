package rollcast.device;

import static rollcast.device.LinkEvents.Event.DOUBT;
import static rollcast.device.LinkEvents.Event.LATE_MARKER;
import static rollcast.device.LinkEvents.Event.LOST_MARKER;
import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.MINUTE;
import static rollcast.device.StepTimer.SECOND;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcast.device.MarkerProtocol.Verdict;
import rollcast.printer.Printer;
import rollcast.status.Marker;
import rollcast.status.Reply;
import rollcast.transport.Traits;

/** Sends markers, and waits for their answers. Behind a late one it sends probes, until its protocol has a verdict. */
final class MarkerTracker {
    /** After this long, any printer is suspected of being inside a command. */
    static final long PATIENCE_NANOS = 10 * MINUTE;

    /** Answers to markers that were sent together come within this time of each other. */
    private static final long TOGETHER_NANOS = 100 * MILLI;

    private static final long STALL_NANOS = 5 * SECOND;
    private static final double SLOWEST_MM_PER_S = 5;
    private static final int MIN_FILLER_BYTES = 256;
    private static final int MAX_FILLER_BYTES = 64 * 1024;

    /** Where no poll shows that filler has arrived, it must pass a slow line within the time of an answer. */
    private static final int MAX_UNPOLLED_FILLER_BYTES = 1024;

    private static final long MAX_POLL_WAIT_NANOS = 10 * SECOND;

    /** @param rows the paper between the marker before it and this one */
    private record Sent(int rows, long arrivesAt) {}

    private final SendBuffer sendBuffer;
    private final StatusPoller poller;
    private final StepTimer timer;
    private final LinkEvents events;
    private final Supplier<Printer> printer;
    private final Deque<Sent> pending = new ArrayDeque<>();
    private List<Marker> proven = List.of();
    private @Nullable MarkerProtocol protocol;
    private long sentCount;
    private long progressAt;
    private long quietSince;
    private long nextProbeAt;
    private long pollBehindProbes;
    private int fillerBytes;
    private boolean mayBeInsideCommand;

    MarkerTracker(
            SendBuffer sendBuffer, StatusPoller poller, StepTimer timer, LinkEvents events, Supplier<Printer> printer) {
        this.events = events;
        this.sendBuffer = sendBuffer;
        this.poller = poller;
        this.timer = timer;
        this.printer = printer;
    }

    /** Answers to an earlier link's markers can still arrive, so the clock gives the first number. */
    int freshNumber() {
        return Math.floorMod(Long.hashCode((timer.now() + sentCount) * 0x9E3779B97F4A7C15L), Marker.NUMBERS);
    }

    /** Over USB, a printer can answer only when the host asks, so a busy host makes numbered answers merge. */
    void use(Optional<Marker> counted, Optional<Marker> numbered) {
        List<Marker> now = Stream.concat(numbered.stream(), counted.stream()).toList();
        if (now.equals(proven)) {
            return;
        }
        proven = now;
        events.add(DOUBT, 1);
        settle();
        boolean isUsb = printer.get().traits().medium() == Traits.Medium.USB;
        protocol = numbered.<MarkerProtocol>map(marker -> new NumberedMarkers(marker, counted, freshNumber(), !isUsb))
                .or(() -> counted.map(CountedMarkers::new))
                .orElse(null);
    }

    /** The one in use, and then the one for its probes. */
    List<Marker> proven() {
        return proven;
    }

    boolean isUsable() {
        return protocol != null;
    }

    boolean isNumbered() {
        return protocol instanceof NumberedMarkers;
    }

    /** Whether each marker gets an answer with its own number. */
    boolean isExact() {
        return protocol instanceof NumberedMarkers numbered && numbered.isExact();
    }

    /** Sends a marker behind that much paper, and gives its place for {@link #isAnswered}. Not while probing. */
    long send(int rows) {
        return write(Objects.requireNonNull(protocol).marker(), rows);
    }

    /** The same, for the first marker on a link or after a loss. */
    void sendFirst(int rows) {
        write(Objects.requireNonNull(protocol).firstMarker(), rows);
        pollBehindProbes = poller.request();
    }

    /** True also for a marker that was lost. */
    boolean isAnswered(long place) {
        return place <= sentCount - pending.size();
    }

    boolean isPending() {
        return !pending.isEmpty();
    }

    boolean isOvertakenByQuery() {
        return isPending()
                && poller.canAsk()
                && poller.askedOrAskAfter(pending.getFirst().arrivesAt() + 1);
    }

    /** While it is, nothing else may be sent. */
    boolean isProbing() {
        return protocol != null && protocol.isProbing();
    }

    int fillerBytes() {
        return fillerBytes;
    }

    /** The printer may be inside a command, where it takes markers for dots. Probes then go with filler. */
    void suspectOpenCommand() {
        mayBeInsideCommand = true;
    }

    /** The printer has got further, or has just been restarted, so the oldest marker gets its full time again. */
    void noteProgress() {
        progressAt = timer.now();
    }

    /** Empty while no marker is late. */
    OptionalLong lateNanos() {
        return isPending() && timer.reachedOrWakeAt(dueAt())
                ? OptionalLong.of(timer.now() - dueAt())
                : OptionalLong.empty();
    }

    /** Whether even a very slow printer would have answered. */
    boolean isStalled() {
        return isPending()
                && timer.reachedOrWakeAt(dueAt()
                        + STALL_NANOS
                        + printer.get().pacing().nanos(pending.getFirst().rows(), SLOWEST_MM_PER_S));
    }

    void onReply(Reply reply) {
        if (protocol == null) {
            return;
        }
        events.addIf(protocol.acceptIsStray(reply), DOUBT);
        quietSince = Math.max(quietSince, timer.now());
        // A printer that answers a probe is sent the next at once, since one answer is not enough for a verdict.
        nextProbeAt = timer.now() + TOGETHER_NANOS;
        while (pending.size() > protocol.pending()) {
            events.addIf(timer.now() > dueAt(), LATE_MARKER);
            pending.removeFirst();
            noteProgress();
        }
        Verdict verdict = protocol.verdict();
        if (verdict == Verdict.ANSWERED || verdict == Verdict.LOST) {
            events.addIf(verdict == Verdict.LOST, LOST_MARKER);
            settle();
        }
    }

    /** @param mayProbe false while the printer is known to be stopped, since probes take room in its buffer */
    void advance(boolean mayProbe) {
        if (protocol == null || !isPending()) {
            return;
        }
        // Some printers answer a counted probe too early. That must not overrule a numbered marker that is merely late.
        boolean isDue = isNumbered() ? isStalled() : lateNanos().isPresent();
        if (protocol.verdict() != Verdict.WAITING) {
            judgeWhenQuiet(protocol.verdict() == Verdict.LOST_IF_QUIET);
        } else if (isDue && mayProbe && !sendBuffer.isBusy() && timer.reachedOrWakeAt(nextProbeAt)) {
            probe(protocol);
        }
    }

    private void judgeWhenQuiet(boolean isLost) {
        if (pollBehindProbes > 0) {
            if (!poller.hasCompleted(pollBehindProbes) && !poller.hasFailedFor(MAX_POLL_WAIT_NANOS)) {
                return;
            }
            pollBehindProbes = 0;
            quietSince = Math.max(quietSince, timer.now());
        }
        if (timer.reachedOrWakeAt(quietSince + (isLost || !poller.canAsk() ? poller.answerNanos() : TOGETHER_NANOS))) {
            events.addIf(isLost, LOST_MARKER);
            settle();
        }
    }

    private void probe(MarkerProtocol means) {
        long lateNanos = timer.now() - dueAt();
        mayBeInsideCommand |= lateNanos > PATIENCE_NANOS;
        boolean wasIgnored = means.isProbing() && timer.now() - quietSince > 2 * TOGETHER_NANOS;
        if (mayBeInsideCommand && wasIgnored && !poller.isFailing()) {
            fill();
        }
        sendBuffer.send(means.probe());
        quietSince = sendBuffer.clearAt();
        // An answered poll shows that all before it has at least arrived, however slow the line.
        pollBehindProbes = fillerBytes > 0 || pollBehindProbes > 0 ? poller.request() : 0;
        nextProbeAt = sendBuffer.clearAt() + StepTimer.backOff(lateNanos, SECOND, MINUTE);
    }

    /** Doubles the filler that was sent, but adds no more than a slow line carries in a few seconds. */
    private void fill() {
        int bytesPerSecond = printer.get().traits().bytesPerSecond();
        int max = isNumbered() || poller.canAsk() ? MAX_FILLER_BYTES : MAX_UNPOLLED_FILLER_BYTES;
        max = bytesPerSecond > 0 ? Math.min(max, 4 * bytesPerSecond) : max;
        byte[] filler = PrinterBuffer.filler(printer.get(), Math.max(MIN_FILLER_BYTES, Math.min(max, fillerBytes)));
        sendBuffer.send(filler);
        fillerBytes += filler.length;
    }

    private long dueAt() {
        Sent oldest = pending.getFirst();
        return Math.max(progressAt, oldest.arrivesAt())
                + 2 * printer.get().pacing().usualNanos(oldest.rows())
                + poller.answerNanos();
    }

    private long write(byte[] bytes, int rows) {
        sendBuffer.send(bytes);
        pending.add(new Sent(rows, sendBuffer.clearAt()));
        return ++sentCount;
    }

    private void settle() {
        if (protocol != null) {
            protocol.forget();
        }
        pending.clear();
        pollBehindProbes = 0;
        nextProbeAt = 0;
        fillerBytes = 0;
        mayBeInsideCommand = false;
        timer.requestPass();
    }
}
