package rollcast.access;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;

/** The one check that every front door makes. */
public final class Access {

    private final Credentials credentials;
    private final Origins origins;
    private final Networks networks;
    private final String localToken;
    private final SetupCode setupCode = SetupCode.random();
    private final String proofSalt = Secrets.random();
    private final Throttle throttle = new Throttle();

    /** IPP clients send the password with every request, and the slow hash is too slow for that. */
    private final AtomicReference<String> lastProven = new AtomicReference<>("");

    public Access(Credentials credentials, Origins origins, StateFolder state, Settings server) throws IOException {
        this.credentials = credentials;
        this.origins = origins;
        this.networks = new Networks(server.get(ServerSettings.ALLOW));
        Path file = state.token();
        if (Files.notExists(file) || Files.readString(file).isBlank()) {
            StateFolder.restrict(Files.writeString(file, ""));
            Files.writeString(file, "rc_" + Secrets.random() + "\n");
        }
        localToken = Files.readString(file).strip();
    }

    public Credentials credentials() {
        return credentials;
    }

    public Origins origins() {
        return origins;
    }

    /** Lets in whoever has shown a secret from anywhere, and anyone else from the allowed networks. */
    public Visitor admit(InetAddress address, boolean isAdmin) throws Denial {
        return admit(new Visitor(address, isAdmin));
    }

    public Visitor admit(Visitor visitor) throws Denial {
        if (visitor.role() == Role.GUEST && !isAllowed(visitor.address())) {
            throw new Denial("Printing is not open to " + visitor.host()
                    + ". The server's --allow sets who may print, and the admin can sign in at /sign-in.");
        }
        return visitor;
    }

    /** Whether anyone at this address may print. */
    public boolean isAllowed(InetAddress address) {
        return networks.contains(address);
    }

    /** Nothing, if the secret is no token. */
    public Optional<Role> roleOfToken(String secret) {
        return Secrets.same(localToken, secret) ? Optional.of(Role.ADMIN) : credentials.roleOfToken(secret);
    }

    /** Throws if the host has guessed too often. */
    public boolean isPassword(String password, InetAddress from) throws Denial {
        return throttle.judge(from, () -> matches(password));
    }

    private boolean matches(String password) {
        String hash = credentials.passwordHash().orElse("");
        String proof = Secrets.digest(proofSalt + hash + password);
        boolean right = Secrets.same(proof, String.valueOf(lastProven.get()))
                || (!hash.isEmpty() && Secrets.matchesSlowHash(password, hash));
        if (right) {
            lastProven.set(proof);
        }
        return right;
    }

    /** The code that claims a new server. There is none once a password is set. */
    public Optional<String> setupCode() {
        return credentials.hasPassword() ? Optional.empty() : Optional.of(setupCode.text());
    }

    /** Sets the first password, and says whether the code was good for that. Throws if the host guesses too often. */
    public synchronized boolean setUp(String code, String password, InetAddress from) throws Denial {
        boolean good = !credentials.hasPassword() && throttle.judge(from, () -> setupCode.matches(code));
        if (good) {
            credentials.setPassword(password);
        }
        return good;
    }
}
