package rollcast.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import rollcast.access.Role;
import rollcast.access.Visitor;
import rollcast.http.Gate;
import rollcast.http.Json;
import rollcast.http.Problem;
import rollcast.message.MessageCode;
import rollcast.service.PrintService;
import rollcast.service.PrinterView;
import rollcast.spool.Job;
import rollcast.spool.Refusal;

/** Server-sent events: {@code printers} for anyone, and {@code job} for the admin. A slow reader gets only the latest. */
public final class EventStream extends Handler.Abstract implements AutoCloseable {
    static final String PATH = Route.ROOT + "/events";

    /** Each reader holds a thread, and printing needs the others. */
    private static final int MAX_READERS = 96;

    private static final int MAX_READERS_PER_HOST = 48;

    private static final int KEEP_ALIVE_SECONDS = 15;

    /** A stream then ends and the browser asks again, so one who was signed out does not go on reading. */
    private static final long LIFE_NANOS = TimeUnit.MINUTES.toNanos(5);

    private static final class Reader {
        final Semaphore news = new Semaphore(0);
        final Map<Integer, Job> changed = new ConcurrentSkipListMap<>();
        final String host;

        Reader(String host) {
            this.host = host;
        }
    }

    private final PrintService service;
    private final Set<Reader> readers = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    public EventStream(PrintService service) {
        this.service = service;
        service.printers().onChange(this::wakeAll);
        service.devices().onChange(this::wakeAll);
        service.problems().onChange(this::wakeAll);
        service.spool().onChange(job -> {
            readers.forEach(reader -> reader.changed.put(job.id(), job));
            wakeAll();
        });
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        if (!Request.getPathInContext(request).equals(PATH)
                || !request.getMethod().equals("GET")) {
            return false;
        }
        Reader reader = new Reader(Request.getRemoteAddr(request));
        try {
            ApiHandler.requireRights(Gate.pass(request), Role.GUEST);
            admit(reader);
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/event-stream");
            stream(reader, Gate.pass(request).visitor(), Content.Sink.asOutputStream(response));
            callback.succeeded();
        } catch (Problem problem) {
            problem.send(request, response, callback);
        } catch (IOException | InterruptedException gone) {
            callback.failed(new EofException(gone));
        } finally {
            readers.remove(reader);
        }
        return true;
    }

    private synchronized void admit(Reader reader) throws Problem {
        long ofHost =
                readers.stream().filter(each -> each.host.equals(reader.host)).count();
        if (readers.size() >= MAX_READERS || ofHost >= MAX_READERS_PER_HOST) {
            throw new Problem(503, MessageCode.TOO_MANY_PAGES_OPEN.with());
        }
        readers.add(reader);
    }

    private void stream(Reader reader, Visitor visitor, OutputStream out) throws IOException, InterruptedException {
        long began = System.nanoTime();
        List<PrinterView> told = null;
        out.write("retry: 1000\n\n".getBytes(UTF_8));
        while (!closed && System.nanoTime() - began < LIFE_NANOS) {
            reader.news.drainPermits();
            for (int id : List.copyOf(reader.changed.keySet())) {
                Job job = reader.changed.remove(id);
                if (visitor.isAdmin() && job != null) {
                    tell(job, visitor, out);
                }
            }
            List<PrinterView> now = service.views(visitor);
            if (!now.equals(told)) {
                send("printers", now, out);
                told = now;
            }
            if (!reader.news.tryAcquire(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)) {
                out.write(":\n\n".getBytes(UTF_8));
            }
        }
    }

    private void tell(Job job, Visitor visitor, OutputStream out) throws IOException {
        try {
            send("job", service.view(job, visitor), out);
        } catch (Refusal printerRemoved) {
            // The list of printers tells of that.
        }
    }

    private static void send(String event, Object data, OutputStream out) throws IOException {
        out.write(("event: " + event + "\ndata: " + new String(Json.write(data), UTF_8) + "\n\n").getBytes(UTF_8));
    }

    private void wakeAll() {
        readers.forEach(reader -> reader.news.release());
    }

    @Override
    public void close() {
        closed = true;
        wakeAll();
    }
}
