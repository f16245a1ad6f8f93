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
import rollcast.printer.Printers;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;
import rollcast.transport.Network;

/** Keeps the printers announced over DNS-SD, on a thread of its own. A failure is logged and tried again. */
public final class Announcer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);
    /** Java is not told when an address changes or a system bus appears. */
    private static final int LOOK_SECONDS = 5;

    private static final int GOODBYE_MILLIS = 5000;

    /** Where a responder works. When the place is gone, so is the responder. */
    private sealed interface Place {}

    private record InAvahi(
            SystemBus.Daemon daemon, @Nullable Network only) implements Place {}

    private record OnNetwork(Network network) implements Place {}

    private final Printers printers;
    private final InetAddress listen;
    private final int port;
    private final HostNames hostNames;
    private final ServerSettings.Responder choice;
    private final String mopriaCertified;
    private final Semaphore news = new Semaphore(0);
    private final Map<Place, Listing> listings = new HashMap<>();
    private final Thread thread = new Thread(this::run, "dnssd");
    private volatile boolean closed;
    private String lastTrouble = "";

    public Announcer(Printers printers, InetAddress listen, int port, HostNames hostNames, Settings settings) {
        this.hostNames = hostNames;
        this.printers = printers;
        this.listen = listen;
        this.port = port;
        choice = settings.get(ServerSettings.DNSSD);
        mopriaCertified = settings.get(ServerSettings.MOPRIA_CERTIFIED).strip();
    }

    public void start() {
        if (choice != NONE && !listen.isLoopbackAddress()) {
            printers.onChange(news::release);
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void run() {
        try (SystemBus bus = new SystemBus(news::release)) {
            while (!closed) {
                String trouble = update(bus);
                if (!trouble.isEmpty() && !trouble.equals(lastTrouble)) {
                    LOG.warn("Printers may not appear by themselves, but can be added by address: {}", trouble);
                }
                lastTrouble = trouble;
                // After a failure, the news of our own retreat must not start the next try at once.
                if (news.tryAcquire(LOOK_SECONDS, TimeUnit.SECONDS) && !closed && !trouble.isEmpty()) {
                    TimeUnit.SECONDS.sleep(1);
                }
                news.drainPermits();
            }
            listings.values().forEach(Listing::close);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns what went wrong, if anything. */
    private String update(SystemBus bus) {
        List<? extends Place> places;
        try {
            places = places(bus);
        } catch (IOException | RuntimeException e) {
            return describe(e);
        }
        List.copyOf(listings.keySet()).stream()
                .filter(place -> !places.contains(place))
                .forEach(this::leave);
        String trouble = !places.isEmpty() ? "" : choice == AVAHI ? "Avahi is not running" : "there is no network";
        for (Place place : places) {
            try {
                Listing listing = listing(place);
                hostNames.noteAnnounced(listing.host());
                listing.update(printers.all());
            } catch (IOException | RuntimeException e) {
                trouble = describe(e);
                leave(place);
            }
        }
        return trouble;
    }

    private List<? extends Place> places(SystemBus bus) throws IOException {
        Optional<SystemBus.Daemon> avahi = choice == JMDNS ? Optional.empty() : bus.avahi();
        if (avahi.isEmpty()) {
            return choice == AVAHI
                    ? List.of()
                    : Network.reachedBy(listen).stream().map(OnNetwork::new).toList();
        }
        return listen.isAnyLocalAddress()
                ? List.of(new InAvahi(avahi.get(), null))
                : Network.reachedBy(listen).stream()
                        .map(only -> new InAvahi(avahi.get(), only))
                        .toList();
    }

    private Listing listing(Place place) throws IOException {
        Listing listing = listings.get(place);
        if (listing == null) {
            listing = new Listing(responder(place), port, mopriaCertified);
            listings.put(place, listing);
        }
        return listing;
    }

    private Responder responder(Place place) throws IOException {
        if (place instanceof InAvahi avahi) {
            return new AvahiResponder(avahi.daemon(), avahi.only(), news::release);
        }
        return new JmdnsResponder(((OnNetwork) place).network(), hostNames.ownLabel(), news::release);
    }

    private void leave(Place place) {
        Listing listing = listings.remove(place);
        if (listing != null) {
            listing.close();
        }
    }

    private static String describe(Exception failure) {
        LOG.debug("DNS-SD failed", failure);
        return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }

    /** Says goodbye, so that print dialogs drop the printers at once. */
    @Override
    public void close() {
        closed = true;
        news.release();
        try {
            thread.join(GOODBYE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
