package rollcast.http;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.server.Request;
import rollcast.access.Denial;
import rollcast.access.Origins;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/** Keeps a page from elsewhere from using a browser on the local network to reach the server. */
final class BrowserRules {
    /**
     * Numbers, and names that no one can register, cannot be made to point here by a stranger (DNS rebinding). The last
     * two are what FRITZ!Box and Speedport routers call their networks.
     */
    private static final Pattern OWN_HOST = Pattern.compile(
            "[\\d.]+|\\[.*]|[^.]+|.*\\.(local|localhost|localdomain|lan|home|internal|home\\.arpa|intranet|private|corp|fritz\\.box|speedport\\.ip)");

    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; "
                    + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final Set<String> hostNames;
    private final Origins origins;

    BrowserRules(Settings server, Origins origins) {
        this.hostNames = words(server.get(ServerSettings.HOST_NAMES));
        this.origins = origins;
    }

    /** Adds the headers that confine a browser. Says whether the request comes from a listed foreign origin. */
    boolean check(Request request, HttpFields.Mutable reply) throws Denial {
        reply.put("Content-Security-Policy", POLICY);
        reply.put("X-Content-Type-Options", "nosniff");
        reply.put("Referrer-Policy", "same-origin");
        reply.put(HttpHeader.CACHE_CONTROL, "no-store");
        String origin = request.getHeaders().get(HttpHeader.ORIGIN);
        // A browser names its origin in all but a GET or HEAD, and print dialogs and tills never do.
        boolean mayBeBrowser =
                origin != null || HttpMethod.GET.is(request.getMethod()) || HttpMethod.HEAD.is(request.getMethod());
        String host = Request.getServerName(request).toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
        String path = Request.getPathInContext(request);
        if (mayBeBrowser
                && !path.startsWith("/static/")
                && !OWN_HOST.matcher(host).matches()
                && !hostNames.contains(host)) {
            throw new Denial("This server does not go by the name " + host
                    + ", so open it by its IP address. To use the name, its admin adds it to the setting host-names.");
        }
        if (origin == null
                || origin.replaceFirst("^https?://", "")
                        .equalsIgnoreCase(request.getHeaders().get(HttpHeader.HOST))) {
            return false;
        }
        // A POST of plain text has no preflight, and has printed before the browser reads the answer's headers.
        boolean isForPrograms = path.startsWith("/api/") || EposPath.of(path).isPresent();
        if (!isForPrograms || !origins.admits(origin, Request.getRemoteAddr(request))) {
            throw new Denial("Pages from " + origin
                    + " may not use this server. The admin can allow them at /access, or in the setting cors-origins.");
        }
        reply.put("Access-Control-Allow-Origin", origin);
        reply.put("Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE");
        reply.put(
                "Access-Control-Allow-Headers",
                "Authorization, Content-Type, Document-Password, Idempotency-Key, If-Modified-Since, SOAPAction");
        reply.put(
                "Access-Control-Expose-Headers",
                "Location, Rollcast-Length-Mm, Rollcast-Layout, Rollcast-Warnings, Rollcast-Detail");
        reply.put("Access-Control-Allow-Private-Network", "true");
        reply.put(HttpHeader.VARY, "Origin");
        return true;
    }

    static Set<String> words(String list) {
        return Arrays.stream(list.toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toUnmodifiableSet());
    }
}
