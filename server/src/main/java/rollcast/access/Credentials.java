package rollcast.access;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import rollcast.setting.SettingException;
import rollcast.store.Database;

/** The admin password and the API tokens. Only their hashes are kept. */
public final class Credentials {
    private static final int SHORTEST_PASSWORD = 8;

    public record Token(String name, Instant createdAt) {}

    private final Database database;

    public Credentials(Database database) {
        this.database = database;
    }

    public boolean hasPassword() {
        return passwordHash().isPresent();
    }

    /** This also signs every browser out. */
    public void setPassword(String password) {
        if (password.codePointCount(0, password.length()) < SHORTEST_PASSWORD) {
            throw new SettingException("the password must have at least " + SHORTEST_PASSWORD + " characters");
        }
        database.update("INSERT OR REPLACE INTO password (id, hash) VALUES (1, ?)", Secrets.slowHash(password));
    }

    /** Returns the secret, which cannot be had again. */
    public synchronized String createToken(String name) {
        if (!name.matches("[A-Za-z0-9][\\w.-]{0,39}")) {
            throw new SettingException("a token's name must be up to 40 letters, digits, ., - and _");
        }
        if (tokens().stream().anyMatch(token -> token.name().equals(name))) {
            throw new SettingException("there is already a token " + name + "; revoke it, or choose another name");
        }
        String secret = "rc_" + Secrets.random();
        database.update(
                "INSERT INTO token (name, digest, created_at) VALUES (?, ?, ?)",
                name,
                Secrets.digest(secret),
                Instant.now());
        return secret;
    }

    public List<Token> tokens() {
        return database.query(
                "SELECT * FROM token ORDER BY name",
                row -> new Token(row.getString("name"), Instant.ofEpochMilli(row.getLong("created_at"))));
    }

    /** Says whether there was such a token. */
    public boolean revokeToken(String name) {
        return !database.query("DELETE FROM token WHERE name = ? RETURNING name", row -> true, name)
                .isEmpty();
    }

    boolean isToken(String secret) {
        return !database.query("SELECT 1 FROM token WHERE digest = ?", row -> true, Secrets.digest(secret))
                .isEmpty();
    }

    Optional<String> passwordHash() {
        return database.query("SELECT hash FROM password", row -> row.getString(1)).stream()
                .findFirst();
    }
}
