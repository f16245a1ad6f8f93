package rollcast.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** The bytes that a printer has received and not yet read. When it is full, the sender waits. */
final class ReceiveBuffer extends InputStream {
    private final byte[] ring;
    private int start;
    private int count;
    private boolean starved;
    private boolean closed;

    ReceiveBuffer(int capacityBytes) {
        this.ring = new byte[capacityBytes];
    }

    /** Waits for room, takes what fits, and returns how many bytes that was. */
    synchronized int put(byte[] bytes, int offset, BooleanSupplier connected) throws IOException {
        awaitAsSender(() -> count < ring.length, connected);
        int taken = Math.min(bytes.length - offset, ring.length - count);
        for (int i = 0; i < taken; i++) {
            ring[(start + count++) % ring.length] = bytes[offset + i];
        }
        notifyAll();
        return taken;
    }

    /** Waits until the printer has dealt with every byte and asks for more. */
    synchronized void awaitDone(BooleanSupplier connected) throws IOException {
        awaitAsSender(() -> count == 0 && starved, connected);
    }

    /** Makes waiting senders check whether they are still connected. */
    synchronized void wake() {
        notifyAll();
    }

    /** Waits for input, or its end. Returns false if the time passed first. */
    synchronized boolean awaitInput(long nanos) throws InterruptedIOException {
        long began = System.nanoTime();
        for (long left = nanos; count == 0 && !closed && left > 0; left = nanos - (System.nanoTime() - began)) {
            starved = true;
            notifyAll();
            pause(left);
        }
        starved = false;
        return count > 0 || closed;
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
        int given = Math.min(length, count);
        for (int i = 0; i < given; i++) {
            into[offset + i] = ring[(start + i) % ring.length];
        }
        start = (start + given) % ring.length;
        count -= given;
        notifyAll();
        return given == 0 ? -1 : given;
    }

    /** Takes no more. What it holds can still be read. */
    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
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
