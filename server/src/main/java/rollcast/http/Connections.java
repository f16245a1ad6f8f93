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
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/** Holds each host to its share of connections, and each connection to a pace. */
final class Connections extends Handler.Wrapper {
    /** So many connections over a host's share are told why they are refused. Further ones are just closed. */
    private static final int TOLD = 32;

    private record Held(InetAddress host, Scheduler.Task headerDeadline) {}

    private final Scheduler scheduler;
    private final int perHost;
    private final Duration idle;
    private final int bytesPerSecond;
    private final Map<EndPoint, Held> open = new HashMap<>();
    private final Map<InetAddress, Integer> counts = new HashMap<>();
    private final Set<EndPoint> surplus = new HashSet<>();

    Connections(Scheduler scheduler, Settings server) {
        this.scheduler = scheduler;
        perHost = server.get(ServerSettings.CONNECTIONS_PER_HOST);
        idle = Duration.ofSeconds(server.get(ServerSettings.IDLE_SECONDS));
        bytesPerSecond = server.get(ServerSettings.MIN_UPLOAD_RATE);
    }

    /** Says no if the connection must be closed at once. */
    synchronized boolean opened(EndPoint socket) {
        if (!(socket.getRemoteSocketAddress() instanceof InetSocketAddress remote)) {
            return false;
        }
        InetAddress host = remote.getAddress();
        open.put(socket, new Held(host, headerDeadline(socket)));
        if (counts.getOrDefault(host, 0) < perHost) {
            counts.merge(host, 1, Integer::sum);
            return true;
        }
        surplus.add(socket);
        return surplus.size() <= TOLD;
    }

    synchronized void closed(EndPoint socket) {
        Held held = open.remove(socket);
        if (held != null) {
            held.headerDeadline().cancel();
            if (!surplus.remove(socket)) {
                counts.computeIfPresent(held.host(), (host, count) -> count == 1 ? null : count - 1);
            }
        }
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        EndPoint socket = socket(request.getConnectionMetaData().getConnection().getEndPoint());
        if (!begin(socket)) {
            new Problem(
                            429,
                            "This host has " + perHost
                                    + " connections open already (connections-per-host). Close some tabs or programs.",
                            Map.of("Connection", "close", "Retry-After", "1"))
                    .send(request, response, callback);
            return true;
        }
        Request.addCompletionListener(request, failure -> end(socket));
        // A client that waits for its answer is not idle.
        request.addIdleTimeoutListener(timeout -> false);
        return super.handle(new TimedUpload(request, idle, bytesPerSecond), response, callback);
    }

    private synchronized boolean begin(EndPoint socket) {
        Held held = open.get(socket);
        if (held == null || surplus.contains(socket)) {
            return false;
        }
        held.headerDeadline().cancel();
        return true;
    }

    private synchronized void end(EndPoint socket) {
        open.computeIfPresent(socket, (same, held) -> new Held(held.host(), headerDeadline(socket)));
    }

    /** A connection may rest for the idle time, and then take as long again over its handshake and headers. */
    private Scheduler.Task headerDeadline(EndPoint socket) {
        return scheduler.schedule(socket::close, idle.multipliedBy(2));
    }

    private static EndPoint socket(EndPoint end) {
        return end instanceof EndPoint.Wrapper tls ? socket(tls.unwrap()) : end;
    }
}
