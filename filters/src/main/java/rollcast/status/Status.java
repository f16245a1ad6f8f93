package rollcast.status;

import java.util.Optional;
import java.util.Set;

/**
 * What a printer last said of itself.
 *
 * @param halted whether it says that it has stopped working through its buffer, whatever the cause
 * @param busy whether it says that it is still printing
 * @param drawerPinHigh empty if it has not said; whether high means open depends on the drawer
 */
public record Status(Set<Condition> conditions, boolean halted, boolean busy, Optional<Boolean> drawerPinHigh) {
    public static final Status HEALTHY = new Status(Set.of(), false, false, Optional.empty());

    public boolean isStopped() {
        for (Condition condition : conditions) {
            if (condition.stopsPrinting()) {
                return true;
            }
        }
        return false;
    }

    public boolean has(Condition condition) {
        return conditions.contains(condition);
    }

    public Status with(Set<Condition> others) {
        return new Status(others, halted, busy, drawerPinHigh);
    }
}
