package rollcast.dnssd;

import static rollcast.store.ServerSettings.Responder.AVAHI;
import static rollcast.store.ServerSettings.Responder.JMDNS;
import static rollcast.store.ServerSettings.Responder.NONE;

import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printers;
import rollcast.setting.Settings;
import rollcast.store.CurrentProblem;
import rollcast.store.Health;
import rollcast.store.ServerSettings;
import rollcast.transport.Network;

/** Keeps the printers announced over DNS-SD, on a thread of its own. A failure is reported and tried again. */
public final class Announcer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);
    /** How often to look for changes, since Java is not told when an address changes or a system bus appears. */
    private static final int POLL_SECONDS = 5;

    private static final int RETRY_SECONDS = 1;
    private static final int GOODBYE_MILLIS = 5000;

    /** Where a responder works. When the scope is gone, so is the responder. */
    private sealed interface Scope {}

    private record AvahiScope(
            SystemBus.Daemon daemon, @Nullable Network onlyNetwork) implements Scope {}

    private record JmdnsScope(Network network) implements Scope {}

    private final Printers printers;
    private final InetAddress listen;
    private final int port;
    private final HostNames hostNames;
    private final ServerSettings.Responder choice;
    private final Settings settings;
    private final Health health;
    private final Semaphore wakeUps = new Semaphore(0);
    private final Map<Scope, Registrations> byScope = new HashMap<>();
    private final Thread thread = new Thread(this::run, "dnssd");
    private volatile boolean closed;

    public Announcer(
            Printers printers, InetAddress listen, int port, HostNames hostNames, Settings settings, Health health) {
        this.health = health;
        this.hostNames = hostNames;
        this.printers = printers;
        this.listen = listen;
        this.port = port;
        choice = settings.get(ServerSettings.DNSSD);
        this.settings = settings;
    }

    public void start() {
        if (choice != NONE && !listen.isLoopbackAddress()) {
            printers.onChange(wakeUps::release);
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void run() {
        try (SystemBus bus = new SystemBus(wakeUps::release)) {
            while (!closed) {
                Optional<CurrentProblem> failure = update(bus);
                failure.ifPresentOrElse(problem -> health.raise(this, problem), () -> health.clear(this));
                // Withdrawing after a failure raises a signal of its own, which must not start the next try at once.
                if (wakeUps.tryAcquire(POLL_SECONDS, TimeUnit.SECONDS) && !closed && failure.isPresent()) {
                    TimeUnit.SECONDS.sleep(RETRY_SECONDS);
                }
                wakeUps.drainPermits();
            }
            byScope.values().forEach(Registrations::close);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns what went wrong, if anything. */
    private Optional<CurrentProblem> update(SystemBus bus) {
        List<? extends Scope> scopes;
        try {
            scopes = scopes(bus);
        } catch (IOException | RuntimeException e) {
            return describe(e);
        }
        List.copyOf(byScope.keySet()).stream()
                .filter(scope -> !scopes.contains(scope))
                .forEach(this::withdrawFrom);
        Optional<CurrentProblem> failure = scopes.isEmpty() ? Optional.of(nowhereToAnnounce()) : Optional.empty();
        for (Scope scope : scopes) {
            try {
                Registrations registrations = registrations(scope);
                hostNames.noteAnnounced(registrations.host());
                registrations.update(printers.all());
            } catch (IOException | RuntimeException e) {
                failure = describe(e);
                withdrawFrom(scope);
            }
        }
        return failure;
    }

    private List<? extends Scope> scopes(SystemBus bus) throws IOException {
        Optional<SystemBus.Daemon> avahi = choice == JMDNS ? Optional.empty() : bus.avahi();
        if (avahi.isEmpty()) {
            return choice == AVAHI
                    ? List.of()
                    : Network.reachedBy(listen).stream().map(JmdnsScope::new).toList();
        }
        return listen.isAnyLocalAddress()
                ? List.of(new AvahiScope(avahi.get(), null))
                : Network.reachedBy(listen).stream()
                        .map(onlyNetwork -> new AvahiScope(avahi.get(), onlyNetwork))
                        .toList();
    }

    private Registrations registrations(Scope scope) throws IOException {
        Registrations registrations = byScope.get(scope);
        if (registrations == null) {
            registrations = new Registrations(responder(scope), port, settings);
            byScope.put(scope, registrations);
        }
        return registrations;
    }

    private MdnsResponder responder(Scope scope) throws IOException {
        if (scope instanceof AvahiScope avahi) {
            return new AvahiResponder(avahi.daemon(), avahi.onlyNetwork(), wakeUps::release);
        }
        return new JmdnsResponder(((JmdnsScope) scope).network(), hostNames.ownLabel(), wakeUps::release);
    }

    private void withdrawFrom(Scope scope) {
        Registrations registrations = byScope.remove(scope);
        if (registrations != null) {
            registrations.close();
        }
    }

    /**
     * The problem of having no network. It does not fail the health check, since the server still prints for its own
     * machine.
     */
    private CurrentProblem nowhereToAnnounce() {
        return choice == AVAHI
                ? CurrentProblem.fault(MessageCode.CANNOT_ANNOUNCE.with(MessageCode.AVAHI_NOT_RUNNING.with()))
                : new CurrentProblem(CurrentProblem.Severity.SETUP, Optional.empty(), MessageCode.NO_NETWORK.with());
    }

    private static Optional<CurrentProblem> describe(Exception failure) {
        LOG.debug("DNS-SD failed", failure);
        return Optional.of(CurrentProblem.fault(MessageCode.CANNOT_ANNOUNCE.with(Message.of(failure))));
    }

    /** Says goodbye, so that print dialogs drop the printers at once. */
    @Override
    public void close() {
        closed = true;
        wakeUps.release();
        try {
            thread.join(GOODBYE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
