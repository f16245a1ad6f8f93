package rollcast.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketOption;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import jdk.net.ExtendedSocketOptions;

/** A network printer that takes raw bytes over TCP, mostly on port 9100. */
final class SocketTransport implements Transport {
    private static final Duration CONNECT_LIMIT = Duration.ofSeconds(5);
    private static final Duration DRAIN_LIMIT = Duration.ofSeconds(90);

    /** Three probes, 3 s apart, after 10 s of silence. The system's own default is over two hours. */
    private static final Map<SocketOption<Integer>, Integer> KEEP_ALIVE = Map.of(
            ExtendedSocketOptions.TCP_KEEPIDLE, 10,
            ExtendedSocketOptions.TCP_KEEPINTERVAL, 3,
            ExtendedSocketOptions.TCP_KEEPCOUNT, 3);

    private final Endpoint endpoint;
    private final Duration drainLimit;

    SocketTransport(Endpoint endpoint) {
        this(endpoint, DRAIN_LIMIT);
    }

    SocketTransport(Endpoint endpoint, Duration drainLimit) {
        this.endpoint = endpoint;
        this.drainLimit = drainLimit;
    }

    @Override
    public Link open() throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            socket.setTcpNoDelay(true);
            keepAlive(socket);
            socket.connect(new InetSocketAddress(endpoint.host(), endpoint.port()), (int) CONNECT_LIMIT.toMillis());
            return new SocketLink(socket, endpoint, drainLimit);
        } catch (IOException e) {
            socket.close();
            throw new IOException(
                    e instanceof UnknownHostException
                            ? "No printer named " + endpoint.host() + " is found on the network"
                            : "Nothing answers at " + endpoint,
                    e);
        }
    }

    /** A printer that loses power does not hang up. */
    static void keepAlive(Socket socket) throws IOException {
        socket.setKeepAlive(true);
        for (var option : KEEP_ALIVE.entrySet()) {
            if (socket.supportedOptions().contains(option.getKey())) {
                socket.setOption(option.getKey(), option.getValue());
            }
        }
    }
}
