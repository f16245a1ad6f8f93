package rollcast.spool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.MessageCode;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;

/** The folder of documents as clients sent them. */
final class DocumentFiles {
    private static final Logger LOG = LoggerFactory.getLogger(DocumentFiles.class);
    private static final long MB = 1 << 20;
    private static final int BUFFER_BYTES = 64 * 1024;
    private static final int MOST_DROPPED_AT_ONCE = 256;

    /** A document that is on the disk. */
    record Stored(String file, String mediaType, long bytes) {}

    private final Path folder;
    private final int maxMb;

    private final Space space;
    private final JobTable table;

    DocumentFiles(Path folder, Space space, JobTable table, Settings server) throws IOException {
        this.folder = StateFolder.createPrivate(folder);
        this.space = space;
        this.table = table;
        maxMb = server.get(ServerSettings.MAX_DOCUMENT_MB);
    }

    /** Drops the documents of ended jobs, the oldest first, before it refuses. */
    void requireSpace() throws Refusal {
        if (space.isShort()) {
            makeSpace();
        }
    }

    private synchronized void makeSpace() throws Refusal {
        for (int jobs = 1; space.isShort(); jobs = Math.min(2 * jobs, MOST_DROPPED_AT_ONCE)) {
            List<Stored> oldest = table.oldestEndedDocuments(jobs);
            if (oldest.isEmpty()) {
                throw space.refusal();
            }
            // The files go first, because on a full disk even deleting a row needs room.
            oldest.forEach(this::discard);
            table.detach(oldest);
        }
    }

    Path path(Stored document) {
        return folder.resolve(document.file());
    }

    /**
     * Streams a document to a new file and syncs it. Nothing is left behind if that fails.
     *
     * @throws IOException only if {@code content} cannot be read
     */
    Stored receive(InputStream content, String mediaType, String password) throws IOException, Refusal {
        Stored document = write(UUID.randomUUID().toString(), content, mediaType);
        if (!password.isEmpty()) {
            try {
                write(passwordFile(document), new ByteArrayInputStream(password.getBytes(UTF_8)), "");
            } catch (Refusal | RuntimeException refusal) {
                discard(document);
                throw refusal;
            }
        }
        return document;
    }

    /** Reads a document to its end, and keeps none of it. */
    void skip(InputStream content) throws IOException, Refusal {
        byte[] buffer = new byte[BUFFER_BYTES];
        long bytes = 0;
        for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
            bytes += count;
            requireSize(bytes, maxMb, ServerSettings.MAX_DOCUMENT_MB);
        }
    }

    /** A password has a file of its own, because the database's log would keep it after the job. */
    static String passwordFile(Stored document) {
        return document.file() + ".password";
    }

    String password(Stored document) {
        try {
            return Files.readString(folder.resolve(passwordFile(document)));
        } catch (IOException none) {
            return "";
        }
    }

    void forgetPassword(Stored document) {
        release(folder.resolve(passwordFile(document)));
    }

    private Stored write(String name, InputStream content, String mediaType) throws IOException, Refusal {
        boolean whole = false;
        long bytes = 0;
        try (FileChannel file = onDisk(() -> FileChannel.open(folder.resolve(name), CREATE_NEW, WRITE))) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                bytes += count;
                space.count(count);
                requireSize(bytes, maxMb, ServerSettings.MAX_DOCUMENT_MB);
                requireSize(bytes, space.maxMb(), ServerSettings.MAX_SPOOL_MB);
                requireSpace();
                ByteBuffer part = ByteBuffer.wrap(buffer, 0, count);
                while (part.hasRemaining()) {
                    onDisk(() -> file.write(part));
                }
            }
            onDisk(() -> sync(file));
            whole = true;
            return new Stored(name, mediaType, bytes);
        } finally {
            if (!whole) {
                space.count(-bytes);
                delete(folder.resolve(name));
            }
        }
    }

    private static void requireSize(long bytes, int mb, Setting<Integer> limit) throws Refusal {
        if (bytes > mb * MB) {
            throw new Refusal(
                    Refusal.Kind.TOO_LARGE,
                    MessageCode.DOCUMENT_TOO_LARGE.with(mb, limit.name()).about(limit.name()));
        }
    }

    private void release(Path file) {
        long bytes = file.toFile().length();
        if (delete(file)) {
            space.count(-bytes);
        }
    }

    void discard(Stored document) {
        release(path(document));
        forgetPassword(document);
    }

    /** Deletes what a crash left behind, and counts the rest. */
    void keepOnly(Set<String> names) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                if (!names.contains(file.getFileName().toString())) {
                    delete(file);
                } else {
                    space.count(Files.size(file));
                }
            }
        }
    }

    static boolean delete(Path file) {
        try {
            return Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.warn("Cannot delete {}: {}", file, e.toString());
            return false;
        }
    }

    /** A new file survives a power cut only if its folder is synced too. Windows neither allows nor needs that. */
    private FileChannel sync(FileChannel file) throws IOException {
        file.force(true);
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel directory = FileChannel.open(folder)) {
                directory.force(true);
            }
        }
        return file;
    }

    private interface DiskStep<T> {
        T run() throws IOException;
    }

    private static <T> T onDisk(DiskStep<T> step) throws Refusal {
        try {
            return step.run();
        } catch (IOException e) {
            LOG.warn("Cannot store a document: {}", e.toString());
            throw diskFull();
        }
    }

    static Refusal diskFull() {
        return new Refusal(Refusal.Kind.FULL, MessageCode.CANNOT_STORE.with());
    }
}
