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
import rollcast.printer.ServiceName;
import rollcast.setting.RawSettings;
import rollcast.setting.Settings;

/** The printers that one responder announces, and the names that they got there. */
final class Registrations implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Registrations.class);

    private record Registered(
            ServiceName wanted, int attempt, ServiceInstance service, MdnsResponder.Registration entry) {}

    private final MdnsResponder responder;
    private final int port;
    private final Settings server;
    private final Map<UUID, Registered> registered = new HashMap<>();

    Registrations(MdnsResponder responder, int port, Settings server) {
        this.responder = responder;
        this.port = port;
        this.server = server;
    }

    /** Touches only what differs from {@code printers}, or has met a conflict. */
    void update(List<Printer> printers) throws IOException {
        List.copyOf(registered.keySet()).stream()
                .filter(id -> printers.stream().noneMatch(each -> each.id().equals(id)))
                .forEach(this::withdraw);
        String host = responder.host();
        for (Printer printer : printers) {
            update(new Identity(printer), host, rawPort(printer, printers));
        }
    }

    String host() throws IOException {
        return responder.host();
    }

    /**
     * The raw port to announce; none if it leads to different printers, or to none, at some of the host's addresses.
     */
    private static int rawPort(Printer printer, List<Printer> printers) {
        int port = printer.settings().get(RawSettings.PORT);
        boolean dependsOnAddress = printers.stream()
                .map(Printer::settings)
                .anyMatch(each -> each.get(RawSettings.PORT) == port
                        && each.get(RawSettings.ADDRESS).isPresent());
        return dependsOnAddress ? 0 : port;
    }

    private void update(Identity identity, String host, int rawPort) throws IOException {
        UUID id = identity.printer().id();
        ServiceName wanted = new ServiceName(
                responder.encodable(identity.displayName()), identity.printer().name());
        List<ServiceEndpoint> endpoints = ServiceEndpoint.of(identity, host, port, rawPort, server);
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
        while (isTaken(wanted.at(attempt))) {
            attempt++;
        }
        ServiceInstance service = new ServiceInstance(wanted.at(attempt), host, endpoints);
        registered.put(id, new Registered(wanted, attempt, service, responder.publish(service)));
        LOG.info("Announcing {} as \"{}\" on {}", identity.printer().name(), service.name(), host);
    }

    private boolean isTaken(String name) {
        return registered.values().stream()
                .anyMatch(each -> ServiceName.clash(each.service().name(), name));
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
