package rollcast.http;

import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.server.Request;

/** What several handlers ask of a request. */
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
}
