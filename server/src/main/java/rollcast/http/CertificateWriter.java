package rollcast.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.net.InetAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;

/** Writes a self-signed certificate (RFC 5280, 4.1). */
final class CertificateWriter {
    /** Apple's systems trust none that lasts over 825 days, counting both the first second and the last. */
    private static final Duration VALIDITY = Duration.ofDays(824);

    /** For clients whose clocks are behind. */
    private static final Duration BACKDATING = Duration.ofDays(1);

    private static final byte[] ECDSA_WITH_SHA256 = Der.sequence(Der.oid(1, 2, 840, 10045, 4, 3, 2));
    private static final byte[] SUBJECT_ALT_NAME = Der.oid(2, 5, 29, 17);
    private static final byte[] EXTENDED_KEY_USAGE = Der.oid(2, 5, 29, 37);
    private static final byte[] SERVER_AUTH = Der.oid(1, 3, 6, 1, 5, 5, 7, 3, 1);
    private static final int VERSION_TAG = 0xA0;
    private static final int EXTENSIONS_TAG = 0xA3;
    private static final int DNS_NAME_TAG = 0x82;
    private static final int IP_ADDRESS_TAG = 0x87;

    private CertificateWriter() {}

    /** Makes a P-256 key, which takes a moment to make, where RSA takes a Raspberry Pi many seconds. */
    static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }

    /** The certificate and its key, as a PEM file holds them. */
    static String selfSigned(KeyPair keys, List<String> names, List<InetAddress> addresses, Instant now)
            throws GeneralSecurityException {
        ZonedDateTime from = now.minus(BACKDATING).atZone(ZoneOffset.UTC);
        byte[] subject = new X500Principal("CN=" + names.get(0) + ",O=Rollcast").getEncoded();
        byte[][] altNames = Stream.concat(
                        names.stream().map(name -> Der.value(DNS_NAME_TAG, name.getBytes(US_ASCII))),
                        addresses.stream().map(address -> Der.value(IP_ADDRESS_TAG, address.getAddress())))
                .toArray(byte[][]::new);
        byte[] extensions = Der.sequence(
                Der.sequence(SUBJECT_ALT_NAME, Der.octets(Der.sequence(altNames))),
                Der.sequence(EXTENDED_KEY_USAGE, Der.octets(Der.sequence(SERVER_AUTH))));
        byte[] toBeSigned = Der.sequence(
                Der.value(VERSION_TAG, Der.integer(BigInteger.TWO)),
                Der.integer(new BigInteger(127, new SecureRandom())),
                ECDSA_WITH_SHA256,
                subject,
                Der.sequence(Der.time(from), Der.time(from.plus(VALIDITY))),
                subject,
                keys.getPublic().getEncoded(),
                Der.value(EXTENSIONS_TAG, extensions));
        Signature signer = Signature.getInstance("SHA256withECDSA");
        signer.initSign(keys.getPrivate());
        signer.update(toBeSigned);
        byte[] certificate = Der.sequence(toBeSigned, ECDSA_WITH_SHA256, Der.bits(signer.sign()));
        return Pem.of("CERTIFICATE", certificate).text()
                + Pem.of("PRIVATE KEY", keys.getPrivate().getEncoded()).text();
    }
}
