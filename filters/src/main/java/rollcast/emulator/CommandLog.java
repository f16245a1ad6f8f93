package rollcast.emulator;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** What a printer was asked to do, and what was wrong with it. */
final class CommandLog {
    /** Noise can spell endless different names. */
    private static final int MAX_ENTRIES = 1000;

    private final Set<Fault> faults = new LinkedHashSet<>();
    private final Set<String> commandNames = new LinkedHashSet<>();
    private final Consumer<Fault> newFaults;
    private int drawerPulses;

    CommandLog(Consumer<Fault> newFaults) {
        this.newFaults = newFaults;
    }

    synchronized void fault(Fault.Kind kind, String message) {
        Fault fault = new Fault(kind, message);
        if (faults.size() < MAX_ENTRIES && faults.add(fault)) {
            newFaults.accept(fault);
        }
    }

    void refuse(String name) {
        fault(Fault.Kind.UNKNOWN_COMMAND, name + " is not known to this printer");
    }

    void notDrawn(String what) {
        fault(Fault.Kind.NOT_DRAWN, "Not drawn: " + what);
    }

    void inkPastHead() {
        fault(Fault.Kind.INK_PAST_HEAD, "There is ink past the right end of the head");
    }

    synchronized void command(String name) {
        if (commandNames.size() < MAX_ENTRIES) {
            commandNames.add(name);
        }
    }

    synchronized void drawerPulse() {
        drawerPulses++;
    }

    synchronized List<Fault> faults() {
        return List.copyOf(faults);
    }

    synchronized List<String> commandNames() {
        return List.copyOf(commandNames);
    }

    synchronized int drawerPulses() {
        return drawerPulses;
    }
}
