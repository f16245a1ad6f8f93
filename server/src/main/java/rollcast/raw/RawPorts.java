package rollcast.raw;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Access;
import rollcast.device.Devices;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;
import rollcast.setting.RawSettings;
import rollcast.spool.Spool;
import rollcast.store.CurrentProblem;
import rollcast.store.Health;

/**
 * Listens, like a network receipt printer, on the port of each printer that has a {@code raw-port}. A printer's endpoint is
 * that port at its {@code raw-address}, or else at the server's own address.
 */
public final class RawPorts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RawPorts.class);

    private final Printers printers;
    private final Health health;
    private final InetAddress address;
    private final Connections connections;
    private final Map<InetSocketAddress, Listener> listeners = new HashMap<>();

    /**
     * The last printer of each endpoint. Connections in the backlog when an endpoint is removed still belong to that printer.
     */
    private final Map<InetSocketAddress, Printer> owners = new ConcurrentHashMap<>();

    private boolean closed;

    public RawPorts(
            Printers printers, Spool spool, Devices devices, Access access, InetAddress address, int maxPerHost) {
        this.printers = printers;
        this.health = spool.health();
        this.address = address;
        connections = new Connections(printers, spool, devices, access, maxPerHost);
        printers.onChange(this::follow);
        devices.onChange(connections::wakeAll);
        spool.onChange(job -> {
            if (job.state().hasEnded()) {
                connections.wakeAll();
            }
        });
    }

    /** Opens and closes ports to match the printers. A port that is taken is tried again by the next call. */
    public synchronized void follow() {
        Map<InetSocketAddress, Printer> wanted = new HashMap<>();
        for (Printer printer : printers.all()) {
            int port = printer.settings().get(PrinterSettings.RAW_PORT);
            InetSocketAddress endpoint = new InetSocketAddress(
                    printer.settings().get(RawSettings.ADDRESS).orElse(address), port);
            Printer other = port > 0 && !closed ? wanted.putIfAbsent(endpoint, printer) : null;
            Object healthKey = List.of(RawPorts.class, printer.id());
            if (other == null) {
                health.clear(healthKey);
            } else {
                // Only here does it show that a raw-address is the server's own, which the other printer has by
                // default.
                reportTaken(
                        healthKey,
                        endpoint,
                        printer,
                        MessageCode.RAW_PORT_SHARED.with(other.name(), printer.name(), port));
            }
        }
        owners.putAll(wanted);
        // A port that is bound to the wildcard address cannot also be bound to a single address.
        Set<InetSocketAddress> bound = new HashSet<>(wanted.keySet());
        bound.removeIf(endpoint -> address.isAnyLocalAddress()
                && !endpoint.equals(usual(endpoint.getPort()))
                && wanted.containsKey(usual(endpoint.getPort())));
        for (InetSocketAddress endpoint : List.copyOf(listeners.keySet())) {
            if (!bound.contains(endpoint)) {
                Optional.ofNullable(listeners.remove(endpoint)).ifPresent(Listener::close);
            }
        }
        owners.keySet().stream()
                .filter(endpoint -> !wanted.containsKey(endpoint))
                .forEach(connections::stop);
        owners.keySet().stream().filter(endpoint -> !bound.contains(endpoint)).forEach(health::clear);
        owners.keySet().retainAll(wanted.keySet());
        bound.stream().filter(endpoint -> !listeners.containsKey(endpoint)).forEach(this::listen);
    }

    private InetSocketAddress usual(int port) {
        return new InetSocketAddress(address, port);
    }

    private Message nameOf(InetSocketAddress endpoint) {
        return endpoint.equals(usual(endpoint.getPort()))
                ? MessageCode.PORT.with(endpoint.getPort())
                : MessageCode.PORT_AT.with(
                        endpoint.getPort(), endpoint.getAddress().getHostAddress());
    }

    private void reportTaken(Object healthKey, InetSocketAddress endpoint, Printer printer, Message why) {
        health.raise(
                healthKey,
                CurrentProblem.fault(MessageCode.RAW_PORT_TAKEN.with(nameOf(endpoint), why))
                        .of(printer.id()));
    }

    private void listen(InetSocketAddress endpoint) {
        try {
            if (address.isLoopbackAddress() && !endpoint.getAddress().isLoopbackAddress()) {
                throw new IOException("--listen keeps the server off the network");
            }
            listeners.put(endpoint, new Listener(endpoint, this::offer, health));
            health.clear(endpoint);
            LOG.info("Tills can print to {}", nameOf(endpoint));
        } catch (IOException e) {
            reportTaken(endpoint, endpoint, Objects.requireNonNull(owners.get(endpoint)), Message.of(e));
        }
    }

    private boolean offer(Socket socket, long atNanos, boolean isLastOffer) throws IOException {
        InetSocketAddress called = new InetSocketAddress(socket.getLocalAddress(), socket.getLocalPort());
        InetSocketAddress endpoint = owners.containsKey(called) ? called : usual(called.getPort());
        Printer printer = Objects.requireNonNull(owners.get(endpoint));
        // Keep the old settings for a receipt in progress when the port is removed: it was sent while raw jobs were
        // allowed.
        Supplier<Printer> current =
                () -> printers.withId(printer.id()).filter(Printer::takesRaw).orElse(printer);
        printers.demand().note(printer.id());
        return connections.offer(socket, atNanos, endpoint, current, isLastOffer);
    }

    @Override
    public void close() throws InterruptedException {
        synchronized (this) {
            closed = true;
            follow();
        }
        connections.awaitEnd();
    }
}
