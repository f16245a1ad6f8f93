package rollcast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Takes notices on loopback, as ntfy does. Under /wrong, it answers 404. */
public final class Receiver implements AutoCloseable {
    public final List<String> notices = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    public Receiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            boolean isWrong = exchange.getRequestURI().getPath().equals("/wrong");
            if (!isWrong) {
                notices.add(body);
            }
            exchange.sendResponseHeaders(isWrong ? 404 : 200, -1);
            exchange.close();
        });
        server.start();
    }

    public String url(String topic) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + topic;
    }

    public void await(String words) {
        Wait.patiently()
                .until(() -> List.copyOf(notices), all -> all.stream().anyMatch(notice -> notice.contains(words)));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
