package rollcast.worker;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import rollcast.document.Source;
import rollcast.limits.CostlyPdfs;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.testing.ApiClient;
import rollcast.testing.ServerProcess;
import rollcast.testing.Servers;

/** A fault of the server's own never aborts a job, and no slow document holds up the others. */
@Execution(ExecutionMode.CONCURRENT)
class RendererIT {
    static final byte[] NOTE = "2 x soup".getBytes(US_ASCII);

    @Test
    void aJobWaitsWhileNoWorkerCanStart(@TempDir Path state, @TempDir Path home) throws Exception {
        Path jar = Files.copy(Path.of("target/rollcast.jar"), home.resolve("rollcast.jar"));
        try (ServerProcess server = new ServerProcess(
                List.of(
                        "sh",
                        "-c",
                        "java=$1; shift 6; exec \"$java\" -XX:TieredStopAtLevel=1 -jar \"$0\" \"$@\"",
                        jar.toString()),
                state,
                Map.of(),
                "--printer=virtual=virtual:",
                "--printer=other=virtual:",
                "-o",
                "render-seconds=3600")) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            assertThat(print(admin, "virtual", NOTE)).isEqualTo("completed");

            String slow = "jobs/"
                    + admin.post("printers/virtual/jobs", CostlyPdfs.endless()).field("id");
            Files.move(jar, home.resolve("away"));
            String other = "jobs/" + admin.post("printers/other/jobs", NOTE).field("id");
            patiently().until(() -> server.output().contains("A spare render worker cannot start"));
            assertThat(admin.get("/healthz").status())
                    .as("the main worker still runs")
                    .isEqualTo(200);
            assertThat(admin.get(other).field("message")).doesNotContain("cannot start");
            admin.send("POST", other + "/cancel", "");
            admin.send("POST", slow + "/cancel", "");

            server.children().forEach(ProcessHandle::destroyForcibly);
            String job = "jobs/" + admin.post("printers/virtual/jobs", NOTE).field("id");
            patiently().until(() -> admin.get(job).field("message").contains("renderer cannot start"));
            assertThat(admin.get(job).field("state")).isEqualTo("pending");
            assertThat(admin.get("/healthz").status()).isEqualTo(503);
            Files.move(home.resolve("away"), jar);

            assertThat(admin.get(job + "?wait=true&timeout=200").field("state")).isEqualTo("completed");
            patiently().until(() -> admin.get("/healthz").status() == 200);
        }
    }

    @Test
    void theSmallestHeapStartsAWorker(@TempDir Path state) throws Exception {
        try (PrintServer server = Servers.start(state, Settings.fromQuery("render-heap-mb=32"))) {
            assertThat(print(ApiClient.admin(server.port(), state), "virtual", NOTE))
                    .isEqualTo("completed");
        }
    }

    /** Were any of these jobs to wait for the endless document, the test would run out of time. */
    @Test
    void aSlowDocumentHoldsUpNobodyOnceItIsCanceledOrHeld(@TempDir Path state) throws Exception {
        try (PrintServer server = Servers.start(
                state, Settings.fromQuery("render-seconds=3600"), "till=virtual:", "grill=virtual:?raw=allow")) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            String slow = "jobs/"
                    + admin.post("printers/till/jobs", CostlyPdfs.endless()).field("id");
            assertThat(print(admin.with("Content-Type", Source.ESC_POS), "grill", NOTE))
                    .isEqualTo("completed");
            assertThat(print(admin, "grill", NOTE)).isEqualTo("completed");

            admin.send("POST", slow + "/hold", "");
            assertThat(print(admin, "till", NOTE)).isEqualTo("completed");

            admin.send("POST", slow + "/release", "");
            assertThat(print(admin, "grill", NOTE)).isEqualTo("completed");
            admin.send("POST", slow + "/cancel", "");
            assertThat(print(admin, "till", NOTE)).isEqualTo("completed");
        }
    }

    @Test
    void anErrorInADevicesThreadShowsAndPasses(@TempDir Path state) throws Exception {
        try (PrintServer server = Servers.start(state)) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            AtomicBoolean fails = new AtomicBoolean(true);
            server.spool().onChange(job -> {
                if (job.state() == Job.State.PRINTING && fails.getAndSet(false)) {
                    server.printers().setPaused(server.printers().byDefault().orElseThrow(), true);
                    throw new OutOfMemoryError("for a test");
                }
            });
            List<String> faults = new CopyOnWriteArrayList<>();
            server.devices()
                    .onChange(() -> faults.addAll(server.spool().health().problems().stream()
                            .map(problem -> problem.message().text())
                            .toList()));
            String job = "jobs/" + admin.post("printers/virtual/jobs", NOTE).field("id");

            patiently()
                    .until(() -> faults.stream().anyMatch(fault -> fault.startsWith("The driver of virtual failed.")));
            admin.send("POST", "printers/virtual/resume", "");

            assertThat(admin.get(job + "?wait=true&timeout=200").field("state")).isEqualTo("completed");
            patiently().until(() -> admin.get("/healthz").status() == 200);
        }
    }

    private static String print(ApiClient client, String printer, byte[] document) {
        return client.post("printers/" + printer + "/jobs?wait=true&timeout=200", document)
                .field("state");
    }
}
