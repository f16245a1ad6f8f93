package rollcast.transport;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.status.Condition;

/** A link whose blocking calls run on threads of their own, so that a device hears status while a write is stuck. */
public final class LinkPort implements Port {
    private static final long HANDSHAKE_POLL_MILLIS = 5;
    private static final long SENSOR_POLL_MILLIS = 1000;
    private static final byte[] NOTHING = {};

    @SuppressWarnings("ArrayRecordComponent") // Compared by identity only.
    private record Write(byte[] bytes, boolean realTime) {}

    private static final Write END_OF_JOB = new Write(new byte[1], false);

    private interface Loop {
        void run() throws IOException, InterruptedException;
    }

    private final Link link;
    private final Runnable wake;
    private final Deque<Write> outgoing = new ArrayDeque<>();
    private final AtomicInteger queuedBytes = new AtomicInteger();
    private final BlockingQueue<byte[]> incoming = new ArrayBlockingQueue<>(256);
    private final List<Thread> threads = new ArrayList<>();
    private volatile Set<Condition> conditions = Set.of();
    private volatile @Nullable IOException failure;

    public LinkPort(Link link, Runnable wake) {
        this.link = link;
        this.wake = wake;
        try {
            start("reader", this::readAll);
            start("writer", this::writeAll);
            if (link.hasSensors()) {
                start("sensors", this::sense);
            }
        } catch (OutOfMemoryError noThread) {
            close();
            throw noThread;
        }
    }

    @Override
    public void write(byte[] bytes) {
        add(new Write(bytes, false));
    }

    @Override
    public void writeRealTime(byte[] bytes) {
        add(new Write(bytes, true));
    }

    @Override
    public void endJob() {
        if (link instanceof JobLink) {
            add(END_OF_JOB);
        }
    }

    @Override
    public boolean isShared() {
        return link.isShared();
    }

    @Override
    public int queuedBytes() {
        return queuedBytes.get();
    }

    @Override
    public int unacknowledgedBytes() {
        return link.unacknowledgedBytes();
    }

    @Override
    public byte[] read() throws IOException {
        IOException ended = failure;
        byte[] bytes = incoming.poll();
        if (bytes == null && ended != null) {
            throw new LinkException(Message.of(ended), ended);
        }
        return bytes == null ? NOTHING : bytes;
    }

    @Override
    public Set<Condition> conditions() {
        return conditions;
    }

    @Override
    public void drain() throws IOException {
        link.drain();
    }

    @Override
    public void close() {
        link.close();
        threads.forEach(Thread::interrupt);
    }

    private synchronized void add(Write write) {
        queuedBytes.addAndGet(write.bytes().length);
        outgoing.add(write);
        notifyAll();
    }

    private synchronized Write take() throws InterruptedException {
        while (outgoing.isEmpty() || !link.isReady()) {
            for (Iterator<Write> writes = outgoing.iterator(); writes.hasNext(); ) {
                Write write = writes.next();
                if (write.realTime()) {
                    writes.remove();
                    return write;
                }
            }
            wait(outgoing.isEmpty() ? 0 : HANDSHAKE_POLL_MILLIS);
        }
        return outgoing.remove();
    }

    private void start(String role, Loop loop) {
        Runnable guarded = () -> {
            try {
                loop.run();
            } catch (IOException e) {
                failure = e;
            } catch (InterruptedException | RuntimeException | Error e) {
                failure = new LinkException(MessageCode.LINK_FAILED.with(), e);
            }
            wake.run();
        };
        Thread thread = new Thread(guarded, Thread.currentThread().getName() + " " + role);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    private void readAll() throws IOException, InterruptedException {
        byte[] buffer = new byte[256];
        for (int count = link.read(buffer); count >= 0; count = link.read(buffer)) {
            incoming.put(Arrays.copyOf(buffer, count));
            wake.run();
        }
        throw new LinkException(MessageCode.LINK_ENDED.with());
    }

    private void writeAll() throws IOException, InterruptedException {
        while (true) {
            Write write = take();
            if (write.equals(END_OF_JOB) && link instanceof JobLink jobs) {
                jobs.endJob();
            } else if (write.realTime()) {
                link.writeRealTime(write.bytes());
            } else {
                link.write(write.bytes());
            }
            queuedBytes.addAndGet(-write.bytes().length);
            wake.run();
        }
    }

    private void sense() throws InterruptedException {
        while (true) {
            Set<Condition> now = link.sense();
            if (!now.equals(conditions)) {
                conditions = now;
                wake.run();
            }
            Thread.sleep(SENSOR_POLL_MILLIS);
        }
    }
}
