package rollcast.device;

import static rollcast.device.StepTimer.SECOND;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** What is on its way out of a port. A command that is larger than the printer's buffer goes in slices, with pauses. */
final class SendBuffer {
    static final long STUCK_NANOS = 5 * SECOND;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Slice(byte[] bytes, long pauseNanos) {}

    private final Port port;
    private final StepTimer timer;
    private final int bytesPerSecond;
    private final Deque<Slice> slices = new ArrayDeque<>();
    private boolean slicing;
    private long nextSliceAt;
    private long clearAt;
    private long movedAt;

    SendBuffer(Port port, StepTimer timer, int bytesPerSecond) {
        this.port = port;
        this.timer = timer;
        this.bytesPerSecond = bytesPerSecond;
    }

    /** Not while {@link #isSlicing}. */
    void send(byte[] bytes) {
        count(bytes);
        port.write(bytes);
    }

    /** Not while {@link #isSlicing}, since inside a command these bytes would count as its data too. */
    void sendRealTime(byte[] bytes) {
        count(bytes);
        port.writeRealTime(bytes);
    }

    /** Spreads the bytes over that time. */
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

    /** @param hold whether the next slice would be lost */
    void advance(boolean hold) {
        if (!slicing || port.isWriting()) {
            return;
        }
        if (slices.isEmpty()) {
            slicing = false;
            timer.requestPass();
        } else if (!hold && timer.hasPassed(Math.max(nextSliceAt, clearAt))) {
            Slice slice = slices.remove();
            send(slice.bytes());
            nextSliceAt = timer.now() + slice.pauseNanos();
        }
    }

    boolean isSlicing() {
        return slicing;
    }

    boolean isBusy() {
        return slicing || port.isWriting();
    }

    /** Whether it has been unable to send for some seconds. */
    boolean isStuck() {
        return isStuckFor(STUCK_NANOS);
    }

    boolean isStuckFor(long nanos) {
        return isBusy() && timer.hasPassed(Math.max(movedAt, nextSliceAt) + nanos);
    }

    /** When a slow line will have carried all that was written. A write can return long before that. */
    long clearAt() {
        return Math.max(clearAt, timer.now());
    }

    /** The printer has answered the last thing written, so the line is quicker than it says. */
    void noteClear() {
        clearAt = timer.now();
    }

    private void count(byte[] bytes) {
        clearAt = clearAt() + (bytesPerSecond > 0 ? bytes.length * SECOND / bytesPerSecond : 0);
        movedAt = port.isWriting() ? movedAt : clearAt;
        timer.requestPass();
    }
}
