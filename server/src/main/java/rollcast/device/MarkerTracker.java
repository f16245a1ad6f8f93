package rollcast.device;

import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.MINUTE;
import static rollcast.device.StepTimer.SECOND;

import java.io.ByteArrayOutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcast.language.Command;
import rollcast.printer.Printer;
import rollcast.status.Marker;

/**
 * Follows one marker at a time, and tells a late one from a lost one.
 *
 * <p>When a marker is late, more are sent behind it as probes. A printer that is only slow or stopped answers them all
 * in the end. One that has lost data answers fewer than were sent. A numbered answer says at once that the printer has
 * reached the last probe. Counted answers say it when there have been more than the marker itself is worth, since nothing
 * between the probes takes any time.
 */
final class MarkerTracker {
    /** A counted answer is one byte, such as a line makes when the power goes or comes, so such a marker is sent thrice. */
    static final int COUNTED_COPIES = 3;

    /** Answers to markers that were sent together come within this time of each other. */
    private static final long TOGETHER_NANOS = 100 * MILLI;

    /** No printer that is working is slower. */
    private static final double CRAWL_MM_PER_S = 5;

    private static final long STALL_NANOS = 5 * SECOND;

    /** By then even a printer that gave no cause for it is suspected of being inside a command. */
    static final long PATIENCE_NANOS = 10 * MINUTE;

    private static final int LEAST_FILLER_BYTES = 256;
    private static final int MOST_FILLER_BYTES = 64 * 1024;

    /** Where nothing shows when filler has arrived, it must pass even a slow hidden line within the time of an answer. */
    private static final int MOST_UNFENCED_FILLER_BYTES = 1024;

    private static final long FENCE_NANOS = 10 * SECOND;

    /** A marker that is still unanswered, and its probes. */
    private static final class Pending {
        final int number;
        final int rows;
        final long silencesBefore;
        final int copies;
        int sent;
        int countedBeforeProbes;
        int counted;
        int named;
        boolean heardNumber;
        boolean heardProbe;

        boolean settles;
        long dueAt;
        long nextProbeAt;
        long quietSince;
        int fillerBytes;
        long fence;

        Pending(int number, int rows, long silencesBefore, int copies) {
            this.copies = copies;
            this.number = number;
            this.rows = rows;
            this.silencesBefore = silencesBefore;
        }
    }

    private final SendBuffer sendBuffer;
    private final StatusPoller poller;
    private final StepTimer timer;
    private final Supplier<Printer> printer;
    private Optional<Marker> counted = Optional.empty();
    private Optional<Marker> numbered = Optional.empty();
    private @Nullable Pending pending;
    private int lastNumber;
    private int unmarkedRows;
    private int markedRows;
    private long sent;
    private long settledAt;
    private int losses;
    private int strays;

    private boolean suspect;

    /** Answers to an earlier link's markers can still arrive, so numbers start at a place that the time gives. */
    MarkerTracker(SendBuffer sendBuffer, StatusPoller poller, StepTimer timer, Supplier<Printer> printer) {
        this.sendBuffer = sendBuffer;
        this.poller = poller;
        this.timer = timer;
        this.printer = printer;
        lastNumber = Math.floorMod(Long.hashCode(timer.now() * 0x9E3779B97F4A7C15L), Marker.NUMBERS);
    }

    void use(Optional<Marker> provenCounted, Optional<Marker> provenNumbered) {
        if (!counted.equals(provenCounted) || !numbered.equals(provenNumbered)) {
            counted = provenCounted;
            numbered = provenNumbered;
            settle();
        }
    }

    List<Marker> inUse() {
        return Stream.concat(counted.stream(), numbered.stream()).toList();
    }

    boolean isUsable() {
        return counted.isPresent() || numbered.isPresent();
    }

    /** Whether an answer can be told from noise. */
    boolean isNumbered() {
        return numbered.isPresent();
    }

    int nextNumber() {
        lastNumber = (lastNumber + 1) % Marker.NUMBERS;
        return lastNumber;
    }

    /** Commands were sent that move the paper by this much. */
    void addRows(int rows) {
        unmarkedRows += rows;
    }

    /** The printer may have been left inside a command, where it would take markers for dots. */
    void suspect() {
        suspect = true;
    }

    /** Only while none {@link #isPending}. Gives the marker's place for {@link #hasSettled}. */
    long send() {
        Pending marker = new Pending(
                nextNumber(), markedRows + unmarkedRows, poller.silences(), numbered.isPresent() ? 1 : COUNTED_COPIES);
        markedRows = unmarkedRows;
        unmarkedRows = 0;
        pending = marker;
        write(marker, marker.number, marker.copies);
        expect(marker);
        return ++sent;
    }

    /** The same, where answers to forgotten markers may come first. */
    long sendAmongStrays() {
        long place = send();
        if (pending != null && numbered.isEmpty()) {
            pending.settles = true;
            write(pending, pending.number, 1);
            pending.fence = poller.request();
        }
        return place;
    }

    boolean isPending() {
        return pending != null;
    }

    /** Whether that marker has been answered, or counted among the {@link #losses}. */
    boolean hasSettled(long place) {
        return sent > place || pending == null;
    }

    long settledAt() {
        return settledAt;
    }

    int losses() {
        return losses;
    }

    /** How many answers have come that nothing asked for, where they cannot be told from the true ones. */
    int strays() {
        return strays;
    }

    /** Whether probes are out, between which nothing else may be sent. */
    boolean isProbing() {
        return pending != null && pending.sent > pending.copies;
    }

    /** Nothing while it is not late. */
    OptionalLong lateNanos() {
        return pending != null && timer.hasPassed(pending.dueAt)
                ? OptionalLong.of(timer.now() - pending.dueAt)
                : OptionalLong.empty();
    }

    /** Whether even a very slow printer would have answered. */
    boolean isStalled() {
        return pending != null
                && timer.hasPassed(
                        pending.dueAt + STALL_NANOS + printer.get().pacing().nanos(pending.rows, CRAWL_MM_PER_S));
    }

    /** Whether the printer goes on answering the counted marker, and no longer the numbered one. */
    boolean lacksNumbers() {
        return pending != null && numbered.isPresent() && !pending.heardNumber && pending.counted > 2 && isStalled();
    }

    /** How much filler the printer has been sent since the marker. */
    int fillerBytes() {
        return pending == null ? 0 : pending.fillerBytes;
    }

    /** After a stop, what the printer holds is given its time again. */
    void restartWait() {
        if (pending != null) {
            expect(pending);
        }
    }

    void onCountedMarker() {
        Pending marker = pending;
        if (marker == null) {
            return;
        }
        marker.counted++;
        marker.quietSince = Math.max(marker.quietSince, timer.now());
        if (!isProbing()) {
            marker.countedBeforeProbes++;
            marker.nextProbeAt =
                    Math.max(marker.nextProbeAt, numbered.isPresent() ? timer.now() + poller.answerNanos() : 0);
            if (numbered.isEmpty() && marker.counted == marker.copies) {
                settle();
            }
        } else if (numbered.isEmpty() && !marker.settles) {
            marker.nextProbeAt = timer.now() + TOGETHER_NANOS;
        }
    }

    void onStrayReply() {
        strays += numbered.isEmpty() ? 1 : 0;
    }

    void onNumberedMarker(int number) {
        Pending marker = pending;
        if (marker == null || numbered.isEmpty()) {
            return;
        }
        marker.heardNumber = true;
        int place = Math.floorMod(number - marker.number, Marker.NUMBERS);
        marker.heardProbe |= place > 0 && place < marker.sent;
        // The next stretch lies between the marker and its first probe, so both must be accounted for.
        marker.named += place < 2 ? 1 : 0;
        if (number == lastNumber) {
            losses += marker.named == Math.min(2, marker.sent) || wasMerged(marker) ? 0 : 1;
            settle();
        }
    }

    /** @param mayProbe false while the printer is known to be stopped, since probes take room in its buffer */
    void advance(boolean mayProbe) {
        Pending marker = pending;
        if (marker == null) {
            return;
        }
        if (numbered.isEmpty() && marker.counted > marker.copies) {
            judgeByCount(marker);
        } else if (mayProbe && !sendBuffer.isBusy() && timer.hasPassed(marker.nextProbeAt)) {
            probe(marker);
        }
    }

    /**
     * Numbered answers can merge into the newest, and counted ones cannot. Where there are none to count, a printer
     * that was heard all along and kept the last probe waiting was busy with the job.
     */
    private boolean wasMerged(Pending marker) {
        return counted.isPresent()
                ? marker.counted == marker.sent && marker.countedBeforeProbes == 0 && !wasSilent(marker)
                : !poller.queries().isEmpty()
                        && !wasSilent(marker)
                        && timer.now() - marker.quietSince > poller.answerNanos();
    }

    /** More answers than markers are noise, which a serial printer makes as it is switched off or on. */
    private void judgeByCount(Pending marker) {
        if (marker.fence > 0) {
            if (!poller.hasCompleted(marker.fence) && !poller.hasFailedFor(FENCE_NANOS)) {
                return;
            }
            marker.fence = 0;
            marker.quietSince = Math.max(marker.quietSince, timer.now());
        }
        boolean tooFew = marker.counted < marker.sent;
        boolean mayTrail = tooFew || (marker.settles && poller.queries().isEmpty());
        if (timer.hasPassed(marker.quietSince + (mayTrail ? poller.answerNanos() : TOGETHER_NANOS))) {
            losses += tooFew || (marker.counted > marker.sent && wasSilent(marker)) ? 1 : 0;
            settle();
        }
    }

    private void probe(Pending marker) {
        long lateNanos = Math.max(0, timer.now() - marker.dueAt);
        boolean mayBeInside = (suspect || wasSilent(marker) || lateNanos > PATIENCE_NANOS) && !marker.heardProbe;
        if (mayBeInside && isProbing() && !poller.isFailing()) {
            fill(marker);
        }
        write(marker, nextNumber(), 1);
        // A poll that is answered shows that all before it has at least arrived, however slow the line.
        marker.fence = marker.fillerBytes > 0 || marker.settles ? poller.request() : 0;
        marker.nextProbeAt = sendBuffer.clearAt() + StepTimer.backOff(lateNanos, SECOND, MINUTE);
    }

    /** Each time as much again as before, but no more than a slow line carries in a few seconds. */
    private void fill(Pending marker) {
        int bytesPerSecond = printer.get().traits().bytesPerSecond();
        int most = bytesPerSecond > 0 ? Math.min(MOST_FILLER_BYTES, 4 * bytesPerSecond) : MOST_FILLER_BYTES;
        most = numbered.isEmpty() && poller.queries().isEmpty() ? Math.min(most, MOST_UNFENCED_FILLER_BYTES) : most;
        for (Command filler :
                printer.get().language().filler(Math.max(LEAST_FILLER_BYTES, Math.min(most, marker.fillerBytes)))) {
            sendBuffer.send(filler.bytes());
            marker.fillerBytes += filler.bytes().length;
        }
    }

    private boolean wasSilent(Pending marker) {
        return poller.silences() > marker.silencesBefore;
    }

    private void expect(Pending marker) {
        marker.dueAt = sendBuffer.clearAt() + 2 * printer.get().pacing().usualNanos(marker.rows) + poller.answerNanos();
        marker.nextProbeAt = marker.dueAt;
    }

    private void write(Pending marker, int number, int copies) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        counted.ifPresent(each ->
                Collections.nCopies(copies, each.request().apply(number)).forEach(bytes::writeBytes));
        numbered.ifPresent(each -> bytes.writeBytes(each.request().apply(number)));
        sendBuffer.send(bytes.toByteArray());
        marker.sent += copies;
        marker.quietSince = sendBuffer.clearAt();
    }

    private void settle() {
        pending = null;
        suspect = false;
        settledAt = timer.now();
        timer.requestPass();
    }
}
