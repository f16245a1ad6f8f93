package rollcast.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;

class OriginsTest {
    @Test
    void anAllowedSiteOutlivesARestartAndOnlyTheLatestRefusalsAreKept(@TempDir Path state) throws IOException {
        try (PrintServer server = Servers.start(state)) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            assertThat(admin.send("POST", "origins", "{'origin':'HTTPS://Till.example/'}")
                            .status())
                    .isEqualTo(201);
            assertThat(admin.send("POST", "origins", "{'origin':'*'}").status()).isEqualTo(400);
        }
        try (PrintServer server = Servers.start(state, Settings.fromQuery("cors-origins=https://fixed.example"))) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            assertThat(from("https://till.example", server)).isEqualTo(200);
            assertThat(from("https://fixed.example", server)).isEqualTo(200);
            assertThat(admin.send("DELETE", "origins?origin=https://fixed.example", "")
                            .field("detail"))
                    .contains("cors-origins");
            for (int i = 1; i <= 12; i++) {
                assertThat(from("http://till.example:" + i, server)).isEqualTo(403);
            }
            assertThat(from("null", server)).isEqualTo(403);
            assertThat(admin.get("origins").json().get("refused").findValuesAsText("origin"))
                    .hasSize(10)
                    .endsWith("http://till.example:12");
        }
    }

    private static int from(String origin, PrintServer server) {
        return ApiClient.anyone(server.port())
                .with("Origin", origin)
                .get("printers")
                .status();
    }
}
