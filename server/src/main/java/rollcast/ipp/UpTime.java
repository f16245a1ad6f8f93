package rollcast.ipp;

import java.time.Duration;
import java.time.Instant;

/** The count of seconds in which IPP gives times (RFC 8011, 5.3.14 and 5.4.29). */
record UpTime(Instant origin, Instant now) {
    /** As CUPS counts, so that a time is also a date. */
    static UpTime since1970() {
        return new UpTime(Instant.EPOCH, Instant.now());
    }

    /** From 1 at the server's start. The start is calculated back from now, since a Pi's clock is set after it boots. */
    static UpTime sinceStart(long startNanos) {
        Instant now = Instant.now();
        return new UpTime(now.minusNanos(System.nanoTime() - startNanos).minusSeconds(1), now);
    }

    int current() {
        return ofPrinter(now);
    }

    /** What happened to a job before the start happened at 0. */
    int ofJob(Instant time) {
        long seconds = Duration.between(origin, time.isAfter(now) ? now : time).toSeconds();
        return (int) Math.max(0, Math.min(Integer.MAX_VALUE, seconds));
    }

    /** A printer's times may not be 0. */
    int ofPrinter(Instant time) {
        return Math.max(1, ofJob(time));
    }
}
