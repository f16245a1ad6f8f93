package rollcast.http;

import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpCompliance;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.HostPort;

/**
 * Takes the zone off a link-local {@code Host}. libcups writes {@code [fe80::1%eth0]} or {@code [v1.fe80::1+eth0]},
 * with an interface of the client's own, and Jetty refuses a zone that this machine lacks. So Jetty's check of the
 * header is put off until the zone is gone.
 */
final class HostHeader {
    private static final Pattern ZONED = Pattern.compile("^\\[(?:v1\\.)?([\\p{XDigit}:.]+)[%+][^]]*]");

    private HostHeader() {}

    static void acceptZones(HttpConfiguration http) {
        http.setHttpCompliance(http.getHttpCompliance().with("zones", HttpCompliance.Violation.UNSAFE_HOST_HEADER));
        http.addCustomizer(HostHeader::checked);
    }

    private static Request checked(Request request, HttpFields.Mutable reply) {
        String given = request.getHeaders().get(HttpHeader.HOST);
        if (given == null) {
            return request;
        }
        String plain = ZONED.matcher(given).replaceFirst("[$1]");
        HostPort host;
        try {
            host = new HostPort(plain);
        } catch (IllegalArgumentException e) {
            throw new HttpException.RuntimeException(HttpStatus.BAD_REQUEST_400, "Bad Host", e);
        }
        if (plain.equals(given)) {
            return request;
        }
        HttpURI uri = HttpURI.build(request.getHttpURI()).host(host.getHost()).asImmutable();
        HttpFields headers = HttpFields.build(request.getHeaders())
                .put(HttpHeader.HOST, plain)
                .asImmutable();
        return new Request.Wrapper(request) {
            @Override
            public HttpFields getHeaders() {
                return headers;
            }

            @Override
            public HttpURI getHttpURI() {
                return uri;
            }
        };
    }
}
