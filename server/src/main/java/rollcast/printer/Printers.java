package rollcast.printer;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.MessageCode;
import rollcast.printer.PrinterTable.StoredPrinter;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.PrintSettings;
import rollcast.setting.RawSettings;
import rollcast.setting.RenderLimits;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.store.Database;
import rollcast.store.StateFolder;
import rollcast.store.StoreException;
import rollcast.transport.DeviceUri;
import rollcast.transport.LinkSettings;
import rollcast.transport.NeighbourTable;
import rollcast.transport.PeerCheck;
import rollcast.transport.Traits;
import rollcast.transport.Transport;
import rollcast.transport.Transports;
import rollcast.transport.queue.LoopGuard;

/** The printers that are set up: the default, then the oldest first. Names match in any letter case, since Windows lower-cases them. */
public final class Printers {
    private static final Logger LOG = LoggerFactory.getLogger(Printers.class);

    private final PrinterTable table;
    private final Profiles profiles;
    private final StateFolder state;
    private final int maxCopies;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final Demand demand = new Demand();
    private final LoopGuard loops = new LoopGuard(this::isOwnPort, this::isOwnId);
    private volatile int serverPort = -1;
    private volatile List<Printer> all = List.of();

    /**
     * Loads the printers. Each of {@code declared} is created or updated first, so it can fix a stored printer that no
     * longer loads.
     */
    public Printers(
            Database database, Profiles profiles, StateFolder state, Settings server, Map<String, DeviceUri> declared) {
        table = new PrinterTable(database);
        this.profiles = profiles;
        this.state = state;
        maxCopies = server.get(RenderLimits.COPIES);
        declared.forEach(this::check);
        change(() -> declared.forEach((name, uri) -> declare(name, uri, declared.keySet())));
    }

    public List<Printer> all() {
        return all;
    }

    /** The printer that has the name, or else the one that had it last. */
    public Optional<Printer> named(String name) {
        return named(name, all);
    }

    private static Optional<Printer> named(String name, List<Printer> among) {
        return Stream.concat(
                        among.stream().filter(each -> each.name().equalsIgnoreCase(name)),
                        among.stream().filter(each -> each.formerNames().contains(name.toLowerCase(Locale.ROOT))))
                .findFirst();
    }

    public Optional<Printer> namedNow(String name) {
        return all.stream().filter(each -> each.name().equalsIgnoreCase(name)).findFirst();
    }

    public Optional<Printer> withId(UUID id) {
        return all.stream().filter(each -> each.id().equals(id)).findFirst();
    }

    /** The default printer: the chosen one, or else the oldest. A real printer is preferred to the placeholder. */
    public Optional<Printer> byDefault() {
        return all.stream().findFirst();
    }

    public void makeDefault(Printer printer) {
        change(() -> table.makeDefault(printer.id()));
    }

    /** Reloads a serial printer if its kind of line has changed. An unplugged port does not show its driver. */
    public void refreshTraits(Printer printer) {
        if (printer.traits().medium() == Traits.Medium.SERIAL
                && !printer.traits().equals(traits(printer.name(), printer.uri(), printer.profile()))) {
            change(() -> {});
        }
    }

    /** Makes a virtual printer if there is no printer at all, so that the first run works. */
    public void addPlaceholder() {
        if (all.isEmpty()) {
            change(table::insertPlaceholder);
        }
    }

    /** The virtual printer that Rollcast made, until someone makes it the default or gives it an address. */
    public Optional<Printer> placeholder() {
        return table.placeholder().flatMap(this::withId);
    }

    /** Creates the printer, or gives the one of that name a new address and settings. */
    public Printer put(String name, DeviceUri uri) {
        check(name, uri);
        change(() ->
                namedNow(name).ifPresentOrElse(known -> table.setUri(known.id(), uri), () -> table.insert(name, uri)));
        return named(name).orElseThrow();
    }

    /** Adds a printer. Returns empty if the name is taken. */
    public Optional<Printer> add(String name, DeviceUri uri) {
        check(name, uri);
        synchronized (this) {
            return namedNow(name).isPresent() ? Optional.empty() : Optional.of(put(name, uri));
        }
    }

    /** Changes a printer's name and URI. It keeps its id and its jobs. */
    public Printer update(Printer printer, String name, DeviceUri uri) {
        check(name, uri);

        change(() -> {
            if (namedNow(name).filter(other -> !other.id().equals(printer.id())).isPresent()) {
                throw new SettingException(MessageCode.PRINTER_NAME_TAKEN.with(name));
            }
            table.rename(printer.id(), name);
            table.setUri(printer.id(), uri);
            for (Printer other : backedUpBy(printer)) {
                if (!name.equals(printer.name())) {
                    table.setUri(other.id(), other.uri().with(PrinterSettings.FALLBACK, name));
                }
            }
        });
        return withId(printer.id()).orElse(printer);
    }

    public Profile profileFor(Settings settings) {
        return profiles.get(settings.get(PrinterSettings.PROFILE));
    }

    public void remove(Printer printer) {
        change(() -> table.delete(printer.id()));
    }

    public Optional<Printer> fallbackOf(Printer printer) {
        return named(printer.settings().get(PrinterSettings.FALLBACK));
    }

    /** The printers that have this one as their fallback. */
    public List<Printer> backedUpBy(Printer printer) {
        return all.stream()
                .filter(other -> fallbackOf(other).map(Printer::id).equals(Optional.of(printer.id())))
                .toList();
    }

    public Printer setSettingUp(Printer printer, boolean isSettingUp) {
        change(() -> table.setSettingUp(printer.id(), isSettingUp));
        return withId(printer.id()).orElse(printer);
    }

    /** Pauses or resumes a printer. A paused printer finishes its current job, and still accepts new ones. */
    public void setPaused(Printer printer, boolean paused) {
        change(() -> table.setPaused(printer.id(), paused));
    }

    /** Updates what the printer has proved, unless its address has changed meanwhile. */
    public void prove(Printer printer, UnaryOperator<Proven> step) {
        learn(printer, now -> {
            Proven proven = step.apply(now.proven());
            if (proven.equals(now.proven())) {
                return now;
            }
            LOG.info("What {} has proved: {}", now.name(), proven.summary());
            return now.with(proven, profileFor(now.settings()));
        });
    }

    /** Updates the printer's {@link Whereabouts}, unless its address has changed meanwhile. */
    public void locate(Printer printer, UnaryOperator<Whereabouts> step) {
        learn(printer, now -> {
            Whereabouts whereabouts = step.apply(now.whereabouts());
            return whereabouts.equals(now.whereabouts()) ? now : now.with(whereabouts);
        });
    }

    /**
     * Gives a network printer the address at which it was found, unless its owner has given another meanwhile. It is
     * the same printer, so it keeps what it has proved.
     */
    public void move(Printer printer, Whereabouts.Move move) {
        change(() -> unchanged(printer).ifPresent(now -> {
            table.setUri(now.id(), now.uri().withHost(move.toHost()));
            table.setLearnt(now.id(), now.proven(), now.whereabouts().after(move));
        }));
    }

    /** The transport to the printer. Over the network, it refuses a device with another hardware address. */
    public Transport transportTo(Printer printer) {
        return Transports.of(
                printer.uri(),
                printer.profile(),
                state.paper(printer.name()),
                new HardwareCheck(printer, this, NeighbourTable.system()),
                loops);
    }

    public LoopGuard loops() {
        return loops;
    }

    public void noteServerPort(int port) {
        serverPort = port;
    }

    private boolean isOwnPort(int port) {
        return port == serverPort
                || all.stream().anyMatch(each -> each.settings().get(PrinterSettings.RAW_PORT) == port);
    }

    private boolean isOwnId(String id) {
        return all.stream().anyMatch(each -> each.id().toString().equals(id));
    }

    public Demand demand() {
        return demand;
    }

    /** Adds a listener, which runs on the thread that made the change. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** The printer as it is now, if it still has that address. */
    private Optional<Printer> unchanged(Printer printer) {
        return withId(printer.id()).filter(now -> now.uri().isSameDevice(printer.uri()));
    }

    /**
     * Stores something learnt about a printer. If that fails it is kept in memory, since a full disk must not stop
     * printing.
     */
    private void learn(Printer printer, UnaryOperator<Printer> step) {
        synchronized (this) {
            Optional<Printer> before = unchanged(printer);
            Optional<Printer> after = before.map(step);
            if (after.equals(before)) {
                return;
            }
            Printer changed = after.orElseThrow();
            all = all.stream()
                    .map(each -> each.id().equals(changed.id()) ? changed : each)
                    .toList();
            try {
                table.setLearnt(changed.id(), changed.proven(), changed.whereabouts());
            } catch (StoreException e) {
                LOG.warn("What {} has proved is not stored: {}", changed.name(), e.getMessage());
            }
        }
        listeners.forEach(Runnable::run);
    }

    private void change(Runnable write) {
        synchronized (this) {
            all = table.database().transaction(() -> {
                write.run();
                List<Printer> changed = table.all().stream().map(this::load).toList();
                checkTogether(changed);
                return changed;
            });
        }
        listeners.forEach(Runnable::run);
    }

    private void check(String name, DeviceUri uri) {
        if (!PrinterName.IN_ADDRESS.matcher(name).matches()) {
            throw new SettingException(MessageCode.BAD_ADDRESS_NAME.with(name));
        }
        uri.settings().checked(PrinterSettings.ALL);
        try (Transport transport = Transports.of(uri, profile(name, uri), state.paper(name), PeerCheck.NONE, loops)) {
            if (named(name).filter(known -> known.uri().isSameDevice(uri)).isEmpty()) {
                transport.refuseLoop();
            }
        }
        Settings settings = uri.settings();
        if (settings.get(PrintSettings.COPIES) > maxCopies) {
            throw new SettingException(
                    MessageCode.COPIES_OVER_LIMIT.with(maxCopies, settings.get(PrintSettings.COPIES)));
        }
    }

    /** Checks the rules that involve several printers. */
    private static void checkTogether(List<Printer> printers) {
        Map<List<Object>, String> byPort = new HashMap<>();
        for (Printer printer : printers) {
            int port = printer.settings().get(PrinterSettings.RAW_PORT);
            List<Object> endpoint = List.of(port, printer.settings().get(RawSettings.ADDRESS));
            if (port > 0 && byPort.putIfAbsent(endpoint, printer.name()) != null) {
                throw new SettingException(MessageCode.RAW_PORT_SHARED.with(
                        Objects.requireNonNull(byPort.get(endpoint)), printer.name(), port));
            }
            String fallback = printer.settings().get(PrinterSettings.FALLBACK);
            Optional<Printer> backup = named(fallback, printers);
            if (!fallback.isEmpty() && backup.isEmpty()) {
                throw new SettingException(MessageCode.FALLBACK_MISSING.with(printer.name(), fallback));
            } else if (backup.equals(Optional.of(printer))) {
                throw new SettingException(MessageCode.FALLBACK_IS_ITSELF.with(printer.name()));
            }
        }
    }

    private Profile profile(String name, DeviceUri uri) {
        try {
            return profileFor(uri.settings());
        } catch (SettingException e) {
            throw new SettingException(MessageCode.OF_PRINTER.with(e.message(), name));
        }
    }

    /**
     * Applies a {@code --printer} option, which repeats its name and address at every start. A printer that was renamed
     * gets that name back. One that was followed from that address stays where it was found.
     */
    private void declare(String name, DeviceUri declared, Set<String> allNames) {
        Predicate<StoredPrinter> wasFollowed = stored -> LinkSettings.follows(declared.settings())
                && stored.whereabouts().wasFollowedFrom(declared, stored.uri());
        List<StoredPrinter> rows = table.all();
        StoredPrinter stored = Stream.concat(
                        rows.stream().filter(row -> row.name().equalsIgnoreCase(name)),
                        rows.stream()
                                .filter(row -> row.formerNames().contains(name.toLowerCase(Locale.ROOT)))
                                .filter(row -> allNames.stream().noneMatch(row.name()::equalsIgnoreCase))
                                .filter(wasFollowed.or(row -> row.uri().isSameDevice(declared))))
                .findFirst()
                .orElse(null);
        if (stored == null) {
            table.insert(name, declared);
            return;
        }
        if (!stored.name().equalsIgnoreCase(name)) {
            table.rename(stored.id(), name);
        }
        if (wasFollowed.test(stored)) {
            table.setUri(
                    stored.id(), new DeviceUri(declared.scheme(), stored.uri().address(), declared.settings()));
        } else {
            table.setLearnt(stored.id(), stored.proven(), stored.whereabouts().withoutGivenHost());
            table.setUri(stored.id(), declared);
        }
    }

    private Printer load(StoredPrinter row) {
        Profile profile = profile(row.name(), row.uri());
        return new Printer(
                row.id(),
                row.name(),
                row.uri(),
                profile,
                traits(row.name(), row.uri(), profile),
                row.paused(),
                row.proven(),
                row.changedAt(),
                row.whereabouts(),
                row.isSettingUp(),
                row.formerNames());
    }

    private Traits traits(String name, DeviceUri uri, Profile profile) {
        try (Transport transport = Transports.of(uri, profile, state.paper(name))) {
            return LinkSettings.applyTo(transport.traits(), uri.settings());
        }
    }
}
