package rollcast.cli;

import java.io.Console;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import rollcast.store.StateFolder;

/**
 * What a command takes from its surroundings.
 *
 * @param folders where to look for a running server, in order
 * @param fallback the server to try if none of them has one
 */
record Shell(
        Map<String, String> environment,
        InputStream in,
        @Nullable Console console,
        List<StateFolder> folders,
        URI fallback) {

    static Shell system() {
        return new Shell(
                System.getenv(),
                System.in,
                System.console(),
                List.of(StateFolder.byDefault(), new StateFolder(Path.of("/var/lib/rollcast"))),
                URI.create("http://localhost:" + Ports.DEFAULT + "/"));
    }

    static Shell of(CommandSpec command) {
        return ((Main) command.root().userObject()).shell();
    }

    static String quoted(String word) {
        return word.matches("[\\w./:@%+=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }
}
