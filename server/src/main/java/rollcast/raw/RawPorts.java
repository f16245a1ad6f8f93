package rollcast.raw;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Access;
import rollcast.access.Denial;
import rollcast.device.Devices;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;
import rollcast.spool.Spool;

/** Listens, like a network receipt printer, on the port of each printer that has a {@code raw-port}. */
public final class RawPorts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RawPorts.class);
    private static final int MAX_TILLS = 256;
    private static final int BACKLOG = 256;
    private static final int LAST_ACCEPT_MILLIS = 20;
    private static final int STOP_SECONDS = 20;

    private record Connected(int port, InetAddress host, Thread thread) {}

    private final Printers printers;
    private final Spool spool;
    private final Devices devices;
    private final Access access;
    private final InetAddress address;
    private final int maxPerHost;
    private final Map<Integer, ServerSocket> listeners = new HashMap<>();
    private final List<Thread> acceptors = new CopyOnWriteArrayList<>();
    private final Set<Integer> refused = new HashSet<>();
    private final Map<TillConnection, Connected> tills = new ConcurrentHashMap<>();
    private final ArrivalOrder arrivals = new ArrivalOrder();
    private boolean closed;

    public RawPorts(
            Printers printers, Spool spool, Devices devices, Access access, InetAddress address, int maxPerHost) {
        this.printers = printers;
        this.spool = spool;
        this.devices = devices;
        this.access = access;
        this.address = address;
        this.maxPerHost = maxPerHost;
        printers.onChange(this::follow);
        devices.onChange(this::wakeAll);
        spool.onChange(job -> {
            if (job.state().hasEnded()) {
                wakeAll();
            }
        });
    }

    /** Opens and closes ports to match the printers. A port that is taken is tried again by the next call. */
    public synchronized void follow() {
        Set<Integer> wanted = new HashSet<>();
        printers.all().stream()
                .map(RawPorts::port)
                .filter(port -> port > 0 && !closed)
                .forEach(wanted::add);
        for (int port : List.copyOf(listeners.keySet())) {
            if (!wanted.contains(port)) {
                Optional.ofNullable(listeners.remove(port)).ifPresent(listener -> close(listener, port));
                tills.forEach((till, connected) -> {
                    if (connected.port() == port) {
                        till.stop();
                    }
                });
            }
        }
        refused.retainAll(wanted);
        wanted.stream().filter(port -> !listeners.containsKey(port)).forEach(this::listen);
    }

    private void listen(int port) {
        try {
            ServerSocket listener = new ServerSocket(port, BACKLOG, address);
            listeners.put(port, listener);
            refused.remove(port);
            Thread acceptor = daemon("raw port " + port, () -> accept(listener, port));
            acceptors.removeIf(thread -> !thread.isAlive());
            acceptors.add(acceptor);
            acceptor.start();
            LOG.info("Tills can print to port {}", port);
        } catch (IOException e) {
            if (refused.add(port)) {
                LOG.error("Tills cannot print to port {}: {}", port, e.getMessage());
            }
        }
    }

    private void accept(ServerSocket listener, int port) {
        while (!listener.isClosed()) {
            try {
                admit(listener.accept(), port);
                spool.health().clear(this);
            } catch (IOException e) {
                LOG.debug("Port {} took no connection", port, e);
            } catch (RuntimeException | Error e) {
                spool.health().raise(this, "A raw port failed.", e);
            }
        }
    }

    private synchronized void admit(Socket socket, int port) throws IOException {
        InetAddress host = socket.getInetAddress();
        try {
            long fromHost = tills.values().stream()
                    .filter(each -> each.host().equals(host))
                    .count();
            if (tills.size() >= MAX_TILLS || fromHost >= maxPerHost) {
                throw new Denial("There are too many connections.");
            }
            Printer printer = printers.all().stream()
                    .filter(each -> port(each) == port)
                    .findFirst()
                    .orElseThrow(() -> new Denial("The port is being closed."));
            // The receipt in hand when the port is taken away was sent while raw bytes were allowed.
            Supplier<Printer> current = () ->
                    printers.withId(printer.id()).filter(Printer::takesRaw).orElse(printer);
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            TillConnection till = new TillConnection(
                    socket,
                    access.admit(host, false),
                    current,
                    spool,
                    devices,
                    () -> arrivals.take(List.of(port, host)));
            Thread thread = daemon("till", () -> {
                try {
                    till.run();
                } catch (RuntimeException | Error e) {
                    spool.health().raise(this, "A raw port failed.", e);
                } finally {
                    tills.remove(till);
                }
            });
            tills.put(till, new Connected(port, host, thread));
            thread.start();
            if (!listeners.containsKey(port)) {
                till.stop();
            }
        } catch (Denial | IOException e) {
            LOG.warn("Port {} turned {} away. {}", port, host.getHostAddress(), e.getMessage());
            socket.close();
        }
    }

    private void wakeAll() {
        tills.keySet().forEach(TillConnection::wake);
    }

    private static int port(Printer printer) {
        return printer.settings().get(PrinterSettings.RAW_PORT);
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** A till whose connection still waits to be accepted has sent its receipt, and will not send it again. */
    private void close(ServerSocket listener, int port) {
        try (listener) {
            listener.setSoTimeout(LAST_ACCEPT_MILLIS);
            for (int left = BACKLOG; left > 0 && closed; left--) {
                admit(listener.accept(), port);
            }
        } catch (SocketTimeoutException noneIsLeft) {
            LOG.debug("Port {} is closed", port);
        } catch (IOException e) {
            LOG.debug("Closing a raw port failed", e);
        }
    }

    @Override
    public void close() throws InterruptedException {
        synchronized (this) {
            closed = true;
            follow();
        }
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(STOP_SECONDS);
        for (Thread acceptor : acceptors) {
            TimeUnit.NANOSECONDS.timedJoin(acceptor, deadline - System.nanoTime());
        }
        for (Connected connected : List.copyOf(tills.values())) {
            TimeUnit.NANOSECONDS.timedJoin(connected.thread(), deadline - System.nanoTime());
        }
    }
}
