package rollcast.packages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.testing.Tools;

/** The launcher in a checkout, with a script in Java's place that says which jar it was given. */
class LauncherTest {
    static final String JAVA = """
            #!/bin/sh
            for word; do
              case $word in
                rehearse) if [ -e "$JAVA_HOME/broken" ]; then echo "No room"; exit 1; fi; exit ;;
                -Xshare:dump) dump=yes ;;
                -XX:SharedArchiveFile=*) [ -z "$dump" ] || { echo classes >"${word#*=}"; exit; } ;;
                *.jar) echo "$word" ;;
              esac
            done
            """;

    @TempDir
    Path home;

    Path jar;

    @BeforeEach
    void checkOut() throws IOException {
        Tools.require("sh");
        Files.copy(Path.of("../rollcast"), home.resolve("rollcast"));
        Files.copy(
                Path.of("../src/checkout.sh"),
                Files.createDirectory(home.resolve("src")).resolve("checkout.sh"));
        Files.createDirectories(home.resolve("server/src/main"));
        Files.createFile(home.resolve("server/pom.xml"));
        Files.createFile(home.resolve("pom.xml"));
        jar = Files.createDirectory(home.resolve("server/target")).resolve("rollcast.jar");
        Files.writeString(jar, "first build");
        Path java = Files.createDirectory(home.resolve("bin")).resolve("java");
        assertThat(Files.writeString(java, JAVA).toFile().setExecutable(true)).isTrue();
    }

    @Test
    void aRebuildLeavesTheJarThatRunsAsItIs() throws IOException {
        Path running = launchedJar();
        assertThat(launchedJar()).isEqualTo(running);

        Files.writeString(jar, "second build");
        Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plus(Duration.ofMinutes(1))));

        assertThat(launchedJar()).hasContent("second build");
        assertThat(running).hasContent("first build");
    }

    @Test
    void aRehearsalIsAnnouncedAndAFailedOneIsExplainedAndTriedAgain() throws IOException {
        Path broken = Files.createFile(home.resolve("broken"));
        assertThat(launch()).contains("Preparing", "rollcast.jsa.log").endsWith("rollcast.jar");
        assertThat(jar.resolveSibling("rollcast.jsa.log")).content().contains("No room");

        Files.delete(broken);

        assertThat(launch()).contains("Preparing").doesNotContain("failed");
        assertThat(jar.resolveSibling("rollcast.jsa")).hasContent("classes");
        assertThat(launch()).doesNotContain("Preparing");
    }

    @Test
    void aRehearsalThatKeepsFailingStopsSlowingEveryCommand() throws IOException {
        Files.createFile(home.resolve("broken"));
        for (int i = 0; i < 3; i++) {
            assertThat(launch()).contains("failed");
        }

        assertThat(launch()).doesNotContain("Preparing");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aClockThatIsBehindTheJarDoesNotRepeatTheRehearsal(boolean isCheckout) throws IOException {
        if (!isCheckout) {
            Files.delete(home.resolve("pom.xml"));
            jar = Files.move(jar, home.resolve("rollcast.jar"));
        }
        Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plus(Duration.ofDays(1))));

        assertThat(launch()).contains("Preparing");
        assertThat(launch()).doesNotContain("Preparing");

        Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plus(Duration.ofDays(2))));
        Files.createFile(home.resolve("broken"));
        for (int i = 0; i < 3; i++) {
            assertThat(launch()).contains("failed");
        }
        assertThat(launch()).doesNotContain("Preparing");
    }

    private Path launchedJar() {
        return Path.of(launch().replaceFirst("(?s).*\\n", ""));
    }

    private String launch() {
        ProcessBuilder command =
                new ProcessBuilder("sh", home.resolve("rollcast").toString(), "status");
        command.environment().put("JAVA_HOME", home.toString());
        command.environment().remove("ROLLCAST_ARCHIVE");
        return Tools.attempt(command).output().strip();
    }
}
