package rollcast.http;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Callback;

/** What several handlers do with a request. */
public final class Requests {
    private Requests() {}

    /** Whether it is a GET or a HEAD, which change nothing. */
    public static boolean isRead(Request request) {
        return HttpMethod.GET.is(request.getMethod()) || HttpMethod.HEAD.is(request.getMethod());
    }

    /** Whether it reads a style sheet, script or icon. The method counts, because IPP is posted to any path. */
    static boolean isForStaticFile(Request request) {
        return isRead(request) && Request.getPathInContext(request).startsWith("/static/");
    }

    /**
     * Runs the rest of a request's work once the event has ended, well or badly. No thread waits for that. The work runs
     * on one of the server's threads, since the event may end under a lock or on a printer's thread.
     */
    public static void resume(Request request, Callback callback, CompletableFuture<?> event, Runnable rest) {
        if (event.isDone()) {
            rest.run();
            return;
        }
        var unused = event.exceptionally(failure -> null)
                .thenRunAsync(rest, request.getComponents().getExecutor())
                .whenComplete((done, failure) -> Optional.ofNullable(failure).ifPresent(callback::failed));
    }
}
