package rollcast.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.ApiClient.Reply;
import rollcast.testing.Servers;

/** What a shop meets from day to day: a wrong file, a wrong job, a restart. */
class EverydayTest {
    private static final byte[] NOTE = "Back at two".getBytes(UTF_8);

    @TempDir
    Path state;

    @Test
    void aFileThatCanNeverPrintMakesNoJobAndIsToldWhatThePreviewIs() throws IOException {
        try (PrintServer server = Servers.start(state, "till=virtual:")) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            for (String file : List.of("", "%!PS-Adobe-3.0", "<p>Tea</p>", "JVBERi0xLjcKJeLjz9MKMSAwIG9iago=")) {
                Reply refused = admin.post("printers/till/jobs", file.getBytes(UTF_8));

                assertThat(refused.status()).isEqualTo(422);
                assertThat(refused.json())
                        .isEqualTo(admin.post("printers/till/preview", file.getBytes(UTF_8))
                                .json());
            }
            assertThat(admin.get("jobs").json()).isEmpty();
            assertThat(state.resolve("documents")).isEmptyDirectory();
        }
    }

    @Test
    void aTillsTicketNeedsNoFormatButItsPrinterMustTakeIt() throws IOException {
        byte[] ticket = "\033@Tea\n\035V\0".getBytes(UTF_8);
        try (PrintServer server = Servers.start(state, "shut=virtual:", "open=virtual:?raw=allow")) {
            ApiClient anyone = ApiClient.anyone(server.port());

            assertThat(anyone.post("printers/shut/jobs", ticket).field("detail"))
                    .contains("raw=allow");
            assertThat(state.resolve("documents")).isEmptyDirectory();
            assertThat(anyone.post("printers/open/jobs?wait=true", ticket).field("layout"))
                    .isEqualTo("raw");
        }
    }

    @Test
    void whoeverPrintedCancelsTheirOwnAndTheAdminAllOfAPrinter() throws IOException {
        try (PrintServer server = Servers.start(state, "till=virtual:", "bar=virtual:")) {
            ApiClient anyone = ApiClient.anyone(server.port());
            ApiClient admin = ApiClient.admin(server.port(), state);
            admin.send("POST", "printers/till/pause", "");
            admin.send("POST", "printers/bar/pause", "");
            String mine = anyone.post("printers/till/jobs", NOTE).field("uuid");
            List.of("till", "till", "bar").forEach(name -> anyone.post("printers/" + name + "/jobs", NOTE));

            assertThat(anyone.send("POST", "jobs/" + UUID.randomUUID() + "/cancel", "")
                            .status())
                    .isEqualTo(404);
            assertThat(anyone.send("POST", "jobs/" + mine + "/cancel", "").field("state"))
                    .isEqualTo("canceled");
            assertThat(admin.send("POST", "printers/till/cancel-all", "").field("canceled"))
                    .isEqualTo("2");
            assertThat(admin.get("printers/till").field("jobsWaiting")).isEqualTo("0");
            assertThat(admin.get("printers/bar").field("jobsWaiting")).isEqualTo("1");
        }
    }

    @Test
    void aSignInOutlivesARestartButNotANewPassword() throws IOException {
        Reply signedIn;
        try (PrintServer server = Servers.start(state)) {
            server.access().credentials().setPassword("a long password");
            signedIn = ApiClient.anyone(server.port()).send("POST", "session", "{'password':'a long password'}");
        }
        String secret = signedIn.header("Set-Cookie").split("[=;]", -1)[1];
        assertThat(Files.readString(state.resolve("rollcast.db"), ISO_8859_1)).doesNotContain(secret);
        try (PrintServer server = Servers.start(state)) {
            ApiClient browser = ApiClient.anyone(server.port())
                    .with("Cookie", "rollcast-" + server.port() + "=" + secret)
                    .with("X-CSRF-Token", signedIn.field("csrfToken"));

            assertThat(browser.send("PUT", "password", "{'password':'another password'}")
                            .status())
                    .isEqualTo(204);
            assertThat(browser.get("jobs").status()).isEqualTo(401);
        }
    }
}
