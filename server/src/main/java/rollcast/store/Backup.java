package rollcast.store;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Writes and restores a backup: the state folder as one ZIP file, without the files that the server can make again. */
public final class Backup {
    /** The entries that a backup holds, and a restore replaces. No other name is ever unpacked. */
    private static final Pattern ENTRY = Pattern.compile(
            "rollcast\\.db|self-signed\\.pem|token|(documents|logos|profiles)/[^/\\\\:]*[^/\\\\:.][^/\\\\:]*");

    /** The number of printers and waiting jobs in a backup. */
    public record Contents(long printers, long waitingJobs) {
        static Contents of(Database database) {
            return database.query(
                            "SELECT (SELECT count(*) FROM printer), (SELECT count(*) FROM job WHERE ended_at IS NULL)",
                            row -> new Contents(row.getLong(1), row.getLong(2)))
                    .get(0);
        }
    }

    /** The result of a restore: what was restored, and the folder that now holds the previous state. */
    public record Restored(Contents contents, Optional<Path> replaced) {}

    private Backup() {}

    /** Writes a backup, even while a server runs. The file appears atomically, and only its owner may read it. */
    public static Contents write(StateFolder state, Path file) throws IOException {
        FormatVersion.requireKnown(state.database());
        if (state.database().toFile().length() == 0) {
            throw new IOException("there is no database in " + state.root() + "; give the server's folder as --state");
        }
        Path scratch = Files.createTempDirectory(
                Objects.requireNonNull(file.toAbsolutePath().getParent()), ".rollcast");
        try {
            Path snapshot = new StateFolder(scratch).database();
            Path draft = scratch.resolve("backup");
            StateFolder.restrict(Files.createFile(draft));
            Contents contents;
            try (Database live = Database.openToRead(state.database())) {
                live.execute("VACUUM INTO ?", snapshot.toString());
            }
            try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
                contents = addJobs(state, snapshot, zip);
                add(snapshot, scratch, zip);
                for (Path each : Stream.of(
                                List.of(state.certificate(), state.token()),
                                StateFolder.list(state.logos()),
                                StateFolder.list(state.profiles()))
                        .flatMap(List::stream)
                        .toList()) {
                    add(each, state.root(), zip);
                }
            }
            sync(draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return contents;
        } catch (StoreException e) {
            throw new IOException("no backup was made, because " + e.getMessage(), e);
        } finally {
            deleteTree(scratch);
        }
    }

    /** Adds the jobs' documents. If a running server deletes one meanwhile, it is removed from the snapshot too. */
    private static Contents addJobs(StateFolder state, Path snapshot, ZipOutputStream zip) throws IOException {
        try (Database database = Database.openAsItIs(snapshot)) {
            for (String name : database.query("SELECT file FROM document", row -> row.getString(1))) {
                add(state.documents().resolve(name + ".password"), state.root(), zip);
                if (!add(state.documents().resolve(name), state.root(), zip)) {
                    database.execute(
                            "DELETE FROM document WHERE file = ? AND job IN (SELECT id FROM job WHERE ended_at IS NOT NULL)",
                            name);
                }
            }
            return Contents.of(database);
        }
    }

    /** Adds a file to the ZIP, and returns whether it existed. */
    private static boolean add(Path file, Path root, ZipOutputStream zip) throws IOException {
        String name = root.relativize(file).toString().replace(File.separatorChar, '/');
        if (!ENTRY.matcher(name).matches() || Files.isDirectory(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            zip.putNextEntry(new ZipEntry(name));
            in.transferTo(zip);
            return true;
        } catch (NoSuchFileException gone) {
            return false;
        }
    }

    /** Restores a backup. Nothing changes until all of it is unpacked and checked, and the replaced files are kept. */
    public static Restored restore(Path file, StateFolder state) throws IOException {
        try (ZipFile zip = open(file)) {
            check(zip, state);
            try (FileChannel unused = state.lock()) {
                StateFolder staged = new StateFolder(state.root().resolve("restoring"));
                try {
                    deleteTree(staged.root());
                    unpack(zip, staged);
                    Contents contents = prepare(staged, state);
                    Optional<Path> replaced = swap(staged, state);
                    giveToOwner(state);
                    return new Restored(contents, replaced);
                } finally {
                    deleteTree(staged.root());
                }
            }
        } catch (ZipException | EOFException | StoreException e) {
            throw new IOException(
                    file + " is damaged, or is no backup of Rollcast's (" + e.getMessage() + "). Nothing was changed",
                    e);
        }
    }

    private static ZipFile open(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new NoSuchFileException(file.toString());
        }
        return new ZipFile(file.toFile());
    }

    /** Verifies the entries, since {@link ZipFile} does not compare the checksums by itself. */
    private static void check(ZipFile zip, StateFolder state) throws IOException {
        if (zip.getEntry(state.root().relativize(state.database()).toString()) == null) {
            throw new ZipException("it holds no database");
        }
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                in.transferTo(OutputStream.nullOutputStream());
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("a checksum is wrong");
                } else if (!entry.isDirectory()
                        && !ENTRY.matcher(entry.getName()).matches()) {
                    throw new ZipException("it holds a file that no backup has");
                }
            }
        }
    }

    private static void unpack(ZipFile zip, StateFolder staged) throws IOException {
        for (ZipEntry entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
            Path target = staged.root().resolve(entry.getName());
            StateFolder.createPrivate(Objects.requireNonNull(target.getParent()));
            try (InputStream in = zip.getInputStream(entry)) {
                Files.copy(in, target);
            }
            StateFolder.restrict(target);
            sync(target);
        }
    }

    private static Contents prepare(StateFolder staged, StateFolder state) throws IOException {
        FormatVersion.requireKnown(staged.database());
        try (Database database = Database.openToRead(staged.database())) {
            if (!Recovery.isWhole(database) || database.version() == 0) {
                throw new ZipException("its database is damaged");
            }
        }
        try (Database database = Database.openUnchecked(staged.database())) {
            Recovery.doubtWaitingJobs(database);
            if (state.database().toFile().length() > 0) {
                try (Database old = Database.openToRead(state.database())) {
                    Recovery.skipJobNumbers(database, Recovery.lastJobNumber(old));
                }
            }
            return Contents.of(database);
        }
    }

    /**
     * Moves the old files out and the new ones in. The database goes out first and comes in last, so that a power cut
     * never leaves it beside the wrong documents.
     */
    private static Optional<Path> swap(StateFolder staged, StateFolder state) throws IOException {
        List<Path> old = parts(state);
        Optional<Path> replaced = old.isEmpty()
                ? Optional.empty()
                : Optional.of(StateFolder.createDated(state.root().resolve("replaced")));
        for (Path each : old) {
            Files.move(each, replaced.orElseThrow().resolve(each.getFileName()));
        }
        List<Path> arriving = new ArrayList<>(parts(staged));
        Collections.reverse(arriving);
        for (Path each : arriving) {
            Files.move(each, state.root().resolve(each.getFileName()));
        }
        return replaced;
    }

    private static List<Path> parts(StateFolder state) {
        return Stream.concat(
                        Recovery.files(state.database()).stream(),
                        Stream.of(
                                state.certificate(), state.token(), state.documents(), state.logos(), state.profiles()))
                .filter(Files::exists)
                .toList();
    }

    /**
     * Gives the restored files to the folder's owner. After sudo, the server's own user could not open them otherwise.
     */
    private static void giveToOwner(StateFolder state) throws IOException {
        if (state.root().getFileSystem().supportedFileAttributeViews().contains("posix")) {
            UserPrincipal owner = Files.getOwner(state.root());
            for (Path each : tree(state.root())) {
                if (!Files.isSymbolicLink(each) && !Files.getOwner(each).equals(owner)) {
                    Files.getFileAttributeView(each, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                            .setOwner(owner);
                }
            }
        }
    }

    private static void sync(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    private static void deleteTree(Path folder) throws IOException {
        for (Path each : Files.exists(folder) ? tree(folder) : List.<Path>of()) {
            Files.delete(each);
        }
    }

    /** Lists a tree, with each folder after its contents. */
    private static List<Path> tree(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
