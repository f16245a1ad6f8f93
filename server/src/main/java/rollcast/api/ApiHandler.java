package rollcast.api;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Access;
import rollcast.access.Denial;
import rollcast.access.Role;
import rollcast.http.Answer;
import rollcast.http.Bodies;
import rollcast.http.Gate;
import rollcast.http.Json;
import rollcast.http.Problem;
import rollcast.http.Requests;
import rollcast.message.MessageCode;
import rollcast.service.PrintService;
import rollcast.service.PrinterChanges;
import rollcast.service.Setup;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.spool.Refusal;
import rollcast.store.StoreException;

/** The HTTP API: finds the route, checks who may use it, and turns every failure into a problem. */
public final class ApiHandler extends Handler.Abstract {
    private static final Logger LOG = LoggerFactory.getLogger(ApiHandler.class);

    private final List<Route> routes;

    public ApiHandler(PrintService service, Setup setup, Access access, Settings server) {
        Metrics metrics = new Metrics(service);
        List<Route> general = List.of(
                Route.open("GET", "/openapi.json", ApiHandler::description),
                Route.at("GET", "/metrics", Role.GUEST, call -> metrics.scrape(call.visitor())));
        routes = Stream.of(
                        general,
                        new PrinterRoutes(service, setup, new PrinterChanges(service)).all(),
                        new SetupRoutes(service, setup, access).all(),
                        new JobRoutes(service).all(),
                        new TillRoutes(service).all(),
                        new ProblemRoutes(service, server).all(),
                        new AccessRoutes(access).all())
                .flatMap(List::stream)
                .toList();
    }

    List<Route> routes() {
        return routes;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        String path = Request.getPathInContext(request);
        List<Route> here =
                routes.stream().filter(route -> route.match(path).isPresent()).toList();
        if (here.isEmpty() && !path.startsWith("/api/")) {
            return false;
        }
        InputStream body = Content.Source.asInputStream(request);
        respond(request, response, callback, body, () -> {
            Route route = route(request, here);
            requireRights(Gate.pass(request), route.role());
            Call call = new Call(request, route.match(path).orElseThrow(), body);
            follow(route.start(), call, route, response, callback);
        });
        return true;
    }

    /** Takes a step of the route. Then it sends the answer, or has the next step taken after the event. */
    private static void follow(
            Route.RouteStep<StepResult> step, Call call, Route route, Response response, Callback callback)
            throws IOException, Problem {
        Request request = call.request();
        StepResult reply = take(step, call, route);
        if (reply instanceof StepResult.Ready ready) {
            skipRest(request, call.body());
            ready.answer().send(response, callback);
        } else if (reply instanceof StepResult.Deferred deferred) {
            Requests.resume(
                    request,
                    callback,
                    deferred.event(),
                    () -> respond(
                            request,
                            response,
                            callback,
                            call.body(),
                            () -> follow(deferred.next(), call, route, response, callback)));
        }
    }

    private interface Work {
        void run() throws IOException, Problem;
    }

    /** Runs the work, and sends an error response if it fails. */
    private static void respond(Request request, Response response, Callback callback, InputStream body, Work work) {
        try {
            work.run();
        } catch (Problem problem) {
            refuse(problem, request, body).send(request, response, callback);
        } catch (IOException e) {
            brokenOff(request, e).send(request, response, callback);
        }
    }

    private static Problem refuse(Problem problem, Request request, InputStream body) {
        try {
            skipRest(request, body);
            return problem;
        } catch (IOException e) {
            return brokenOff(request, e);
        }
    }

    /** A client that still waits to be asked for its body is not asked. */
    private static void skipRest(Request request, InputStream body) throws IOException {
        if (!request.getHeaders().contains("Expect", "100-continue") || Request.getContentBytesRead(request) > 0) {
            Bodies.skipRest(body);
        }
    }

    private static Problem brokenOff(Request request, IOException cause) {
        LOG.info("A request from {} broke off: {}", Request.getRemoteAddr(request), cause.toString());
        return Bodies.brokenOff(cause);
    }

    private static Route route(Request request, List<Route> here) throws Problem {
        String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
        Route route = here.stream()
                .filter(each -> each.method().equals(method))
                .findFirst()
                .orElse(null);
        if (here.isEmpty()) {
            throw new Problem(404, MessageCode.NO_SUCH_ROUTE.with(Route.ROOT));
        } else if (route == null) {
            String allowed = here.stream().map(Route::method).collect(joining(", "));
            throw new Problem(405, MessageCode.WRONG_METHOD.with(allowed), Map.of("Allow", allowed));
        }
        return route;
    }

    private static <T> T take(Route.RouteStep<T> step, Call call, Route route) throws IOException, Problem {
        try {
            return step.take(call);
        } catch (Denial denial) {
            throw Gate.problem(denial);
        } catch (Refusal refusal) {
            throw problem(refusal);
        } catch (SettingException e) {
            throw Problem.of(e);
        } catch (StoreException e) {
            LOG.warn("{}", e.getMessage());
            throw new Problem(503, e.message());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Problem(503, MessageCode.SERVER_STOPPING.with());
        } catch (RuntimeException e) {
            LOG.error("{} {} failed", route.method(), route.path(), e);
            throw new Problem(500, MessageCode.REQUEST_FAILED.with());
        }
    }

    /** A wrong token is refused even where none is needed, so that a mistake shows at once. */
    static void requireRights(Gate.Pass pass, Role needed) throws Problem {
        if (pass.wrongSecret()) {
            throw new Problem(401, MessageCode.SECRET_WRONG.with());
        }
        if (!pass.visitor().role().includes(needed)) {
            throw pass.visitor().role() == Role.GUEST
                    ? new Problem(401, MessageCode.NEEDS_ADMIN.with())
                    : new Problem(403, MessageCode.NEEDS_ADMIN_TOKEN.with());
        }
    }

    private static Problem problem(Refusal refusal) {
        int status = switch (refusal.kind()) {
            case NOT_FOUND -> 404;
            case NOT_POSSIBLE -> 409;
            case TOO_LARGE -> 413;
            case UNPRINTABLE, UNREADABLE -> 422;
            case UNSUPPORTED -> 415;
            case FULL -> 503;
        };
        return new Problem(status, refusal.message());
    }

    /**
     * The OpenAPI description. Its server is the address that the client used, so that a generated client needs no
     * set-up.
     */
    private static Answer description(Call call) throws IOException, Problem {
        try (InputStream in = Objects.requireNonNull(ApiHandler.class.getResourceAsStream("openapi.json"))) {
            ObjectNode description = (ObjectNode) Json.readObject(in.readAllBytes());
            String origin = (call.request().isSecure() ? "https://" : "http://")
                    + call.request().getHttpURI().getAuthority();
            description.putArray("servers").addObject().put("url", origin);
            return Answer.json(description);
        }
    }
}
