package rollcast.emulate;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.emulator.Fault;
import rollcast.emulator.Receipt;
import rollcast.emulator.VirtualPrinter;
import rollcast.profile.Profile;

/** The virtual printer on a TCP port. As on a real one, one connection prints while the others wait. */
public final class EmulatorServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmulatorServer.class);

    /** Small, so that the sender soon feels a full printer. */
    private static final int WINDOW_BYTES = 8192;

    private final ServerSocket listener;
    private final VirtualPrinter printer;
    private final Thread thread = new Thread(this::run, "emulator-server");
    private volatile @Nullable Socket client;

    private EmulatorServer(ServerSocket listener, VirtualPrinter printer) {
        this.listener = listener;
        this.printer = printer;
    }

    /** Listens on a free port of the loopback address. */
    public static EmulatorServer start(Profile profile, Consumer<Receipt> tray) throws IOException {
        return start(profile, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), tray);
    }

    /** The tray gets each receipt on the printer's thread. Port 0 picks a free port. */
    public static EmulatorServer start(Profile profile, InetSocketAddress address, Consumer<Receipt> tray)
            throws IOException {
        ServerSocket listener = new ServerSocket();
        try {
            listener.setReuseAddress(true);
            listener.setReceiveBufferSize(WINDOW_BYTES);
            listener.bind(address);
        } catch (IOException e) {
            listener.close();
            throw new IOException(
                    "Cannot listen on port %d of %s: %s"
                            .formatted(address.getPort(), address.getHostString(), e.getMessage()),
                    e);
        }
        EmulatorServer server = new EmulatorServer(listener, VirtualPrinter.start(profile, tray));
        server.thread.setDaemon(true);
        server.thread.start();
        return server;
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** The device URI that reaches this printer, with no query. */
    public String uri() {
        InetAddress bound = listener.getInetAddress();
        String host = (bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound).getHostAddress();
        return "socket://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port();
    }

    public VirtualPrinter printer() {
        return printer;
    }

    public List<Fault> faults() {
        return printer.faults();
    }

    /** Waits until the server is closed. */
    public void join() throws InterruptedException {
        thread.join();
    }

    /** Frees the port, and hands over any paper that is still on the roll. */
    @Override
    public void close() {
        closeQuietly(listener);
        closeQuietly(client);
        printer.close();
        try {
            join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        while (!listener.isClosed()) {
            try (Socket socket = listener.accept()) {
                client = socket;
                // A close just before the line above has missed this socket.
                if (!listener.isClosed()) {
                    serve(socket);
                }
            } catch (IOException e) {
                LOG.debug("A connection to the emulator broke", e);
            }
        }
    }

    private void serve(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        InputStream in = socket.getInputStream();
        byte[] chunk = new byte[4096];
        try (VirtualPrinter.Connection connection =
                printer.connect(reply -> send(reply, socket), () -> closeQuietly(socket))) {
            boolean isHostAhead = false;
            long readyAt = 0;
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                // Bytes that waited in the socket are not late, however long this program takes to fetch them.
                readyAt = isHostAhead ? readyAt : System.nanoTime();
                connection.write(Arrays.copyOf(chunk, count), readyAt);
                isHostAhead = in.available() > 0;
            }
            // A printer that is off line must not keep the next host waiting.
            connection.awaitRest();
        }
    }

    private static void send(byte[] reply, Socket socket) {
        try {
            socket.getOutputStream().write(reply);
        } catch (IOException e) {
            LOG.debug("A reply found no one listening", e);
        }
    }

    private static void closeQuietly(@Nullable Closeable socket) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            LOG.debug("Closing a socket failed", e);
        }
    }
}
