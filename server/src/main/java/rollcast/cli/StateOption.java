package rollcast.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rollcast.store.StateFolder;

/** {@code --state}, for every command that reads the state folder. */
final class StateOption {
    @Option(names = "--state", paramLabel = "DIR", description = "Where printers, profiles and jobs are kept.")
    private @Nullable Path root;

    StateFolder folder() {
        return root == null ? StateFolder.byDefault() : new StateFolder(root);
    }
}
