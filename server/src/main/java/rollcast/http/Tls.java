package rollcast.http;

import static rollcast.store.ServerSettings.HOST_NAMES;
import static rollcast.store.ServerSettings.TLS_CERTIFICATE;
import static rollcast.store.ServerSettings.TLS_KEY;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.store.StateFolder;

/** The server's side of TLS. It is set up for the first client that asks, so start-up does not pay for it. */
public final class Tls {
    /** A TLS 1.3 session ticket makes CUPS retry its job for ever. Java sends none that would outlive 7 days. */
    private static final Duration TICKETLESS_SESSION = Duration.ofDays(8);

    private static final int CACHED_SESSIONS = 64;

    static {
        // libcups gives an IPv6 address as the server's name (SNI), and Java would end the handshake over its colons.
        System.setProperty("jdk.tls.server.disableExtensions", "server_name");
    }

    private interface Source {
        Credentials get() throws IOException, GeneralSecurityException;
    }

    private record InUse(Credentials credentials, SslConnectionFactory connections) {}

    private final Source source;
    private @Nullable InUse inUse;

    private Tls(Source source) {
        this.source = source;
    }

    /** With the operator's certificate, which is checked at once, or else with a self-signed one for these names. */
    public static Tls of(Settings settings, StateFolder state, Supplier<List<String>> localNames) throws IOException {
        String chain = settings.get(TLS_CERTIFICATE);
        String key = settings.get(TLS_KEY);
        if (chain.isEmpty() != key.isEmpty()) {
            throw new SettingException("give both tls-certificate and tls-key, or neither");
        }
        if (chain.isEmpty()) {
            SelfSigned kept = new SelfSigned(
                    state.certificate(),
                    () -> Stream.concat(
                                    localNames.get().stream(), BrowserRules.words(settings.get(HOST_NAMES)).stream())
                            .toList());
            return new Tls(() -> kept.at(Instant.now()));
        }
        Credentials own = Credentials.read(Path.of(chain), Path.of(key));
        try {
            store(own);
        } catch (GeneralSecurityException e) {
            throw new IOException("each certificate in " + chain + " must be followed by that of its issuer", e);
        }
        return new Tls(() -> own);
    }

    /** A certificate that is out of date is asked for again, since a server may outlive it or have its clock set. */
    synchronized SslConnectionFactory connections() throws IOException {
        InUse current = inUse;
        if (current == null || !current.credentials().isValidAt(Instant.now())) {
            try {
                Credentials now = source.get();
                if (current == null || !now.chain().equals(current.credentials().chain())) {
                    current = new InUse(now, start(now));
                    inUse = current;
                }
            } catch (GeneralSecurityException e) {
                throw new IOException(e);
            }
        }
        return current.connections();
    }

    private static SslConnectionFactory start(Credentials credentials) throws IOException, GeneralSecurityException {
        SslContextFactory.Server context = new SslContextFactory.Server();
        context.setKeyStore(store(credentials));
        context.setKeyStorePassword("");
        context.setSslSessionTimeout((int) TICKETLESS_SESSION.toSeconds());
        context.setSslSessionCacheSize(CACHED_SESSIONS);
        context.setRenegotiationAllowed(false);
        SslConnectionFactory started = new SslConnectionFactory(context, "http/1.1");
        LifeCycle.start(started);
        return started;
    }

    private static KeyStore store(Credentials credentials) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry(
                "server", credentials.key(), new char[0], credentials.chain().toArray(Certificate[]::new));
        return store;
    }
}
