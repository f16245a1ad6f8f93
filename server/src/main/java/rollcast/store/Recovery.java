package rollcast.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rollcast.message.MessageCode;

/**
 * Checks the database before it is opened. If it is damaged, or has lost its latest changes, the old files are set
 * aside as {@link Evidence}, and a new one is made from the rows that can still be read.
 */
public final class Recovery {
    private static final List<String> SUFFIXES = List.of("", "-wal", "-shm", "-commits");

    /** The tables to copy, each after the tables that it refers to. */
    private static final List<String> TABLES = List.of(
            "printer", "job", "document", "event", "stop", "leftover", "password", "token", "origin", "session");

    private final StateFolder state;
    private final Path file;

    public Recovery(StateFolder state) {
        this.state = state;
        file = state.database();
    }

    /** Whether the database is undamaged and has lost no commit. This changes nothing. */
    public boolean isSound() throws IOException {
        if (isEmpty()) {
            return CommitWitness.read(file) == 0
                    && StateFolder.list(state.documents()).isEmpty();
        }
        try (Database old = Database.openToRead(file)) {
            return isWhole(old) && lostCommits(old) == 0;
        } catch (StoreException e) {
            // Any other cause is reported when the database is opened for writing.
            return !e.isDamage();
        }
    }

    static boolean isWhole(Database database) {
        return database.query("PRAGMA quick_check(1)", row -> row.getString(1)).equals(List.of("ok"));
    }

    void run() throws IOException {
        if (isSound()) {
            return;
        }
        Path rescued = Path.of(file + ".new");
        try {
            Set<String> documents = rescueInto(rescued);
            Evidence evidence = new Evidence(state);
            Path folder = evidence.newFolder();
            List<Path> orphans = StateFolder.list(state.documents()).stream()
                    .filter(document -> !documents.contains(name(document))
                            && !name(document).endsWith(".password"))
                    .toList();
            for (Path orphan : orphans) {
                Evidence.keep(orphan, folder.resolve("documents"));
            }
            evidence.leaveNotice(folder, MessageCode.DATABASE_RESCUED, orphans.size());
            for (Path old : files(file)) {
                Evidence.keep(old, folder);
            }
            // The main file is replaced atomically, so after a power cut here the recovery can run again.
            for (Path old : files(file)) {
                if (!old.equals(file)) {
                    Files.delete(old);
                }
            }
            Files.move(rescued, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (StoreException e) {
            throw new IOException(file + " is damaged, and cannot be rescued: " + e.getMessage(), e);
        } finally {
            delete(rescued);
        }
    }

    /** The database and its companion files, those that exist. */
    static List<Path> files(Path database) {
        return SUFFIXES.stream()
                .map(suffix -> Path.of(database + suffix))
                .filter(Files::exists)
                .toList();
    }

    private static void delete(Path database) throws IOException {
        for (Path each : files(database)) {
            Files.delete(each);
        }
    }

    /**
     * Marks the waiting jobs as in doubt, since they may have printed after the database was written. They then print
     * as reprints, and open no drawer.
     */
    static void doubtWaitingJobs(Database database) {
        database.update(
                "UPDATE job SET in_doubt = 1, bookmark = 0, drawer_opened = 1, reason = 'IN_DOUBT', message = ? WHERE ended_at IS NULL AND state <> 'HELD'",
                MessageCode.MAY_HAVE_PRINTED.with().encode());
    }

    /** Skips the job numbers up to that one, so that clients never see a number twice. */
    static void skipJobNumbers(Database database, long upTo) {
        database.update(
                "INSERT INTO sqlite_sequence SELECT 'job', 0 WHERE NOT EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = 'job')");
        database.update("UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = 'job'", upTo);
    }

    /** The last job number; 0 if it cannot be read. */
    static long lastJobNumber(Database database) {
        return numberOrZero(database, "SELECT seq FROM sqlite_sequence WHERE name = 'job'");
    }

    /** Copies the readable rows into a new database, and returns the file names of the recovered jobs' documents. */
    private Set<String> rescueInto(Path target) throws IOException {
        delete(target);
        try (Database rescued = Database.openUnchecked(target)) {
            // SQLite would delete the log of an empty file as it opens it.
            if (!isEmpty()) {
                try (Database old = Database.openToRead(file)) {
                    rescued.transaction(() -> copy(old, rescued));
                }
            }
            // Fail only if the file exists: an admin who has moved it away wants a fresh start.
            if (Files.exists(file) && numberOrZero(rescued, "SELECT count(*) FROM printer") == 0) {
                throw new IOException(MessageCode.DATABASE_UNUSABLE.with(file).text());
            }
            return Set.copyOf(rescued.query("SELECT file FROM document", row -> row.getString(1)));
        }
    }

    private Database copy(Database old, Database rescued) {
        for (String table : TABLES) {
            // Reading stops at a bad page, so the rows after it are read from the other end.
            for (String direction : List.of("ASC", "DESC")) {
                if (tryCopy(old, table, direction, rescued)) {
                    break;
                }
            }
        }
        long lost = lostCommits(old);
        skipJobNumbers(rescued, Math.max(lastJobNumber(old), lastJobNumber(rescued)) + lost);
        if (lost > 0) {
            doubtWaitingJobs(rescued);
        }
        return rescued;
    }

    /**
     * Copies a table, and returns whether every row was read. Each keeps its rowid, which orders printers and
     * documents.
     */
    private static boolean tryCopy(Database old, String table, String direction, Database rescued) {
        try {
            old.query(
                    "SELECT rowid AS rowid, * FROM " + table + " NOT INDEXED ORDER BY rowid " + direction,
                    row -> insert(row, table, rescued));
            return true;
        } catch (StoreException unreadable) {
            if (unreadable.isOfTheDisk() && rescued.health().has(MessageCode.DATABASE_UNWRITABLE)) {
                throw unreadable;
            }
            return false;
        }
    }

    private static boolean insert(ResultSet row, String table, Database rescued) throws SQLException {
        List<String> columns = new ArrayList<>();
        @Nullable Object[] values = new Object[row.getMetaData().getColumnCount()];
        for (int i = 0; i < values.length; i++) {
            columns.add(row.getMetaData().getColumnName(i + 1));
            values[i] = row.getObject(i + 1);
        }
        try {
            return rescued.execute(
                    "INSERT OR IGNORE INTO %s (%s) VALUES (%s)"
                            .formatted(
                                    table,
                                    String.join(", ", columns),
                                    String.join(", ", Collections.nCopies(values.length, "?"))),
                    values);
        } catch (StoreException e) {
            if (e.isOfTheDisk()) {
                throw e;
            }
            // The row's job or printer is lost.
            return false;
        }
    }

    private long lostCommits(Database database) {
        return Math.max(0, CommitWitness.read(file) - numberOrZero(database, "SELECT count FROM commits"));
    }

    private static long numberOrZero(Database database, String sql) {
        try {
            return database.query(sql, row -> row.getLong(1)).stream()
                    .findFirst()
                    .orElse(0L);
        } catch (StoreException damagedOrOlder) {
            return 0;
        }
    }

    private boolean isEmpty() {
        return file.toFile().length() == 0;
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
