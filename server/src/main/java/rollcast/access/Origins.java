package rollcast.access;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.store.Database;
import rollcast.store.ServerSettings;

/** The web sites whose pages may print: those of {@code cors-origins}, and those that the admin has allowed since. */
public final class Origins {
    private static final Logger LOG = LoggerFactory.getLogger(Origins.class);

    private static final Pattern ORIGIN = Pattern.compile("[a-z][a-z0-9+.-]*://[^/*]+");

    /** What a browser can send, and so what is safe to show and to log. A person may paste a whole address. */
    private static final Pattern ADDRESS = Pattern.compile(
            "([a-z][a-z0-9+.-]{0,30}://(?:[\\w.-]{1,253}|\\[[\\da-f:.]{2,45}])(?::\\d{1,5})?)([/?#].*)?");

    private static final int MAX_REFUSED = 10;

    /**
     * An origin that may print. The components are the API's JSON.
     *
     * @param fixed whether it was given at the server's start, so that only a restart takes it away
     */
    public record Allowed(String origin, boolean fixed) {}

    /** The latest try of an origin that may not, and the host on which the browser ran. */
    public record Refused(String origin, String host, String at) {}

    private final Database database;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final Set<String> fixed = new TreeSet<>();
    private final Set<String> stored = new TreeSet<>();
    private final Map<String, Refused> refused = new LinkedHashMap<>();

    public Origins(Database database, Settings server) {
        this.database = database;
        ServerSettings.items(server.get(ServerSettings.CORS_ORIGINS)).forEach(this::addFixed);
        stored.addAll(database.query("SELECT origin FROM origin", row -> row.getString(1)));
    }

    private void addFixed(String given) {
        if (!ORIGIN.matcher(given).matches()) {
            throw new SettingException(MessageCode.BAD_CORS_ORIGINS.with(given));
        }
        Optional<String> origin = originOf(given);
        if (origin.isEmpty()) {
            LOG.warn("cors-origins has {}, which no browser sends. Write an accented name in its xn-- form.", given);
        }
        fixed.add(origin.orElse(given));
    }

    /** The origin of an address as a browser names it: in lower case, and without its scheme's usual port. */
    private static Optional<String> originOf(String address) {
        Matcher parts = ADDRESS.matcher(address.strip().toLowerCase(Locale.ROOT));
        return parts.matches()
                ? Optional.of(parts.group(1).replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2"))
                : Optional.empty();
    }

    /** Whether the origin may print. One that may not is remembered for the admin, until the server stops. */
    public synchronized boolean admits(String header, String host) {
        String origin = header.toLowerCase(Locale.ROOT);
        if (fixed.contains(origin) || stored.contains(origin)) {
            return true;
        }
        Matcher address = ADDRESS.matcher(origin);
        if (address.matches() && address.group(2) == null) {
            if (refused.remove(origin) == null && refused.size() < MAX_REFUSED) {
                LOG.info("A page from {} tried to print. The admin can allow it at /access.", origin);
            }
            refused.put(
                    origin,
                    new Refused(
                            origin,
                            host,
                            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString()));
            if (refused.size() > MAX_REFUSED) {
                refused.remove(refused.keySet().iterator().next());
            }
            listeners.forEach(Runnable::run);
        }
        return false;
    }

    /** Takes the origin of any address, and returns it as a browser would name it. */
    public synchronized Allowed allow(String address) {
        String origin = originOf(address).orElseThrow(() -> new SettingException(MessageCode.BAD_ORIGIN.with()));
        database.update("INSERT OR IGNORE INTO origin (origin) VALUES (?)", origin);
        stored.add(origin);
        refused.remove(origin);
        listeners.forEach(Runnable::run);
        return new Allowed(origin, fixed.contains(origin));
    }

    /** Revokes an origin, and returns whether it had been allowed. */
    public synchronized boolean revoke(String address) {
        String origin = originOf(address).orElse(address);
        if (fixed.contains(origin)) {
            throw new SettingException(MessageCode.ORIGIN_FROM_START.with(origin));
        }
        database.update("DELETE FROM origin WHERE origin = ?", origin);
        return stored.remove(origin);
    }

    public synchronized List<Allowed> allowed() {
        Set<String> all = new TreeSet<>(fixed);
        all.addAll(stored);
        return all.stream()
                .map(origin -> new Allowed(origin, fixed.contains(origin)))
                .toList();
    }

    /** Adds a listener for changes to the refused origins. It must not block. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** The latest last. */
    public synchronized List<Refused> refused() {
        return new ArrayList<>(refused.values());
    }
}
