package rollcast.device;

import java.time.Instant;
import java.util.List;
import rollcast.printer.Printer;
import rollcast.spool.Job;
import rollcast.status.Condition;

/**
 * How a printer is at one moment.
 *
 * @param conditions the most pressing first
 * @param message the conditions in plain words, or empty if there are none
 */
public record DeviceState(List<Condition> conditions, String message, boolean drawerPinHigh, Instant since) {
    /** One line for people, such as "Out of paper: 3 jobs are waiting". */
    public String summary(Printer printer, List<Job> queue) {
        long jobs = queue.stream().filter(Job::isDue).count();
        if (!isStopped() && !printer.paused()) {
            return (jobs > 0 ? "Printing" : "Ready") + (message.isEmpty() ? "" : ". " + message);
        }
        String why = isStopped() ? message.replaceFirst("\\.$", "") : "Paused";
        String waiting = jobs == 1 ? "1 job is waiting" : jobs + " jobs are waiting";
        return jobs == 0 ? why : why + (why.contains(":") ? ". " : ": ") + waiting;
    }

    public boolean isStopped() {
        return conditions.stream().anyMatch(Condition::stopsPrinting);
    }
}
