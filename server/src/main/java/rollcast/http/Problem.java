package rollcast.http;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import rollcast.message.Message;
import rollcast.setting.SettingException;

/**
 * An error in the form of RFC 9457. The message gives its {@code detail}, and the members {@code code} and
 * {@code setting}.
 */
public final class Problem extends Exception implements Message.Carrier {
    private final int status;
    private final transient Message message;
    private final Map<String, String> headers;

    public Problem(int status, Message message) {
        this(
                status,
                message,
                status == HttpStatus.UNAUTHORIZED_401
                        ? Map.of("WWW-Authenticate", "Bearer realm=\"Rollcast\"")
                        : Map.of());
    }

    public Problem(int status, Message message, Map<String, String> headers) {
        this(status, message, message.text(), headers);
    }

    private Problem(int status, Message message, String detail, Map<String, String> headers) {
        super(detail);
        this.message = message;
        this.status = status;
        this.headers = headers;
    }

    /**
     * The problem for a wrong setting. Its message is a clause, which suits the command line, so it is made a sentence.
     */
    public static Problem of(SettingException wrong) {
        String clause = wrong.message().text();
        // A setting's name keeps its case.
        String start = clause.matches("(there|the|a|an) .*")
                ? clause.substring(0, 1).toUpperCase(Locale.ROOT)
                : clause.substring(0, 1);
        return new Problem(HttpStatus.BAD_REQUEST_400, wrong.message(), start + clause.substring(1) + ".", Map.of());
    }

    /** The problem that the server's error page is asked to show. */
    public static Optional<Problem> of(Request request) {
        return Optional.ofNullable((Problem) request.getAttribute(Problem.class.getName()));
    }

    @Override
    public Message message() {
        return message;
    }

    public int status() {
        return status;
    }

    public Answer answer() {
        Map<String, Object> body = new TreeMap<>(Map.of(
                "type",
                "about:blank",
                "title",
                HttpStatus.getMessage(status),
                "status",
                status,
                "detail",
                String.valueOf(getMessage()),
                "code",
                message.mainCode().keyword()));
        if (!message.setting().isEmpty()) {
            body.put("setting", message.setting());
        }
        return new Answer(status, "application/problem+json", Json.write(body), headers);
    }

    /** Sends JSON to a program, JSON in the page's words to the page's script, and the error page to a browser. */
    public void send(Request request, Response response, Callback callback) {
        // Java's own HTTP client asks for HTML by habit, so the API goes by XHTML, which every browser names too.
        String page = Request.getPathInContext(request).startsWith("/api/") ? "application/xhtml+xml" : "text/html";
        if (request.getHeaders().contains(HttpHeader.ACCEPT, page)) {
            request.setAttribute(Problem.class.getName(), this);
            headers.forEach(response.getHeaders()::put);
            Response.writeError(request, response, callback, status);
        } else {
            PageWords.ofScript(request)
                    .map(words -> new Problem(status, message, words.sentence(message), headers))
                    .orElse(this)
                    .answer()
                    .send(response, callback);
        }
    }
}
