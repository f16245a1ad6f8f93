package rollcast.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import rollcast.access.Access;
import rollcast.access.Denial;
import rollcast.access.Role;
import rollcast.access.Sessions.Session;
import rollcast.access.Visitor;
import rollcast.http.Gate.Pass;
import rollcast.message.MessageCode;

/** Finds out who is asking, from a request's {@code Authorization} or its session cookie. */
record Authenticator(Access access) {
    /** A page of another origin never acts with the admin's cookie. */
    Pass identify(Request request, boolean crossOrigin) throws Denial {
        InetAddress address =
                ((InetSocketAddress) request.getConnectionMetaData().getRemoteSocketAddress()).getAddress();
        String authorization = request.getHeaders().get(HttpHeader.AUTHORIZATION);
        if (authorization != null) {
            Optional<Role> role = roleOf(authorization, address);
            return new Pass(new Visitor(address, role.orElse(Role.GUEST)), Optional.empty(), role.isEmpty());
        }
        Optional<Session> session =
                crossOrigin ? Optional.empty() : sessions(request).stream().findFirst();
        String csrfToken = Objects.requireNonNullElse(request.getHeaders().get("X-CSRF-Token"), "");
        if (session.isPresent() && !Requests.isRead(request) && !session.get().isCsrfToken(csrfToken)) {
            throw new Denial(MessageCode.CSRF_TOKEN_MISSING.with());
        }
        return new Pass(new Visitor(address, session.isPresent()), session, false);
    }

    /**
     * Bearer takes a token. Basic, which is all that IPP clients have, takes a token or the password, with any name.
     */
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

    /** The live sessions that the cookies name, that of the request's own scheme first. */
    List<Session> sessions(Request request) {
        List<HttpCookie> cookies = Request.getCookies(request);
        return Stream.of(cookieName(request, request.isSecure()), cookieName(request, !request.isSecure()))
                .flatMap(name ->
                        cookies.stream().filter(cookie -> cookie.getName().equals(name)))
                .flatMap(cookie -> access.credentials().sessions().find(cookie.getValue()).stream())
                .toList();
    }

    /**
     * The name holds the port, since cookies do not tell ports apart. It differs under TLS, since a browser lets no
     * plain page replace a Secure cookie, and signing in there would do nothing.
     */
    static String cookieName(Request request, boolean secure) {
        return "rollcast-" + Request.getLocalPort(request) + (secure ? "-tls" : "");
    }
}
