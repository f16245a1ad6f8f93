package rollcast.device;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import rollcast.emulator.VirtualPrinter;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;
import rollcast.spool.Spool;
import rollcast.store.StateFolder;

/** Keeps one owner thread running for each printer that is set up. */
public final class Devices implements AutoCloseable {
    /** How long an owner gets to stop between two commands. After that, its job is in doubt. */
    private static final Duration GRACE = Duration.ofSeconds(8);

    private final Printers printers;
    private final Spool spool;
    private final StateFolder state;
    private final Map<UUID, Device> byPrinter = new ConcurrentHashMap<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile boolean running;

    public Devices(Printers printers, Spool spool, StateFolder state) {
        this.printers = printers;
        this.spool = spool;
        this.state = state;
        spool.onChange(job ->
                device(job.printer()).ifPresent(device -> device.mailbox().wake()));
        printers.onChange(this::follow);
    }

    public void start() {
        running = true;
        follow();
    }

    public DeviceState state(Printer printer) {
        return device(printer.id()).map(Device::state).orElse(new DeviceState(List.of(), "", false, Instant.now()));
    }

    /** The printer that takes this one's jobs, now or after {@code fallback-after}. Nothing unless this one is stopped. */
    public Optional<Printer> fallbackFor(Printer printer) {
        return printers.named(printer.settings().get(PrinterSettings.FALLBACK))
                .filter(other -> state(printer).isStopped() && !printer.paused())
                .filter(other -> !other.paused() && !state(other).isStopped());
    }

    /** Ends a pause, tells a printer that its jam is cleared, and tries a lost link again at once. */
    public void resume(Printer printer) {
        printers.setPaused(printer, false);
        device(printer.id()).ifPresent(device -> device.mailbox().askToResume());
    }

    /** Makes the printer heard, by a short feed as soon as it is idle. */
    public void identify(Printer printer) {
        device(printer.id()).ifPresent(device -> device.mailbox().ask(Errand.IDENTIFY));
    }

    /** After the job in hand, if there is one. */
    public void openDrawer(Printer printer) {
        device(printer.id()).ifPresent(device -> device.mailbox().ask(Errand.OPEN_DRAWER));
    }

    /** The printer itself, if it is a virtual one. */
    public Optional<VirtualPrinter> virtualPrinter(Printer printer) {
        return device(printer.id()).flatMap(device -> device.transport().virtualPrinter());
    }

    /** The listener runs on a printer's own thread whenever its state changes. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    private Optional<Device> device(UUID printer) {
        return Optional.ofNullable(byPrinter.get(printer));
    }

    private synchronized void follow() {
        if (!running) {
            return;
        }
        for (Printer printer : printers.all()) {
            Device device = byPrinter.get(printer.id());
            if (device == null) {
                device = new Device(printer, printers, spool, state, () -> listeners.forEach(Runnable::run));
                byPrinter.put(printer.id(), device);
                device.thread().start();
            }
            device.mailbox().update(printer);
        }
        for (UUID id : List.copyOf(byPrinter.keySet())) {
            if (printers.withId(id).isEmpty()) {
                Optional.ofNullable(byPrinter.remove(id))
                        .ifPresent(device -> device.mailbox().askToClose());
            }
        }
    }

    @Override
    public void close() {
        Collection<Device> all;
        synchronized (this) {
            running = false;
            all = List.copyOf(byPrinter.values());
        }
        all.forEach(device -> device.mailbox().askToClose());
        join(all, GRACE);
        all.forEach(device -> device.thread().interrupt());
        join(all, Duration.ofSeconds(2));
    }

    private static void join(Collection<Device> all, Duration limit) {
        Deadline deadline = Deadline.in(limit);
        try {
            for (Device device : all) {
                TimeUnit.NANOSECONDS.timedJoin(device.thread(), deadline.left().toNanos());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
