package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoundedLogTest {
    @Test
    void keepsTheLatestLinesInTwoFilesOverRestarts(@TempDir Path folder) {
        for (int line = 10; line < 25; line++) {
            try (PrintStream log = new PrintStream(new BoundedLog(folder.resolve("log"), 12), true, UTF_8)) {
                log.print(line + "\n");
            }
        }

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("log", "log.old");
        assertThat(folder.resolve("log.old")).hasContent("18\n19\n20\n21\n");
        assertThat(folder.resolve("log")).hasContent("22\n23\n24\n");
    }
}
