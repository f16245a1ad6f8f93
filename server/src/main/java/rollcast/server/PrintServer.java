package rollcast.server;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Access;
import rollcast.device.Devices;
import rollcast.dnssd.Announcer;
import rollcast.http.HttpServer;
import rollcast.http.Tls;
import rollcast.ipp.IppHandler;
import rollcast.printer.Printers;
import rollcast.profile.Profiles;
import rollcast.spool.Housekeeper;
import rollcast.spool.Spool;
import rollcast.store.Database;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;
import rollcast.web.StaticFiles;
import rollcast.worker.Renderer;

/** A running server: builds the parts, joins them, and stops them in the reverse order. */
public final class PrintServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PrintServer.class);

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Printers printers;
    private final Spool spool;
    private final Devices devices;
    private final int port;

    public PrintServer(Options options) throws IOException {
        try {
            StateFolder state = options.state();
            options.settings().checked(ServerSettings.ALL);
            own(state.lock());
            Database database = own(Database.open(state.database()));
            printers = new Printers(database, Profiles.load(state.profiles()), state, options.printers());
            if (printers.all().isEmpty()) {
                printers.put("virtual", DeviceUri.parse("virtual:"));
            }
            spool = new Spool(database, state, options.settings());
            Renderer renderer = own(new Renderer(spool, printers, state, options.settings()));
            devices = own(new Devices(printers, spool, state));
            HttpServer http = own(new HttpServer(options.address(), Tls.of(options.settings(), state)));
            port = http.port();
            own(new Housekeeper()).every(1, spool.intake()::closeAbandoned);
            renderer.start();
            devices.start();
            http.start(
                    new IppHandler(printers, spool, devices, new Access(state), options.settings()), new StaticFiles());
            own(new Announcer(printers, options.address().getAddress(), port, options.settings()))
                    .start();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public int port() {
        return port;
    }

    public Printers printers() {
        return printers;
    }

    public Spool spool() {
        return spool;
    }

    public Devices devices() {
        return devices;
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the server did not stop cleanly", e);
            }
        }
    }
}
