package rollcast.dnssd;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.printer.Identity;
import rollcast.printer.Printer;

/** The printers that one responder announces, and the names that they got there. */
final class Listing implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Listing.class);

    private record Listed(String wanted, int attempt, Service service, Responder.Entry entry) {}

    private final Responder responder;
    private final int port;
    private final String mopriaCertified;
    private final Map<UUID, Listed> listed = new HashMap<>();

    Listing(Responder responder, int port, String mopriaCertified) {
        this.responder = responder;
        this.port = port;
        this.mopriaCertified = mopriaCertified;
    }

    /** Touches only what differs from {@code printers}, or has clashed. */
    void update(List<Printer> printers) throws IOException {
        List.copyOf(listed.keySet()).stream()
                .filter(id -> printers.stream().noneMatch(each -> each.id().equals(id)))
                .forEach(this::withdraw);
        String host = responder.host();
        for (Printer printer : printers) {
            update(new Identity(printer), host);
        }
    }

    String host() throws IOException {
        return responder.host();
    }

    private void update(Identity identity, String host) throws IOException {
        UUID id = identity.printer().id();
        String wanted = wanted(identity);
        List<Offer> offers = Offer.of(identity, host, port, mopriaCertified);
        Listed old = listed.get(id);
        int attempt = 1;
        if (old != null && old.wanted().equals(wanted)) {
            boolean clashed = old.entry().clashed();
            if (!clashed && old.service().offers().equals(offers)) {
                return;
            }
            attempt = clashed ? old.attempt() + 1 : old.attempt();
        }
        withdraw(id);
        while (isTaken(Service.name(wanted, attempt))) {
            attempt++;
        }
        Service service = new Service(Service.name(wanted, attempt), host, offers);
        listed.put(id, new Listed(wanted, attempt, service, responder.publish(service)));
        LOG.info("Announcing {} as \"{}\" on {}", identity.printer().name(), service.name(), host);
    }

    private String wanted(Identity identity) {
        String name =
                responder.sendable(Service.name(identity.displayName(), 1)).strip();
        return name.isEmpty() ? identity.printer().name() : name;
    }

    private boolean isTaken(String name) {
        return listed.values().stream().anyMatch(each -> each.service().name().equalsIgnoreCase(name));
    }

    private void withdraw(UUID id) {
        Listed old = listed.remove(id);
        if (old != null) {
            old.entry().withdraw();
        }
    }

    @Override
    public void close() {
        responder.close();
    }
}
