package rollcast.device;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import rollcast.status.Condition;
import rollcast.status.Query;
import rollcast.status.Status;

/** What a device has learnt of its printer on earlier links, kept in memory only. Each field names its only writer. */
final class PrinterHabits {
    /** Whether discovery has run to its end while the printer could answer. {@link ReadinessCheck}. */
    boolean isDiscovered;

    /** The queries whose answer could be mistaken for a marker's answer. {@link CapabilityDiscovery}. */
    final Set<Query> misansweredQueries = new HashSet<>();

    /** Whether another program on this computer prints to it too. {@link Device}. */
    boolean isShared;

    /** Whether it answers queries while it prints. {@link Checkpoints}. */
    Checkpoints.BusyAnswers busyAnswers = Checkpoints.BusyAnswers.UNKNOWN;

    /** The number of suspected power cuts since a task last ended. {@link Checkpoints}; Device resets it. */
    int powerCutsInARow;

    /** The faults that it has reported every time so far, as a stuck bit would; never paper-out. {@link LinkSession}. */
    final Set<Condition> alwaysReported = EnumSet.complementOf(EnumSet.of(Condition.PAPER_OUT));

    /** The always reported faults that are ignored, since the printer prints anyway. {@link LinkSession}. */
    final Set<Condition> ignoredFaults = EnumSet.noneOf(Condition.class);

    /** The status to show until a new link gets an answer, which a full buffer can prevent. {@link LinkSession}. */
    Status lastStatus = Status.HEALTHY;
}
