package rollcast.http;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.DetectorConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/** The one port that all HTTP handlers share, plain and TLS alike. */
public final class HttpServer implements AutoCloseable {
    /** The extra threads beyond what one host can take, since a request holds a thread while its body arrives. */
    private static final int THREADS_FOR_OTHERS = 160;

    private static final int MIN_THREADS = 4;
    private static final int ACCEPT_BACKLOG = 256;

    private final Server jetty;
    private final ConnectionLimits connections;
    private final ServerConnector connector;
    private final Tls tls;

    /** Takes the port, but answers nobody until {@link #start}. */
    public HttpServer(InetSocketAddress address, Tls tls, Settings server) throws IOException {
        this.tls = tls;
        QueuedThreadPool threads =
                new QueuedThreadPool(server.get(ServerSettings.CONNECTIONS_PER_HOST) + THREADS_FOR_OTHERS, MIN_THREADS);
        threads.setName("http");
        jetty = new Server(threads);
        connections = new ConnectionLimits(jetty.getScheduler(), server);
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        HostHeader.acceptZones(http);
        // Clients reach a printer by addresses and names that its certificate does not list.
        SecureRequestCustomizer secure = new SecureRequestCustomizer();
        secure.setSniHostCheck(false);
        http.addCustomizer(secure);
        connector =
                new ServerConnector(
                        jetty,
                        1,
                        1,
                        new DetectorConnectionFactory(new TlsDetector(tls)),
                        new HttpConnectionFactory(http)) {
                    @Override
                    protected void onEndPointOpened(EndPoint socket) {
                        super.onEndPointOpened(socket);
                        if (!connections.opened(socket)) {
                            socket.close();
                        }
                    }

                    @Override
                    protected void onEndPointClosed(EndPoint socket) {
                        connections.closed(socket);
                        super.onEndPointClosed(socket);
                    }
                };
        connector.setIdleTimeout(server.get(ServerSettings.IDLE_SECONDS) * 1000L);
        if (!address.getAddress().isAnyLocalAddress()) {
            connector.setHost(address.getAddress().getHostAddress());
        }
        connector.setPort(address.getPort());
        connector.setAcceptQueueSize(ACCEPT_BACKLOG);
        jetty.addConnector(connector);
        try {
            connector.open();
        } catch (IOException e) {
            String why = e.getCause() instanceof BindException bind ? bind.getMessage() : e.getMessage();
            throw new IOException(
                    "cannot listen on %s port %d: %s; choose another with --port or --listen"
                            .formatted(address.getHostString(), address.getPort(), why),
                    e);
        }
    }

    /** Replaces Jetty's error page, which repeats parts of the request. */
    public void onError(Request.Handler page) {
        jetty.setErrorHandler(page);
    }

    public void start(Handler gate) {
        connections.setHandler(new Handler.Sequence(new TlsUpgrade(tls), gate));
        jetty.setHandler(connections);
        LifeCycle.start(jetty);
    }

    public int port() {
        return connector.getLocalPort();
    }

    @Override
    public void close() {
        LifeCycle.stop(jetty);
        connector.close();
    }
}
