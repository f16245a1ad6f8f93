package rollcast.device;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import rollcast.status.Condition;
import rollcast.status.Query;
import rollcast.status.Status;

/** What a device knows of its printer from earlier links, and need not store. */
final class PrinterHistory {
    /** The longest command that the printer may be inside, since sending was cut off; 0 for none. */
    int owedFillerBytes;

    /** Whether it has been asked all that its profile offers, at a time when it could have answered. */
    boolean isDiscovered;

    /** The queries that it answers with a byte of its own, which would pass for the answer to a marker. */
    final Set<Query> misansweredQueries = new HashSet<>();

    /** Whether a till's modes, or stray letters, may be left in it. */
    boolean needsReset = true;

    /** Until then, a printer that has no marker may still be printing. */
    long mayPrintUntil;

    /** The faults that it has reported every time so far, as a clone with a stuck bit would. Paper-out is always believed. */
    final Set<Condition> alwaysReported = EnumSet.complementOf(EnumSet.of(Condition.PAPER_OUT));

    /** Those of them that are passed over, since it works all the same. */
    final Set<Condition> ignoredFaults = EnumSet.noneOf(Condition.class);

    /** A stopped printer with a full buffer cannot answer a new link, so what it last said on the old one stands. */
    Status lastStatus = Status.HEALTHY;
}
