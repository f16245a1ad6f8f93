package rollcast.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rollcast.access.Denial;
import rollcast.access.Role;
import rollcast.http.Answer;
import rollcast.http.Problem;
import rollcast.spool.Refusal;

/** A method and a path, in OpenAPI's form, with who may use them. */
record Route(String method, String path, Role role, Action action) {
    static final String ROOT = "/api/v1";

    interface Action {
        Answer answer(Call call) throws Problem, Refusal, Denial, IOException, InterruptedException;
    }

    static Route open(String method, String path, Action action) {
        return new Route(method, ROOT + path, Role.GUEST, action);
    }

    static Route till(String method, String path, Action action) {
        return new Route(method, ROOT + path, Role.PRINT, action);
    }

    static Route admin(String method, String path, Action action) {
        return new Route(method, ROOT + path, Role.ADMIN, action);
    }

    /** What stands for the placeholders, if the path is this route's. */
    Optional<List<String>> match(String asked) {
        String[] wanted = path.split("/", -1);
        String[] given = asked.split("/", -1);
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < wanted.length && wanted.length == given.length; i++) {
            if (wanted[i].startsWith("{") && !given[i].isEmpty()) {
                parts.add(given[i]);
            } else if (!wanted[i].equals(given[i])) {
                return Optional.empty();
            }
        }
        return wanted.length == given.length ? Optional.of(parts) : Optional.empty();
    }
}
