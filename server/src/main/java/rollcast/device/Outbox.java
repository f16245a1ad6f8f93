package rollcast.device;

import static rollcast.device.Alarm.SECOND;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** What is on its way out of a port. A command that is larger than the printer's buffer goes in slices, with pauses. */
final class Outbox {
    static final long STUCK_NANOS = 5 * SECOND;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Slice(byte[] bytes, long pauseNanos) {}

    private final Port port;
    private final Alarm alarm;
    private final int bytesPerSecond;
    private final Deque<Slice> slices = new ArrayDeque<>();
    private boolean slicing;
    private long nextSliceAt;
    private long clearAt;
    private long movedAt;

    Outbox(Port port, Alarm alarm, int bytesPerSecond) {
        this.port = port;
        this.alarm = alarm;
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
        nextSliceAt = alarm.now();
        movedAt = alarm.now();
        alarm.stir();
    }

    /** @param hold whether the next slice would be lost */
    void advance(boolean hold) {
        if (!slicing || port.isWriting()) {
            return;
        }
        if (slices.isEmpty()) {
            slicing = false;
            alarm.stir();
        } else if (!hold && alarm.hasPassed(Math.max(nextSliceAt, clearAt))) {
            Slice slice = slices.remove();
            send(slice.bytes());
            nextSliceAt = alarm.now() + slice.pauseNanos();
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
        return isBusy() && alarm.hasPassed(Math.max(movedAt, nextSliceAt) + nanos);
    }

    /** When a slow line will have carried all that was written. A write can return long before that. */
    long clearAt() {
        return Math.max(clearAt, alarm.now());
    }

    /** The printer has answered the last thing written, so the line is quicker than it says. */
    void noteClear() {
        clearAt = alarm.now();
    }

    private void count(byte[] bytes) {
        clearAt = clearAt() + (bytesPerSecond > 0 ? bytes.length * SECOND / bytesPerSecond : 0);
        movedAt = port.isWriting() ? movedAt : clearAt;
        alarm.stir();
    }
}
