package rollcast.follow;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.device.Devices;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.printer.Whereabouts;
import rollcast.spool.Spool;
import rollcast.status.Condition;
import rollcast.store.StoreException;
import rollcast.transport.HardwareAddress;
import rollcast.transport.NeighbourTable;

/** Searches for the network printers that cannot be reached. It has a thread of its own, since a search takes seconds. */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

    /** A missing device. It may be set up as several printers, on one port or on several, and they move together. */
    private record Missing(HardwareAddress hardware, String host) {
        static Optional<Missing> of(Printer printer) {
            return printer.followedHardware()
                    .map(hardware ->
                            new Missing(hardware, Locator.addressOf(printer).host()));
        }
    }

    private final Printers printers;
    private final Spool spool;
    private final Devices devices;
    private final Lan lan;
    private final Map<Missing, SearchSchedule> schedules = new HashMap<>();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "follower"));

    /**
     * Makes a follower that searches only the networks that {@code listen} reaches, and none for a loopback address.
     */
    public Follower(Printers printers, Spool spool, Devices devices, InetAddress listen) {
        this.printers = printers;
        this.spool = spool;
        this.devices = devices;
        lan = new SystemLan(listen, NeighbourTable.system());
    }

    public void start() {
        spool.onChange(job -> {
            if (job.isDue()) {
                printers.demand().note(job.printer());
            }
        });
        var unused = thread.scheduleWithFixedDelay(this::check, 1, 1, TimeUnit.SECONDS);
    }

    private void check() {
        try {
            Set<Missing> stillMissing = new HashSet<>();
            for (Printer printer : printers.all()) {
                Optional<Missing> missing = Missing.of(printer).filter(any -> isOutOfReach(printer));
                if (missing.isPresent()) {
                    stillMissing.add(missing.get());
                    searchIfDue(printer, missing.get());
                } else {
                    // Forget requests made while it worked: they are no reason to search once it is switched off.
                    printers.demand().clear(printer.id());
                }
            }
            schedules.keySet().retainAll(stillMissing);
            spool.health().clear(this);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            spool.health().raise(this, MessageCode.SEARCH_FAILED.with(), e);
        }
    }

    private boolean isOutOfReach(Printer printer) {
        List<Condition> conditions = devices.state(printer).conditions();
        return conditions.contains(Condition.UNREACHABLE) || conditions.contains(Condition.SILENT);
    }

    private boolean isWanted(Printer printer) {
        return spool.dispatch().next(printer).isPresent()
                || (!printer.paused() && printers.demand().isRecent(printer.id()));
    }

    private void searchIfDue(Printer printer, Missing missing) throws InterruptedException {
        SearchSchedule schedule = schedules.computeIfAbsent(missing, any -> new SearchSchedule());
        boolean isWanted = isWanted(printer);
        if (!schedule.takeHints(hints(missing))
                && !(isWanted && schedule.isDue(spool.clock().nanos()))) {
            return;
        }
        Optional<HardwareAddress> stranger = Optional.empty();
        try {
            LOG.debug("Searching for {} ({})", printer.name(), missing.hardware());
            Locator.Result result = new Locator(lan, printers.all()).locate(printer, missing.hardware());
            if (result instanceof Locator.Found found) {
                move(missing, found.host());
            } else if (result instanceof Locator.Stranger other) {
                stranger = Optional.of(other.hardware());
            }
        } catch (IOException | StoreException e) {
            LOG.warn("The search for {} failed: {}", printer.name(), e.getMessage());
        }
        // Accept a replacement only while a job waits. Otherwise the printer may just be off for the night.
        if (isWanted && schedule.missed(stranger, spool.clock().nanos())) {
            replace(missing);
        }
    }

    /**
     * Entries that justify a search even with no job: the printer at another address, or another device at its address.
     */
    private Set<Map.Entry<InetAddress, HardwareAddress>> hints(Missing missing) {
        return lan.table().read().entrySet().stream()
                .filter(entry -> entry.getValue().equals(missing.hardware())
                        != entry.getKey().getHostAddress().equals(missing.host()))
                .collect(toSet());
    }

    private void move(Missing missing, InetAddress to) {
        Whereabouts.Move move = new Whereabouts.Move(
                missing.host(), to.getHostAddress(), spool.clock().now());
        for (Printer printer : printersOf(missing)) {
            printers.move(printer, move);
            LOG.warn("{} {}", printer.name(), move.words());
        }
    }

    private void replace(Missing missing) {
        Whereabouts.Replacement replacement =
                new Whereabouts.Replacement(missing.host(), spool.clock().now());
        for (Printer printer : printersOf(missing)) {
            printers.locate(printer, known -> known.after(replacement));
            devices.forget(printer);
            LOG.warn("{} {}", printer.name(), replacement.words());
        }
    }

    /** The device's printers as they are now, since the admin may have changed one during the search. */
    private List<Printer> printersOf(Missing missing) {
        return printers.all().stream()
                .filter(printer -> Missing.of(printer).equals(Optional.of(missing)))
                .toList();
    }

    @Override
    public void close() {
        thread.shutdownNow();
        try {
            thread.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
