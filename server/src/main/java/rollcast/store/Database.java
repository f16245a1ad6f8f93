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
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** The SQLite file. Every change is on the disk itself when its call returns. */
public final class Database implements AutoCloseable {
    /** Version N is reached by running {@code schema-N.sql} on version N - 1. A released script never changes. */
    static final int SCHEMA_VERSION = 2;

    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;

    /** Statements by their SQL, since compiling one takes longer than running it. There are only a few dozen. */
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    private Database(Connection connection) {
        this.connection = connection;
    }

    public static Database open(Path file) throws IOException {
        if (Files.notExists(file)) {
            StateFolder.restrict(Files.createFile(file));
        }
        Database database;
        try {
            database = new Database(JDBC.createConnection("jdbc:sqlite:" + file.toUri(), new Properties()));
        } catch (SQLException e) {
            throw unopenable(file, e);
        }
        try {
            database.migrate(file);
            return database;
        } catch (StoreException e) {
            database.close();
            throw unopenable(file, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            database.close();
            throw e;
        }
    }

    private static IOException unopenable(Path file, Throwable cause) {
        boolean damaged = cause instanceof SQLiteException sqlite
                && (sqlite.getResultCode() == SQLiteErrorCode.SQLITE_NOTADB
                        || sqlite.getResultCode() == SQLiteErrorCode.SQLITE_CORRUPT);
        String why = damaged
                ? "it is damaged. Put a backup in its place, or move it away to start afresh"
                : cause.getMessage();
        return new IOException(file + " cannot be opened: " + why, cause);
    }

    private void migrate(Path file) throws IOException {
        int version = query("PRAGMA user_version", row -> row.getInt(1)).get(0);
        FormatVersion.requireKnown(file, version);
        // On macOS a plain fsync leaves the data in the drive's cache. Other systems pass fullfsync over.
        runScript(
                "PRAGMA fullfsync = ON; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
        for (int next = version + 1; next <= SCHEMA_VERSION; next++) {
            try (InputStream in = Database.class.getResourceAsStream("schema-" + next + ".sql")) {
                String steps = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
                runScript("BEGIN; " + steps + "PRAGMA user_version = " + next + "; COMMIT");
            }
        }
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
        try {
            prepare(sql, values).execute();
        } catch (SQLException e) {
            throw failed(sql, e);
        }
    }

    /** Makes all of the changes or none, with one sync. */
    public synchronized <T> T transaction(Supplier<T> changes) {
        update("BEGIN IMMEDIATE");
        try {
            T result = changes.get();
            update("COMMIT");
            return result;
        } catch (RuntimeException | Error e) {
            try {
                runScript("ROLLBACK");
            } catch (StoreException rolledBackAlready) {
                e.addSuppressed(rolledBackAlready);
            }
            throw e;
        }
    }

    /** Times are stored as milliseconds since 1970. */
    public static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }

    @Override
    public synchronized void close() {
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

    /** Drops the statement from the cache, because the driver finalises one that has failed. */
    private StoreException failed(String sql, SQLException cause) {
        try (PreparedStatement unused = statements.remove(sql)) {
            return new StoreException(cause);
        } catch (SQLException closedAlready) {
            return new StoreException(cause);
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
