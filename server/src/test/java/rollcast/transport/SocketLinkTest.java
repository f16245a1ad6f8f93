package rollcast.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import jdk.net.ExtendedSocketOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import rollcast.testing.Wait;

class SocketLinkTest extends LinkContract {
    private ServerSocket printer;
    private Socket peer = new Socket();

    @BeforeEach
    void listen() throws IOException {
        printer = new ServerSocket();
        printer.setReceiveBufferSize(64 * 1024);
        printer.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    }

    @AfterEach
    void stop() throws IOException {
        peer.close();
        printer.close();
    }

    @Override
    protected Link open() throws IOException {
        peer.close();
        Link link = new SocketTransport(new HostPort("127.0.0.1", printer.getLocalPort()), PeerCheck.NONE).open();
        peer = printer.accept();
        return link;
    }

    @Override
    protected byte[] take(int byteCount) throws IOException {
        return peer.getInputStream().readNBytes(byteCount);
    }

    @Override
    protected byte[] speak(Link link) throws IOException {
        peer.getOutputStream().write(pattern(256));
        return pattern(256);
    }

    @Override
    protected void hangUp() throws IOException {
        peer.close();
    }

    @Override
    protected int floodBytes() {
        return 24 << 20;
    }

    @Test
    void aSilentPeerIsGivenUpWithinTwentySeconds() throws IOException {
        try (Socket socket = new Socket()) {
            SocketTransport.keepAlive(socket);
            int idle = socket.getOption(ExtendedSocketOptions.TCP_KEEPIDLE);
            int interval = socket.getOption(ExtendedSocketOptions.TCP_KEEPINTERVAL);
            int probes = socket.getOption(ExtendedSocketOptions.TCP_KEEPCOUNT);
            assertThat(socket.getKeepAlive()).isTrue();
            assertThat(idle + probes * interval).isLessThanOrEqualTo(20);
        }
    }

    /** The peer reads nothing, so TCP probes its closed window, with a pause that would double each time. */
    @Test
    void theBackOffCanBeLimited() throws IOException {
        assumeThat(TcpBackOff.canBeLimited()).as("Linux 6.15 or later").isTrue();
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(printer.getLocalSocketAddress());
            peer = printer.accept();
            TcpBackOff.limit(socket, Duration.ofSeconds(1));
            socket.setSendBufferSize(200_000);
            socket.getOutputStream().write(new byte[200_000]);

            List<Duration> waits = new ArrayList<>();
            Wait.patiently().ignoreExceptions().until(() -> {
                waits.add(TcpState.of(socket).orElseThrow().nextTry());
                return IntStream.range(1, waits.size())
                                .filter(i -> waits.get(i).compareTo(waits.get(i - 1)) > 0)
                                .count()
                        >= 5;
            });
            assertThat(Collections.max(waits)).isLessThanOrEqualTo(Duration.ofSeconds(1));
        }
    }
}
