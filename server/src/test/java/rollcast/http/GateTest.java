package rollcast.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.hp.jipp.model.Operation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.IppClient;
import rollcast.testing.Servers;
import rollcast.testing.Tools;

/** The gate as curl meets it, which can name any host and keeps cookies by a browser's rules. */
class GateTest {
    private static final String SIGN_IN = "{\"password\":\"a long password\"}";

    @TempDir
    Path state;

    @ParameterizedTest
    @ValueSource(strings = {"/ipp/print", "/static/page.js"})
    void aPageUnderAStrangersNameCannotPostIppToAnyPath(String path) throws IOException {
        try (PrintServer server = Servers.start(state)) {
            Path request = Files.write(
                    state.resolve("request"),
                    IppClient.encode(IppClient.of(server.port(), "virtual")
                            .request(Operation.getPrinterAttributes)
                            .build()));

            assertThat(status(
                            server,
                            "http://other.example" + path,
                            "-H",
                            "Origin: http://other.example",
                            "-H",
                            "Content-Type: application/ipp",
                            "--data-binary",
                            "@" + request))
                    .isEqualTo(403);
            assertThat(status(server, "http://other.example/static/style.css")).isEqualTo(200);
        }
    }

    @Test
    void namesAndOriginsCountAsPeoplePasteThem() throws IOException {
        Settings settings = new Settings(Map.of(
                "host-names",
                "a.example., b.example:8631 https://C.example/",
                "cors-origins",
                "https://till.example:443"));
        try (PrintServer server = Servers.start(state, settings)) {
            assertThat(List.of("a", "b", "c", "d"))
                    .map(name -> status(server, "http://" + name + ".example/"))
                    .containsExactly(200, 200, 200, 403);
            assertThat(status(server, "http://shop.local/api/v1/printers", "-H", "Origin: https://till.example"))
                    .isEqualTo(200);
        }
    }

    @Test
    void aBrowserThatSignedInUnderTlsCanSignInWithoutAndSignsOutOfBoth() throws IOException {
        try (PrintServer server = Servers.start(state)) {
            server.access().credentials().setPassword("a long password");
            status(server, "https://shop.local/api/v1/session", "-d", SIGN_IN);
            String csrfToken = new ObjectMapper()
                    .readTree(state.resolve("body").toFile())
                    .get("csrfToken")
                    .asText();
            assertThat(status(server, "http://shop.local/api/v1/tokens")).isEqualTo(401);

            status(server, "http://shop.local/api/v1/session", "-d", SIGN_IN);
            assertThat(status(server, "http://shop.local/api/v1/tokens")).isEqualTo(200);

            assertThat(status(
                            server,
                            "https://shop.local/api/v1/session",
                            "-X",
                            "DELETE",
                            "-H",
                            "X-CSRF-Token: " + csrfToken))
                    .isEqualTo(204);
            assertThat(status(server, "https://shop.local/api/v1/tokens")).isEqualTo(401);
            assertThat(status(server, "http://shop.local/api/v1/tokens")).isEqualTo(401);
        }
    }

    /** Whatever the URL's host, curl connects to the server. */
    private int status(PrintServer server, String url, String... more) {
        Path jar = state.resolve("cookies");
        List<Object> command = new ArrayList<>(List.of(
                Tools.require("curl"), "-sk", "--noproxy", "*", "--connect-to", "::127.0.0.1:" + server.port()));
        command.addAll(List.of("-b", jar, "-c", jar, "-o", state.resolve("body"), "-w", "%{http_code}", url));
        command.addAll(List.of(more));
        return Integer.parseInt(Tools.run(command.toArray()).strip());
    }
}
