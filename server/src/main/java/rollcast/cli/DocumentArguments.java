package rollcast.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import rollcast.setting.SettingException;

/** The documents that commands are given by name or through a pipe. */
final class DocumentArguments {
    private static final int BLOCK_BYTES = 64 * 1024;

    private DocumentArguments() {}

    static void requireNotFolder(Path file) {
        if (Files.isDirectory(file)) {
            throw new SettingException(file + " is a folder; name a file");
        }
    }

    /** Copies a pipe to a file, since rendering reads a document more than once. The file goes with the process. */
    static Path copyOf(InputStream pipe, int maxMb) throws IOException {
        Path copy = Files.createTempFile("rollcast", null);
        // This also runs on SIGTERM, with which CUPS cancels a job.
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            long copied = 0;
            byte[] block = new byte[BLOCK_BYTES];
            for (int count = pipe.read(block); count >= 0; count = pipe.read(block)) {
                copied += count;
                if (copied > (long) maxMb << 20) {
                    throw new IOException(
                            "The document is larger than " + maxMb + " MB, which is the most that a pipe may bring.");
                }
                out.write(block, 0, count);
            }
        }
        return copy;
    }
}
