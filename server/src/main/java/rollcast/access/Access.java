package rollcast.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import rollcast.access.Sessions.Session;
import rollcast.message.MessageCode;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;

/** The one check that every protocol makes. */
public final class Access {

    private final Credentials credentials;
    private final Origins origins;
    private final AllowedNetworks allowedNetworks;
    private final String commandLineToken;
    private final SetupCode setupCode = SetupCode.random();
    private final String cacheSalt = Secrets.random();
    private final GuessThrottle throttle = new GuessThrottle();

    /**
     * A quick hash of the last right password. IPP clients send it with every request, and PBKDF2 is too slow for that.
     */
    private final AtomicReference<String> lastVerified = new AtomicReference<>("");

    public Access(Credentials credentials, Origins origins, StateFolder state, Settings server) throws IOException {
        this.credentials = credentials;
        this.origins = origins;
        this.allowedNetworks = new AllowedNetworks(server.get(ServerSettings.ALLOW));
        this.commandLineToken = readOrMakeToken(state.token());
    }

    /** Makes a new token if the file is missing, empty or garbled, as a power cut can leave it. */
    private static String readOrMakeToken(Path file) throws IOException {
        String token = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8).strip() : "";
        if (!token.matches("[^\\p{Cc}\\uFFFD]+")) {
            token = Secrets.newToken();
            StateFolder.writePrivate(file, token + "\n");
        }
        return token;
    }

    public Credentials credentials() {
        return credentials;
    }

    public Origins origins() {
        return origins;
    }

    /** Lets in whoever has shown a secret from anywhere, and anyone else from the allowed networks. */
    public Visitor admit(Visitor visitor) throws Denial {
        if (visitor.role() == Role.GUEST && !isAllowed(visitor.address())) {
            throw new Denial(MessageCode.HOST_NOT_ALLOWED.with(visitor.host()));
        }
        return visitor;
    }

    /** Whether anyone at this address may print. */
    public boolean isAllowed(InetAddress address) {
        return allowedNetworks.contains(address);
    }

    /** The token's role; empty if the secret is no token. */
    public Optional<Role> roleOfToken(String secret) {
        return Secrets.equalInConstantTime(commandLineToken, secret)
                ? Optional.of(Role.ADMIN)
                : credentials.roleOfToken(secret);
    }

    /** Throws if the host has guessed too often. */
    public boolean isPassword(String password, InetAddress from) throws Denial {
        return throttle.attempt(from, () -> matches(password));
    }

    /** Starts a session if the password is right, and has not been changed while it was being checked. */
    public Optional<Session> signIn(String password, InetAddress from) throws Denial {
        Optional<String> hash = credentials.passwordHash();
        return isPassword(password, from) ? credentials.startSessionIfStill(hash) : Optional.empty();
    }

    private boolean matches(String password) {
        String hash = credentials.passwordHash().orElse("");
        String quickHash = Secrets.digest(cacheSalt + hash + password);
        boolean right = Secrets.equalInConstantTime(quickHash, String.valueOf(lastVerified.get()))
                || (!hash.isEmpty() && Secrets.matchesPasswordHash(password, hash));
        if (right) {
            lastVerified.set(quickHash);
        }
        return right;
    }

    /** The code that claims a new server. There is none once a password is set. */
    public Optional<String> setupCode() {
        return credentials.hasPassword() ? Optional.empty() : Optional.of(setupCode.text());
    }

    /** Sets the first password, and says whether the code was good for that. Throws if the host guesses too often. */
    public synchronized boolean setUp(String code, String password, InetAddress from) throws Denial {
        boolean good = !credentials.hasPassword() && throttle.attempt(from, () -> setupCode.matches(code));
        if (good) {
            credentials.setPassword(password);
        }
        return good;
    }
}
