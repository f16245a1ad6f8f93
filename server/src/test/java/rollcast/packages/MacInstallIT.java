package rollcast.packages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import rollcast.testing.Tools;

/** The script for macOS, in a folder that stands for the Mac's disk. Apple's own commands are stand-ins. */
@EnabledIfSystemProperty(named = "packages.version", matches = ".+")
class MacInstallIT {
    private static final String VERSION = System.getProperty("packages.version");

    /** It starts the program that the plist names. As on a Mac, bootout returns before that has ended. */
    private static final String LAUNCHCTL = """
            case $1 in
              bootstrap)
                sed -n '/<array>/,/<.array>/s|.*<string>\\(.*\\)</string>|\\1|p' "$3" | sed "s|^/|$DESTDIR/|" >"$DESTDIR/words"
                set --
                while read -r word; do set -- "$@" "$word"; done <"$DESTDIR/words"
                "$@" >/dev/null 2>&1 &
                echo $! >"$DESTDIR/pid" ;;
              bootout) kill "$(cat "$DESTDIR/pid")" ;;
              print) grep -q rollcast "/proc/$(cat "$DESTDIR/pid")/cmdline" ;;
            esac
            """;

    private static final Map<String, String> STAND_INS = Map.of(
            "uname", "echo Darwin",
            "id", "if [ $1 = -u ]; then echo 0; else grep -q UniqueID \"$DESTDIR/users\"; fi",
            "dscl", "if [ $2 = -list ]; then echo '_other 499'; else echo \"$@\" >>\"$DESTDIR/users\"; fi",
            "chown", "true",
            "java", "exec '" + System.getProperty("java.home") + "/bin/java' \"$@\"",
            "launchctl", LAUNCHCTL);

    @TempDir
    Path disk;

    @Test
    void installsADaemonAndRemovesAllButItsState() throws IOException {
        Tools.run(Tools.require("unzip"), "-q", "target/rollcast-" + VERSION + ".zip", "-d", disk);
        for (Map.Entry<String, String> standIn : STAND_INS.entrySet()) {
            Path file = Files.createDirectories(disk.resolve("usr/bin")).resolve(standIn.getKey());
            Files.writeString(file, "#!/bin/sh\n" + standIn.getValue());
            assertThat(file.toFile().setExecutable(true)).isTrue();
        }
        Path state = Files.createDirectories(disk.resolve("Library/Application Support/Rollcast"));
        Files.writeString(state.resolve("options.txt"), "# Mine\n--listen 127.0.0.1\n\n--port 0\n");

        try {
            assertThat(script().output()).contains("sign-in?code=");
            assertThat(disk.resolve("users")).content().contains("/Users/_rollcast UniqueID 498");
            assertThat(Files.getPosixFilePermissions(state)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
            assertThat(state.resolve("rollcast.log")).content().contains("Rollcast is ready at http://127.0.0.1:");
            assertThat(disk.resolve("usr/local/bin/rollcast")).isExecutable();
        } finally {
            assertThat(script("--remove").exit()).isZero();
        }

        assertThat(disk.resolve("Library/Rollcast")).doesNotExist();
        assertThat(disk.resolve("Library/LaunchDaemons")).isEmptyDirectory();
        assertThat(state.resolve("server-url")).as("gone after a clean stop").doesNotExist();
        assertThat(state.resolve("rollcast.db")).exists();
    }

    private Tools.Result script(String... arguments) {
        ProcessBuilder script = new ProcessBuilder(arguments);
        script.command().add(0, disk + "/rollcast-" + VERSION + "/install-macos");
        script.environment().put("DESTDIR", disk.toString());
        script.environment().put("PATH", disk + "/usr/bin:" + System.getenv("PATH"));
        script.environment().put("ROLLCAST_ARCHIVE", disk + "/missing/rollcast.jsa");
        return Tools.attempt(script);
    }
}
