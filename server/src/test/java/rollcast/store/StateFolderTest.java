package rollcast.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.testing.Servers;

class StateFolderTest {
    @TempDir
    Path root;

    @Test
    @SuppressWarnings("try") // The lock is only held.
    void aKilledServersUrlIsGoneWhileTheNextOneStarts() throws IOException {
        StateFolder state = new StateFolder(root);
        Files.writeString(state.serverUrl(), "http://localhost:1/");
        assertThat(state.isLocked()).isFalse();

        try (FileChannel lock = state.lock()) {
            assertThat(state.isLocked()).isTrue();
            assertThat(state.serverUrl()).doesNotExist();
        }
    }

    @Test
    void aDamagedDatabaseIsNamedAndLeftAsItIs() throws IOException {
        String noise = "noise".repeat(1000);
        Path file = Files.writeString(new StateFolder(root).database(), noise);

        assertThatThrownBy(() -> Servers.start(root)).hasMessageContainingAll(file.toString(), "damaged", "backup");
        assertThat(file).hasContent(noise);
    }
}
