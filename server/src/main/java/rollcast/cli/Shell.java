package rollcast.cli;

import java.io.Console;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import rollcast.store.StateFolder;
import rollcast.windows.Windows;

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
                List.of(StateFolder.byDefault(), StateFolder.ofService()),
                URI.create("http://localhost:" + Ports.DEFAULT + "/"));
    }

    static Shell of(CommandSpec command) {
        return ((Main) command.root().userObject()).shell();
    }

    /** Quotes a word for the shell. On Windows it uses double quotes, which both cmd.exe and PowerShell know. */
    static String quoted(String word) {
        if (Windows.isHost()) {
            return word.matches("[\\w./:\\\\-]+") ? word : '"' + word + '"';
        }
        return word.matches("[\\w./:@%+=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /**
     * The device URI with plus signs for ampersands on Windows: PowerShell drops its quotes, and cmd.exe then cuts it
     * at an ampersand.
     */
    static String pastable(String deviceUri) {
        return Windows.isHost() ? deviceUri.replace('&', '+') : deviceUri;
    }

    boolean showsColours() {
        return console != null && !"false".equals(System.getProperty(Terminal.COLOURS));
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }
}
