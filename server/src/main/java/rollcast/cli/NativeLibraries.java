package rollcast.cli;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.usb4java.Loader;
import rollcast.store.FormatVersion;
import rollcast.store.StateFolder;

/**
 * Gives SQLite, jSerialComm and usb4java a private folder to unpack their native code into. By themselves they use the
 * system's temporary folder, where programs may not be allowed to run, and jSerialComm leaves a file there that anyone
 * can replace, and loads it again. This changes the whole process, so only {@link Main#main} has it done.
 */
final class NativeLibraries {
    /** A command that may load native code. */
    interface User {
        void placeNativeLibraries() throws IOException;
    }

    /** The libraries take under 2 MB, but a disk that is nearly full is better left to the jobs. */
    private static final long MIN_FREE_BYTES = 64L << 20;

    private NativeLibraries() {}

    /**
     * Prefers the state folder, since a server loads a library when it is first needed, by when an old temporary folder
     * may have been swept away.
     */
    static void placeForServer(StateFolder state) throws IOException {
        FormatVersion.requireKnown(state.database());
        inState(state).or(() -> temporary(state)).ifPresent(NativeLibraries::use);
    }

    /** Uses a temporary folder and leaves nothing behind, since a command may run as another user than the server. */
    static void placeForCommand(StateFolder state) {
        temporary(state).ifPresent(NativeLibraries::use);
    }

    /**
     * The state's folder for libraries, emptied first, since a killed server leaves its copies behind. Deleting a
     * loaded library does no harm.
     */
    private static Optional<Path> inState(StateFolder state) {
        try {
            StateFolder.createPrivate(state.root());
            Path folder = StateFolder.createPrivate(state.root().resolve("native"));
            StateFolder.restrict(folder);
            ScratchFolders.empty(folder);
            boolean hasSpace = Files.getFileStore(folder).getUsableSpace() > MIN_FREE_BYTES;
            return hasSpace && allowsExecution(folder) ? Optional.of(folder) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static Optional<Path> temporary(StateFolder state) {
        return temporaryIn(Path.of(System.getProperty("java.io.tmpdir")))
                .or(() -> temporaryIn(state.root()))
                .or(() -> temporaryIn(Path.of(System.getProperty("user.home"))));
    }

    private static Optional<Path> temporaryIn(Path parent) {
        try {
            Path folder = Files.createTempDirectory(parent, "rollcast");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> ScratchFolders.delete(folder), "native libraries"));
            return allowsExecution(folder) ? Optional.of(folder) : Optional.empty();
        } catch (IOException | IllegalStateException unwritableOrEnding) {
            return Optional.empty();
        }
    }

    /** Tries the folder with a probe. On a file system that is mounted noexec, no file counts as executable. */
    private static boolean allowsExecution(Path folder) throws IOException {
        Path probe = Files.createTempFile(folder, "probe", "");
        try {
            return probe.toFile().setExecutable(true) && Files.isExecutable(probe);
        } finally {
            Files.deleteIfExists(probe);
        }
    }

    private static void use(Path folder) {
        System.setProperty("java.io.tmpdir", folder.toString());
        // usb4java has no setting for this, and unpacks by a call that newer Javas fix to the folder they started with.
        try {
            Field unpackInto = Loader.class.getDeclaredField("tmp");
            unpackInto.setAccessible(true);
            unpackInto.set(null, folder.toFile());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of usb4java is not the one that Rollcast was written for", e);
        }
    }
}
