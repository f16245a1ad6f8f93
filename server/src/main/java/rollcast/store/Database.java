package rollcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sqlite.JDBC;
import rollcast.message.MessageCode;

/** The SQLite database. Every change is synced to the disk before its call returns. */
public final class Database implements AutoCloseable {
    /** Version N is reached by running {@code schema-N.sql} on version N - 1. A released script never changes. */
    static final int SCHEMA_VERSION = 3;

    private static final long MIN_FREE_BYTES = 1 << 20;

    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Path file;
    private final Connection connection;

    /**
     * A cache of statements by their SQL, since compiling one takes longer than running it. There are only a few dozen.
     */
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    private final Health health = new Health();
    private final CommitWitness witness;
    private final boolean isWritable;
    private boolean isInTransaction;

    private Database(Path file, boolean isWritable) throws IOException {
        this.file = file;
        this.isWritable = isWritable;
        try {
            connection = JDBC.createConnection(
                    "jdbc:sqlite:" + file.toUri() + (isWritable ? "" : "?mode=ro"), new Properties());
        } catch (SQLException e) {
            throw unopenable(file, e);
        }
        witness = new CommitWitness(file);
    }

    /** Opens the database. A damaged file is recovered first, if possible. */
    public static Database open(Path file) throws IOException {
        new Recovery(new StateFolder(
                        Objects.requireNonNull(file.toAbsolutePath().getParent())))
                .run();
        return openUnchecked(file);
    }

    static Database openUnchecked(Path file) throws IOException {
        if (Files.notExists(file)) {
            StateFolder.restrict(Files.createFile(file));
        }
        Database database = new Database(file, true);
        try {
            database.migrate();
            return database;
        } catch (StoreException e) {
            database.close();
            throw unopenable(file, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            database.close();
            throw e;
        }
    }

    /** Opens the database without upgrading its format, as a copy needs. */
    static Database openAsItIs(Path file) throws IOException {
        return new Database(file, true);
    }

    /** Opens the database read-only. This changes neither the file nor its log, and works while a server runs. */
    static Database openToRead(Path file) throws IOException {
        return new Database(file, false);
    }

    private static IOException unopenable(Path file, Throwable cause) {
        return new IOException(
                StoreException.isDamage(cause)
                        ? MessageCode.DATABASE_UNUSABLE.with(file).text()
                        : file + " cannot be opened: " + cause.getMessage(),
                cause);
    }

    public Health health() {
        return health;
    }

    private void migrate() throws IOException {
        int version = version();
        FormatVersion.requireKnown(file, version);
        // On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore fullfsync.
        runScript(
                "PRAGMA fullfsync = ON; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
        // Without this, the words of a deleted document would stay in the file's free pages.
        runScript("PRAGMA secure_delete = ON");
        for (int next = version + 1; next <= SCHEMA_VERSION; next++) {
            try (InputStream in = Database.class.getResourceAsStream("schema-" + next + ".sql")) {
                String steps = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
                runScript("BEGIN; " + steps + "PRAGMA user_version = " + next + "; COMMIT");
            }
        }
    }

    int version() {
        return query("PRAGMA user_version", row -> row.getInt(1)).get(0);
    }

    public synchronized <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values) {
        try (ResultSet rows = prepare(sql, values).executeQuery()) {
            List<T> found = new ArrayList<>();
            while (rows.next()) {
                found.add(reader.read(rows));
            }
            return found;
        } catch (SQLException e) {
            throw failed(sql, e);
        }
    }

    public synchronized void update(String sql, @Nullable Object... values) {
        transaction(() -> execute(sql, values));
    }

    /** Makes all of the changes or none, with one sync. A nested transaction is part of the outer one. */
    public synchronized <T> T transaction(Supplier<T> changes) {
        if (isInTransaction) {
            return changes.get();
        }
        execute("BEGIN IMMEDIATE");
        isInTransaction = true;
        try {
            long changedBefore =
                    query("SELECT total_changes()", row -> row.getLong(1)).get(0);
            T result = changes.get();
            List<Long> commits = query(
                    "UPDATE commits SET count = count + 1 WHERE total_changes() > ? RETURNING count",
                    row -> row.getLong(1),
                    changedBefore);
            execute("COMMIT");
            commits.forEach(witness::write);
            return result;
        } catch (RuntimeException | Error e) {
            try {
                runScript("ROLLBACK");
            } catch (StoreException rolledBackAlready) {
                e.addSuppressed(rolledBackAlready);
            }
            throw e;
        } finally {
            isInTransaction = false;
        }
    }

    /**
     * After a failed write, tries another, and clears the problem if that works. It first waits for free space, because
     * on a full disk a small write may still fit into the log.
     */
    public void retryWriting() {
        if (health.has(MessageCode.DATABASE_UNWRITABLE) && file.toFile().getUsableSpace() >= MIN_FREE_BYTES) {
            update("UPDATE commits SET count = count");
            health.clear(MessageCode.DATABASE_UNWRITABLE);
        }
    }

    /** Empties the write-ahead log, which still holds the rows that were deleted. */
    public synchronized void wipeLog() {
        query("PRAGMA wal_checkpoint(TRUNCATE)", row -> row.getInt(1));
    }

    /** Runs a statement directly, without starting a transaction. */
    synchronized boolean execute(String sql, @Nullable Object... values) {
        try {
            return prepare(sql, values).execute();
        } catch (SQLException e) {
            throw failed(sql, e);
        }
    }

    /** Reads a time, which is stored as milliseconds since 1970. */
    public static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }

    @Override
    public synchronized void close() {
        witness.close();
        try {
            connection.close();
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    private void runScript(String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    /** Handles a failed statement. It is dropped from the cache, because the driver has finalized it. */
    private StoreException failed(String sql, SQLException cause) {
        StoreException failure = new StoreException(cause);
        if (failure.isDamage() || failure.isOfTheDisk()) {
            MessageCode code = failure.isDamage() ? MessageCode.DATABASE_DAMAGED : MessageCode.DATABASE_UNWRITABLE;
            if (isWritable) {
                health.raise(code, CurrentProblem.blocking(code.with()), cause);
            }
        }
        try (PreparedStatement unused = statements.remove(sql)) {
            return failure;
        } catch (SQLException closedAlready) {
            return failure;
        }
    }

    private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i] instanceof Instant time ? (Object) time.toEpochMilli() : values[i]);
        }
        return statement;
    }
}
