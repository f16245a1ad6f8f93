package rollcast.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import rollcast.store.StateFolder;

/** The one check that every front door makes. */
public final class Access {
    private final byte[] token;

    public Access(StateFolder state) throws IOException {
        Path file = state.root().resolve("token");
        if (Files.notExists(file) || Files.size(file) == 0) {
            byte[] random = new byte[32];
            new SecureRandom().nextBytes(random);
            StateFolder.restrict(Files.writeString(file, ""));
            Files.writeString(file, Base64.getUrlEncoder().withoutPadding().encodeToString(random) + "\n");
        }
        token = Files.readString(file).strip().getBytes(UTF_8);
    }

    /** The Authorization header is Basic, with any name and the token as the password */
    public Visitor admit(InetAddress address, @Nullable String authorization) {
        return new Visitor(address, authorization != null && MessageDigest.isEqual(token, secret(authorization)));
    }

    private static byte[] secret(String authorization) {
        try {
            String pair = new String(Base64.getDecoder().decode(authorization.replaceFirst("(?i)^Basic +", "")), UTF_8);
            return pair.substring(pair.indexOf(':') + 1).getBytes(UTF_8);
        } catch (IllegalArgumentException notBasic) {
            return new byte[0];
        }
    }
}
