package rollcast.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.util.URIUtil;
import rollcast.access.Denial;
import rollcast.access.Role;
import rollcast.http.Answer;
import rollcast.http.Problem;
import rollcast.spool.Refusal;

/** A method and a path, in OpenAPI's form, with who may use them. */
record Route(String method, String path, Role role, RouteStep<StepResult> start) {
    static final String ROOT = "/api/v1";

    interface RouteStep<T> {
        T take(Call call) throws Problem, Refusal, Denial, IOException, InterruptedException;
    }

    /** A route for a path outside the API's root. */
    static Route at(String method, String path, Role role, RouteStep<Answer> answer) {
        return new Route(method, path, role, call -> new StepResult.Ready(answer.take(call)));
    }

    static Route waiting(String method, String path, Role role, RouteStep<StepResult> start) {
        return new Route(method, ROOT + path, role, start);
    }

    static Route open(String method, String path, RouteStep<Answer> answer) {
        return at(method, ROOT + path, Role.GUEST, answer);
    }

    static Route till(String method, String path, RouteStep<Answer> answer) {
        return at(method, ROOT + path, Role.PRINT, answer);
    }

    static Route admin(String method, String path, RouteStep<Answer> answer) {
        return at(method, ROOT + path, Role.ADMIN, answer);
    }

    /** What stands for the placeholders, if the path is this route's. */
    Optional<List<String>> match(String asked) {
        String[] wanted = path.split("/", -1);
        String[] given = asked.split("/", -1);
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < wanted.length && wanted.length == given.length; i++) {
            if (wanted[i].startsWith("{") && !given[i].isEmpty()) {
                parts.add(URIUtil.decodePath(given[i]));
            } else if (!wanted[i].equals(given[i])) {
                return Optional.empty();
            }
        }
        return wanted.length == given.length ? Optional.of(parts) : Optional.empty();
    }
}
