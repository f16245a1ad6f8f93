package rollcast.device;

import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.device.Mailbox.Request;
import rollcast.emulator.VirtualPrinter;
import rollcast.language.Command;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.printer.Proven;
import rollcast.printer.Whereabouts;
import rollcast.spool.Failover;
import rollcast.spool.Spool;
import rollcast.store.CurrentProblem;
import rollcast.transport.LinkTrace;

/** Keeps one device running for each printer that is set up. */
public final class Devices implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Devices.class);
    /** How long a device gets to stop between two commands. After that, its job is in doubt. */
    private static final Duration GRACE = Duration.ofSeconds(8);

    /** How long an action may wait: long enough for the receipt before it to print. */
    private static final Duration ACTION_TIMEOUT = Duration.ofSeconds(20);

    private static final Duration PULSE_TIMEOUT = Duration.ofMillis(1500);
    private static final Duration REAL_TIME_TIMEOUT = Duration.ofSeconds(3);
    private static final double IDENTIFY_MM = 3;

    private final Printers printers;
    private final Spool spool;
    private final Map<UUID, DeviceThread> byPrinter = new ConcurrentHashMap<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final Set<UUID> unlinked = new HashSet<>();

    private volatile boolean running;

    public Devices(Printers printers, Spool spool) {
        this.printers = printers;
        this.spool = spool;
        spool.onChange(job ->
                byPrinter.values().forEach(owner -> owner.device().mailbox().wake()));
        printers.onChange(this::follow);
    }

    public void start() {
        running = true;
        follow();
    }

    /** Returns the task that moves and expires waiting jobs. Run it every second. */
    public Runnable failover() {
        return failover(printers, spool, this::device);
    }

    static Runnable failover(Printers printers, Spool spool, Function<Printer, Optional<Device>> devices) {
        return new Failover(
                printers,
                spool,
                printer -> devices.apply(printer)
                        .filter(device -> device.state().isStopped())
                        .isPresent(),
                printer -> devices.apply(printer).filter(Device::checkReady).isPresent());
    }

    public DeviceState state(Printer printer) {
        return device(printer)
                .map(Device::state)
                .orElseGet(() -> new DeviceState(
                        List.of(), List.of(), false, spool.clock().now()));
    }

    /** The printer that takes this one's jobs, now or after {@code fallback-after}. Empty unless it is stopped. */
    public Optional<Printer> fallbackFor(Printer printer) {
        return printers.fallbackOf(printer)
                .filter(other -> state(printer).isStopped() && !printer.paused())
                .filter(other -> !other.paused() && !state(other).isStopped());
    }

    /** Whether the printer is known to give no status, so that an empty roll would go unnoticed. */
    public boolean isMute(Printer printer) {
        return printer.statusProtocol().isEmpty()
                || device(printer).filter(Device::isMute).isPresent();
    }

    public Optional<LinkTrace> trace(Printer printer) {
        return device(printer).map(device -> device.mailbox().trace());
    }

    /** Ends a pause, tells a printer that its jam is cleared, and tries a lost link again at once. */
    public void resume(Printer printer) {
        printers.setPaused(printer, false);
        device(printer).ifPresent(device -> device.mailbox().ask(Request.RESUME));
    }

    /** Clears the printer's proven capabilities and hardware address, and detects them again, as for a new printer. */
    public void forget(Printer printer) {
        printers.prove(printer, proven -> Proven.NOTHING);
        printers.locate(printer, Whereabouts::withoutHardware);
        device(printer).ifPresent(device -> device.mailbox().ask(Request.FORGET));
    }

    /** Feeds a little paper as soon as the printer is idle, so that the user can tell which printer it is. */
    public void identify(Printer printer) {
        Bitmap blank = new Bitmap(printer.profile().dots(), printer.profile().rows(IDENTIFY_MM));
        send(printer, printer.language().picture(blank));
    }

    /** Opens the drawer almost at once or not at all. The result is true if the pulse was sent. */
    public CompletableFuture<Boolean> pulse(Printer printer, int pin, int onMillis) {
        return ask(printer, printer.language().drawer(pin, onMillis), false, PULSE_TIMEOUT)
                .completeOnTimeout(false, PULSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Sends commands after the current job. They are dropped if the printer stops or the wait is too long. */
    public void send(Printer printer, List<Command> commands) {
        askOrWarn(printer, commands, false, ACTION_TIMEOUT);
    }

    /** Sends a real-time command at once, even to a stopped printer. If that is not possible, it is dropped. */
    public void sendRealTime(Printer printer, Command command) {
        askOrWarn(printer, List.of(command), true, REAL_TIME_TIMEOUT);
    }

    /** Stops the printer's device while the task runs, so that the task can open its own link. */
    public <T> T whileUnlinked(Printer printer, Supplier<T> task) {
        List<DeviceThread> owner;
        synchronized (this) {
            unlinked.add(printer.id());
            owner = Stream.ofNullable(byPrinter.remove(printer.id())).toList();
        }
        try {
            stop(owner);
            owner.forEach(each -> spool.health().clear(each.device()));
            return task.get();
        } finally {
            synchronized (this) {
                unlinked.remove(printer.id());
            }
            follow();
        }
    }

    /** The emulator behind a virtual printer; empty for a real one. */
    public Optional<VirtualPrinter> virtualPrinter(Printer printer) {
        return Optional.ofNullable(byPrinter.get(printer.id())).flatMap(DeviceThread::virtualPrinter);
    }

    /** Adds a listener, which runs on a printer's own thread whenever its state changes. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Tells the admin that a drawer pulse with no job was dropped, since a till cannot be told. */
    public void noteDroppedPulse(Printer printer) {
        Message message = MessageCode.DRAWER_STAYED_SHUT.with(printer.name());
        spool.health().raise(message, CurrentProblem.setup(printer.id(), message));
    }

    private void askOrWarn(Printer printer, List<Command> commands, boolean realTime, Duration life) {
        var unused = ask(printer, commands, realTime, life).thenAccept(wasSent -> {
            if (!wasSent) {
                LOG.warn("{}: a pulse, beep or feed was dropped, because it could not be sent at once", printer.name());
                if (commands.stream().anyMatch(command -> command.kind() == Command.Kind.DRAWER)) {
                    noteDroppedPulse(printer);
                }
            }
        });
    }

    private CompletableFuture<Boolean> ask(Printer printer, List<Command> commands, boolean realTime, Duration life) {
        DeviceAction action =
                new DeviceAction(commands, realTime, spool.clock().nanos() + life.toNanos(), new CompletableFuture<>());
        DeviceThread owner = byPrinter.get(printer.id());
        if (owner == null || commands.isEmpty()) {
            return CompletableFuture.completedFuture(false);
        }
        owner.device().mailbox().ask(action);
        return action.sent();
    }

    private Optional<Device> device(Printer printer) {
        return Optional.ofNullable(byPrinter.get(printer.id())).map(DeviceThread::device);
    }

    private synchronized void follow() {
        if (!running) {
            return;
        }
        for (Printer printer : printers.all()) {
            DeviceThread owner = byPrinter.get(printer.id());
            if (unlinked.contains(printer.id())) {
                continue;
            } else if (owner == null) {
                spool.dispatch().noteAdded(printer);
                owner = new DeviceThread(printer, printers, spool, () -> listeners.forEach(Runnable::run));
                owner.thread().start();
                byPrinter.put(printer.id(), owner);
            }
            owner.device().mailbox().update(printer);
        }
        byPrinter.forEach((id, owner) -> {
            if (printers.withId(id).isEmpty()) {
                byPrinter.remove(id);
                spool.dispatch().noteRemoved(owner.device().mailbox().printer());
                owner.device().mailbox().ask(Request.CLOSE);
                spool.health().clear(owner.device());
            }
        });
    }

    @Override
    public void close() {
        Collection<DeviceThread> all;
        synchronized (this) {
            running = false;
            all = List.copyOf(byPrinter.values());
        }
        stop(all);
    }

    private static void stop(Collection<DeviceThread> all) {
        all.forEach(owner -> owner.device().mailbox().ask(Request.CLOSE));
        join(all, GRACE);
        all.forEach(owner -> owner.thread().interrupt());
        join(all, Duration.ofSeconds(2));
    }

    private static void join(Collection<DeviceThread> all, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            for (DeviceThread owner : all) {
                TimeUnit.NANOSECONDS.timedJoin(owner.thread(), deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
