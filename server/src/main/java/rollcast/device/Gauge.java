package rollcast.device;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.profile.Profile.Feature;
import rollcast.status.Condition;
import rollcast.status.Status;

/** Turns what the owner of a printer learns into the snapshot that other threads read. */
final class Gauge {
    private static final Logger LOG = LoggerFactory.getLogger(Gauge.class);

    private final Mailbox mailbox;
    private final Runnable onChange;
    private volatile DeviceState state = new DeviceState(List.of(), "", false, Instant.now());
    private Optional<Boolean> firstPin = Optional.empty();
    private boolean pinHigh;
    private Status lastStatus = Status.HEALTHY;

    Gauge(Mailbox mailbox, Runnable onChange) {
        this.mailbox = mailbox;
        this.onChange = onChange;
    }

    DeviceState state() {
        return state;
    }

    Status lastStatus() {
        return lastStatus;
    }

    void noteDrawerPin(boolean high) {
        pinHigh = high;
        firstPin = firstPin.or(() -> Optional.of(high));
    }

    void show(Status status, boolean silent) {
        lastStatus = status;
        Printer printer = mailbox.printer();
        Set<Condition> conditions = status.conditions();
        // Some printers answer nothing while their cover is open, so a known cause says more than silence does.
        if (silent && !status.isStopped()) {
            conditions.add(Condition.SILENT);
        }
        if (!printer.profile().has(Feature.NOT_TAKEN)) {
            conditions.remove(Condition.PAPER_NOT_TAKEN);
        }
        if (printer.profile().has(Feature.DRAWER) && firstPin.isPresent() && isDrawerOpen(printer)) {
            conditions.add(Condition.DRAWER_OPEN);
        }
        publish(
                List.copyOf(conditions),
                conditions.stream().map(Condition::message).collect(joining(". ")));
    }

    void showUnreachable(String why) {
        publish(List.of(Condition.UNREACHABLE), why);
    }

    private boolean isDrawerOpen(Printer printer) {
        return switch (printer.settings().get(PrinterSettings.DRAWER_SENSOR)) {
            case AUTO -> pinHigh != firstPin.orElseThrow();
            case HIGH -> pinHigh;
            case LOW -> !pinHigh;
            case NONE -> false;
        };
    }

    private void publish(List<Condition> conditions, String message) {
        if (conditions.equals(state.conditions())
                && message.equals(state.message())
                && pinHigh == state.drawerPinHigh()) {
            return;
        }
        if (!message.equals(state.message())) {
            LOG.info("{}: {}", mailbox.printer().name(), message.isEmpty() ? "Ready" : message);
        }
        state = new DeviceState(conditions, message, pinHigh, Instant.now());
        onChange.run();
    }
}
