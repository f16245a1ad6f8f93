package rollcast.http;

import static rollcast.store.ServerSettings.TLS_CERTIFICATE;
import static rollcast.store.ServerSettings.TLS_KEY;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.store.Health;
import rollcast.store.StateFolder;

/** The server's side of TLS. It is set up for the first client that asks, so start-up does not pay for it. */
public final class Tls {
    /**
     * Stops TLS 1.3 session tickets, which make CUPS retry its job for ever. Java sends none that would outlive 7 days.
     */
    private static final Duration TICKETLESS_SESSION = Duration.ofDays(8);

    private static final int CACHED_SESSIONS = 64;

    static {
        // libcups gives an IPv6 address as the server's name (SNI), and Java would end the handshake over its colons.
        System.setProperty("jdk.tls.server.disableExtensions", "server_name");
    }

    private interface CertificateSource {
        /** The certificate to serve now, given the one that was served last. */
        CertifiedKey next(Optional<CertifiedKey> last) throws IOException, GeneralSecurityException;
    }

    private record InUse(CertifiedKey certificate, SslConnectionFactory connections) {}

    private final CertificateSource source;
    private final Health health;
    private @Nullable CertifiedKey latest;
    private @Nullable InUse inUse;

    private Tls(CertificateSource source, @Nullable CertifiedKey first, Health health) {
        this.source = source;
        this.latest = first;
        this.health = health;
    }

    /** With the operator's certificate, which is checked at once, or else with a self-signed one for these names. */
    public static Tls of(Settings settings, StateFolder state, Supplier<List<String>> localNames, Health health)
            throws IOException {
        String chain = settings.get(TLS_CERTIFICATE);
        String key = settings.get(TLS_KEY);
        if (chain.isEmpty() != key.isEmpty()) {
            throw new SettingException(MessageCode.TLS_HALF_GIVEN.with());
        }
        if (chain.isEmpty()) {
            SelfSignedCertificate selfSigned = new SelfSignedCertificate(
                    state.certificate(),
                    () -> Stream.concat(localNames.get().stream(), BrowserPolicy.hostNames(settings).stream())
                            .toList());
            // A server may outlive its certificate, or have its clock set.
            return new Tls(
                    last -> last.isPresent() && last.get().isValidAt(Instant.now())
                            ? last.get()
                            : selfSigned.at(Instant.now()),
                    null,
                    health);
        }
        OperatorCertificate own = new OperatorCertificate(Path.of(chain), Path.of(key));
        return new Tls(last -> own.current(), own.current(), health);
    }

    /** Looks for a renewed certificate, so that a fault shows before a client meets it. Run it every second. */
    public synchronized void check() {
        if (latest != null || health.has(this)) {
            load();
        }
    }

    /** Keeps the last good certificate on a failure. A renewal replaces one file after the other, so they briefly differ. */
    private void load() {
        try {
            latest = source.next(Optional.ofNullable(latest));
            health.clear(this);
        } catch (IOException | GeneralSecurityException e) {
            health.raise(this, MessageCode.CERTIFICATE_UNUSABLE.with(), e);
        }
    }

    /** Makes TLS connections with the certificate that holds now. */
    synchronized SslConnectionFactory connections() throws IOException {
        load();
        CertifiedKey now = latest;
        if (now == null) {
            throw new IOException("there is no certificate");
        }
        try {
            if (inUse == null || !now.chain().equals(inUse.certificate().chain())) {
                inUse = new InUse(now, start(now));
            }
            return inUse.connections();
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    private static SslConnectionFactory start(CertifiedKey certificate) throws IOException, GeneralSecurityException {
        SslContextFactory.Server context = new SslContextFactory.Server();
        context.setKeyStore(certificate.keyStore());
        context.setKeyStorePassword("");
        context.setSslSessionTimeout((int) TICKETLESS_SESSION.toSeconds());
        context.setSslSessionCacheSize(CACHED_SESSIONS);
        context.setRenegotiationAllowed(false);
        SslConnectionFactory started = new SslConnectionFactory(context, "http/1.1");
        LifeCycle.start(started);
        return started;
    }
}
