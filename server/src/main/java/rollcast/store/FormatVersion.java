package rollcast.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a database's {@code user_version} from its bytes, because SQLite makes and changes files even to read. */
public final class FormatVersion {
    private static final int VERSION_AT = 60;
    private static final int LOG_HEADER_BYTES = 32;
    private static final int FRAME_HEADER_BYTES = 24;
    private static final int MAX_PAGE_BYTES = 65_536;

    private FormatVersion() {}

    public static void requireKnown(Path database) throws IOException {
        if (Files.isRegularFile(database)) {
            requireKnown(database, Math.max(inFile(database), inLog(Path.of(database + "-wal"))));
        }
    }

    static void requireKnown(Path database, int version) throws IOException {
        if (version > Database.SCHEMA_VERSION) {
            throw new IOException("%s was written by a newer Rollcast (format %d; this one reads up to %d)"
                    .formatted(database, version, Database.SCHEMA_VERSION));
        }
    }

    private static int inFile(Path database) throws IOException {
        try (InputStream in = Files.newInputStream(database)) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(VERSION_AT + Integer.BYTES));
            boolean isSqlite = header.limit() == VERSION_AT + Integer.BYTES
                    && header.slice(0, 6).equals(US_ASCII.encode("SQLite"));
            return isSqlite ? header.getInt(VERSION_AT) : 0;
        }
    }

    /** After a crash, the latest first page is in the write-ahead log, in a frame that has the log's own salt. */
    private static int inLog(Path log) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(log))) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(LOG_HEADER_BYTES));
            int pageBytes = header.limit() == LOG_HEADER_BYTES ? header.getInt(8) : 0;
            if (pageBytes < VERSION_AT + Integer.BYTES || pageBytes > MAX_PAGE_BYTES) {
                return 0;
            }
            int version = 0;
            ByteBuffer frame = ByteBuffer.allocate(FRAME_HEADER_BYTES + pageBytes);
            while (in.readNBytes(frame.array(), 0, frame.limit()) == frame.limit()
                    && frame.getLong(8) == header.getLong(16)) {
                version = frame.getInt(0) == 1 ? frame.getInt(FRAME_HEADER_BYTES + VERSION_AT) : version;
            }
            return version;
        } catch (NoSuchFileException closedCleanly) {
            return 0;
        }
    }
}
