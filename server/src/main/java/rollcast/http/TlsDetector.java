package rollcast.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Connector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the connections that open with a TLS handshake. Jetty's own detector would set TLS up at start. */
final class TlsDetector extends AbstractConnectionFactory implements ConnectionFactory.Detecting {
    private static final Logger LOG = LoggerFactory.getLogger(TlsDetector.class);

    /** RFC 8446 5.1. No HTTP method starts with this byte. */
    private static final byte HANDSHAKE_RECORD = 22;

    private final Tls tls;

    TlsDetector(Tls tls) {
        super("SSL");
        this.tls = tls;
    }

    @Override
    public Detection detect(ByteBuffer opening) {
        if (!opening.hasRemaining()) {
            return Detection.NEED_MORE_BYTES;
        }
        return opening.get(opening.position()) == HANDSHAKE_RECORD ? Detection.RECOGNIZED : Detection.NOT_RECOGNIZED;
    }

    @Override
    public Connection newConnection(Connector connector, EndPoint endPoint) {
        try {
            return tls.connections().newConnection(connector, endPoint);
        } catch (IOException e) {
            LOG.error("TLS cannot be set up: {}", e.toString());
            throw new UncheckedIOException(e);
        }
    }
}
