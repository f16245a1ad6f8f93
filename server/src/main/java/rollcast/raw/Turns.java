package rollcast.raw;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Keeps one host's tickets in the order in which they began to arrive, since many tills open a connection for each. A
 * ticket waits only for those that are getting somewhere, so a connection that hangs holds up nobody for long.
 */
final class Turns {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final List<Turn> taken = new ArrayList<>();

    /** @param sender any value that is equal for the connections whose order matters */
    synchronized Turn take(Object sender) {
        Turn turn = new Turn(sender);
        taken.add(turn);
        return turn;
    }

    final class Turn {
        private final Object sender;
        private volatile long activeAt = System.nanoTime();

        private Turn(Object sender) {
            this.sender = sender;
        }

        void noteProgress() {
            activeAt = System.nanoTime();
        }

        /** Returns when no earlier turn of the same sender is still worth waiting for. */
        void await() throws InterruptedException {
            synchronized (Turns.this) {
                for (long left = patienceLeft(); left > 0; left = patienceLeft()) {
                    noteProgress();
                    TimeUnit.NANOSECONDS.timedWait(Turns.this, Math.min(left, PATIENCE_NANOS / 2));
                }
            }
            noteProgress();
        }

        void end() {
            synchronized (Turns.this) {
                taken.remove(this);
                Turns.this.notifyAll();
            }
        }

        private long patienceLeft() {
            return taken.stream()
                    .takeWhile(earlier -> !earlier.equals(this))
                    .filter(earlier -> earlier.sender.equals(sender))
                    .mapToLong(earlier -> earlier.activeAt + PATIENCE_NANOS - System.nanoTime())
                    .max()
                    .orElse(0);
        }
    }
}
