package rollcast.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;

/** A network printer that takes raw bytes over TCP, mostly on port 9100. */
final class SocketTransport implements Transport {
    private static final Duration CONNECT_LIMIT = Duration.ofSeconds(5);
    private static final Duration DRAIN_LIMIT = Duration.ofSeconds(90);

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
            socket.setKeepAlive(true);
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
}
