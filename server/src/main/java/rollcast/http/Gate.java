package rollcast.http;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import rollcast.access.Access;
import rollcast.access.Denial;
import rollcast.access.Role;
import rollcast.access.Sessions.Session;
import rollcast.access.Visitor;
import rollcast.message.Message;
import rollcast.setting.Settings;

/** Runs before every HTTP handler. It identifies the visitor, and refuses those who have no access. */
public final class Gate extends Handler.Wrapper {
    /**
     * What the gate found.
     *
     * @param session if a browser is signed in
     * @param wrongSecret whether a token or password was given and is not right
     */
    public record Pass(Visitor visitor, Optional<Session> session, boolean wrongSecret) {}

    private static final String SIGN_IN = "/sign-in";

    private final Access access;
    private final BrowserPolicy browserPolicy;

    /** Each request goes to the first of {@code handlers} that takes it. */
    public Gate(Access access, Settings server, Handler... handlers) {
        super(new Handler.Sequence(handlers));
        this.access = access;
        this.browserPolicy = new BrowserPolicy(server, access.origins());
    }

    public static Pass pass(Request request) {
        return (Pass) request.getAttribute(Pass.class.getName());
    }

    /** The name under which a sign-in by this request sets its cookie. */
    public static String cookieName(Request request) {
        return Authenticator.cookieName(request, request.isSecure());
    }

    /** All of a browser's sessions. It has two if it has signed in both with and without TLS. */
    public static List<Session> sessions(Request request, Access access) {
        return new Authenticator(access).sessions(request);
    }

    /** Whether an admin's request would still be an admin's: its token, password or session may have ended since. */
    public static boolean isStillAdmin(Request request, Access access) {
        try {
            return new Authenticator(access).identify(request, false).visitor().isAdmin();
        } catch (Denial denial) {
            return false;
        }
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        try {
            boolean crossOrigin = browserPolicy.check(request, response.getHeaders());
            if (crossOrigin && HttpMethod.OPTIONS.is(request.getMethod())) {
                Answer.DONE.send(response, callback);
                return true;
            }
            Pass pass = new Authenticator(access).identify(request, crossOrigin);
            Visitor visitor = pass.visitor();
            if (!isPartOfSigningIn(request)) {
                if (isPageView(request) && visitor.role() == Role.GUEST && !access.isAllowed(visitor.address())) {
                    Answer.redirect(SIGN_IN).send(response, callback);
                    return true;
                }
                access.admit(visitor);
            }
            request.setAttribute(Pass.class.getName(), pass);
        } catch (Denial denial) {
            problem(denial).send(request, response, callback);
            return true;
        }
        return super.handle(request, response, callback);
    }

    public static Problem problem(Denial denial) {
        long seconds = denial.retryAfter().toSeconds();
        Message detail = denial.message();
        return seconds > 0
                ? new Problem(429, detail, Map.of("Retry-After", Long.toString(seconds)))
                : new Problem(403, detail);
    }

    /** These are open to every address, or the admin could not get in from outside the allowed networks. */
    private static boolean isPartOfSigningIn(Request request) {
        String path = Request.getPathInContext(request);
        return HttpMethod.POST.is(request.getMethod())
                ? path.equals("/api/v1/session") && !Bodies.isIpp(request)
                : (Requests.isRead(request) && path.equals(SIGN_IN)) || Requests.isForStaticFile(request);
    }

    private static boolean isPageView(Request request) {
        return Requests.isRead(request) && request.getHeaders().contains(HttpHeader.ACCEPT, "text/html");
    }
}
