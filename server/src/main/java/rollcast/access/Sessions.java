package rollcast.access;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import rollcast.store.Database;

/** The browsers that are signed in. Only a hash of each cookie is stored, and a new password ends them all. */
public final class Sessions {
    public static final Duration LIFE = Duration.ofDays(14);

    public record Session(String cookie) {
        /** The CSRF token. Only someone who has the cookie can compute it, so it need not be stored. */
        public String csrfToken() {
            return Secrets.digest("csrf:" + cookie);
        }

        public boolean isCsrfToken(String given) {
            return Secrets.equalInConstantTime(csrfToken(), given);
        }
    }

    private final Database database;

    Sessions(Database database) {
        this.database = database;
    }

    /** Starts a session for someone who has just given the password. */
    public Session start() {
        Session session = new Session(Secrets.random());
        database.update("DELETE FROM session WHERE ends_at <= ?", Instant.now());
        database.update(
                "INSERT INTO session (digest, ends_at) VALUES (?, ?)",
                Secrets.digest(session.cookie()),
                Instant.now().plus(LIFE));
        return session;
    }

    public Optional<Session> find(String cookie) {
        return database
                .query(
                        "SELECT 1 FROM session WHERE digest = ? AND ends_at > ?",
                        row -> new Session(cookie),
                        Secrets.digest(cookie),
                        Instant.now())
                .stream()
                .findFirst();
    }

    public void end(Session session) {
        database.update("DELETE FROM session WHERE digest = ?", Secrets.digest(session.cookie()));
    }

    void endAll() {
        database.update("DELETE FROM session");
    }
}
