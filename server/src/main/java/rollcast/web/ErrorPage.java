package rollcast.web;

import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import rollcast.http.PageWords;
import rollcast.http.Problem;
import rollcast.message.MessageCode;

/** The last handler, which answers 404. It also shows a browser the errors of the other handlers. */
public final class ErrorPage extends Handler.Abstract {
    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        return send(HttpStatus.NOT_FOUND_404, Viewer.of(request), request, response, callback);
    }

    /** Stands in for Jetty's own page, for requests that it cannot read and handlers that throw. */
    public static boolean explain(Request request, Response response, Callback callback) {
        return send(response.getStatus(), Viewer.guest(request), request, response, callback);
    }

    private static boolean send(int status, Viewer viewer, Request request, Response response, Callback callback) {
        String detail = Problem.of(request)
                .map(problem -> viewer.words().sentence(problem.message()))
                .orElse("");
        boolean isUnknownName = Problem.of(request)
                .filter(problem -> problem.message().code() == MessageCode.HOST_NAME_UNKNOWN)
                .isPresent();
        String otherUrl = isUnknownName ? urlByAddress(request) : "";
        WebPage page = new WebPage("error", Map.of("status", status, "detail", detail, "elsewhere", otherUrl));
        PageWords.remembering(request, page.answer(status, viewer)).send(response, callback);
        return true;
    }

    /** The URL of the IP address at which the request arrived, which passes the check of host names. */
    private static String urlByAddress(Request request) {
        return (request.isSecure() ? "https://" : "http://")
                + Request.getLocalAddr(request).replaceFirst("%[^]]*", "") + ":" + Request.getLocalPort(request) + "/";
    }
}
