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
final class Registrations implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Registrations.class);

    private record Registered(String wanted, int attempt, ServiceInstance service, Responder.Registration entry) {}

    private final Responder responder;
    private final int port;
    private final String mopriaCertified;
    private final Map<UUID, Registered> registered = new HashMap<>();

    Registrations(Responder responder, int port, String mopriaCertified) {
        this.responder = responder;
        this.port = port;
        this.mopriaCertified = mopriaCertified;
    }

    /** Touches only what differs from {@code printers}, or has met a conflict. */
    void update(List<Printer> printers) throws IOException {
        List.copyOf(registered.keySet()).stream()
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
        List<ServiceEndpoint> endpoints = ServiceEndpoint.of(identity, host, port, mopriaCertified);
        Registered old = registered.get(id);
        int attempt = 1;
        if (old != null && old.wanted().equals(wanted)) {
            boolean hasConflict = old.entry().hasConflict();
            if (!hasConflict && old.service().endpoints().equals(endpoints)) {
                return;
            }
            attempt = hasConflict ? old.attempt() + 1 : old.attempt();
        }
        withdraw(id);
        while (isTaken(ServiceInstance.name(wanted, attempt))) {
            attempt++;
        }
        ServiceInstance service = new ServiceInstance(ServiceInstance.name(wanted, attempt), host, endpoints);
        registered.put(id, new Registered(wanted, attempt, service, responder.publish(service)));
        LOG.info("Announcing {} as \"{}\" on {}", identity.printer().name(), service.name(), host);
    }

    private String wanted(Identity identity) {
        String name = responder
                .encodable(ServiceInstance.name(identity.displayName(), 1))
                .strip();
        return name.isEmpty() ? identity.printer().name() : name;
    }

    private boolean isTaken(String name) {
        return registered.values().stream()
                .anyMatch(each -> each.service().name().equalsIgnoreCase(name));
    }

    private void withdraw(UUID id) {
        Registered old = registered.remove(id);
        if (old != null) {
            old.entry().withdraw();
        }
    }

    @Override
    public void close() {
        responder.close();
    }
}
