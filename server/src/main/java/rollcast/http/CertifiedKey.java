package rollcast.http;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A certificate chain, the server's own first, and the key that belongs to it. */
record CertifiedKey(List<X509Certificate> chain, PrivateKey key) {
    private static final Map<String, String> SIGNATURE_BY_KEY_TYPE =
            Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA");

    /** Both are PEM files, and they may be the same one. */
    static CertifiedKey read(Path chainFile, Path keyFile) throws IOException {
        List<X509Certificate> chain = Pem.certificates(chainFile);
        PublicKey certified = chain.get(0).getPublicKey();
        String algorithm = SIGNATURE_BY_KEY_TYPE.get(certified.getAlgorithm());
        if (algorithm == null) {
            throw new IOException("the certificate in %s is for a key of the kind %s; use an RSA or EC one"
                    .formatted(chainFile, certified.getAlgorithm()));
        }
        Pem block = keyBlock(keyFile);
        String mismatch = "the key in %s does not match the first certificate in %s".formatted(keyFile, chainFile);
        try {
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(pkcs8(block, certified)));
            Signature signature = Signature.getInstance(algorithm);
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certified);
            if (!signature.verify(signed)) {
                throw new IOException(mismatch);
            }
            return new CertifiedKey(chain, key);
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException(mismatch, e);
        }
    }

    Instant expiry() {
        return chain.get(0).getNotAfter().toInstant();
    }

    boolean isValidAt(Instant time) {
        return !time.isBefore(chain.get(0).getNotBefore().toInstant()) && !time.isAfter(expiry());
    }

    private static Pem keyBlock(Path file) throws IOException {
        Pem key = Pem.read(file).stream()
                .filter(block -> block.label().endsWith("PRIVATE KEY"))
                .findFirst()
                .orElseThrow(() -> new IOException(file + " holds no private key in PEM form"));
        if (key.encrypted()) {
            throw new IOException("the key in " + file + " has a passphrase; remove it with openssl pkey");
        }
        return key;
    }

    /**
     * The key as PKCS#8, the only form that Java reads: a PKCS#1 or SEC 1 key behind the name of its algorithm (RFC
     * 5208 5).
     */
    private static byte[] pkcs8(Pem block, PublicKey certified) {
        return block.label().equals("PRIVATE KEY")
                ? block.der()
                : Der.sequence(
                        Der.integer(BigInteger.ZERO), Der.firstMember(certified.getEncoded()), Der.octets(block.der()));
    }

    /** With an empty password. It fails if the chain is out of order. */
    KeyStore keyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("server", key, new char[0], chain.toArray(X509Certificate[]::new));
        return store;
    }
}
