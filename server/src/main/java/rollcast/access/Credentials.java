package rollcast.access;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.message.MessageCode;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;
import rollcast.store.Database;

/** The admin password and the API tokens. Only their hashes are kept. */
public final class Credentials {
    /** A token's role, as it is written in the API and the database. */
    public static final Setting<Role> SCOPE = new Setting<>(
            "scope",
            "admin",
            "admin or print",
            "What a token may do.",
            text -> Stream.of(Role.ADMIN, Role.PRINT)
                    .filter(role -> Setting.keyword(role).equals(text))
                    .findFirst());

    private static final int MIN_PASSWORD_LENGTH = 8;

    public record Token(String name, Role role, Instant createdAt) {}

    private final Database database;
    private final Sessions sessions;

    public Credentials(Database database) {
        this.database = database;
        this.sessions = new Sessions(database);
    }

    public Sessions sessions() {
        return sessions;
    }

    public boolean hasPassword() {
        return passwordHash().isPresent();
    }

    /** This also signs every browser out. */
    public void setPassword(String password) {
        if (password.codePointCount(0, password.length()) < MIN_PASSWORD_LENGTH) {
            throw new SettingException(MessageCode.PASSWORD_TOO_SHORT.with(MIN_PASSWORD_LENGTH));
        }
        String hash = Secrets.hashPassword(password);
        database.transaction(() -> {
            database.update("INSERT OR REPLACE INTO password (id, hash) VALUES (1, ?)", hash);
            sessions.endAll();
            return hash;
        });
    }

    /** Returns the secret, which cannot be had again. */
    public synchronized String createToken(String name, Role role) {
        // The name appears in a URL's path, where Jetty refuses a slash or a percent sign.
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} '’&#()_.-]{0,39}")) {
            throw new SettingException(MessageCode.BAD_TOKEN_NAME.with());
        }
        if (tokens().stream().anyMatch(token -> token.name().equals(name))) {
            throw new SettingException(MessageCode.TOKEN_EXISTS.with(name));
        }
        String secret = Secrets.newToken();
        database.update(
                "INSERT INTO token (name, digest, created_at, scope) VALUES (?, ?, ?, ?)",
                name,
                Secrets.digest(secret),
                Instant.now(),
                Setting.keyword(role));
        return secret;
    }

    public List<Token> tokens() {
        return database.query(
                "SELECT * FROM token ORDER BY name",
                row -> new Token(
                        row.getString("name"),
                        SCOPE.parse(row.getString("scope")),
                        Instant.ofEpochMilli(row.getLong("created_at"))));
    }

    /** Revokes a token, and returns whether it existed. */
    public boolean revokeToken(String name) {
        return !database.transaction(
                        () -> database.query("DELETE FROM token WHERE name = ? RETURNING name", row -> true, name))
                .isEmpty();
    }

    Optional<Role> roleOfToken(String secret) {
        return database
                .query(
                        "SELECT scope FROM token WHERE digest = ?",
                        row -> SCOPE.parse(row.getString(1)),
                        Secrets.digest(secret))
                .stream()
                .findFirst();
    }

    Optional<Sessions.Session> startSessionIfStill(Optional<String> passwordHash) {
        return database.transaction(
                () -> passwordHash().equals(passwordHash) ? Optional.of(sessions.start()) : Optional.empty());
    }

    Optional<String> passwordHash() {
        return database.query("SELECT hash FROM password", row -> row.getString(1)).stream()
                .findFirst();
    }
}
