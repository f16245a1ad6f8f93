package rollcast.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Components;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;
import org.jspecify.annotations.Nullable;
import rollcast.access.Access;
import rollcast.access.Origins;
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

/** Server-sent events: {@code printers} for anyone, and {@code job} and {@code refused} for the admin. A slow reader gets only the latest. */
public final class EventStream extends Handler.Abstract implements AutoCloseable {
    static final String PATH = Route.ROOT + "/events";

    /** Limits the readers, since every change is computed separately for each. */
    private static final int MAX_READERS = 96;

    private static final int MAX_READERS_PER_HOST = 48;
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(15);

    private final PrintService service;
    private final Access access;
    private final Set<Reader> readers = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    public EventStream(PrintService service, Access access) {
        this.service = service;
        this.access = access;
        service.printers().onChange(this::wakeAll);
        service.devices().onChange(this::wakeAll);
        service.problems().onChange(this::wakeAll);
        access.origins().onChange(this::wakeAll);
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
        try {
            ApiHandler.requireRights(Gate.pass(request), Role.GUEST);
            Reader reader = new Reader(request, response, callback);
            admit(reader);
            reader.keepAlive();
        } catch (Problem problem) {
            problem.send(request, response, callback);
        }
        return true;
    }

    private synchronized void admit(Reader reader) throws Problem {
        long ofHost = readers.stream()
                .filter(each -> each.visitor.address().equals(reader.visitor.address()))
                .count();
        if (readers.size() >= MAX_READERS || ofHost >= MAX_READERS_PER_HOST) {
            throw new Problem(503, MessageCode.TOO_MANY_PAGES_OPEN.with());
        }
        reader.response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/event-stream");
        readers.add(reader);
    }

    private void wakeAll() {
        readers.forEach(Reader::wake);
    }

    @Override
    public void close() {
        closed = true;
        wakeAll();
    }

    /** One open stream. It has a thread only while it has something to write. */
    private final class Reader extends IteratingCallback {
        private final Map<Integer, Job> changed = new ConcurrentSkipListMap<>();
        private final AtomicBoolean isWoken = new AtomicBoolean();
        private final AtomicBoolean owesKeepAlive = new AtomicBoolean();
        private final Request request;
        private final Response response;
        private final Callback callback;
        private final Components jetty;
        private final Visitor visitor;
        private @Nullable List<PrinterView> sentPrinters;
        private List<Origins.Refused> sentRefused = List.of();

        Reader(Request request, Response response, Callback callback) {
            this.request = request;
            this.response = response;
            this.callback = callback;
            jetty = request.getComponents();
            visitor = Gate.pass(request).visitor();
        }

        /** Sends a keep-alive, since only a write shows that a reader has gone. */
        void keepAlive() {
            if (readers.contains(this)) {
                owesKeepAlive.set(true);
                wake();
                jetty.getScheduler().schedule(this::keepAlive, KEEP_ALIVE);
            }
        }

        /** Schedules an update on another thread, since the caller may hold the spool's lock. */
        void wake() {
            if (!isWoken.getAndSet(true)) {
                try {
                    jetty.getExecutor().execute(() -> {
                        isWoken.set(false);
                        iterate();
                    });
                } catch (RejectedExecutionException stopping) {
                    readers.remove(this);
                }
            }
        }

        @Override
        protected Action process() {
            String updates = updates();
            if (closed || (visitor.isAdmin() && !Gate.isStillAdmin(request, access))) {
                return Action.SUCCEEDED;
            } else if (updates.isEmpty()) {
                return Action.IDLE;
            }
            Content.Sink.write(response, false, updates, this);
            return Action.SCHEDULED;
        }

        private String updates() {
            StringBuilder updates = new StringBuilder(sentPrinters == null ? "retry: 1000\n\n" : "");
            for (int id : List.copyOf(changed.keySet())) {
                Job job = changed.remove(id);
                try {
                    updates.append(visitor.isAdmin() && job != null ? event("job", service.view(job, visitor)) : "");
                } catch (Refusal printerRemoved) {
                    // The list of printers tells of that.
                }
            }
            List<PrinterView> now = service.views(visitor);
            updates.append(now.equals(sentPrinters) ? "" : event("printers", now));
            sentPrinters = now;
            List<Origins.Refused> refused = visitor.isAdmin() ? access.origins().refused() : List.of();
            updates.append(refused.equals(sentRefused) ? "" : event("refused", refused));
            sentRefused = refused;
            return owesKeepAlive.getAndSet(false) && updates.isEmpty() ? ":\n\n" : updates.toString();
        }

        @Override
        protected void onCompleteSuccess() {
            readers.remove(this);
            callback.succeeded();
        }

        @Override
        protected void onCompleteFailure(Throwable gone) {
            readers.remove(this);
            callback.failed(gone);
        }
    }

    private static String event(String name, Object data) {
        return "event: " + name + "\ndata: " + new String(Json.write(data), UTF_8) + "\n\n";
    }
}
