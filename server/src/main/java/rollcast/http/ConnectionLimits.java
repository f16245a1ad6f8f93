package rollcast.http;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Scheduler;
import rollcast.message.MessageCode;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/** Holds each host to its share of connections, and each connection to a pace. */
final class ConnectionLimits extends Handler.Wrapper {
    /** So many connections over a host's share are told why they are refused. Further ones are just closed. */
    private static final int MAX_EXCESS_ANSWERED = 32;

    private record OpenConnection(InetAddress host, Scheduler.Task headerDeadline) {}

    private final Scheduler scheduler;
    private final int maxPerHost;
    private final Duration idle;
    private final int bytesPerSecond;
    private final Map<EndPoint, OpenConnection> open = new HashMap<>();
    private final Map<InetAddress, Integer> countByHost = new HashMap<>();
    private final Set<EndPoint> excess = new HashSet<>();

    ConnectionLimits(Scheduler scheduler, Settings server) {
        this.scheduler = scheduler;
        maxPerHost = server.get(ServerSettings.CONNECTIONS_PER_HOST);
        idle = Duration.ofSeconds(server.get(ServerSettings.IDLE_SECONDS));
        bytesPerSecond = server.get(ServerSettings.MIN_UPLOAD_RATE);
    }

    /** Counts a new connection. Returns false if it must be closed at once. */
    synchronized boolean opened(EndPoint socket) {
        if (!(socket.getRemoteSocketAddress() instanceof InetSocketAddress remote)) {
            return false;
        }
        InetAddress host = remote.getAddress();
        open.put(socket, new OpenConnection(host, headerDeadline(socket)));
        if (countByHost.getOrDefault(host, 0) < maxPerHost) {
            countByHost.merge(host, 1, Integer::sum);
            return true;
        }
        excess.add(socket);
        return excess.size() <= MAX_EXCESS_ANSWERED;
    }

    synchronized void closed(EndPoint socket) {
        OpenConnection connection = open.remove(socket);
        if (connection != null) {
            connection.headerDeadline().cancel();
            if (!excess.remove(socket)) {
                countByHost.computeIfPresent(connection.host(), (host, count) -> count == 1 ? null : count - 1);
            }
        }
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        EndPoint socket = socket(request.getConnectionMetaData().getConnection().getEndPoint());
        if (!beginRequest(socket)) {
            new Problem(
                            429,
                            MessageCode.TOO_MANY_HOST_CONNECTIONS.with(maxPerHost),
                            Map.of("Connection", "close", "Retry-After", "1"))
                    .send(request, response, callback);
            return true;
        }
        Request.addCompletionListener(request, failure -> endRequest(socket));
        // A client that waits for its answer is not idle.
        request.addIdleTimeoutListener(timeout -> false);
        return super.handle(new TimedUpload(request, idle, bytesPerSecond), response, callback);
    }

    private synchronized boolean beginRequest(EndPoint socket) {
        OpenConnection connection = open.get(socket);
        if (connection == null || excess.contains(socket)) {
            return false;
        }
        connection.headerDeadline().cancel();
        return true;
    }

    private synchronized void endRequest(EndPoint socket) {
        open.computeIfPresent(
                socket, (same, connection) -> new OpenConnection(connection.host(), headerDeadline(socket)));
    }

    /**
     * Closes a connection that brings no request. It may rest for the idle time, and take as long again over its
     * headers.
     */
    private Scheduler.Task headerDeadline(EndPoint socket) {
        return scheduler.schedule(socket::close, idle.multipliedBy(2));
    }

    private static EndPoint socket(EndPoint endPoint) {
        return endPoint instanceof EndPoint.Wrapper tls ? socket(tls.unwrap()) : endPoint;
    }
}
