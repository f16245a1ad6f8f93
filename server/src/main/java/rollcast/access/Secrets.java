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
    private static final int ROUNDS = 210_000;

    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    static String random() {
        byte[] bytes = new byte[24];
        RANDOM.nextBytes(bytes);
        return text(bytes);
    }

    /** Enough for a secret that cannot be guessed. */
    static String digest(String secret) {
        try {
            return text(MessageDigest.getInstance("SHA-256").digest(secret.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** {@code pbkdf2-sha512:ROUNDS:SALT:HASH} */
    static String slowHash(String password) {
        return slowHash(password, ROUNDS, random());
    }

    static boolean matchesSlowHash(String password, String stored) {
        String[] parts = stored.split(":", -1);
        return same(stored, slowHash(password, Integer.parseInt(parts[1]), parts[2]));
    }

    static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }

    private static String slowHash(String password, int rounds, String salt) {
        // Keyboards differ in how they compose an accent.
        char[] letters = Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
        try {
            byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                    .generateSecret(new PBEKeySpec(letters, salt.getBytes(UTF_8), rounds, 256))
                    .getEncoded();
            return "pbkdf2-sha512:" + rounds + ":" + salt + ":" + text(hash);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String text(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
