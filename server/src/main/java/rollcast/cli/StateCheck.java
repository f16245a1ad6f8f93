package rollcast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import rollcast.store.FormatVersion;
import rollcast.store.Recovery;
import rollcast.store.StateFolder;

/** Finds what in a state folder keeps its server from starting. It changes nothing. */
final class StateCheck {
    private StateCheck() {}

    static List<String> faults(StateFolder state) {
        try {
            FormatVersion.requireKnown(state.database());
            return !Files.isReadable(state.root()) || state.isLocked() || new Recovery(state).isSound()
                    ? List.of()
                    : List.of(state.database()
                            + " is damaged. The next start rescues what it can, and keeps the damaged file."
                            + " If it cannot, put a backup back with: rollcast restore FILE");
        } catch (IOException e) {
            return List.of(Failures.describe(e));
        }
    }
}
