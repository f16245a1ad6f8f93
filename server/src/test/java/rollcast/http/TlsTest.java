package rollcast.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.store.Health;
import rollcast.store.StateFolder;
import rollcast.testing.IppClient;
import rollcast.testing.Samples;
import rollcast.testing.Servers;
import rollcast.testing.Tools;

class TlsTest {
    static final String EC = "ecparam -genkey -name prime256v1";
    static final String RSA = "genrsa -traditional";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"ipps, -tv", "ipp, -Etv"})
    void ipptoolPrints(String scheme, String flags) throws IOException {
        String ipptool = Tools.require("ipptool");
        try (PrintServer server = Servers.start(folder, "till=virtual:")) {
            String place = "://localhost:" + server.port() + "/ipp/print/till";

            String output = Tools.run(
                    ipptool, flags, "-f", Samples.path("receipt-80-black-203.pwg"), scheme + place, "print-job.test");

            assertThat(output).contains("job-uri (uri) = ipps" + place + "/1\n");
            IppClient.of(server.port(), "till").completed(1);
        }
    }

    @Test
    void aPlainRequestIsNotSecureAndCostsNoCertificate() throws IOException {
        try (HttpServer server = start(Settings.NONE);
                Socket socket = connect(server)) {
            assertThat(get(socket)).endsWith("secure=false");
            assertThat(selfSigned()).doesNotExist();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void aRequestInTlsIsSecureWhateverHostItNames(String version) throws Exception {
        kept().at(Instant.now());
        try (HttpServer server = start(Settings.NONE);
                SSLSocket socket = secure(connect(server), selfSigned())) {
            socket.setEnabledProtocols(new String[] {version});

            assertThat(get(socket)).startsWith("HTTP/1.1 200").endsWith("secure=true");
        }
    }

    @Test
    void aRequestAfterAnUpgradeIsSecure() throws Exception {
        try (HttpServer server = start(Settings.NONE);
                Socket plain = connect(server)) {
            send(plain, "OPTIONS * HTTP/1.1\r\nHost: till\r\nConnection: Upgrade\r\nUpgrade: TLS/1.2,TLS/1.0\r\n\r\n");
            assertThat(head(plain)).startsWith("HTTP/1.1 101").contains("Upgrade: TLS/1.2, HTTP/1.1");

            try (SSLSocket socket = secure(plain, selfSigned())) {
                assertThat(head(socket)).startsWith("HTTP/1.1 200");
                assertThat(get(socket)).endsWith("secure=true");
            }
        }
    }

    @Test
    void theCertificateIsPrivateAndSurvivesARestart() throws Exception {
        String first = shownToOpenssl();

        assertThat(shownToOpenssl()).isEqualTo(first);
        assertThat(Files.readString(selfSigned())).contains(first);
        assertThat(Files.getPosixFilePermissions(selfSigned())).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(openssl("verify -check_ss_sig -purpose sslserver -CAfile self-signed.pem self-signed.pem"))
                .contains("OK");
    }

    @Test
    void aDamagedOrExpiredCertificateIsReplaced() throws Exception {
        Files.writeString(selfSigned(), "-----BEGIN CERT");

        CertifiedKey first = at("2045-03-01");
        assertThat(at("2047-05-01").chain()).isEqualTo(first.chain());

        CertifiedKey renewed = at("2047-07-01");
        assertThat(renewed.isValidAt(day("2047-07-01"))).isTrue();
        assertThat(renewed.key()).isEqualTo(first.key());
    }

    @Test
    void aClockThatJumpsEitherWayCostsNoCertificate() throws Exception {
        CertifiedKey first = at("2045-03-01");

        assertThat(at("1970-01-02").chain()).isEqualTo(first.chain());
        assertThat(at("2099-01-01").chain()).isNotEqualTo(first.chain());
        assertThat(at("2045-03-02").chain()).isEqualTo(first.chain());
    }

    @Test
    void theCertificateNamesTheHostAndItsAddressesAndSuitsApple() throws Exception {
        X509Certificate made = at("2045-03-01").chain().get(0);

        assertThat(made.getSubjectAlternativeNames())
                .extracting(name -> String.valueOf(name.get(1)))
                .startsWith("till.local", "till.example", "localhost")
                .contains("127.0.0.1");
        assertThat(Duration.between(
                        made.getNotBefore().toInstant(), made.getNotAfter().toInstant()))
                .isBetween(Duration.ofDays(800), Duration.ofDays(825).minusSeconds(1));
        assertThat(made.getExtendedKeyUsage()).containsExactly("1.3.6.1.5.5.7.3.1");
    }

    @ParameterizedTest
    @CsvSource({
        "genpkey -algorithm RSA, PRIVATE KEY",
        "genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-384, PRIVATE KEY",
        RSA + ", RSA PRIVATE KEY",
        EC + ", EC PRIVATE KEY"
    })
    void theOperatorsChainIsServed(String makeKey, String label) throws Exception {
        certify("ca", EC, "");
        certify("own", makeKey, " -CA ca.crt -CAkey ca.key");
        assertThat(folder.resolve("own.key")).content().contains("BEGIN " + label);

        try (HttpServer server = start(own(join("own.crt", "ca.crt"), "own.key"));
                SSLSocket socket = secure(connect(server), folder.resolve("ca.crt"))) {
            assertThat(socket.getSession().getPeerCertificates()).hasSize(2);
            assertThat(get(socket)).endsWith("secure=true");
        }
    }

    @Test
    void theOperatorsMistakesAreNamedAtStart() throws IOException {
        certify("own", EC, "");
        certify("other", EC, "");
        certify("rsa", RSA, "");
        openssl("pkey -in own.key -aes128 -passout pass:secret -out locked.key");

        assertThatThrownBy(() -> start(own("own.crt", "lost.key")))
                .isInstanceOf(NoSuchFileException.class)
                .hasMessageContaining("lost.key");
        assertRefused(own("own.crt", "other.key"), "other.key does not match");
        assertRefused(own("own.crt", "rsa.key"), "rsa.key does not match");
        assertRefused(own("rsa.crt", "own.key"), "own.key does not match");
        assertRefused(own("own.crt", "locked.key"), "has a passphrase");
        assertRefused(own("own.key", "own.key"), "holds no certificate");
        assertRefused(own("own.crt", "own.crt"), "holds no private key");
        assertRefused(own(join("own.crt", "other.crt"), "own.key"), "followed by that of its issuer");
        assertRefused(new Settings(Map.of("tls-key", "own.key")), "give both");
    }

    @Test
    void aRenewedCertificateIsServedOnceItsKeyHasComeToo() throws Exception {
        for (String name : List.of("own", "new")) {
            openssl(EC + " -out " + name + ".key");
            openssl("req -x509 -subj /CN=localhost -key " + name + ".key -out " + name + ".crt");
        }
        Files.copy(folder.resolve("own.crt"), folder.resolve("old.crt"), REPLACE_EXISTING);
        try (HttpServer server = start(own("own.crt", "own.key"))) {
            assertServes(server, "old.crt");
            renew("crt");
            assertServes(server, "old.crt");
            renew("key");
            assertServes(server, "new.crt");
        }
    }

    private void renew(String ending) throws IOException {
        Path file = Files.copy(folder.resolve("new." + ending), folder.resolve("own." + ending), REPLACE_EXISTING);
        Files.setLastModifiedTime(file, FileTime.from(day("2001-01-01")));
    }

    private void assertServes(HttpServer server, String trusted) throws Exception {
        try (SSLSocket socket = secure(connect(server), folder.resolve(trusted))) {
            assertThat(get(socket)).endsWith("secure=true");
        }
    }

    private void assertRefused(Settings settings, String why) {
        assertThatThrownBy(() -> start(settings)).hasMessageContaining(why);
    }

    private SelfSignedCertificate kept() {
        return new SelfSignedCertificate(selfSigned(), () -> List.of("Till.local", "(none)", "till.example"));
    }

    private CertifiedKey at(String date) throws Exception {
        return kept().at(day(date));
    }

    private static Instant day(String date) {
        return Instant.parse(date + "T00:00:00Z");
    }

    private Path selfSigned() {
        return new StateFolder(folder).certificate();
    }

    private String shownToOpenssl() throws IOException {
        try (HttpServer server = start(Settings.NONE)) {
            String output = openssl("s_client -connect 127.0.0.1:" + server.port());
            return output.substring(output.indexOf("-----BEGIN"), output.indexOf("-----END"));
        }
    }

    private void certify(String name, String makeKey, String issuer) {
        openssl(makeKey + " -out " + name + ".key");
        openssl("req -x509 -key %1$s.key -subj /CN=%1$s -addext subjectAltName=DNS:localhost -out %1$s.crt%2$s"
                .formatted(name, issuer));
    }

    private String openssl(String arguments) {
        ProcessBuilder command = new ProcessBuilder(Tools.require("openssl")).directory(folder.toFile());
        command.command().addAll(List.of(arguments.split(" ", -1)));
        Tools.Result result = Tools.attempt(command);
        assertThat(result.exit()).as(result.output()).isZero();
        return result.output();
    }

    private String join(String first, String second) throws IOException {
        String both = Files.readString(folder.resolve(first)) + Files.readString(folder.resolve(second));
        return Files.writeString(folder.resolve("chain.crt"), both).toString();
    }

    private Settings own(String chain, String key) {
        return new Settings(Map.of(
                "tls-certificate", folder.resolve(chain).toString(),
                "tls-key", folder.resolve(key).toString()));
    }

    private HttpServer start(Settings settings) throws IOException {
        HttpServer server = new HttpServer(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                Tls.of(settings, new StateFolder(folder), List::of, new Health()),
                Settings.NONE);
        server.start(new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) {
                Content.Sink.write(response, true, "secure=" + request.isSecure(), callback);
                return true;
            }
        });
        return server;
    }

    private static Socket connect(HttpServer server) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
        socket.setSoTimeout(90_000);
        return socket;
    }

    /** A client that trusts one certificate only, and checks that the server's is for localhost. */
    private static SSLSocket secure(Socket plain, Path trusted) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        try (InputStream in = Files.newInputStream(trusted)) {
            store.setCertificateEntry(
                    "trusted", CertificateFactory.getInstance("X.509").generateCertificate(in));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        SSLSocket socket =
                (SSLSocket) context.getSocketFactory().createSocket(plain, "localhost", plain.getPort(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        return socket;
    }

    private static String get(Socket socket) throws IOException {
        send(socket, "GET / HTTP/1.1\r\nHost: not-in-the-certificate\r\nConnection: close\r\n\r\n");
        return new String(socket.getInputStream().readAllBytes(), US_ASCII);
    }

    private static void send(Socket socket, String request) throws IOException {
        socket.getOutputStream().write(request.getBytes(US_ASCII));
    }

    private static String head(Socket socket) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = socket.getInputStream().read();
            assertThat(next).as("the byte after %s", head).isNotNegative();
            head.append((char) next);
        }
        return head.toString();
    }
}
