package rollcast.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A log for a system that has no journal. A full file becomes NAME.old, in place of the one before. */
final class BoundedLog extends OutputStream {
    private final Path file;
    private final long maxBytes;

    BoundedLog(Path file, long maxBytes) {
        this.file = file;
        this.maxBytes = maxBytes;
    }

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte});
    }

    /**
     * Writes to the log. On Windows, a file that a reader holds cannot be renamed, and what does not fit meanwhile is
     * dropped.
     */
    @Override
    public synchronized void write(byte[] bytes, int from, int count) throws IOException {
        if (Files.exists(file) && Files.size(file) + count > maxBytes) {
            Files.move(file, file.resolveSibling(file.getFileName() + ".old"), REPLACE_EXISTING);
        }
        try (OutputStream out = Files.newOutputStream(file, CREATE, APPEND)) {
            out.write(bytes, from, count);
        }
    }
}
