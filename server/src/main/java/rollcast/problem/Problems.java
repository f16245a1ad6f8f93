package rollcast.problem;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.device.Devices;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Spool;
import rollcast.store.CurrentProblem;
import rollcast.store.Evidence;
import rollcast.store.StateFolder;
import rollcast.store.StoreException;

/** The single list of current problems. It also records each printer's stops, with their causes. */
public final class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    /** The problems that report a past event, so that only the admin can clear them. */
    private static final Set<MessageCode> DISMISSIBLE = EnumSet.of(
            MessageCode.DATABASE_RESCUED,
            MessageCode.DOCUMENTS_DAMAGED,
            MessageCode.RECEIPT_LOST,
            MessageCode.DRAWER_STAYED_SHUT,
            MessageCode.NOTICES_UNDELIVERED);

    private static final Comparator<CurrentProblem> WORST_FIRST = Comparator.comparing(CurrentProblem::severity)
            .thenComparing(problem -> problem.message().code())
            .thenComparing(problem -> problem.message().encode());

    private final Printers printers;
    private final Spool spool;
    private final Devices devices;
    private final Evidence evidence;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private List<CurrentProblem> lastSeen = List.of();

    public Problems(Printers printers, Spool spool, Devices devices, StateFolder state) {
        this.printers = printers;
        this.spool = spool;
        this.devices = devices;
        evidence = new Evidence(state);
        devices.onChange(this::noteStops);
        printers.onChange(this::noteStops);
    }

    public static boolean isDismissible(CurrentProblem problem) {
        return DISMISSIBLE.contains(problem.message().code());
    }

    /** All problems, the worst first. */
    public List<CurrentProblem> all() {
        return listed(printers.all());
    }

    /** The problems of the server and of this printer. */
    public List<CurrentProblem> of(Printer printer) {
        return listed(List.of(printer)).stream()
                .filter(problem -> problem.concerns(printer.id()))
                .toList();
    }

    /** Dismisses a problem, and returns whether it existed. A problem that is still true cannot be dismissed. */
    public boolean dismiss(String keyword) {
        Optional<MessageCode> code = all().stream()
                .filter(Problems::isDismissible)
                .map(problem -> problem.message().code())
                .filter(each -> each.keyword().equals(keyword))
                .findFirst();
        if (code.isPresent()) {
            try {
                evidence.dismiss(code.get());
            } catch (IOException e) {
                throw new StoreException(e);
            }
            spool.health().dismiss(code.get());
        }
        return code.isPresent();
    }

    /** Adds a listener, which is called within a second of a change to the list. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Checks for changes, and notifies the listeners. Run it every second, from one thread. */
    public void check() {
        List<CurrentProblem> now = all();
        if (!now.equals(lastSeen)) {
            // Log only the problems found here: the server's parts have logged their own.
            now.stream()
                    .filter(problem -> !lastSeen.contains(problem)
                            && !spool.health().problems().contains(problem))
                    .forEach(problem -> LOG.warn("{}", problem.message()));
            lastSeen = now;
            listeners.forEach(Runnable::run);
        }
        noteStops();
    }

    private List<CurrentProblem> listed(List<Printer> checked) {
        List<CurrentProblem> found = new ArrayList<>(spool.health().problems());
        found.removeIf(problem ->
                problem.printer().filter(id -> printers.withId(id).isEmpty()).isPresent());
        for (Printer printer : checked) {
            SetupCheck.of(printer, printers, devices.isMute(printer))
                    .forEach(message -> found.add(CurrentProblem.setup(printer.id(), message)));
            if (!spool.intake().hasPlace(printer)) {
                found.add(CurrentProblem.fault(MessageCode.QUEUE_HAS_NO_PLACE.with(printer.name()))
                        .of(printer.id()));
            }
        }
        return found.stream().distinct().sorted(WORST_FIRST).toList();
    }

    private synchronized void noteStops() {
        try {
            for (Printer printer : printers.all()) {
                DeviceState device = devices.state(printer);
                Message own = device.isStopped()
                        ? device.cause()
                        : printer.paused() ? MessageCode.PAUSED.with() : Message.NONE;
                spool.stops()
                        .note(printer, own.isEmpty() ? spool.health().blocker().orElse(own) : own);
            }
        } catch (StoreException e) {
            LOG.debug("A stop is not recorded yet", e);
        }
    }
}
