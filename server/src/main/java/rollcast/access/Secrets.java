package rollcast.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Makes, hashes and compares secrets. */
final class Secrets {
    /** OWASP's figure for PBKDF2 with SHA-512. */
    private static final int PBKDF2_ROUNDS = 210_000;

    private static final int HASH_BITS = 256;
    private static final int SECRET_BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    static String random() {
        byte[] bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        return base64(bytes);
    }

    static String newToken() {
        return "rc_" + random();
    }

    /** A quick hash, which is enough for a secret that cannot be guessed. */
    static String digest(String secret) {
        try {
            return base64(MessageDigest.getInstance("SHA-256").digest(secret.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** {@code pbkdf2-sha512:ROUNDS:SALT:HASH} */
    static String hashPassword(String password) {
        return hashPassword(password, PBKDF2_ROUNDS, random());
    }

    static boolean matchesPasswordHash(String password, String stored) {
        String[] parts = stored.split(":", -1);
        return equalInConstantTime(stored, hashPassword(password, Integer.parseInt(parts[1]), parts[2]));
    }

    static boolean equalInConstantTime(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }

    private static String hashPassword(String password, int rounds, String salt) {
        // Keyboards differ in how they compose an accent.
        char[] letters = Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
        try {
            byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                    .generateSecret(new PBEKeySpec(letters, salt.getBytes(UTF_8), rounds, HASH_BITS))
                    .getEncoded();
            return "pbkdf2-sha512:" + rounds + ":" + salt + ":" + base64(hash);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
