package rollcast.http;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import rollcast.access.Denial;
import rollcast.access.Origins;
import rollcast.message.MessageCode;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/** Keeps a page from elsewhere from using a browser on the local network to reach the server. */
final class BrowserPolicy {
    /**
     * Numbers, and names that no one can register, which a stranger cannot make point here (DNS rebinding). The last
     * two are what FRITZ!Box and Speedport routers call their networks.
     */
    private static final Pattern OWN_HOST = Pattern.compile(
            "[\\d.]+|\\[.*]|[^.]+|.*\\.(local|localhost|localdomain|lan|home|internal|home\\.arpa|intranet|private|corp|fritz\\.box|speedport\\.ip)");

    private static final String CONTENT_SECURITY_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; "
                    + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final Set<String> hostNames;
    private final Origins origins;

    BrowserPolicy(Settings server, Origins origins) {
        this.hostNames = Set.copyOf(hostNames(server));
        this.origins = origins;
    }

    /** Adds the headers that confine a browser. Says whether the request comes from a listed foreign origin. */
    boolean check(Request request, HttpFields.Mutable reply) throws Denial {
        reply.put("Content-Security-Policy", CONTENT_SECURITY_POLICY);
        reply.put("X-Content-Type-Options", "nosniff");
        reply.put("Referrer-Policy", "same-origin");
        reply.put(HttpHeader.CACHE_CONTROL, "no-store");

        String origin = request.getHeaders().get(HttpHeader.ORIGIN);
        // A browser names its origin in all but a GET or HEAD, and print dialogs and tills never do.
        boolean mayBeBrowser = origin != null || Requests.isRead(request);
        if (mayBeBrowser && !Requests.isForStaticFile(request)) {
            requireOwnHost(request);
        }
        if (origin == null || isSameOrigin(origin, request)) {
            return false;
        }
        allowCrossOrigin(origin, request, reply);
        return true;
    }

    private void requireOwnHost(Request request) throws Denial {
        String host = Request.getServerName(request).toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
        if (!OWN_HOST.matcher(host).matches() && !hostNames.contains(host)) {
            throw new Denial(MessageCode.HOST_NAME_UNKNOWN.with(host));
        }
    }

    private static boolean isSameOrigin(String origin, Request request) {
        return origin.replaceFirst("^https?://", "")
                .equalsIgnoreCase(request.getHeaders().get(HttpHeader.HOST));
    }

    /** Adds the CORS headers, or refuses the request itself: a POST of plain text has no preflight, and would print. */
    private void allowCrossOrigin(String origin, Request request, HttpFields.Mutable reply) throws Denial {
        String path = Request.getPathInContext(request);

        boolean isForPrograms = path.startsWith("/api/") || EposPath.of(path).isPresent();
        if (!isForPrograms || !origins.admits(origin, Request.getRemoteAddr(request))) {
            throw new Denial(MessageCode.ORIGIN_NOT_ALLOWED.with(origin));
        }
        reply.put("Access-Control-Allow-Origin", origin);
        reply.put("Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE");
        reply.put(
                "Access-Control-Allow-Headers",
                "Authorization, Content-Type, Document-Password, Idempotency-Key, If-Modified-Since, SOAPAction");
        reply.put(
                "Access-Control-Expose-Headers",
                "Location, Rollcast-Length-Mm, Rollcast-Layout, Rollcast-Warnings, Rollcast-Warning-Codes, Rollcast-Detail");
        reply.put("Access-Control-Allow-Private-Network", "true");
        reply.put(HttpHeader.VARY, "Origin");
    }

    /**
     * The names in {@code host-names}. People paste addresses there, so a scheme, port, path or last dot is dropped.
     */
    static List<String> hostNames(Settings server) {
        return ServerSettings.items(server.get(ServerSettings.HOST_NAMES)).stream()
                .map(name -> name.replaceFirst("^\\w+://", "").replaceFirst("\\.?([:/].*)?$", ""))
                .toList();
    }
}
