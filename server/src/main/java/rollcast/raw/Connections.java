package rollcast.raw;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Access;
import rollcast.access.Denial;
import rollcast.access.Role;
import rollcast.access.Visitor;
import rollcast.device.Devices;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Spool;

/**
 * The connections to all the raw ports, each with its thread, and the limits on their number. A till would not notice a
 * refusal, so a new connection waits for room, which is made by closing an idle one.
 */
final class Connections {
    private static final Logger LOG = LoggerFactory.getLogger(Connections.class);
    private static final int MAX_SERVED = 256;
    private static final int MAX_WAITING_PER_HOST = 256;
    private static final int MAX_WAITING = 1024;
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final int RETRY_MILLIS = 200;

    /**
     * The time to wait at shutdown. With the printers' 10 s, this leaves 15 s of the 45 s that the package and the
     * container allow.
     */
    private static final int STOP_SECONDS = 20;

    /**
     * A new connection.
     *
     * @param endpoint the address and port of its printer
     */
    private record Arrival(
            Socket socket, long atNanos, InetSocketAddress endpoint, String host, Supplier<Printer> printer) {}

    private record Served(Arrival arrival, Thread thread) {}

    private final Access access;
    private final int maxPerHost;
    private final ScheduledThreadPoolExecutor timer;
    private final TillConnection.Context context;
    private final Map<TillConnection, Served> served = new ConcurrentHashMap<>();
    private final List<Arrival> waiting = new ArrayList<>();
    private final ArrivalOrder order = new ArrivalOrder();
    private boolean isRetryDue;

    Connections(Printers printers, Spool spool, Devices devices, Access access, int maxPerHost) {
        this.access = access;
        this.maxPerHost = maxPerHost;
        timer = new ScheduledThreadPoolExecutor(
                1, task -> daemon(task, "raw port timer"), new ThreadPoolExecutor.DiscardPolicy());
        timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        context = new TillConnection.Context(
                printers, spool, devices, new Tills(spool, devices, timer), new ByteBudget());
    }

    /**
     * Accepts or refuses a connection. Returns false if it must stay in the backlog, which happens only when a host has
     * sent hundreds of receipts faster than the disk takes them.
     */
    synchronized boolean offer(
            Socket socket, long atNanos, InetSocketAddress endpoint, Supplier<Printer> printer, boolean isLastOffer)
            throws IOException {
        try {
            Arrival arrival = new Arrival(
                    socket,
                    atNanos,
                    endpoint,
                    access.admit(new Visitor(socket.getInetAddress(), Role.GUEST))
                            .host(),
                    printer);
            long ahead = waiting.stream()
                    .filter(other -> other.host().equals(arrival.host()))
                    .count();
            if (!isLastOffer && ahead > 0 && (ahead >= MAX_WAITING_PER_HOST || waiting.size() >= MAX_WAITING)) {
                if (byHost().getOrDefault(arrival.host(), List.of()).stream().anyMatch(TillConnection::isStoring)) {
                    return false;
                }
                throw new Denial(MessageCode.TOO_MANY_CONNECTIONS.with());
            }
            waiting.add(arrival);
            admit();
        } catch (Denial e) {
            LOG.warn(
                    "Port {} turned {} away. {}",
                    endpoint.getPort(),
                    socket.getInetAddress().getHostAddress(),
                    e.getMessage());
            socket.close();
        }
        return true;
    }

    void wakeAll() {
        served.keySet().forEach(TillConnection::wake);
    }

    /** Closes the connections to an address and port, once all their data has become jobs. */
    synchronized void stop(InetSocketAddress endpoint) {
        waiting.stream()
                .filter(arrival -> arrival.endpoint().equals(endpoint))
                .toList()
                .forEach(this::serve);
        served.forEach((connection, its) -> {
            if (its.arrival().endpoint().equals(endpoint)) {
                connection.stop();
            }
        });
    }

    /** Waits for the connections that were stopped. */
    void awaitEnd() throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(STOP_SECONDS);
        for (Served each : List.copyOf(served.values())) {
            TimeUnit.NANOSECONDS.timedJoin(each.thread(), deadline - System.nanoTime());
        }
        served.values().stream()
                .map(each -> each.arrival().host())
                .distinct()
                .forEach(host -> LOG.error(
                        "Receipts from {} are lost: they were not all stored within {} s of the stop.",
                        host,
                        STOP_SECONDS));
        timer.shutdown();
        context.tills().storeAll();
    }

    /** Starts the waiting connections, each host's in order, as long as there is room or room can be made. */
    private synchronized void admit() {
        Set<String> blocked = new HashSet<>();
        for (Arrival arrival : List.copyOf(waiting)) {
            if (!blocked.contains(arrival.host()) && makeRoomFor(arrival.host())) {
                serve(arrival);
            } else {
                blocked.add(arrival.host());
            }
        }
        if (!waiting.isEmpty() && !isRetryDue) {
            isRetryDue = true;
            var unused = timer.schedule(this::retry, RETRY_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    private synchronized void retry() {
        isRetryDue = false;
        admit();
    }

    /**
     * Closes an idle connection: the host's own at the limit per host, or one of the host with the most at the total
     * limit.
     */
    private boolean makeRoomFor(String host) {
        if (served.size() < Math.min(maxPerHost, MAX_SERVED)) {
            return true;
        }
        Map<String, List<TillConnection>> byHost = byHost();
        List<TillConnection> own = byHost.getOrDefault(host, List.of());
        int total = byHost.values().stream().mapToInt(List::size).sum();
        if (served.size() >= 2 * MAX_SERVED) {
            return false;
        } else if (own.size() < maxPerHost && total < MAX_SERVED) {
            return true;
        }
        List<TillConnection> candidates =
                own.size() >= maxPerHost ? own : Collections.max(byHost.values(), Comparator.comparingInt(List::size));
        long minIdleNanos = candidates.size() > own.size() + 1 ? 0 : IDLE_NANOS;
        Optional<TillConnection> idlest = candidates.stream()
                .filter(connection -> !connection.isStoring())
                .min(Comparator.comparingLong(TillConnection::lastReadAtNanos))
                .filter(connection -> System.nanoTime() - connection.lastReadAtNanos() >= minIdleNanos);
        idlest.ifPresent(TillConnection::evict);
        return idlest.isPresent();
    }

    /** The connections of each host, without those that are already stopping. */
    private Map<String, List<TillConnection>> byHost() {
        Map<String, List<TillConnection>> byHost = new HashMap<>();
        served.forEach((connection, its) -> {
            if (!connection.isStopping()) {
                byHost.computeIfAbsent(its.arrival().host(), first -> new ArrayList<>())
                        .add(connection);
            }
        });
        return byHost;
    }

    private void serve(Arrival arrival) {
        waiting.remove(arrival);
        TillConnection connection = new TillConnection(
                arrival.socket(),
                arrival.atNanos(),
                arrival.host(),
                arrival.printer(),
                context,
                () -> order.take(List.of(arrival.endpoint(), arrival.host())));
        Thread thread = daemon(() -> run(connection), "till");
        served.put(connection, new Served(arrival, thread));
        thread.start();
    }

    private void run(TillConnection connection) {
        try {
            connection.run();
        } catch (RuntimeException | Error e) {
            context.spool().health().raise(Listener.class, MessageCode.RAW_PORT_FAILED.with(), e);
        } finally {
            served.remove(connection);
            admit();
        }
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
