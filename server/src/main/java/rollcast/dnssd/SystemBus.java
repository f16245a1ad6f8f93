package rollcast.dnssd;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.freedesktop.dbus.connections.IDisconnectCallback;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.DBus;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.matchrules.DBusMatchRuleBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The way to Avahi. Neither the bus nor the daemon need be there, and either may restart. */
final class SystemBus implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SystemBus.class);
    private static final Path SOCKET = Path.of("/var/run/dbus/system_bus_socket");

    /** One run of avahi-daemon, whose records end with it. */
    record Daemon(DBusConnection connection, String owner) {
        <T extends DBusInterface> T object(String path, Class<T> type) throws IOException {
            try {
                return connection.getRemoteObject(owner, path, type, false);
            } catch (DBusException e) {
                throw new IOException(e.getMessage(), e);
            }
        }
    }

    private final Runnable onChange;
    private @Nullable DBusConnection connection;

    /** {@code onChange} runs when Avahi comes, goes, or has news of a name. */
    SystemBus(Runnable onChange) {
        this.onChange = onChange;
    }

    Optional<Daemon> avahi() {
        if (System.getenv("DBUS_SYSTEM_BUS_ADDRESS") == null && !Files.exists(SOCKET)) {
            return Optional.empty();
        }
        try {
            DBusConnection open = connection != null && connection.isConnected() ? connection : connect();
            DBus bus = open.getRemoteObject("org.freedesktop.DBus", "/org/freedesktop/DBus", DBus.class);
            return bus.NameHasOwner(Avahi.BUS_NAME)
                    ? Optional.of(new Daemon(open, bus.GetNameOwner(Avahi.BUS_NAME)))
                    : Optional.empty();
        } catch (DBusException | DBusExecutionException e) {
            LOG.debug("No Avahi on the system bus: {}", e.getMessage());
            close();
            return Optional.empty();
        }
    }

    private DBusConnection connect() throws DBusException {
        close();
        DBusConnection open = DBusConnectionBuilder.forSystemBus()
                .withShared(false)
                .withDisconnectCallback(new IDisconnectCallback() {
                    @Override
                    public void disconnectOnError(IOException cause) {
                        onChange.run();
                    }
                })
                .transportConfig()
                .withTimeout(0)
                .back()
                .build();
        connection = open;
        open.addSigHandler(DBus.NameOwnerChanged.class, signal -> {
            if (signal.name.equals(Avahi.BUS_NAME)) {
                onChange.run();
            }
        });
        for (String source : List.of(Avahi.SERVER, Avahi.ENTRY_GROUP)) {
            open.addGenericSigHandler(
                    DBusMatchRuleBuilder.create()
                            .withType("signal")
                            .withInterface(source)
                            .withMember("StateChanged")
                            .build(),
                    signal -> onChange.run());
        }
        return open;
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.disconnect();
            connection = null;
        }
    }
}
