package rollcast.raw;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Access;
import rollcast.access.Denial;
import rollcast.access.Visitor;
import rollcast.device.Devices;
import rollcast.printer.Printer;
import rollcast.spool.Spool;

/** The tills that are connected to all the raw ports, each with its thread, and the limits on how many may be. */
final class Tills {
    private static final Logger LOG = LoggerFactory.getLogger(Tills.class);
    private static final int MAX_TILLS = 256;

    /** With the 8 s and 2 s that printers get, this fills the 30 s that the package and the container allow a stop. */
    private static final int STOP_SECONDS = 20;

    private record Connected(int port, InetAddress host, Thread thread) {}

    private final Spool spool;
    private final Devices devices;
    private final Access access;
    private final int maxPerHost;
    private final Map<TillConnection, Connected> tills = new ConcurrentHashMap<>();
    private final ArrivalOrder arrivals = new ArrivalOrder();

    Tills(Spool spool, Devices devices, Access access, int maxPerHost) {
        this.spool = spool;
        this.devices = devices;
        this.access = access;
        this.maxPerHost = maxPerHost;
    }

    /**
     * Serves a connection or turns it away, and says false if it must wait. A till that opens a connection for each
     * receipt can outrun the disk. It is held back at the limit, since it would not notice being turned away.
     */
    synchronized boolean offer(Socket socket, Supplier<Printer> printer, boolean isLastOffer) throws IOException {
        InetAddress host = socket.getInetAddress();
        try {
            Visitor visitor = access.admit(host, false);
            List<TillConnection> inTheWay = inTheWayOf(host);
            if (inTheWay.isEmpty() || isLastOffer) {
                serve(socket, visitor, printer);
            } else if (inTheWay.stream().anyMatch(TillConnection::isMoving)) {
                return false;
            } else {
                throw new Denial("There are too many connections.");
            }
        } catch (Denial | IOException e) {
            LOG.warn("Port {} turned {} away. {}", socket.getLocalPort(), host.getHostAddress(), e.getMessage());
            socket.close();
        }
        return true;
    }

    /** The connections of which one must end before this host may have another. */
    private List<TillConnection> inTheWayOf(InetAddress host) {
        Map<TillConnection, Connected> all = Map.copyOf(tills);
        List<TillConnection> ofHost = all.entrySet().stream()
                .filter(each -> each.getValue().host().equals(host))
                .map(Map.Entry::getKey)
                .toList();
        if (ofHost.size() >= maxPerHost) {
            return ofHost;
        }
        return all.size() >= MAX_TILLS ? List.copyOf(all.keySet()) : List.of();
    }

    private void serve(Socket socket, Visitor visitor, Supplier<Printer> printer) throws IOException {
        int port = socket.getLocalPort();
        InetAddress host = socket.getInetAddress();
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        TillConnection till =
                new TillConnection(socket, visitor, printer, spool, devices, () -> arrivals.take(List.of(port, host)));
        Thread thread = new Thread(() -> run(till), "till");
        thread.setDaemon(true);
        tills.put(till, new Connected(port, host, thread));
        thread.start();
    }

    private void run(TillConnection till) {
        try {
            till.run();
        } catch (RuntimeException | Error e) {
            spool.health().raise(Listener.class, "A raw port failed.", e);
        } finally {
            tills.remove(till);
        }
    }

    void wakeAll() {
        tills.keySet().forEach(TillConnection::wake);
    }

    /** Ends the port's connections, once all that has arrived on them has become jobs. */
    void stop(int port) {
        tills.forEach((till, connected) -> {
            if (connected.port() == port) {
                till.stop();
            }
        });
    }

    /** Waits for the connections that were stopped. */
    void awaitEnd() throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(STOP_SECONDS);
        for (Connected connected : List.copyOf(tills.values())) {
            TimeUnit.NANOSECONDS.timedJoin(connected.thread(), deadline - System.nanoTime());
        }
        tills.values().stream()
                .map(connected -> connected.host().getHostAddress())
                .distinct()
                .forEach(host -> LOG.error(
                        "Receipts from {} are lost: they were not all stored within {} s of the stop.",
                        host,
                        STOP_SECONDS));
    }
}
