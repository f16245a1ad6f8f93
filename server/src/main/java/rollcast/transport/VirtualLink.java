package rollcast.transport;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import rollcast.emulator.VirtualPrinter;

/** A line to the virtual printer in this process. */
final class VirtualLink implements Link {
    private final Queue<Byte> replies = new ArrayDeque<>();
    private final VirtualPrinter.Connection connection;
    private boolean ended;

    VirtualLink(VirtualPrinter printer) {
        connection = printer.connect(this::hear, this::end);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        connection.write(bytes);
    }

    @Override
    public synchronized int read(byte[] buffer) throws IOException {
        try {
            while (replies.isEmpty() && !ended) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for the virtual printer");
        }
        int count = Math.min(buffer.length, replies.size());
        for (int i = 0; i < count; i++) {
            buffer[i] = replies.remove();
        }
        return count == 0 ? -1 : count;
    }

    @Override
    public void drain() throws IOException {
        connection.drain();
        end();
    }

    @Override
    public void close() {
        connection.close();
        end();
    }

    private synchronized void hear(byte[] reply) {
        for (byte value : reply) {
            replies.add(value);
        }
        notifyAll();
    }

    private synchronized void end() {
        ended = true;
        notifyAll();
    }
}
