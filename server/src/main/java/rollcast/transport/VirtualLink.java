package rollcast.transport;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import rollcast.emulator.VirtualPrinter;
import rollcast.message.MessageCode;

/**
 * A line to the virtual printer in this process. Any answer may be taken as a confirmation, so none is passed on until
 * all that was printed before it is on disk.
 */
final class VirtualLink implements Link {
    private final Queue<Byte> replies = new ArrayDeque<>();
    private final VirtualPrinter.Connection connection;
    private final Runnable keepPaper;
    private boolean ended;
    private volatile boolean closed;

    /** If the paper cannot be kept, {@code keepPaper} closes this link. */
    VirtualLink(VirtualPrinter printer, Runnable keepPaper) {
        this.keepPaper = keepPaper;
        connection = printer.connect(this::queueReply, this::hangUp);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        connection.write(bytes);
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int count = take(buffer);
        try {
            connection.awaitRest();
            keepPaper.run();
        } catch (IOException e) {
            if (!closed) {
                throw e;
            }
        }
        return closed ? -1 : count;
    }

    private synchronized int take(byte[] buffer) throws IOException {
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
        keepPaper.run();
        if (closed) {
            throw new LinkException(MessageCode.VIRTUAL_LINK_CLOSED.with());
        }
        end();
    }

    @Override
    public void close() {
        hangUp();
        connection.close();
    }

    private void hangUp() {
        closed = true;
        end();
    }

    private synchronized void queueReply(byte[] reply) {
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
