package rollcast.raw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Limits the memory for bytes that were read from tills and are not yet on the disk, per host and in total. Over a
 * limit, reading waits. A stalled connection that holds much is closed to make room.
 */
final class ByteBudget {
    private static final long MAX_HOST_BYTES = 8 << 20;
    private static final long MAX_BYTES = 24 << 20;

    /** A connection may always hold this much, so that a usual receipt never waits. */
    private static final long FREE_BYTES = 64 << 10;

    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int RETRY_MILLIS = 50;

    /** The shares, in the order of their connections. */
    private final List<Share> shares = new ArrayList<>();

    /**
     * Opens a share for a connection.
     *
     * @param drop ends the connection with no more reading
     */
    synchronized Share open(String host, Runnable drop) {
        Share share = new Share(host, drop);
        shares.add(share);
        return share;
    }

    /** The bytes that one connection holds. Only that connection's thread changes them. */
    final class Share {
        private final String host;
        private final Runnable drop;
        private final AtomicLong bytes = new AtomicLong();

        /** How long the connection has waited for its till since it last held nothing. */
        private final AtomicLong waitedNanos = new AtomicLong();

        private boolean isDropped;

        private Share(String host, Runnable drop) {
            this.host = host;
            this.drop = drop;
        }

        void add(int count, long waitNanos) {
            if (bytes.getAndAdd(count) > 0) {
                waitedNanos.addAndGet(waitNanos);
            }
        }

        void release() {
            bytes.set(0);
            waitedNanos.set(0);
        }

        void close() {
            synchronized (ByteBudget.this) {
                shares.remove(this);
            }
        }

        void awaitRoom() throws InterruptedException {
            while (bytes.get() > FREE_BYTES && !mayRead(this)) {
                TimeUnit.MILLISECONDS.sleep(RETRY_MILLIS);
            }
        }

        private long bytes() {
            return bytes.get();
        }
    }

    /** Whether the connection may read. The oldest one over the limit always may, to avoid a deadlock. */
    private synchronized boolean mayRead(Share reader) {
        List<Share> ofHost =
                shares.stream().filter(share -> share.host.equals(reader.host)).toList();
        List<Share> over = total(shares) > MAX_BYTES ? shares : total(ofHost) > MAX_HOST_BYTES ? ofHost : List.of();
        List<Share> large =
                over.stream().filter(share -> share.bytes() > FREE_BYTES).toList();
        large.stream()
                .filter(share -> !share.isDropped && share.waitedNanos.get() > STALL_NANOS)
                .max(Comparator.comparingLong(Share::bytes))
                .ifPresent(largest -> {
                    largest.isDropped = true;
                    largest.drop.run();
                });
        return large.isEmpty() || reader.isDropped || large.get(0).equals(reader);
    }

    private static long total(List<Share> some) {
        return some.stream().mapToLong(Share::bytes).sum();
    }
}
