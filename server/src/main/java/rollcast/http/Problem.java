package rollcast.http;

import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;

/** An error as RFC 9457 has it. The message is its {@code detail}: a sentence that says what to do. */
public final class Problem extends Exception {
    private final int status;

    public Problem(int status, String detail) {
        super(detail);
        this.status = status;
    }

    public int status() {
        return status;
    }

    public Answer answer() {
        String detail = String.valueOf(getMessage());
        Map<String, Object> body = Map.of(
                "type", "about:blank", "title", HttpStatus.getMessage(status), "status", status, "detail", detail);
        Answer answer = new Answer(status, "application/problem+json", Json.write(body), Map.of());
        return status == HttpStatus.UNAUTHORIZED_401
                ? answer.with("WWW-Authenticate", "Bearer realm=\"Rollcast\"")
                : answer;
    }
}
