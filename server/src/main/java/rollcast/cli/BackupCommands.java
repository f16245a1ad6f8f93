package rollcast.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import rollcast.setting.SettingException;
import rollcast.store.Backup;
import rollcast.store.StateFolder;

/** Saving a state folder to one file, and putting it back. Both work on the folder itself, on the server's machine. */
final class BackupCommands {
    private BackupCommands() {}

    abstract static class FolderCommand implements Callable<Integer>, NativeLibraries.User {
        @Spec
        private CommandSpec spec;

        @Option(names = "--state", paramLabel = "DIR", description = "The state folder of the server.")
        private @Nullable Path root;

        @Parameters(paramLabel = "FILE", description = "The backup.")
        Path file = Path.of("");

        @Override
        public void placeNativeLibraries() {
            NativeLibraries.placeForCommand(state());
        }

        StateFolder state() {
            return ServerOptions.of(root).folder(Shell.of(spec));
        }

        Terminal out() {
            return new Terminal(spec.commandLine().getOut());
        }

        static String inWords(Backup.Contents contents) {
            return contents.printers()
                    + (contents.printers() == 1 ? " printer and " : " printers and ")
                    + contents.waitingJobs()
                    + (contents.waitingJobs() == 1 ? " waiting job" : " waiting jobs");
        }
    }

    @Command(
            name = "backup",
            description = "Saves the printers, jobs, password and keys to one file. The server may be running.",
            footer = "  rollcast backup rollcast.zip")
    static final class Save extends FolderCommand {
        @Override
        public Integer call() throws IOException {
            StateFolder state = state();
            Path target = file.toAbsolutePath().normalize();
            if (Files.isDirectory(target) || !Files.isDirectory(Objects.requireNonNull(target.getParent()))) {
                throw new SettingException(file + " must be a file in a folder that exists, such as rollcast.zip");
            } else if (target.startsWith(state.root())) {
                throw new SettingException("a backup must lie outside the state folder, " + state.root());
            } else if (Files.exists(state.root()) && !Files.isReadable(state.root())) {
                throw new AccessDeniedException(state.root().toString());
            }
            out().println("Saved " + inWords(Backup.write(state, target)) + " to " + file
                    + ". Keep it private: it holds your keys and receipts.");
            return 0;
        }
    }

    @Command(
            name = "restore",
            description = "Puts a backup back. Stop the server first.",
            footer = "  rollcast restore rollcast.zip")
    static final class Restore extends FolderCommand {
        @Override
        public Integer call() throws IOException {
            Backup.Restored restored = Backup.restore(file, state());
            out().println("Restored " + inWords(restored.contents()) + " to " + state().root()
                    + ". Now start the server.");
            if (restored.contents().waitingJobs() > 0) {
                out().println(
                                "The waiting jobs may have printed since the backup, so they print under a REPRINT banner.");
            }
            restored.replaced().ifPresent(folder -> out().println("What was there before is kept in " + folder + "."));
            return 0;
        }
    }
}
