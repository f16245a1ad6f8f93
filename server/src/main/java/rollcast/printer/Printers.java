package rollcast.printer;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.MessageCode;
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

    private static final String IN_ORDER = """
            SELECT * FROM printer ORDER BY is_default DESC,
              is_placeholder AND EXISTS (SELECT 1 FROM printer WHERE uri NOT LIKE 'virtual:%'), rowid""";
    private static final String TAKE_OVER_FROM_PLACEHOLDER = """
            UPDATE printer SET is_default = 1 WHERE name = ? AND uri NOT LIKE 'virtual:%'
              AND (SELECT max(is_placeholder) AND NOT max(is_default) AND sum(uri NOT LIKE 'virtual:%') = 1 FROM printer)""";

    private final Database database;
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
        this.database = database;
        this.profiles = profiles;
        this.state = state;
        maxCopies = server.get(RenderLimits.COPIES);
        declared.forEach(this::check);
        change(() -> declared.forEach(this::declare));
    }

    public List<Printer> all() {
        return all;
    }

    /** The printer that has the name, or else the one that had it last. */
    public Optional<Printer> named(String name) {
        return namedNow(name)
                .or(() -> all.stream()
                        .filter(each -> each.formerNames().contains(name.toLowerCase(Locale.ROOT)))
                        .findFirst());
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
        change(() -> database.update(
                "UPDATE printer SET is_default = (id = ?), is_placeholder = (is_placeholder AND id <> ?)",
                printer.id().toString(),
                printer.id().toString()));
    }

    /** Makes a virtual printer if there is no printer at all, so that the first run works. */
    public void addPlaceholder() {
        if (all.isEmpty()) {
            change(() -> {
                store("virtual", DeviceUri.parse("virtual:"));
                database.update("UPDATE printer SET is_placeholder = 1");
            });
        }
    }

    /** The virtual printer that Rollcast made, until someone makes it the default or gives it an address. */
    public Optional<Printer> placeholder() {
        return database.query("SELECT id FROM printer WHERE is_placeholder", row -> row.getString(1)).stream()
                .findFirst()
                .flatMap(id -> withId(UUID.fromString(id)));
    }

    /** Creates the printer, or gives the one of that name a new address and settings. */
    public Printer put(String name, DeviceUri uri) {
        check(name, uri);
        change(() -> store(name, uri));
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
            rewrite(printer.id(), name, uri);
            if (!name.equalsIgnoreCase(printer.name())) {
                takeOverName(name);
                database.update(
                        "UPDATE printer SET former_names = former_names || ' ' || lower(?) WHERE id = ?",
                        printer.name(),
                        printer.id().toString());
            }
            for (Printer other : backedUpBy(printer)) {
                if (!name.equals(printer.name())) {
                    rewrite(other.id(), other.name(), other.uri().with(PrinterSettings.FALLBACK, name));
                }
            }
        });
        return withId(printer.id()).orElse(printer);
    }

    public Profile profileFor(Settings settings) {
        return profiles.get(settings.get(PrinterSettings.PROFILE));
    }

    public void remove(Printer printer) {
        change(() ->
                database.update("DELETE FROM printer WHERE id = ?", printer.id().toString()));
    }

    /** The printers that have this one as their fallback. */
    public List<Printer> backedUpBy(Printer printer) {
        return all.stream()
                .filter(other -> other.settings().get(PrinterSettings.FALLBACK).equalsIgnoreCase(printer.name()))
                .toList();
    }

    public Printer setSettingUp(Printer printer, boolean isSettingUp) {
        change(() -> database.update(
                "UPDATE printer SET is_setting_up = ? WHERE id = ?",
                isSettingUp,
                printer.id().toString()));
        return withId(printer.id()).orElse(printer);
    }

    /** Pauses or resumes a printer. A paused printer finishes its current job, and still accepts new ones. */
    public void setPaused(Printer printer, boolean paused) {
        change(() -> database.update(
                "UPDATE printer SET paused = ? WHERE id = ?",
                paused,
                printer.id().toString()));
    }

    /** Updates what the printer has proved, unless its address has changed meanwhile. */
    public void prove(Printer printer, UnaryOperator<Proven> step) {
        learn(printer, now -> {
            Proven proven = step.apply(now.proven());
            if (proven.equals(now.proven())) {
                return now;
            }
            LOG.info("What {} has proved: {}", now.name(), String.join(" ", proven.sentences()));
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
            writeUri(now.id(), now.uri().withHost(move.toHost()));
            writeLearnt(now.id(), now.proven(), now.whereabouts().after(move));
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
                writeLearnt(changed.id(), changed.proven(), changed.whereabouts());
            } catch (StoreException e) {
                LOG.warn("What {} has proved is not stored: {}", changed.name(), e.getMessage());
            }
        }
        listeners.forEach(Runnable::run);
    }

    private void change(Runnable write) {
        synchronized (this) {
            all = database.transaction(() -> {
                write.run();
                List<Printer> changed = load();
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
        if (settings.get(PrinterSettings.FALLBACK).equalsIgnoreCase(name)) {
            throw new SettingException(MessageCode.FALLBACK_IS_ITSELF.with(name));
        }
    }

    /** Checks the rules that involve several printers. */
    private static void checkTogether(List<Printer> printers) {
        Map<List<Object>, String> byPort = new HashMap<>();
        for (Printer printer : printers) {
            int port = printer.settings().get(PrinterSettings.RAW_PORT);
            List<Object> door = List.of(port, printer.settings().get(RawSettings.ADDRESS));
            if (port > 0 && byPort.putIfAbsent(door, printer.name()) != null) {
                throw new SettingException(MessageCode.RAW_PORT_SHARED.with(
                        Objects.requireNonNull(byPort.get(door)), printer.name(), port));
            }
            String fallback = printer.settings().get(PrinterSettings.FALLBACK);
            if (!fallback.isEmpty()
                    && printers.stream().noneMatch(other -> other.name().equalsIgnoreCase(fallback))) {
                throw new SettingException(MessageCode.FALLBACK_MISSING.with(printer.name(), fallback));
            }
        }
    }

    private Traits traits(String name, DeviceUri uri) {
        try (Transport transport = Transports.of(uri, profile(name, uri), state.paper(name))) {
            return LinkSettings.applyTo(transport.traits(), uri.settings());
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
     * Applies a {@code --printer} option, which repeats its address at every start. A printer that was followed from
     * there stays where it was found, until the owner gives another address.
     */
    private void declare(String name, DeviceUri declared) {
        record Row(UUID id, DeviceUri uri, Proven proven, Whereabouts whereabouts) {}
        List<Row> rows = database.query(
                "SELECT * FROM printer WHERE name = ?",
                row -> new Row(
                        UUID.fromString(row.getString("id")),
                        DeviceUri.parse(row.getString("uri")),
                        Proven.of(row.getBoolean("has_answered"), row.getString("proven")),
                        Whereabouts.of(row.getString("proven"))),
                name);
        for (Row stored : rows) {
            Whereabouts known = stored.whereabouts();
            if (LinkSettings.follows(declared.settings()) && known.wasFollowedFrom(declared, stored.uri())) {
                store(name, new DeviceUri(declared.scheme(), stored.uri().address(), declared.settings()));
                return;
            }
            writeLearnt(stored.id(), stored.proven(), known.withoutGivenHost());
        }
        store(name, declared);
    }

    private void store(String name, DeviceUri uri) {
        List<String> ids = database.query("SELECT id FROM printer WHERE name = ?", row -> row.getString(1), name);
        if (ids.isEmpty()) {
            database.update(
                    "INSERT INTO printer (id, name, uri, changed_at) VALUES (?, ?, ?, ?)",
                    UUID.randomUUID().toString(),
                    name,
                    uri.toString(),
                    Instant.now());
            database.update(TAKE_OVER_FROM_PLACEHOLDER, name);
            takeOverName(name);
        } else {
            setUri(UUID.fromString(ids.get(0)), uri);
        }
    }

    /** Removes the name from other printers' former names, so that it never leads to one of them again. */
    private void takeOverName(String name) {
        database.update(
                "UPDATE printer SET former_names = rtrim(replace(former_names || ' ', ' ' || lower(?) || ' ', ' '))",
                name);
    }

    private void rewrite(UUID id, String name, DeviceUri uri) {
        database.update("UPDATE printer SET name = ?, changed_at = ? WHERE id = ?", name, Instant.now(), id.toString());
        setUri(id, uri);
    }

    /** Stores the URI. What was learnt about the printer is kept, unless its address changes. */
    private void setUri(UUID id, DeviceUri uri) {
        List<DeviceUri> before = database.query(
                "SELECT uri FROM printer WHERE id = ?", row -> DeviceUri.parse(row.getString(1)), id.toString());
        if (!before.stream().allMatch(uri::isSameDevice)) {
            database.update(
                    "UPDATE printer SET has_answered = 0, proven = '', is_placeholder = 0 WHERE id = ?", id.toString());
        }
        if (!before.contains(uri)) {
            writeUri(id, uri);
        }
    }

    private void writeUri(UUID id, DeviceUri uri) {
        database.update(
                "UPDATE printer SET uri = ?, changed_at = ? WHERE id = ?",
                uri.toString(),
                Instant.now(),
                id.toString());
    }

    /** Stores both in one column, since they are learnt at one address and dropped together. */
    private void writeLearnt(UUID id, Proven proven, Whereabouts whereabouts) {
        database.update(
                "UPDATE printer SET has_answered = ?, proven = ? WHERE id = ?",
                proven.answered(),
                proven.toQuery() + "&" + whereabouts.toQuery(),
                id.toString());
    }

    private List<Printer> load() {
        return List.copyOf(database.query(IN_ORDER, row -> {
            String name = row.getString("name");
            DeviceUri uri = DeviceUri.parse(row.getString("uri"));
            return new Printer(
                    UUID.fromString(row.getString("id")),
                    name,
                    uri,
                    profile(name, uri),
                    traits(name, uri),
                    row.getBoolean("paused"),
                    Proven.of(row.getBoolean("has_answered"), row.getString("proven")),
                    Instant.ofEpochMilli(row.getLong("changed_at")),
                    Whereabouts.of(row.getString("proven")),
                    row.getBoolean("is_setting_up"),
                    Stream.of(row.getString("former_names").split(" ", -1))
                            .skip(1)
                            .toList());
        }));
    }
}
