package rollcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.cli.Typist;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.service.ProblemView;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.Damage;
import rollcast.testing.Servers;
import rollcast.testing.Slips;

/** Damage is called damage, and its evidence is kept. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class RecoveryTest {
    @TempDir
    Path folder;

    @Test
    void aBadSectorInTheLogIsToldAndWhatMayHavePrintedIsMarked() throws Exception {
        Path live = folder.resolve("live");
        Path state;
        try (Bench bench = new Bench("socket generic-80")) {
            try (PrintServer server = Servers.start(live)) {
                server.printers().setPaused(bench.plugInto(server), true);
                bench.print(1);
            }
            try (PrintServer server = Servers.start(live)) {
                ApiClient admin = ApiClient.admin(server.port(), live);
                admin.post("printers/" + bench.name + "/jobs", Slips.document(bench.profile, 2));
                admin.post("printers/" + bench.name + "/jobs", Slips.document(bench.profile, 3));
                state = Damage.snapshot(live, folder.resolve("cut"));
            }
            Damage.overwrite(state.resolve("rollcast.db-wal"), 100, new byte[] {1, 2, 3, 4});
            byte[] log = Files.readAllBytes(state.resolve("rollcast.db-wal"));

            try (PrintServer server = Servers.start(state)) {
                ApiClient admin = ApiClient.admin(server.port(), state);
                assertThat(admin.get("/healthz").field("detail"))
                        .contains("was damaged", "2 documents belong to no job");
                assertThat(evidence(state).resolve("rollcast.db-wal")).hasBinaryContent(log);
                assertThat(evidence(state).resolve("documents").toFile().list()).hasSize(2);

                admin.send("POST", "printers/" + bench.name + "/resume", "");
                admin.get("jobs/1?wait=true&timeout=200");
                assertThat(bench.paper()).containsExactly("REPRINT", "1");
                assertThat(admin.post("printers/" + bench.name + "/jobs", new byte[] {'h', 'i'})
                                .json()
                                .path("id")
                                .asInt())
                        .as("no number is given twice")
                        .isGreaterThan(3);
            }
        }
    }

    @Test
    void aPowerCutAloneIsNoDamage() throws Exception {
        Path state;
        try (PrintServer server = Servers.start(folder.resolve("live"), "till=virtual:")) {
            ApiClient.anyone(server.port()).post("printers/till/jobs?wait=true&timeout=200", new byte[] {'h', 'i'});
            state = Damage.snapshot(folder.resolve("live"), folder.resolve("cut"));
        }
        Files.writeString(state.resolve("documents/half-received"), "So");

        try (PrintServer server = Servers.start(state)) {
            assertThat(server.service().problemViews()).isEmpty();
            assertThat(state.resolve("documents").toFile().list()).hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"job_by_key, 3, 0", "stop, 3, 0", "job, 0, 3"})
    void aBadPageCostsOnlyWhatWasOnIt(String table, int jobsLeft, int orphans) throws Exception {
        Path state = withThreeWaitingJobs();
        Damage.zeroFirstPage(state, table);

        try (PrintServer server = Servers.start(state)) {
            assertThat(server.printers().all()).extracting(Printer::name).containsExactly("till", "bar");
            assertThat(server.spool().queue())
                    .hasSize(jobsLeft)
                    .noneMatch(job -> job.progress().inDoubt());
            assertThat(server.service().problemViews())
                    .extracting(ProblemView::code)
                    .containsExactly("database-rescued");
            assertThat(ApiClient.admin(server.port(), state)
                            .post("printers/bar/jobs", new byte[] {'h', 'i'})
                            .field("id"))
                    .isEqualTo("4");
            server.service().problems().dismiss("database-rescued");
        }
        Servers.start(state).close();
        try (Stream<Path> kept = Files.walk(evidence(state))) {
            assertThat(kept.filter(file -> file.getParent().endsWith("documents")))
                    .hasSize(orphans);
        }
    }

    @Test
    void anEmptiedDatabaseStopsTheStartAndNothingIsDeleted() throws Exception {
        Path state = withThreeWaitingJobs();
        Files.write(state.resolve("rollcast.db"), new byte[0]);

        assertThatThrownBy(() -> Servers.start(state))
                .hasMessageContainingAll("damaged", "may be lost", "rollcast restore");
        assertThat(state.resolve("documents").toFile().list()).hasSize(3);
        assertThat(new Typist(URI.create("http://127.0.0.1:1/"))
                        .run("doctor", "--state=" + state, "--listen=127.0.0.1", "--port=0")
                        .failed(1))
                .contains("is damaged");

        Files.delete(state.resolve("rollcast.db"));
        Servers.start(state).close();
        assertThat(evidence(state).resolve("documents").toFile().list()).hasSize(3);
    }

    private Path withThreeWaitingJobs() throws Exception {
        try (PrintServer server = Servers.start(folder, "till=virtual:", "bar=virtual:")) {
            server.printers().setPaused(server.service().printer("till"), true);
            for (int job = 0; job < 3; job++) {
                ApiClient.anyone(server.port()).post("printers/till/jobs", "Soup".getBytes(UTF_8));
            }
        }
        return folder;
    }

    private static Path evidence(Path state) throws IOException {
        List<Path> folders = StateFolder.list(state.resolve("damaged"));
        assertThat(folders).hasSize(1);
        return folders.get(0);
    }
}
