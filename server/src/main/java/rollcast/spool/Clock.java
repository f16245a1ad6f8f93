package rollcast.spool;

import java.time.Instant;

/** The time, for the spool and the devices. */
public interface Clock {
    Clock SYSTEM = new Clock() {
        private final long start = System.nanoTime();

        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public long nanos() {
            return System.nanoTime() - start;
        }
    };

    /**
     * The wall clock, for people to read. It jumps by hours when a Raspberry Pi finds the network, so nothing is timed
     * by it.
     */
    Instant now();

    /** The monotonic clock: it is never negative, and never jumps. */
    long nanos();
}
