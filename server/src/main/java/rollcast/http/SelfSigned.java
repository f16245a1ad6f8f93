package rollcast.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.store.StateFolder;

/** The certificate that a server makes for itself. Clients pin it, so it is kept for as long as it can be used. */
final class SelfSigned {
    private static final Logger LOG = LoggerFactory.getLogger(SelfSigned.class);

    private static final int YEARS = 10;
    private static final byte[] ECDSA_WITH_SHA256 = Der.sequence(Der.oid(1, 2, 840, 10045, 4, 3, 2));
    private static final byte[] SUBJECT_ALT_NAME = Der.oid(2, 5, 29, 17);
    private static final byte[] EXTENDED_KEY_USAGE = Der.oid(2, 5, 29, 37);
    private static final byte[] SERVER_AUTH = Der.oid(1, 3, 6, 1, 5, 5, 7, 3, 1);
    private static final int VERSION_TAG = 0xA0;
    private static final int EXTENSIONS_TAG = 0xA3;
    private static final int DNS_NAME_TAG = 0x82;

    private SelfSigned() {}

    /** Key and certificate share {@code file}, so that a power cut cannot part them. */
    static Credentials keptIn(Path file, Instant now) throws IOException, GeneralSecurityException {
        if (Files.notExists(file) || (Files.isReadable(file) && !usable(file, now))) {
            save(file, make(names(hostName()), now.atZone(ZoneOffset.UTC)));
        }
        return Credentials.read(file, file);
    }

    /** The names by which clients on the LAN and on this machine reach a host. */
    static List<String> names(String hostName) {
        String host = hostName.strip().toLowerCase(Locale.ROOT);
        return Stream.of(host.replaceFirst("\\..*", "") + ".local", host, "localhost")
                .filter(name -> name.matches("[\\w-]+(\\.[\\w-]+)*"))
                .distinct()
                .toList();
    }

    private static void save(Path file, String pem) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.write(draft, new byte[0]);
        StateFolder.restrict(draft);
        Files.writeString(draft, pem, WRITE, SYNC);
        Files.move(draft, file, ATOMIC_MOVE);
    }

    private static boolean usable(Path file, Instant now) {
        try {
            Credentials kept = Credentials.read(file, file);
            if (kept.chain().get(0).getNotAfter().toInstant().isAfter(now)) {
                return true;
            }
            LOG.warn("Making a new certificate: the one in {} has expired", file);
        } catch (IOException e) {
            LOG.warn("Making a new certificate: {}", e.getMessage());
        }
        return false;
    }

    /** RFC 5280 4.1. A P-256 key takes a moment to make, where RSA takes a Raspberry Pi many seconds. */
    private static String make(List<String> names, ZonedDateTime now) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        KeyPair keys = generator.generateKeyPair();
        byte[] subject = new X500Principal("CN=" + names.get(0) + ",O=Rollcast").getEncoded();
        byte[][] dnsNames = names.stream()
                .map(name -> Der.value(DNS_NAME_TAG, name.getBytes(US_ASCII)))
                .toArray(byte[][]::new);
        byte[] extensions = Der.sequence(
                Der.sequence(SUBJECT_ALT_NAME, Der.octets(Der.sequence(dnsNames))),
                Der.sequence(EXTENDED_KEY_USAGE, Der.octets(Der.sequence(SERVER_AUTH))));
        byte[] claims = Der.sequence(
                Der.value(VERSION_TAG, Der.integer(BigInteger.TWO)),
                Der.integer(new BigInteger(127, new SecureRandom())),
                ECDSA_WITH_SHA256,
                subject,
                // A day early, for clients whose clocks are behind.
                Der.sequence(Der.time(now.minusDays(1)), Der.time(now.plusYears(YEARS))),
                subject,
                keys.getPublic().getEncoded(),
                Der.value(EXTENSIONS_TAG, extensions));
        Signature signer = Signature.getInstance("SHA256withECDSA");
        signer.initSign(keys.getPrivate());
        signer.update(claims);
        byte[] certificate = Der.sequence(claims, ECDSA_WITH_SHA256, Der.bits(signer.sign()));
        return Pem.of("CERTIFICATE", certificate).text()
                + Pem.of("PRIVATE KEY", keys.getPrivate().getEncoded()).text();
    }

    /** Linux is asked directly, since Java also looks the name up, which can stall or fail. */
    private static String hostName() {
        Path linux = Path.of("/proc/sys/kernel/hostname");
        try {
            return Files.isReadable(linux)
                    ? Files.readAllLines(linux).get(0)
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "localhost";
        }
    }
}
