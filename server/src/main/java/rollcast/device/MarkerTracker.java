package rollcast.device;

import static rollcast.device.LinkEvents.LinkEvent.DOUBT;
import static rollcast.device.LinkEvents.LinkEvent.LATE_MARKER;
import static rollcast.device.LinkEvents.LinkEvent.LOST_MARKER;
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

/** Sends markers, and waits for their answers. After a late one it sends probes, until its protocol has a verdict. */
final class MarkerTracker {
    /** When a marker is this late, assume that the printer may be waiting for the rest of a command. */
    static final long PATIENCE_NANOS = 10 * MINUTE;

    /** Answers to markers that were sent together come within this time of each other. */
    private static final long TOGETHER_NANOS = 100 * MILLI;

    private static final long STALL_NANOS = 5 * SECOND;
    private static final double SLOWEST_MM_PER_S = 5;
    private static final int MIN_FILLER_BYTES = 256;
    private static final int MAX_FILLER_BYTES = 64 * 1024;

    /** The limit when no poll can confirm the filler: it must cross a slow line within the answer timeout. */
    private static final int MAX_UNPOLLED_FILLER_BYTES = 1024;

    private static final long MAX_POLL_WAIT_NANOS = 10 * SECOND;

    /** A pending marker. {@code rows} is the length of paper between the previous marker and this one. */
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

    /** Derives a first marker number from the clock, since answers to an earlier link's markers can still arrive. */
    int freshNumber() {
        return Math.floorMod(Long.hashCode((timer.now() + sentCount) * 0x9E3779B97F4A7C15L), Marker.NUMBERS);
    }

    /** Chooses the marker protocol. Over USB, numbered answers can merge: a printer answers only when the host asks. */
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

    /** The proven markers: first the one in use, then the one for its probes. */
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

    /** Sends a marker after that many rows, and returns its index for {@link #isAnswered}. Never while probing. */
    long send(int rows) {
        return write(Objects.requireNonNull(protocol).marker(), rows);
    }

    /** Like {@link #send}, for the first marker on a link or after a loss. */
    void sendFirst(int rows) {
        write(Objects.requireNonNull(protocol).firstMarker(), rows);
        pollBehindProbes = poller.request();
    }

    /** Whether the marker with that index is no longer pending: it was answered, or lost. */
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

    /** Whether a probe is pending. Nothing else may be sent until it is settled. */
    boolean isProbing() {
        return protocol != null && protocol.isProbing();
    }

    int fillerBytes() {
        return fillerBytes;
    }

    /** Adds filler to later probes, since the printer may be inside a command, where it reads markers as dots. */
    void suspectOpenCommand() {
        mayBeInsideCommand = true;
    }

    /** Restarts the timeout of the oldest marker, because the printer has made progress or has just been restarted. */
    void noteProgress() {
        progressAt = timer.now();
    }

    /** How late the oldest marker is; empty if it is not late. */
    OptionalLong lateNanos() {
        return isPending() && timer.reachedOrWakeAt(dueAt())
                ? OptionalLong.of(timer.now() - dueAt())
                : OptionalLong.empty();
    }

    /** Whether even a very slow printer would have answered. */
    boolean isStalled() {
        if (!isPending()) {
            return false;
        }
        // Where answers merge, only the last may come. A numbered probe would replace it, and look like a loss.
        int awaited = isNumbered() && !isExact() && proven.size() == 1 ? pending.size() : 1;
        int rows = pending.stream().limit(awaited).mapToInt(Sent::rows).sum();
        long slowestNanos = printer.get().pacing().nanos(rows, SLOWEST_MM_PER_S);
        return timer.reachedOrWakeAt(dueAt() + STALL_NANOS + slowestNanos);
    }

    void onReply(Reply reply) {
        if (protocol == null) {
            return;
        }
        events.addIf(protocol.acceptIsStray(reply), DOUBT);
        quietSince = Math.max(quietSince, timer.now());
        // After an answer, send the next probe at once, since one answer is not enough for a verdict.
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

    /** Probes or judges a late marker. {@code mayProbe} is false in a known stop, since probes fill the buffer. */
    void advance(boolean mayProbe) {
        if (protocol == null || !isPending()) {
            return;
        }
        // A numbered marker gets longer before it is probed, since some printers answer a counted probe too early.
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
            // A printer that drops what does not fit loses the probe behind a long filler, so one goes before it too.
            if (fillerBytes > printer.get().pacing().safeWindowBytes()) {
                sendBuffer.send(means.probe());
            }
            fill();
        }
        sendBuffer.send(means.probe());
        quietSince = sendBuffer.clearAt();
        // Poll after the filler: the answer shows that all before it has arrived, however slow the line.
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
