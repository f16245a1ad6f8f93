package rollcast.device;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import rollcast.status.Condition;
import rollcast.status.Query;
import rollcast.status.Status;

/** What a device has learnt of its printer on earlier links, and need not store. Each field names its only writer. */
final class PrinterHabits {
    /** Whether it has been asked all that its profile offers, while it could answer. {@link ReadinessCheck}. */
    boolean isDiscovered;

    /** The queries that it answers with a byte that would pass for a marker's answer. {@link CapabilityDiscovery}. */
    final Set<Query> misansweredQueries = new HashSet<>();

    /** Whether another program on this computer prints to it too. {@link Device}. */
    boolean isShared;

    /** {@link Checkpoints}. */
    Checkpoints.Hearing hearing = Checkpoints.Hearing.UNKNOWN;

    /** How often it has seemed to lose its power since a task last ended. {@link Checkpoints}; Device resets it. */
    int powerCutsInARow;

    /** The faults that it has reported every time so far, as a stuck bit would; never paper-out. {@link LinkSession}. */
    final Set<Condition> alwaysReported = EnumSet.complementOf(EnumSet.of(Condition.PAPER_OUT));

    /** Those of them that are ignored, since it prints all the same. {@link LinkSession}. */
    final Set<Condition> ignoredFaults = EnumSet.noneOf(Condition.class);

    /** A stopped printer with a full buffer cannot answer on a new link, so this stands until then. {@link LinkSession}. */
    Status lastStatus = Status.HEALTHY;
}
