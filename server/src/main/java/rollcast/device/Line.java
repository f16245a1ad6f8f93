package rollcast.device;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import rollcast.transport.Link;

/** A link whose blocking calls run on threads of their own, so that the owner hears status while a write is stuck. */
final class Line implements AutoCloseable {
    private final Link link;
    private final int bytesPerSecond;
    private final Mailbox mailbox;
    private final BlockingQueue<byte[]> outgoing = new ArrayBlockingQueue<>(1);
    private final BlockingQueue<byte[]> incoming = new ArrayBlockingQueue<>(256);
    private final Thread reader;
    private final Thread writer;
    private volatile boolean writing;
    private volatile @Nullable IOException failure;
    private Deadline clearAt = Deadline.now();

    Line(Link link, int bytesPerSecond, Mailbox mailbox) {
        this.link = link;
        this.bytesPerSecond = bytesPerSecond;
        this.mailbox = mailbox;
        reader = start("reader", this::read);
        writer = start("writer", this::write);
    }

    /** Returns at once. The write before must have ended. */
    void startWriting(byte[] bytes) {
        writing = true;
        if (bytesPerSecond > 0) {
            clearAt = clearAt.then(Duration.ofSeconds(bytes.length).dividedBy(bytesPerSecond));
        }
        outgoing.add(bytes);
    }

    boolean isWriting() {
        return writing;
    }

    /** How long a slow line may still need for what was written. A write can return long before that. */
    Duration backlog() {
        return clearAt.left();
    }

    /** The printer has answered the last thing written. */
    void noteClear() {
        clearAt = Deadline.now();
    }

    /** The next bytes that the printer sent, if there are any. */
    byte @Nullable [] heard() {
        return incoming.poll();
    }

    /** Set after the last bytes that the printer sent were queued. */
    @Nullable
    IOException failure() {
        return failure;
    }

    void drain() throws IOException {
        link.drain();
    }

    private interface Loop {
        void run() throws IOException, InterruptedException;
    }

    private Thread start(String role, Loop loop) {
        Runnable guarded = () -> {
            try {
                loop.run();
            } catch (IOException e) {
                failure = e;
            } catch (InterruptedException | RuntimeException e) {
                failure = new IOException("The link to the printer failed", e);
            }
            mailbox.wake();
        };
        Thread thread = new Thread(guarded, Thread.currentThread().getName() + " " + role);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void read() throws IOException, InterruptedException {
        byte[] buffer = new byte[256];
        for (int count = link.read(buffer); count >= 0; count = link.read(buffer)) {
            incoming.put(Arrays.copyOf(buffer, count));
            mailbox.wake();
        }
        throw new IOException("The link to the printer was lost");
    }

    private void write() throws IOException, InterruptedException {
        while (true) {
            link.write(outgoing.take());
            writing = false;
            mailbox.wake();
        }
    }

    @Override
    public void close() {
        link.close();
        reader.interrupt();
        writer.interrupt();
    }
}
