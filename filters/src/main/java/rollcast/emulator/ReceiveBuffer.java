package rollcast.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** The bytes that a printer has received and not yet read. All waiting, by the sender or the printer, is done here. */
final class ReceiveBuffer extends InputStream {
    /** Tells the printer's thread to give up the command that it is in. */
    static final class Cleared extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final byte[] ring;
    private final long[] arrivals;
    private long lastReadArrivedAt = System.nanoTime();
    private int start;
    private int count;
    private boolean starved;
    private boolean held;
    private boolean cleared;
    private boolean closed;

    ReceiveBuffer(int capacityBytes) {
        this.ring = new byte[capacityBytes];
        this.arrivals = new long[capacityBytes];
    }

    /** Adds a byte without a time of arrival, for a printer that is not paced. */
    boolean offer(byte value) {
        return offer(value, 0);
    }

    /** Returns false, and loses the byte, if there is no room. */
    synchronized boolean offer(byte value, long nanoTime) {
        if (count == ring.length) {
            return false;
        }
        arrivals[(start + count) % ring.length] = nanoTime;
        ring[(start + count++) % ring.length] = value;
        if (count == 1) {
            notifyAll();
        }
        return true;
    }

    /** The arrival time of the byte that was read last. */
    synchronized long arrivedAt() {
        return lastReadArrivedAt;
    }

    /** Returns how many bytes fit. */
    synchronized int awaitRoom(BooleanSupplier connected) throws IOException {
        awaitAsSender(() -> count < ring.length, connected);
        return ring.length - count;
    }

    /** Waits until the printer has dealt with every byte and asks for more. */
    synchronized void awaitDone(BooleanSupplier connected) throws IOException {
        awaitAsSender(this::isDone, connected);
    }

    /** Waits until the printer is done, or can go no further. */
    synchronized void awaitRest(BooleanSupplier connected) throws IOException {
        awaitAsSender(() -> held || isDone(), connected);
    }

    /** Makes waiting senders check whether they are still connected. */
    synchronized void wake() {
        notifyAll();
    }

    /** While it is held, the printer neither reads nor moves paper. */
    synchronized void hold(boolean held) {
        this.held = held;
        notifyAll();
    }

    /** Loses every byte. The printer's thread gets {@link Cleared} until it calls {@link #restart}. */
    synchronized void clear() {
        count = 0;
        cleared = true;
        notifyAll();
    }

    synchronized boolean isCleared() {
        return cleared;
    }

    /** Returns false if the printer is to stop instead. */
    synchronized boolean restart() {
        cleared = false;
        return !(closed && held);
    }

    /** Waits while the printer is held. */
    synchronized void awaitRelease() throws IOException {
        while (held && !cleared && !closed) {
            pause(Long.MAX_VALUE);
        }
        if (held || cleared) {
            throw new Cleared();
        }
    }

    /** Lets time pass, unless the printer is being switched off. */
    synchronized void awaitTime(long nanoTime) throws InterruptedIOException {
        while (!closed && !cleared && nanoTime - System.nanoTime() > 0) {
            pause(nanoTime - System.nanoTime());
        }
    }

    /** Waits until a read would not block. Returns false if the time passed first. */
    synchronized boolean awaitInput(long nanos) throws InterruptedIOException {
        long began = System.nanoTime();
        for (long left = nanos; !isReadable() && left > 0; left = nanos - (System.nanoTime() - began)) {
            starved = true;
            notifyAll();
            pause(left);
        }
        starved = false;
        return isReadable();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public synchronized int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        awaitInput(Long.MAX_VALUE);
        awaitRelease();
        int given = Math.min(length, count);
        for (int i = 0; i < given; i++) {
            into[offset + i] = ring[(start + i) % ring.length];
            lastReadArrivedAt = arrivals[(start + i) % ring.length];
        }
        start = (start + given) % ring.length;
        count -= given;
        notifyAll();
        return given == 0 ? -1 : given;
    }

    /** Takes no more. What it holds can still be read, unless it is held. */
    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    private boolean isReadable() {
        return (count > 0 && !held) || closed || cleared;
    }

    synchronized boolean isDone() {
        return count == 0 && starved && !cleared;
    }

    private void awaitAsSender(BooleanSupplier ready, BooleanSupplier connected) throws IOException {
        while (!closed && connected.getAsBoolean()) {
            if (ready.getAsBoolean()) {
                return;
            }
            pause(Long.MAX_VALUE);
        }
        throw new IOException("The link to the virtual printer is closed");
    }

    private void pause(long nanos) throws InterruptedIOException {
        try {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for the virtual printer");
        }
    }
}
