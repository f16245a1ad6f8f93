package rollcast.device;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.PrinterSettings.DrawerSensor;
import rollcast.profile.Profile;
import rollcast.spool.Clock;
import rollcast.status.Condition;
import rollcast.status.Status;

/** Turns what a device learns into the snapshot that other threads read. */
final class StatePublisher {
    private static final Logger LOG = LoggerFactory.getLogger(StatePublisher.class);

    private final Mailbox mailbox;
    private final Clock clock;
    private final Runnable onChange;
    private volatile DeviceState state;
    private Optional<Boolean> firstPin = Optional.empty();
    private boolean pinHigh;

    StatePublisher(Mailbox mailbox, Clock clock, Runnable onChange) {
        this.mailbox = mailbox;
        this.clock = clock;
        this.onChange = onChange;
        state = new DeviceState(List.of(), List.of(), false, clock.now());
    }

    DeviceState state() {
        return state;
    }

    /** Publishes the status. {@code stalled} says that the printer is known to be on, although it is unresponsive. */
    void show(Status status, boolean unresponsive, boolean stalled) {
        Printer printer = mailbox.printer();
        pinHigh = status.drawerPinHigh().orElse(pinHigh);
        firstPin = firstPin.or(status::drawerPinHigh);
        Set<Condition> conditions = EnumSet.noneOf(Condition.class);
        conditions.addAll(status.conditions());
        // Show a known cause instead of silence, since some printers answer nothing while their cover is open.
        if (unresponsive && !status.isStopped()) {
            conditions.add(Condition.SILENT);
        }
        DrawerSensor sensor = printer.settings().get(PrinterSettings.DRAWER_SENSOR);
        if (printer.profile().has(Profile.Feature.DRAWER) && sensor.isOpen(pinHigh, firstPin)) {
            conditions.add(Condition.DRAWER_OPEN);
        }
        publish(
                List.copyOf(conditions),
                conditions.stream()
                        .map(each -> (stalled && each == Condition.SILENT ? MessageCode.STALLED : each.code()).with())
                        .toList());
    }

    void showUnreachable(Message why) {
        publish(List.of(Condition.UNREACHABLE), List.of(why));
    }

    private void publish(List<Condition> conditions, List<Message> messages) {
        boolean isNews = !messages.equals(state.messages());
        if (!isNews && pinHigh == state.drawerPinHigh()) {
            return;
        }
        state = new DeviceState(conditions, messages, pinHigh, clock.now());
        if (isNews) {
            Message news = messages.isEmpty() ? MessageCode.READY.with() : state.message();
            LOG.info("{}: {}", mailbox.printer().name(), news);
            mailbox.trace().note(news.text());
        }
        onChange.run();
    }
}
