package rollcast.web;

import org.eclipse.jetty.server.Request;
import rollcast.access.Sessions.Session;
import rollcast.http.Gate;

/**
 * Whom a page is made for.
 *
 * @param csrfToken empty unless the browser is signed in
 */
public record Viewer(boolean isAdmin, String csrfToken) {
    static final Viewer GUEST = new Viewer(false, "");

    static Viewer of(Request request) {
        Gate.Pass pass = Gate.pass(request);
        return new Viewer(
                pass.visitor().isAdmin(), pass.session().map(Session::csrfToken).orElse(""));
    }
}
