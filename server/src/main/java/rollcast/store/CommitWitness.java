package rollcast.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A second copy of the database's count of commits, in a file of its own. SQLite silently drops all that follows a bad
 * sector in its write-ahead log, and only this copy then shows the loss. It is written after each commit and never
 * synced, so it may be behind the database, but never ahead.
 */
final class CommitWitness implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CommitWitness.class);

    /** The size of the file. The count is stored twice, so that damage can be detected. */
    private static final int BYTES = 2 * Long.BYTES;

    private final Path path;
    private @Nullable RandomAccessFile file;

    CommitWitness(Path database) {
        path = beside(database);
    }

    static Path beside(Path database) {
        return Path.of(database + "-commits");
    }

    /** The stored count; 0 if the file is missing or damaged. */
    static long read(Path database) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(beside(database)));
            return bytes.limit() == BYTES && bytes.getLong(0) == ~bytes.getLong(Long.BYTES) ? bytes.getLong(0) : 0;
        } catch (IOException e) {
            return 0;
        }
    }

    void write(long commits) {
        try {
            // Not a FileChannel, which closes permanently when its thread is interrupted.
            file = file == null ? new RandomAccessFile(path.toFile(), "rw") : file;
            file.seek(0);
            file.write(ByteBuffer.allocate(BYTES)
                    .putLong(commits)
                    .putLong(~commits)
                    .array());
        } catch (IOException e) {
            LOG.debug("The count of commits is not stored", e);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LOG.debug("The count of commits is not stored", e);
        }
    }
}
