package rollcast.device;

import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.SECOND;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import rollcast.transport.LinkTrace;
import rollcast.transport.Port;

/** The outgoing bytes of a port. A command that is larger than the send window goes in slices, with pauses. */
final class SendBuffer {
    static final long STUCK_NANOS = 5 * SECOND;

    /** Enough to keep a fast printer fed while the device's thread waits for the disk. */
    private static final int QUEUE_BYTES = 16 * 1024;

    private static final long ACKNOWLEDGE_POLL_NANOS = 20 * MILLI;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Slice(byte[] bytes, long pauseNanos) {}

    private final Port port;
    private final LinkTrace trace;
    private final StepTimer timer;
    private final int bytesPerSecond;
    private final Deque<Slice> slices = new ArrayDeque<>();
    private boolean slicing;
    private boolean awaitsAcknowledgement;
    private int backlogBytes;
    private long nextSliceAt;
    private long nextLookAt;
    private long clearAt;
    private long movedAt;
    private long heldBackNanos;

    SendBuffer(Port port, LinkTrace trace, StepTimer timer, int bytesPerSecond) {
        this.trace = trace;
        this.port = port;
        this.timer = timer;
        this.bytesPerSecond = bytesPerSecond;
    }

    /** Sends the bytes, and records them in the trace. Not allowed while {@link #isSlicing}. */
    void send(byte[] query) {
        trace.asked(query);
        sendUntraced(query);
    }

    /** Like {@link #send}, but keeps the bytes out of the trace. For the content of jobs. */
    void sendUntraced(byte[] bytes) {
        count(bytes);
        port.write(bytes);
    }

    /** Sends a real-time command. Not allowed while {@link #isSlicing}: the open command would read it as data. */
    void sendRealTime(byte[] bytes) {
        trace.asked(bytes);
        count(bytes);
        port.writeRealTime(bytes);
    }

    /** Sends the bytes in slices, spread over that time. */
    void sendSlowly(byte[] bytes, int sliceBytes, long nanos) {
        for (int from = 0; from < bytes.length; from += sliceBytes) {
            byte[] slice = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + sliceBytes));
            slices.add(new Slice(slice, nanos * slice.length / bytes.length));
        }
        slicing = true;
        nextSliceAt = timer.now();
        movedAt = timer.now();
        timer.requestPass();
    }

    /** Sends the next slice when it is due, unless {@code hold} says that the printer would lose it. */
    void advance(boolean hold) {
        if (!awaitsAcknowledgement || pollAcknowledged()) {
            noteBacklog(port.queuedBytes());
        }
        if (!slicing || port.queuedBytes() > 0) {
            return;
        }
        if (slices.isEmpty()) {
            slicing = false;
            timer.requestPass();
        } else if (!hold && timer.reachedOrWakeAt(Math.max(nextSliceAt, clearAt))) {
            Slice slice = slices.remove();
            sendUntraced(slice.bytes());
            nextSliceAt = timer.now() + slice.pauseNanos();
        }
    }

    boolean isSlicing() {
        return slicing;
    }

    boolean isBusy() {
        return slicing || port.queuedBytes() > 0;
    }

    /** Whether another command may be sent. A slow line gets one at a time, so that a cancel takes effect soon. */
    boolean hasRoom() {
        return !slicing && port.queuedBytes() <= (bytesPerSecond > 0 ? 0 : QUEUE_BYTES);
    }

    /** Whether the printer's end of the link has acknowledged every byte. If not, another check is scheduled. */
    boolean pollAcknowledged() {
        if (!awaitsAcknowledgement || timer.reachedOrWakeAt(nextLookAt)) {
            noteBacklog(port.queuedBytes() + port.unacknowledgedBytes());
            awaitsAcknowledgement = backlogBytes > 0;
            nextLookAt = timer.now() + StepTimer.backOff(timer.now() - movedAt, ACKNOWLEDGE_POLL_NANOS, SECOND);
        }
        return !slicing && (!awaitsAcknowledgement || timer.reachedOrWakeAt(nextLookAt));
    }

    /** Extends the timeouts by this time, in which a printer with a full buffer takes no byte, not even a query. */
    void expectHeldBack(long nanos) {
        heldBackNanos = nanos;
    }

    long heldBackNanos() {
        return heldBackNanos;
    }

    boolean isMovingSince(long nanos) {
        return isBusy() && movedAt > nanos && backlogBytes > QUEUE_BYTES / 2;
    }

    /** Whether the link has taken nothing for longer than that, although there is something to send. */
    boolean isStuckFor(long nanos) {
        return (isBusy() || awaitsAcknowledgement)
                && timer.reachedOrWakeAt(Math.max(movedAt, nextSliceAt) + heldBackNanos + nanos);
    }

    /** The time when a slow line will have carried all that was written. A write can return long before that. */
    long clearAt() {
        return Math.max(clearAt, timer.now());
    }

    /** Records that the line is empty, whatever its speed suggests: the printer has answered the last bytes written. */
    void noteClear() {
        clearAt = timer.now();
        heldBackNanos = 0;
    }

    private void noteBacklog(int bytes) {
        movedAt = bytes < backlogBytes ? Math.max(movedAt, timer.now()) : movedAt;
        backlogBytes = bytes;
    }

    private void count(byte[] bytes) {
        clearAt = clearAt() + (bytesPerSecond > 0 ? bytes.length * SECOND / bytesPerSecond : 0);
        movedAt = backlogBytes > 0 ? movedAt : clearAt;
        backlogBytes += bytes.length;
        timer.requestPass();
    }
}
