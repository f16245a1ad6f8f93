package rollcast.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.ssl.SslConnection;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpStream;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Answers {@code OPTIONS *}, with which a client moves a plain connection to TLS (RFC 2817 3.2). */
final class TlsUpgrade extends Handler.Abstract {
    private final Tls tls;

    TlsUpgrade(Tls tls) {
        this.tls = tls;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        if (!HttpMethod.OPTIONS.is(request.getMethod())
                || !"*".equals(request.getHttpURI().getPath())) {
            return false;
        }
        Optional<String> offer = request.getHeaders().getCSV(HttpHeader.UPGRADE, false).stream()
                .filter(protocol -> protocol.matches("(?i)TLS/1\\.\\d"))
                .findFirst();
        if (offer.isPresent() && !request.isSecure()) {
            request.setAttribute(HttpStream.UPGRADE_CONNECTION_ATTRIBUTE, secured(request.getConnectionMetaData()));
            response.setStatus(HttpStatus.SWITCHING_PROTOCOLS_101);
            response.getHeaders().put(HttpHeader.UPGRADE, offer.get() + ", HTTP/1.1");
            response.getHeaders().put(HttpHeader.CONNECTION, "Upgrade");
        }
        callback.succeeded();
        return true;
    }

    private Connection secured(ConnectionMetaData plain) throws IOException {
        SslConnection secured = (SslConnection) tls.connections()
                .newConnection(plain.getConnector(), plain.getConnection().getEndPoint());
        // RFC 2817 3.3: the request is still owed its answer, inside TLS, and CUPS waits for it.
        ByteBuffer again = ByteBuffer.wrap("OPTIONS * HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(US_ASCII));
        ((Connection.UpgradeTo) secured.getSslEndPoint().getConnection()).onUpgradeTo(again);
        return secured;
    }
}
