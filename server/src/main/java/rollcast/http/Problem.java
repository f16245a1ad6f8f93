package rollcast.http;

import java.util.Map;
import java.util.Optional;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** An error as RFC 9457 has it. The message is its {@code detail}: a sentence that says what to do. */
public final class Problem extends Exception {
    private final int status;
    private final Map<String, String> headers;

    public Problem(int status, String detail) {
        this(
                status,
                detail,
                status == HttpStatus.UNAUTHORIZED_401
                        ? Map.of("WWW-Authenticate", "Bearer realm=\"Rollcast\"")
                        : Map.of());
    }

    public Problem(int status, String detail, Map<String, String> headers) {
        super(detail);
        this.status = status;
        this.headers = headers;
    }

    /** The problem that the server's error page is asked to show. */
    public static Optional<Problem> of(Request request) {
        return Optional.ofNullable((Problem) request.getAttribute(Problem.class.getName()));
    }

    public int status() {
        return status;
    }

    public Answer answer() {
        String detail = String.valueOf(getMessage());
        Map<String, Object> body = Map.of(
                "type", "about:blank", "title", HttpStatus.getMessage(status), "status", status, "detail", detail);
        return new Answer(status, "application/problem+json", Json.write(body), headers);
    }

    /** A program gets JSON, and a browser's window the server's error page. */
    public void send(Request request, Response response, Callback callback) {
        // Java's own HTTP client asks for HTML by habit, so the API goes by XHTML, which every browser names too.
        String page = Request.getPathInContext(request).startsWith("/api/") ? "application/xhtml+xml" : "text/html";
        if (request.getHeaders().contains(HttpHeader.ACCEPT, page)) {
            request.setAttribute(Problem.class.getName(), this);
            headers.forEach(response.getHeaders()::put);
            Response.writeError(request, response, callback, status);
        } else {
            answer().send(response, callback);
        }
    }
}
