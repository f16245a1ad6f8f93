package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.device.StepTimer.MINUTE;
import static rollcast.device.StepTimer.SECOND;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.MessageFormatter;
import rollcast.device.Mailbox.Request;
import rollcast.document.DocumentException;
import rollcast.document.Source;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.printer.Proven;
import rollcast.profile.Profiles;
import rollcast.render.Pipeline;
import rollcast.render.RawJob;
import rollcast.setting.Settings;
import rollcast.spool.Clock;
import rollcast.spool.Job;
import rollcast.spool.Printouts;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.spool.Ticket;
import rollcast.store.Database;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;

/** The real database, spool, devices and fail-over, with simulated printers, on one thread and a virtual clock. */
final class Shop implements Clock, AutoCloseable {
    static final boolean LOGS = Boolean.getBoolean("simulation.log");

    private static final Profiles PROFILES = Profiles.builtIn();
    private static final ThreadLocal<Boolean> QUIET = ThreadLocal.withInitial(() -> false);

    static {
        logback().addTurboFilter(new TurboFilter() {
            @Override
            public FilterReply decide(
                    org.slf4j.Marker marker,
                    Logger logger,
                    Level level,
                    String format,
                    Object[] values,
                    Throwable cause) {
                // The server's own log is written later, by another thread, so it would not stand between the bytes.
                if (LOGS && format != null && level.isGreaterOrEqual(Level.INFO)) {
                    System.out.println(MessageFormatter.basicArrayFormat(format, values));
                }
                return QUIET.get() ? FilterReply.DENY : FilterReply.NEUTRAL;
            }
        });
    }

    /** SLF4J gives a stand-in while another thread is starting it, which it does under this lock. */
    @SuppressWarnings("LockOnNonEnclosingClassLiteral")
    private static LoggerContext logback() {
        synchronized (LoggerFactory.class) {
            return (LoggerContext) LoggerFactory.getILoggerFactory();
        }
    }

    /** A printer on the counter, and its device while the server runs. */
    static final class Station {
        UUID id;
        SimulatedPrinter hardware;
        Device device;
        long dueAt;
    }

    private record Plan(long at, long number, Runnable action) {}

    final List<Station> stations = new ArrayList<>();
    final Map<Integer, Order> orders = new LinkedHashMap<>();
    final List<Consumer<Job>> watchers = new ArrayList<>();
    Printers printers;
    Spool spool;

    /** How long the jobs that are sent from now on take to be rendered. */
    long renderNanos;

    private final StateFolder state;
    private final Database database;
    private final PriorityQueue<Plan> plans =
            new PriorityQueue<>(Comparator.comparingLong(Plan::at).thenComparingLong(Plan::number));
    private Runnable failover;
    private Instant wallAtZero = Instant.parse("2030-01-01T00:00:00Z");
    private long nanos;
    private long planned;
    private long failoverAt;
    private long renderedAt;
    private boolean needsRendering;
    private boolean stopping;

    /** Its state lies in memory where the system has such a folder, since a sync takes longer than a simulated job. */
    Shop() throws IOException {
        QUIET.set(true);
        Path history = Path.of("/dev/shm");
        state = new StateFolder(
                Files.isWritable(history)
                        ? Files.createTempDirectory(history, "shop")
                        : Files.createTempDirectory("shop"));
        database = Database.open(state.database());
        start();
    }

    @Override
    public Instant now() {
        return wallAtZero.plusNanos(nanos);
    }

    @Override
    public long nanos() {
        return nanos;
    }

    void jumpClock(Duration by) {
        wallAtZero = wallAtZero.plus(by);
    }

    Station add(String name, String model, Cable cable, String settings, Collection<Quirk> quirks) {
        Station station = new Station();
        Set<Quirk> own = EnumSet.noneOf(Quirk.class);
        own.addAll(quirks);
        station.hardware = new SimulatedPrinter(PROFILES.get(model), cable, own, this::nanos);
        station.id = printers.put(name, DeviceUri.parse(cable.uri + "profile=" + model + "&" + settings))
                .id();
        stations.add(station);
        plugIn(station);
        return station;
    }

    Printer printer(Station station) {
        return printers.withId(station.id).orElseThrow();
    }

    void set(Station station, String settings) {
        Printer printer = printer(station);
        DeviceUri uri = printer.uri();
        printers.update(
                printer,
                printer.name(),
                new DeviceUri(
                        uri.scheme(),
                        uri.address(),
                        Settings.fromQuery(settings).over(uri.settings())));
    }

    void forget(Station station) {
        printers.prove(printer(station), proven -> Proven.NOTHING);
        station.device.mailbox().ask(Request.FORGET);
    }

    int send(Station station, Order order) {
        int id = orders.size() + 1;
        orders.put(id, order);
        renderedAt = nanos + renderNanos;
        try {
            Printer printer = printer(station);
            InputStream document = new ByteArrayInputStream(order.document(id, printer.profile()));
            Ticket ticket = new Ticket("Order", "till", "localhost", Settings.NONE);
            assertThat(spool.intake()
                            .submit(printer, ticket, document, order.isRaw() ? Source.ESC_POS : "text/plain")
                            .id())
                    .isEqualTo(id);
            return id;
        } catch (IOException | Refusal e) {
            throw new AssertionError(e);
        }
    }

    Job job(int id) {
        try {
            return spool.get(id);
        } catch (Refusal e) {
            throw new AssertionError(e);
        }
    }

    /** Runs until the job has ended or is held, for an hour at most. */
    Job settle(int id) {
        runUntil(() -> !job(id).isDue(), 60 * MINUTE);
        return job(id);
    }

    void after(long delayNanos, Runnable action) {
        plans.add(new Plan(nanos + delayNanos, planned++, action));
    }

    void pass(long seconds) {
        runUntil(() -> false, seconds * SECOND);
    }

    /** Says whether the condition came to hold in time. It is looked at whenever a device or a plan has had a turn. */
    boolean runUntil(BooleanSupplier condition, long limitNanos) {
        long end = nanos + limitNanos;
        for (boolean changed = true; !(changed && condition.getAsBoolean()); changed = turn()) {
            long next =
                    Math.min(failoverAt, plans.isEmpty() ? end : plans.peek().at());
            for (Station station : stations) {
                station.hardware.run();
                next = Math.min(next, Math.min(station.dueAt, station.hardware.nextEventAt()));
            }
            if (next > end || nanos >= end) {
                nanos = end;
                return condition.getAsBoolean();
            }
            nanos = Math.max(nanos, needsRendering ? Math.min(next, renderedAt) : next);
        }
        return true;
    }

    /** As after kill -9: nothing is finished, and only the state folder is left. */
    void kill() {
        stations.forEach(station -> station.hardware.serverIsKilled = !stopping);
        stations.forEach(station -> station.device.unlink());
        stopping = false;
        try {
            start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As after SIGTERM: the devices get eight seconds. */
    void restart() {
        Spool running = spool;
        stopping = true;
        stations.forEach(station -> station.device.mailbox().ask(Request.CLOSE));
        after(8 * SECOND, () -> {
            if (spool.equals(running)) {
                kill();
            }
        });
    }

    private void start() throws IOException {
        printers = new Printers(database, PROFILES, state, Settings.NONE, Map.of());
        spool = new Spool(database, printers, state, Settings.fromQuery("disk-reserve-mb=0"), this);
        failover = Devices.failover(
                printers,
                spool,
                printer -> stations.stream()
                        .filter(station -> station.id.equals(printer.id()))
                        .map(station -> station.device)
                        .findFirst());
        spool.onChange(job -> {
            needsRendering |= job.state() == Job.State.PENDING;
            stations.forEach(station -> station.dueAt = nanos);
            watchers.forEach(watcher -> watcher.accept(job));
        });
        printers.onChange(() -> {
            needsRendering = true;
            stations.forEach(station -> station.device.mailbox().update(printer(station)));
        });
        stations.forEach(this::plugIn);
        needsRendering = true;
    }

    private void plugIn(Station station) {
        Runnable wake = () -> station.dueAt = nanos;
        station.device = new Device(
                new Mailbox(printer(station), wake),
                printer -> station.hardware.connect(wake),
                printers,
                spool,
                () -> {});
        wake.run();
    }

    private boolean turn() {
        boolean changed = false;
        while (!plans.isEmpty() && plans.peek().at() <= nanos) {
            plans.remove().action().run();
            changed = true;
        }
        if (failoverAt <= nanos) {
            failoverAt = nanos + SECOND;
            changed = true;
            if (!stopping) {
                failover.run();
            }
        }
        if (needsRendering && renderedAt <= nanos) {
            stations.forEach(this::render);
            needsRendering = false;
        }
        for (Station station : stations) {
            if (station.dueAt <= nanos) {
                station.dueAt = SimulatedPrinter.NEVER;
                long due = station.device.step();
                station.dueAt = Math.min(station.dueAt, due);
                changed = true;
            }
        }
        if (stopping && stations.stream().allMatch(station -> station.device.isClosed())) {
            kill();
        }
        return changed;
    }

    private void render(Station station) {
        Printer printer = printer(station);
        for (Job job : spool.waiting(printer)) {
            if (job.state() == Job.State.PENDING && !spool.printouts().has(job, printer)) {
                Printouts.Draft draft = spool.printouts().draft(job, printer);
                Settings settings = spool.settingsOf(job, printer);
                Order order = orders.get(job.id());
                try (DataOutputStream out =
                        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(draft.file())))) {
                    boolean passes = order.isRaw()
                            && settings.get(RawJob.TILL_DOTS)
                                    <= printer.profile().dots();
                    (passes
                                    ? Pipeline.render(spool.documents(job), printer.profile(), settings)
                                    : order.printout(job.id(), printer.profile(), settings))
                            .write(out);
                } catch (IOException | DocumentException e) {
                    throw new AssertionError(e);
                }
                spool.renderings().rendered(job, draft, List.of());
            }
        }
    }

    @Override
    public void close() throws IOException {
        QUIET.remove();
        database.close();
        try (Stream<Path> files = Files.walk(state.root())) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
