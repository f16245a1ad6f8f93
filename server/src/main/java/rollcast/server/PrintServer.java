package rollcast.server;

import java.io.File;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Access;
import rollcast.access.Credentials;
import rollcast.access.Origins;
import rollcast.api.ApiHandler;
import rollcast.api.EventStream;
import rollcast.device.Devices;
import rollcast.dnssd.Announcer;
import rollcast.dnssd.HostNames;
import rollcast.epos.EposHandler;
import rollcast.follow.Follower;
import rollcast.http.Gate;
import rollcast.http.HttpServer;
import rollcast.http.LengthCheck;
import rollcast.http.Tls;
import rollcast.ipp.IppHandler;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.notify.Notifier;
import rollcast.printer.Printers;
import rollcast.problem.Problems;
import rollcast.profile.Profiles;
import rollcast.raw.RawPorts;
import rollcast.service.PrintService;
import rollcast.service.Setup;
import rollcast.setting.Settings;
import rollcast.spool.Housekeeper;
import rollcast.spool.Spool;
import rollcast.store.CurrentProblem;
import rollcast.store.Database;
import rollcast.store.FormatVersion;
import rollcast.store.Health;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;
import rollcast.web.ErrorPage;
import rollcast.web.StaticFiles;
import rollcast.web.WebHandler;
import rollcast.worker.Renderer;

/** A running server: builds the parts, joins them, and stops them in the reverse order. */
public final class PrintServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PrintServer.class);

    private static final int PORT_RETRY_SECONDS = 5;
    private static final int LONGEST_SWEEP_SECONDS = 60;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Printers printers;
    private final Spool spool;
    private final Devices devices;
    private final Access access;
    private final PrintService service;
    private final Setup setup;
    private final int port;
    private final URI url;

    public PrintServer(Options options) throws IOException {
        try {
            StateFolder state = options.state();
            Settings settings = options.settings();
            InetAddress address = options.address().getAddress();
            settings.checked(ServerSettings.ALL);
            FormatVersion.requireKnown(state.database());
            own(state.lock());
            Database database = own(Database.open(state.database()));
            StateFolder.createPrivate(state.papers());
            Profiles profiles =
                    Profiles.loadSound(state.profiles(), fault -> reportProfile(fault, state, database.health()));
            access = new Access(new Credentials(database), new Origins(database, settings), state, settings);
            printers = new Printers(database, profiles, state, settings, options.printers());
            printers.addPlaceholder();
            spool = new Spool(database, printers, state, settings);
            Renderer renderer = own(new Renderer(spool, printers, state, settings));
            renderer.start();
            devices = own(new Devices(printers, spool));
            HostNames hostNames = new HostNames(address);
            Tls tls = Tls.of(settings, state, hostNames::all, spool.health());
            HttpServer http = own(new HttpServer(options.address(), tls, settings));
            port = http.port();
            printers.noteServerPort(port);
            Problems problems = new Problems(printers, spool, devices, state);
            service = new PrintService(printers, spool, devices, renderer, problems, profiles, state);
            setup = new Setup(service, address);
            Gate gate = gate(settings);
            RawPorts rawPorts = own(new RawPorts(
                    printers, spool, devices, access, address, settings.get(ServerSettings.CONNECTIONS_PER_HOST)));
            scheduleHousekeeping(rawPorts, tls, settings.get(ServerSettings.KEEP_DOCUMENTS));

            devices.start();
            own(new Follower(printers, spool, devices, address)).start();
            http.onError(ErrorPage::explain);
            http.start(gate);
            rawPorts.follow();
            url = url(address, port);
            StateFolder.writePrivate(state.serverUrl(), url + "\n");
            own(() -> Files.deleteIfExists(state.serverUrl()));
            own(new Announcer(printers, address, port, hostNames, settings, spool.health()))
                    .start();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Reports a faulty profile. Anyone may read the problems, so the file is named without the state folder's path. */
    private static void reportProfile(String fault, StateFolder state, Health health) {
        Message message = MessageCode.PROFILE_UNUSABLE.with(fault.replace(state.root() + File.separator, ""));
        health.raise(fault, new CurrentProblem(CurrentProblem.Severity.SETUP, Optional.empty(), message));
    }

    private Gate gate(Settings settings) {
        return new Gate(
                access,
                settings,
                new EposHandler(service),
                new LengthCheck(settings),
                new IppHandler(printers, spool, devices, settings),
                own(new EventStream(service, access)),
                new ApiHandler(service, setup, access, settings),
                new WebHandler(service, setup, access, settings),
                new StaticFiles(),
                new ErrorPage());
    }

    private void scheduleHousekeeping(RawPorts rawPorts, Tls tls, Duration keep) {
        Notifier notifier = own(new Notifier(printers, spool, devices, service.problems()));
        Housekeeper housekeeper = own(new Housekeeper(spool.health()));
        housekeeper.every(1, spool.intake()::closeAbandoned);
        housekeeper.every(1, devices.failover());
        housekeeper.every(1, spool::checkDisk);
        housekeeper.every(1, tls::check);
        housekeeper.every(1, service.problems()::check);
        housekeeper.every(1, notifier::check);
        housekeeper.every(PORT_RETRY_SECONDS, rawPorts::follow);
        housekeeper.every(
                (int) Math.max(1, Math.min(LONGEST_SWEEP_SECONDS, keep.toSeconds() / 4)),
                () -> service.forgetBefore(Instant.now().minus(keep)));
    }

    private static URI url(InetAddress address, int port) {
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return URI.create("http://" + (address.isAnyLocalAddress() ? "localhost" : host) + ":" + port + "/");
    }

    /** Where this machine reaches the server. */
    public URI url() {
        return url;
    }

    public PrintService service() {
        return service;
    }

    public Setup setup() {
        return setup;
    }

    public Access access() {
        return access;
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
        LogWriter.flush();
    }
}
