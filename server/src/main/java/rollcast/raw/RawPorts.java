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
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;
import rollcast.spool.Health;
import rollcast.spool.Spool;

/** Listens, like a network receipt printer, on the port of each printer that has a {@code raw-port}. */
public final class RawPorts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RawPorts.class);

    private final Printers printers;
    private final Health health;
    private final InetAddress address;
    private final Tills tills;
    private final Map<Integer, Listener> listeners = new HashMap<>();
    private final Set<Integer> refused = new HashSet<>();

    /** The printer that had each port last. What waits in the backlog when the port is taken away is still its own. */
    private final Map<Integer, Printer> owners = new ConcurrentHashMap<>();

    private boolean closed;

    public RawPorts(
            Printers printers, Spool spool, Devices devices, Access access, InetAddress address, int maxPerHost) {
        this.printers = printers;
        this.health = spool.health();
        this.address = address;
        tills = new Tills(spool, devices, access, maxPerHost);
        printers.onChange(this::follow);
        devices.onChange(tills::wakeAll);
        spool.onChange(job -> {
            if (job.state().hasEnded()) {
                tills.wakeAll();
            }
        });
    }

    /** Opens and closes ports to match the printers. A port that is taken is tried again by the next call. */
    public synchronized void follow() {
        Map<Integer, Printer> wanted = new HashMap<>();
        printers.all().stream()
                .filter(printer -> port(printer) > 0 && !closed)
                .forEach(printer -> wanted.put(port(printer), printer));
        owners.putAll(wanted);
        for (int port : List.copyOf(listeners.keySet())) {
            if (!wanted.containsKey(port)) {
                Optional.ofNullable(listeners.remove(port)).ifPresent(Listener::close);
                tills.stop(port);
            }
        }
        owners.keySet().retainAll(wanted.keySet());
        refused.retainAll(wanted.keySet());
        wanted.keySet().stream().filter(port -> !listeners.containsKey(port)).forEach(this::listen);
    }

    private void listen(int port) {
        try {
            listeners.put(port, new Listener(new InetSocketAddress(address, port), this::offer, health));
            refused.remove(port);
            LOG.info("Tills can print to port {}", port);
        } catch (IOException e) {
            if (refused.add(port)) {
                LOG.error("Tills cannot print to port {}: {}", port, e.getMessage());
            }
        }
    }

    private boolean offer(Socket socket, boolean isLastOffer) throws IOException {
        Printer printer = Objects.requireNonNull(owners.get(socket.getLocalPort()));
        // The receipt in hand when the port is taken away was sent while raw bytes were allowed.
        Supplier<Printer> current =
                () -> printers.withId(printer.id()).filter(Printer::takesRaw).orElse(printer);
        return tills.offer(socket, current, isLastOffer);
    }

    private static int port(Printer printer) {
        return printer.settings().get(PrinterSettings.RAW_PORT);
    }

    @Override
    public void close() throws InterruptedException {
        synchronized (this) {
            closed = true;
            follow();
        }
        tills.awaitEnd();
    }
}
