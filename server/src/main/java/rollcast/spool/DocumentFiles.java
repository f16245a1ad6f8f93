package rollcast.spool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.Source;
import rollcast.message.MessageCode;
import rollcast.profile.Profile;
import rollcast.render.DocumentText;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.store.CurrentProblem;
import rollcast.store.Evidence;
import rollcast.store.Health;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;

/** The folder of documents as clients sent them. */
final class DocumentFiles {
    private static final Logger LOG = LoggerFactory.getLogger(DocumentFiles.class);
    private static final long MB = 1 << 20;
    private static final int BUFFER_BYTES = 64 * 1024;
    private static final int MAX_DROPPED_AT_ONCE = 256;

    /**
     * A document that is on the disk.
     *
     * @param checksum null if it was stored in database format 1 or 2
     * @param text known only while the document is being added
     */
    record Stored(
            String file,
            String mediaType,
            long bytes,
            @Nullable Long checksum,
            SearchText text,
            boolean hasPassword) {
        Stored as(String type) {
            return new Stored(file, type, bytes, checksum, text, hasPassword);
        }

        Stored withPassword() {
            return new Stored(file, mediaType, bytes, checksum, text, true);
        }
    }

    private final Path folder;
    private final int maxMb;

    private final Space space;
    private final JobTable table;
    private final Evidence evidence;
    private final Health health;

    DocumentFiles(StateFolder state, Space space, JobTable table, Settings server) throws IOException {
        folder = StateFolder.createPrivate(state.documents());
        evidence = new Evidence(state);
        health = table.database().health();
        this.space = space;
        this.table = table;
        maxMb = server.get(ServerSettings.MAX_DOCUMENT_MB);
    }

    /** Makes room by deleting the documents of ended jobs, the oldest first. Refuses if that is not enough. */
    void requireSpace(Space.Claim claim) throws Refusal {
        if (space.isShort(claim)) {
            makeSpace(claim);
        }
    }

    private synchronized void makeSpace(Space.Claim claim) throws Refusal {
        for (int jobs = 1; space.isShort(claim); jobs = Math.min(2 * jobs, MAX_DROPPED_AT_ONCE)) {
            List<Stored> oldest = table.oldestEndedDocuments(jobs);
            if (oldest.isEmpty()) {
                throw space.refuse();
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
        Stored document = write(UUID.randomUUID().toString(), content, mediaType, Space.Claim.NEW);
        if (!password.isEmpty()) {
            try {
                write(passwordFile(document), new ByteArrayInputStream(password.getBytes(UTF_8)), "", Space.Claim.NEW);
                return document.withPassword();
            } catch (Refusal | RuntimeException refusal) {
                discard(document);
                throw refusal;
            }
        }
        return document;
    }

    /** Like {@link #receive}, for bytes from a raw port. */
    Stored receiveFromTill(InputStream content, Space.Claim claim) throws IOException, Refusal {
        return write(UUID.randomUUID().toString(), content, Source.ESC_POS, claim);
    }

    /** Adds the document's searchable text, as a job with these settings would print it. */
    Stored withText(Stored document, Profile profile, Settings settings) {
        String text = DocumentText.of(new Source(path(document), document.mediaType()), profile, settings);
        return new Stored(
                document.file(),
                document.mediaType(),
                document.bytes(),
                document.checksum(),
                SearchText.of(text),
                document.hasPassword());
    }

    /** Whether the file still holds what was stored. */
    boolean isIntact(Stored document) {
        try (CheckedInputStream in =
                new CheckedInputStream(new FileInputStream(path(document).toFile()), new CRC32C())) {
            return in.transferTo(OutputStream.nullOutputStream()) == document.bytes()
                    && (document.checksum() == null
                            || document.checksum() == in.getChecksum().getValue());
        } catch (IOException unreadable) {
            return false;
        }
    }

    /**
     * Moves a job's damaged documents to the folder of damaged files, and notifies the admin. One notice covers all of
     * them until it is dismissed.
     */
    synchronized void setAside(int job, List<Stored> damaged) {
        try {
            Path kept = evidence.newFolder();
            for (Stored document : damaged) {
                if (Files.exists(path(document))) {
                    Evidence.keep(path(document), kept);
                }
            }
            if (evidence.notices().stream().noneMatch(notice -> notice.code() == MessageCode.DOCUMENTS_DAMAGED)) {
                evidence.leaveNotice(kept, MessageCode.DOCUMENTS_DAMAGED, job);
            }
            reportEvidence();
        } catch (IOException e) {
            LOG.warn("The damaged document of job {} cannot be set aside: {}", job, e.toString());
        }
    }

    void reportEvidence() throws IOException {
        evidence.notices().forEach(notice -> health.raise(notice, CurrentProblem.fault(notice)));
    }

    /**
     * Reports a full or read-only disk. A test write is made only after a write has failed, since it wears an SD card.
     */
    void reportDisk() {
        space.reportDisk(table::endedBytes);
        if (health.has(MessageCode.DISK_UNWRITABLE) || !Files.isWritable(folder)) {
            try {
                Path probe = StateFolder.createPrivate(folder).resolve("probe");
                Files.delete(Files.write(probe, new byte[1], CREATE, WRITE, StandardOpenOption.SYNC));
                health.clear(MessageCode.DISK_UNWRITABLE);
            } catch (IOException e) {
                reportUnwritable(e);
            }
        }
    }

    private void reportUnwritable(IOException cause) {
        health.raise(MessageCode.DISK_UNWRITABLE, CurrentProblem.blocking(MessageCode.DISK_UNWRITABLE.with()), cause);
    }

    /** Reads a document to its end, and discards it. */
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

    private Stored write(String name, InputStream content, String mediaType, Space.Claim claim)
            throws IOException, Refusal {
        CRC32C checksum = new CRC32C();
        boolean whole = false;
        long bytes = 0;
        try (FileChannel file = onDisk(() -> FileChannel.open(folder.resolve(name), CREATE_NEW, WRITE))) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                bytes += count;
                space.count(count);
                requireSize(bytes, maxMb, ServerSettings.MAX_DOCUMENT_MB);
                requireSize(bytes, space.maxMb(), ServerSettings.MAX_SPOOL_MB);
                requireSpace(claim);
                checksum.update(buffer, 0, count);
                ByteBuffer part = ByteBuffer.wrap(buffer, 0, count);
                while (part.hasRemaining()) {
                    onDisk(() -> file.write(part));
                }
            }
            onDisk(() -> sync(file));
            whole = true;
            space.noteRoom();
            return new Stored(name, mediaType, bytes, checksum.getValue(), SearchText.NONE, false);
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

    /**
     * Deletes the files that a crash left behind, and counts the rest. After damage, nothing is deleted until the admin
     * has seen the notice.
     */
    void keepOnly(Set<String> names) throws IOException {
        boolean mayDelete = evidence.notices().isEmpty();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                if (names.contains(file.getFileName().toString())) {
                    space.count(Files.size(file));
                } else if (mayDelete) {
                    delete(file);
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

    private <T> T onDisk(DiskStep<T> step) throws Refusal {
        try {
            return step.run();
        } catch (IOException e) {
            reportUnwritable(e);
            throw new Refusal(Refusal.Kind.FULL, MessageCode.CANNOT_STORE.with());
        }
    }

    /** The largest document that is taken. */
    int maxMb() {
        return Math.min(maxMb, space.maxMb());
    }
}
