package rollcast.raw;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Keeps one host's receipts in the order in which they began to arrive, since many tills open a connection for each. A
 * receipt waits only for those that make progress, so a connection that hangs delays nobody for long.
 */
final class ArrivalOrder {
    private static final long MAX_STALL_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final List<Place> taken = new ArrayList<>();

    /**
     * Takes the next place in the order.
     *
     * @param sender any value that is equal for the connections whose order matters
     */
    synchronized Place take(Object sender) {
        Place place = new Place(sender);
        taken.add(place);
        return place;
    }

    final class Place {
        private final Object sender;
        private volatile long activeAt = System.nanoTime();

        private Place(Object sender) {
            this.sender = sender;
        }

        void noteProgress() {
            activeAt = System.nanoTime();
        }

        /** Waits until no earlier receipt of the same sender is still making progress. */
        void await() throws InterruptedException {
            synchronized (ArrivalOrder.this) {
                for (long left = waitLeftNanos(); left > 0; left = waitLeftNanos()) {
                    noteProgress();
                    TimeUnit.NANOSECONDS.timedWait(ArrivalOrder.this, Math.min(left, MAX_STALL_NANOS / 2));
                }
            }
            noteProgress();
        }

        void end() {
            synchronized (ArrivalOrder.this) {
                taken.remove(this);
                ArrivalOrder.this.notifyAll();
            }
        }

        private long waitLeftNanos() {
            return taken.stream()
                    .takeWhile(earlier -> !earlier.equals(this))
                    .filter(earlier -> earlier.sender.equals(sender))
                    .mapToLong(earlier -> earlier.activeAt + MAX_STALL_NANOS - System.nanoTime())
                    .max()
                    .orElse(0);
        }
    }
}
