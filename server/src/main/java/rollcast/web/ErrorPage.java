package rollcast.web;

import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** The last door, which takes whatever the others left. No page of it repeats anything from the request. */
public final class ErrorPage extends Handler.Abstract {
    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        return send(HttpStatus.NOT_FOUND_404, Viewer.of(request), response, callback);
    }

    /** Stands in for Jetty's own page, for requests that it cannot read and handlers that throw. */
    public static boolean explain(Request request, Response response, Callback callback) {
        return send(response.getStatus(), Viewer.STRANGER, response, callback);
    }

    private static boolean send(int status, Viewer viewer, Response response, Callback callback) {
        new Page("error", Map.of("status", status)).answer(status, viewer).send(response, callback);
        return true;
    }
}
