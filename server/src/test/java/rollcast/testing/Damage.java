package rollcast.testing;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;

/** What a failing disk does to a state folder. */
public final class Damage {
    private Damage() {}

    /** Zeroes the root page of a table or an index. A running server meets it at its next use. */
    public static void zeroFirstPage(Path state, String name) throws IOException, SQLException {
        Path file = state.resolve("rollcast.db");
        try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement sql = other.createStatement()) {
            long page;
            try (ResultSet row = sql.executeQuery("SELECT rootpage FROM sqlite_master WHERE name = '" + name + "'")) {
                page = row.getLong(1);
            }
            sql.execute("PRAGMA wal_checkpoint(TRUNCATE)");
            overwrite(file, 4096 * (page - 1), new byte[4096]);
            // Another connection's change makes the server drop the pages that it has cached.
            sql.execute("PRAGMA application_id = 1");
        }
    }

    public static void overwrite(Path file, long offset, byte[] bytes) throws IOException {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.seek(offset);
            open.write(bytes);
        }
    }

    /** The folder as a power cut would leave it at this moment. */
    public static Path snapshot(Path state, Path copy) throws IOException {
        Files.createDirectories(copy.resolve("documents"));
        try (Stream<Path> documents = Files.list(state.resolve("documents"))) {
            Stream<Path> own = Stream.of("rollcast.db-commits", "rollcast.db", "rollcast.db-wal", "token")
                    .map(state::resolve);
            for (Path file : Stream.concat(own, documents).toList()) {
                Files.copy(file, copy.resolve(state.relativize(file)));
            }
        }
        return copy;
    }
}
