package rollcast.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The folder that holds all that a server keeps. */
public record StateFolder(Path root) {
    public StateFolder {
        root = root.toAbsolutePath().normalize();
    }

    /** {@code ROLLCAST_STATE} if it is set, else where this system keeps a program's state. */
    public static StateFolder byDefault() {
        Path home = environment("HOME", Path.of(System.getProperty("user.home")));
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        Path usual;
        if (system.startsWith("windows")) {
            usual = environment("LOCALAPPDATA", home).resolve("Rollcast");
        } else if (system.startsWith("mac")) {
            usual = home.resolve("Library/Application Support/Rollcast");
        } else {
            usual = environment("XDG_STATE_HOME", home.resolve(".local/state")).resolve("rollcast");
        }
        return new StateFolder(environment("ROLLCAST_STATE", usual));
    }

    /** Where this system's package keeps the state of its service. */
    public static StateFolder ofService() {
        String system = System.getProperty("os.name");
        return new StateFolder(
                system.startsWith("Windows")
                        ? environment("ProgramData", Path.of("C:\\ProgramData")).resolve("Rollcast")
                        : Path.of(
                                system.startsWith("Mac")
                                        ? "/Library/Application Support/Rollcast"
                                        : "/var/lib/rollcast"));
    }

    public Path database() {
        return root.resolve("rollcast.db");
    }

    /** The self-signed TLS certificate, and its key. */
    public Path certificate() {
        return root.resolve("self-signed.pem");
    }

    public Path documents() {
        return root.resolve("documents");
    }

    /** Holds a token for the command line. */
    public Path token() {
        return root.resolve("token");
    }

    /** Holds the URL at which the command line finds the running server. */
    public Path serverUrl() {
        return root.resolve("server-url");
    }

    /** The file that a server locks while it uses the folder. */
    private Path lockFile() {
        return root.resolve("lock");
    }

    public Path papers() {
        return root.resolve("paper");
    }

    public Path profiles() {
        return root.resolve("profiles");
    }

    public Path logos() {
        return root.resolve("logos");
    }

    /** See {@link Evidence}. */
    public Path damaged() {
        return root.resolve("damaged");
    }

    public Path printouts() {
        return root.resolve("printouts");
    }

    /** Where a virtual printer leaves its receipts. */
    public Path paper(String printerName) {
        return papers().resolve(printerName);
    }

    /**
     * Creates the folder if needed, and locks other servers out until the result is closed. It deletes the URL that a
     * killed server left, since the command line sends its token to the URL of any locked folder.
     */
    public FileChannel lock() throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new IOException("the state folder " + root + " is a file");
        }
        createPrivate(root);
        FileChannel channel = FileChannel.open(lockFile(), CREATE, WRITE);
        try {
            if (!tryLock(channel, false)) {
                throw new IOException(
                        "another Rollcast server is using " + root + "; stop it, or give another --state");
            }
            Files.deleteIfExists(serverUrl());
            return channel;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Whether a server holds the folder now. */
    public boolean isLocked() throws IOException {
        try (FileChannel channel = FileChannel.open(lockFile())) {
            return !tryLock(channel, true);
        } catch (NoSuchFileException neverUsed) {
            return false;
        }
    }

    private static boolean tryLock(FileChannel channel, boolean shared) throws IOException {
        try {
            return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    /** Creates a folder that only this user can enter. An existing folder is not changed. */
    public static Path createPrivate(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            restrict(folder);
        }
        return folder;
    }

    /** Makes a new private folder in that one, named by the time. */
    static Path createDated(Path parent) throws IOException {
        String time = DateTimeFormatter.ofPattern("uuuu-MM-dd_HH-mm-ss", Locale.ROOT)
                .format(LocalDateTime.now(ZoneId.systemDefault()));
        Path folder = createPrivate(parent).resolve(time);
        for (int number = 2; Files.exists(folder); number++) {
            folder = parent.resolve(time + "_" + number);
        }
        return createPrivate(folder);
    }

    /** The entries of a folder, sorted by name. Empty if there is no such folder. */
    static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** Writes a file that only this user may read. It is replaced atomically, even in a power cut. */
    public static void writePrivate(Path file, String text) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        restrict(Files.write(draft, new byte[0]));
        Files.writeString(draft, text, WRITE, SYNC);
        Files.move(draft, file, ATOMIC_MOVE);
    }

    /** Removes the permissions of all but the owner, if the file system supports permissions. */
    public static void restrict(Path path) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            String rights = Files.isDirectory(path) ? "rwx------" : "rw-------";
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(rights));
        }
    }

    private static Path environment(String name, Path otherwise) {
        String value = System.getenv(name);
        return value == null || value.isBlank() ? otherwise : Path.of(value);
    }
}
