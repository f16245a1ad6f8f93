package rollcast.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketOption;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.MessageCode;

/** A network printer that takes raw bytes over TCP, mostly on port 9100. */
final class SocketTransport implements Transport {
    private static final Logger LOG = LoggerFactory.getLogger(SocketTransport.class);
    private static final int RESET_MILLIS = 300;
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(90);

    /** Three probes, 3 s apart, after 10 s of silence. The system's own default is over two hours. */
    private static final Map<SocketOption<Integer>, Integer> KEEP_ALIVE = Map.of(
            ExtendedSocketOptions.TCP_KEEPIDLE, 10,
            ExtendedSocketOptions.TCP_KEEPINTERVAL, 3,
            ExtendedSocketOptions.TCP_KEEPCOUNT, 3);

    private final HostPort address;
    private final PeerCheck check;
    private final Duration drainTimeout;
    private volatile @Nullable SocketLink last;

    SocketTransport(HostPort address, PeerCheck check) {
        this(address, check, DRAIN_TIMEOUT);
    }

    SocketTransport(HostPort address, PeerCheck check, Duration drainTimeout) {
        this.address = address;
        this.check = check;
        this.drainTimeout = drainTimeout;
    }

    @Override
    public Link open() throws IOException {
        InetAddress peer = resolve();
        check.beforeConnect(peer);
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            boolean isReset = resetHalfOpen(peer);
            connect(socket, peer);
            if (!isReset) {
                resetHalfOpen(peer);
            }
            check.afterConnect(peer);
            SocketLink link = new SocketLink(socket, address, drainTimeout);
            last = link;
            return link;
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    private InetAddress resolve() throws IOException {
        try {
            return InetAddress.getByName(address.host());
        } catch (UnknownHostException e) {
            throw new LinkException(MessageCode.HOST_UNKNOWN.with(address.host()), e);
        }
    }

    private void connect(Socket socket, InetAddress peer) throws IOException {
        try {
            socket.setTcpNoDelay(true);
            keepAlive(socket);
            socket.connect(new InetSocketAddress(peer, address.port()), (int) CONNECT_TIMEOUT.toMillis());
        } catch (IOException e) {
            throw new LinkException(MessageCode.NOTHING_ANSWERS.with(address), e);
        }
    }

    /**
     * Resets a half-open connection, and returns whether that is surely done. A printer that missed the end of a
     * connection serves no other. An attempt to connect from the same port makes it close its half (RFC 9293, 3.5.1),
     * even if the attempt fails.
     */
    private boolean resetHalfOpen(InetAddress peer) {
        SocketLink link = last;
        if (link != null && link.abandonedLocalPort().isPresent()) {
            try (Socket socket = new Socket(Proxy.NO_PROXY)) {
                socket.bind(new InetSocketAddress(link.abandonedLocalPort().getAsInt()));
                socket.connect(new InetSocketAddress(peer, address.port()), RESET_MILLIS);
            } catch (IOException e) {
                LOG.debug("No answer from {} to the port of its last connection", address, e);
                return false;
            }
        }
        return true;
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
