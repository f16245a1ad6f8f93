package rollcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.testing.ApiClient;
import rollcast.testing.ServerProcess;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

class FirstRunIT {
    @Test
    void theLineToPastePrintsAFirstReceipt(@TempDir Path folder) throws IOException {
        Path state = folder.resolve("Ann's shop #1? 100%");
        try (ServerProcess server = new ServerProcess(state)) {
            String line = server.output()
                    .lines()
                    .filter(each -> each.startsWith("  rollcast test-page --wait"))
                    .findFirst()
                    .orElseThrow();
            String rollcast = "rollcast() { '" + String.join("' '", ServerProcess.command()) + "' \"$@\"; }; ";

            Tools.run(Tools.require("sh"), "-c", rollcast + line);

            assertThat(state.resolve("paper/virtual").toFile().listFiles())
                    .singleElement()
                    .satisfies(png -> assertThat(ImageIO.read(png).getWidth()).isEqualTo(576));
        }
    }

    @Test
    void aContainerIsSetUpByItsEnvironment(@TempDir Path state) throws IOException {
        Map<String, String> environment = Map.of(
                "ROLLCAST_PRINTERS", "till=virtual:?darkness=60&cut=page\n  bar=virtual:?darkness=10",
                "ROLLCAST_SETTINGS", "dnssd=none&cors-origins=https://till.example");
        try (ServerProcess server = new ServerProcess(state, environment, "--printer", "bar=virtual:?darkness=20")) {
            assertThat(Tools.run(ServerProcess.command("printers", "--state", state.toString())
                            .toArray()))
                    .containsPattern("till .*cut=page&darkness=60")
                    .containsPattern("bar .*darkness=20");
            assertThat(ApiClient.anyone(server.port())
                            .with("Origin", "https://till.example")
                            .get("/api/v1/printers")
                            .header("Access-Control-Allow-Origin"))
                    .isEqualTo("https://till.example");
        }
    }

    @Test
    void theWorkerEndsWithAKilledServer(@TempDir Path state) throws IOException {
        try (ServerProcess server = new ServerProcess(state)) {
            List<ProcessHandle> workers = Wait.patiently().until(server::children, all -> !all.isEmpty());

            server.kill();

            // An orphan that nothing reaps stays in the process table, but without a command.
            Wait.patiently()
                    .until(() -> workers.stream()
                            .allMatch(worker -> worker.info().command().isEmpty()));
        }
    }
}
