package rollcast.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.ApiClient;
import rollcast.testing.IppClient;
import rollcast.testing.Servers;

/** Every later version must pass this. Each folder is as the release of its format wrote it, and is never changed. */
class OldStateTest {
    /** Tokens made for the fixtures, and good for nothing else. */
    static final String TOKEN = "rc_tBWpk61QqXePP7dBsm1OzZpNA2lhQe6T";

    static final String PRINT_TOKEN = "rc_9zQFiXX6afLPpJwsPFrVykegDlh-WZFV";

    @Test
    void aFolderOfFormat1OpensWhole(@TempDir Path state) throws IOException {
        copy(Path.of("src/test/state-1"), state);
        try (PrintServer server = Servers.start(state, Settings.fromQuery("keep-documents=99999d"))) {
            ApiClient anyone = ApiClient.anyone(server.port());
            ApiClient till = anyone.with("Authorization", "Bearer " + TOKEN);
            IppClient door = IppClient.of(server.port(), "door");

            assertThat(anyone.send("POST", "session", "{'password':'fixture password'}")
                            .status())
                    .isEqualTo(200);
            assertThat(till.get("printers").json().findValuesAsText("uri"))
                    .containsExactly(
                            "virtual:?darkness=60&location=By%20the%20caf%C3%A9&on-doubt=hold&profile=door-till",
                            "virtual:?fallback=door&profile=kmp22");
            assertThat(till.get("printers/door").field("dots")).isEqualTo("512");
            assertThat(door.printer().getValue(Types.printerUuid))
                    .hasToString("urn:uuid:617d1e60-3ab9-44f8-8d09-03bc542fa19d");
            assertThat(till.get("printers/kitchen").field("state")).isEqualTo("paused");
            assertThat(till.get("jobs").json().findValuesAsText("state"))
                    .containsExactly("pending", "held", "aborted", "completed");
            assertThat(till.get("jobs/1").field("confirmed")).isEqualTo("true");
            assertThat(till.get("jobs/1/preview").status()).isEqualTo(200);
            assertThat(till.get("printers/door/paper").text()).isEqualTo("[1]");
            assertThat(door.job(4).getString(Types.media)).isEqualTo("iso_a4_210x297mm");
            assertThat(anyone.with("Idempotency-Key", "order-1")
                            .send("POST", "printers/door/jobs", "again")
                            .field("id"))
                    .isEqualTo("1");

            till.send("POST", "printers/kitchen/resume", "");
            till.send("POST", "jobs/4/release", "");

            assertThat(till.get("jobs/3?wait=true&timeout=200").field("pagesPrinted"))
                    .isEqualTo("2");
            door.completed(4);
            assertThat(till.send("POST", "jobs/1/reprint", "").field("id")).isEqualTo("5");
        }
    }

    @Test
    void aFolderOfFormat2OpensWhole(@TempDir Path state) throws IOException {
        copy(Path.of("src/test/state-2"), state);
        try (PrintServer server = Servers.start(state, Settings.fromQuery("keep-documents=99999d"))) {
            ApiClient anyone = ApiClient.anyone(server.port());
            ApiClient till = anyone.with("Authorization", "Bearer " + PRINT_TOKEN);
            ApiClient admin = anyone.with(
                    "Authorization",
                    "Bearer " + Files.readString(state.resolve("token")).strip());
            ApiClient retry = anyone.with("Idempotency-Key", "order-1");

            assertThat(anyone.send("POST", "session", "{'password':'fixture password'}")
                            .status())
                    .isEqualTo(200);
            assertThat(admin.get("printers").json().findValuesAsText("displayName"))
                    .containsExactly("Front counter", "virtual", "Küche");
            assertThat(admin.get("printers/kuche").json().at("/proven/markers")).hasToString("[\"GS r\"]");
            assertThat(admin.get("origins").json().findValuesAsText("origin")).containsExactly("https://till.example");
            assertThat(admin.get("jobs").json().findValuesAsText("state"))
                    .containsExactlyInAnyOrder("pending", "held", "completed");
            assertThat(admin.get("jobs/1").json().at("/warnings/0").asText()).contains("U+10FFFD");
            assertThat(retry.send("POST", "printers/front-counter/jobs", "another")
                            .status())
                    .isEqualTo(422);
            assertThat(till.send("POST", "printers/kuche/resume", "").status()).isEqualTo(403);

            admin.send("POST", "printers/kuche/resume", "");
            admin.send("POST", "jobs/3/release", "");

            assertThat(admin.get("jobs/2?wait=true&timeout=200").field("confirmed"))
                    .isEqualTo("true");
            assertThat(admin.get("jobs/3?wait=true&timeout=200").field("confirmed"))
                    .isEqualTo("true");
        }
    }

    @Test
    void aFolderOfFormat3OpensWhole(@TempDir Path state) throws IOException {
        copy(Path.of("src/test/state-3"), state);
        try (PrintServer server = Servers.start(state, Settings.fromQuery("keep-documents=99999d"))) {
            ApiClient admin = ApiClient.admin(server.port(), state);

            assertThat(ApiClient.anyone(server.port())
                            .send("POST", "session", "{'password':'fixture password'}")
                            .status())
                    .isEqualTo(200);
            assertThat(admin.get("problems").text()).isEqualTo("[]");
            assertThat(admin.get("printers/bar").json().at("/settings/language").asText())
                    .isEqualTo("de");
            assertThat(admin.get("printers/bar/logo").status()).isEqualTo(200);
            assertThat(IppClient.of(server.port(), "grill").printer().getString(Types.printerName))
                    .as("its former name")
                    .isEqualTo("kitchen");
            assertThat(admin.get("printers/kitchen/stops").json().findValuesAsText("code"))
                    .contains("paused", "paper-out");
            assertThat(admin.get("jobs?q=goulash").json().findValuesAsText("event"))
                    .containsExactly("accepted", "waited", "moved", "printing", "completed");
            assertThat(admin.get("jobs").json().findValuesAsText("state"))
                    .containsExactly("pending", "held", "completed");

            admin.send("POST", "printers/kitchen/resume", "");
            admin.send("POST", "jobs/3/release", "");

            assertThat(admin.get("jobs/2?wait=true&timeout=200").field("confirmed"))
                    .isEqualTo("true");
            assertThat(admin.get("jobs/3?wait=true&timeout=200").field("confirmed"))
                    .isEqualTo("true");
        }
    }

    @Test
    void whatIsPrintedIsPrivateEvenInAFolderThatIsNot(@TempDir Path state) throws IOException {
        Files.setPosixFilePermissions(state, PosixFilePermissions.fromString("rwxr-xr-x"));

        Servers.start(state).close();

        for (String folder : new String[] {"documents", "printouts", "paper"}) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state.resolve(folder))))
                    .isEqualTo("rwx------");
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
