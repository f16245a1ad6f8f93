package rollcast.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import rollcast.access.Access;
import rollcast.access.Denial;
import rollcast.access.Role;
import rollcast.access.Sessions.Session;
import rollcast.access.Visitor;
import rollcast.setting.Settings;

/** Stands before every HTTP door: finds out who is asking, and turns away those who may do nothing. */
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
    private final BrowserRules browsers;

    /** Each request goes to the first of {@code doors} that takes it. */
    public Gate(Access access, Settings server, Handler... doors) {
        super(new Handler.Sequence(doors));
        this.access = access;
        this.browsers = new BrowserRules(server, access.origins());
    }

    public static Pass pass(Request request) {
        return (Pass) request.getAttribute(Pass.class.getName());
    }

    /** Cookies do not tell ports apart, so the name does. */
    public static String cookieName(Request request) {
        return "rollcast-" + Request.getLocalPort(request);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        try {
            boolean foreign = browsers.check(request, response.getHeaders());
            if (foreign && HttpMethod.OPTIONS.is(request.getMethod())) {
                Answer.DONE.send(response, callback);
                return true;
            }
            Pass pass = identify(request, foreign);
            Visitor visitor = pass.visitor();
            if (!isPartOfSigningIn(request)) {
                if (isPageView(request) && visitor.role() == Role.GUEST && !access.isAllowed(visitor.address())) {
                    Answer.text(HttpStatus.SEE_OTHER_303, "", "")
                            .with("Location", SIGN_IN)
                            .send(response, callback);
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
        String detail = String.valueOf(denial.getMessage());
        return seconds > 0
                ? new Problem(429, detail, Map.of("Retry-After", Long.toString(seconds)))
                : new Problem(403, detail);
    }

    /** These are open to every address, or the admin could not get in from outside the allowed networks. */
    private static boolean isPartOfSigningIn(Request request) {
        String path = Request.getPathInContext(request);
        return HttpMethod.POST.is(request.getMethod())
                ? path.equals("/api/v1/session") && !Bodies.isIpp(request)
                : reads(request) && (path.equals(SIGN_IN) || path.startsWith("/static/"));
    }

    private static boolean isPageView(Request request) {
        return reads(request) && request.getHeaders().contains(HttpHeader.ACCEPT, "text/html");
    }

    private static boolean reads(Request request) {
        return HttpMethod.GET.is(request.getMethod()) || HttpMethod.HEAD.is(request.getMethod());
    }

    private Pass identify(Request request, boolean foreign) throws Denial {
        InetAddress address =
                ((InetSocketAddress) request.getConnectionMetaData().getRemoteSocketAddress()).getAddress();
        String authorization = request.getHeaders().get(HttpHeader.AUTHORIZATION);
        if (authorization != null) {
            Optional<Role> role = roleOf(authorization, address);
            return new Pass(new Visitor(address, role.orElse(Role.GUEST)), Optional.empty(), role.isEmpty());
        }
        Optional<Session> session = foreign ? Optional.empty() : session(request);
        String csrfToken = Objects.requireNonNullElse(request.getHeaders().get("X-CSRF-Token"), "");
        if (session.isPresent() && !reads(request) && !session.get().isCsrfToken(csrfToken)) {
            throw new Denial("The request lacks this page's CSRF token. Load the page again.");
        }
        return new Pass(new Visitor(address, session.isPresent()), session, false);
    }

    /** Bearer takes a token. Basic, which is all that IPP clients have, takes a token or the password, with any name. */
    private Optional<Role> roleOf(String authorization, InetAddress address) throws Denial {
        String[] parts = authorization.strip().split(" +", 2);
        if (parts.length < 2 || !parts[0].equalsIgnoreCase("Basic")) {
            boolean isBearer = parts.length == 2 && parts[0].equalsIgnoreCase("Bearer");
            return isBearer ? access.roleOfToken(parts[1]) : Optional.empty();
        }
        String pair;
        try {
            pair = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
        String secret = pair.substring(pair.indexOf(':') + 1);
        Optional<Role> role = access.roleOfToken(secret);
        return role.isEmpty() && access.isPassword(secret, address) ? Optional.of(Role.ADMIN) : role;
    }

    private Optional<Session> session(Request request) {
        return Request.getCookies(request).stream()
                .filter(cookie -> cookie.getName().equals(cookieName(request)))
                .map(HttpCookie::getValue)
                .flatMap(cookie -> access.credentials().sessions().find(cookie).stream())
                .findFirst();
    }
}
