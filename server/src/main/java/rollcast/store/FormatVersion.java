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
    private static final int USER_VERSION_OFFSET = 60;
    private static final int WAL_HEADER_BYTES = 32;
    private static final int FRAME_HEADER_BYTES = 24;
    private static final int WAL_PAGE_SIZE_OFFSET = 8;
    private static final int WAL_SALT_OFFSET = 16;
    private static final int FRAME_PAGE_NUMBER_OFFSET = 0;
    private static final int FRAME_SALT_OFFSET = 8;
    private static final int MAX_PAGE_BYTES = 65_536;

    private FormatVersion() {}

    public static void requireKnown(Path database) throws IOException {
        if (Files.isRegularFile(database)) {
            requireKnown(database, Math.max(inFile(database), inWriteAheadLog(Path.of(database + "-wal"))));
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
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(USER_VERSION_OFFSET + Integer.BYTES));
            boolean isSqlite = header.limit() == USER_VERSION_OFFSET + Integer.BYTES
                    && header.slice(0, 6).equals(US_ASCII.encode("SQLite"));
            return isSqlite ? header.getInt(USER_VERSION_OFFSET) : 0;
        }
    }

    /** The version in the log's last copy of page 1, where a crash leaves it. A frame with another salt is stale. */
    private static int inWriteAheadLog(Path log) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(log))) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(WAL_HEADER_BYTES));
            int pageBytes = header.limit() == WAL_HEADER_BYTES ? header.getInt(WAL_PAGE_SIZE_OFFSET) : 0;
            if (pageBytes < USER_VERSION_OFFSET + Integer.BYTES || pageBytes > MAX_PAGE_BYTES) {
                return 0;
            }
            int version = 0;
            ByteBuffer frame = ByteBuffer.allocate(FRAME_HEADER_BYTES + pageBytes);
            while (in.readNBytes(frame.array(), 0, frame.limit()) == frame.limit()
                    && frame.getLong(FRAME_SALT_OFFSET) == header.getLong(WAL_SALT_OFFSET)) {
                version = frame.getInt(FRAME_PAGE_NUMBER_OFFSET) == 1
                        ? frame.getInt(FRAME_HEADER_BYTES + USER_VERSION_OFFSET)
                        : version;
            }
            return version;
        } catch (NoSuchFileException closedCleanly) {
            return 0;
        }
    }
}
