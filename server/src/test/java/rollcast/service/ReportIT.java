package rollcast.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import rollcast.emulator.Event;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.Ports;
import rollcast.testing.Receiver;
import rollcast.testing.ServerProcess;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

@Execution(ExecutionMode.CONCURRENT)
class ReportIT {
    @TempDir
    Path folder;

    @Test
    void aReportShowsTheLinkAndHoldsNoSecretAndNothingPrinted() throws Exception {
        Path state = folder.resolve("state");
        Path file = folder.resolve("report.txt");
        try (Bench bench = new Bench("socket generic-80");
                Receiver receiver = new Receiver();
                ServerProcess server = new ServerProcess(
                        state,
                        "--printer",
                        "till=" + bench.uri + "&raw=allow&epos=allow&notify=" + receiver.url("secret-topic"))) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            String jobs = "printers/till/jobs?wait=true&timeout=200&name=Gerhardt&user=Brunhilde";
            admin.post(
                    jobs,
                    "\033@\033a\001Goulash\n\035(k\012\0001P0Voucher\035(k\003\0001Q0\035k\004COUPON\000\035VB\000"
                            .getBytes(UTF_8));
            admin.post(jobs, "Goulash".getBytes(UTF_8));
            admin.with("Content-Type", "text/plain; charset=x-goulash").post(jobs, "Goulash".getBytes(UTF_8));
            admin.post(
                    "/cgi-bin/epos/service.cgi",
                    "<epos-print><text>Soup &Goulash </text></epos-print>".getBytes(UTF_8));
            bench.printer.inject(Event.PAPER_OUT);
            receiver.await("Out of paper");

            Tools.run(ServerProcess.command("report", file.toString(), "--state", state.toString())
                    .toArray());

            assertThat(Files.readString(file))
                    .contains(
                            "java.version",
                            "notify = (set)",
                            "It confirms jobs",
                            "dots = 576",
                            "job 2: completed",
                            "Job 1 for till",
                            "was told SchemaError")
                    .contains("Z > 10 04 01")
                    .containsPattern("Z < [0-9A-F]{2}")
                    .contains("ESC a [1]", "GS ( k", "GS v", "Z Out of paper")
                    .doesNotContainIgnoringCase(
                            "Goulash",
                            "Voucher",
                            "COUPON",
                            "Gerhardt",
                            "Brunhilde",
                            "secret-topic",
                            "47 6F 75",
                            "71, 111",
                            "67, 79, 85")
                    .doesNotContain(
                            Files.readString(state.resolve("token")).strip(),
                            admin.get("setup").field("code"));
            assertThat(admin.get("/").text()).contains("href=\"/api/v1/report\"");
        }
        assertThat(Tools.run(ServerProcess.command("report", "-", "--state", state.toString())
                        .toArray()))
                .contains("java.version", "No server is running");
    }

    @Test
    void outputThatNobodyReadsDoesNotStopThePrinting() throws Exception {
        Path state = folder.resolve("state");
        int port = Ports.free();
        Process server = new ProcessBuilder(ServerProcess.command(
                        "serve",
                        "--listen",
                        "127.0.0.1",
                        "--port",
                        "" + port,
                        "--state",
                        state.toString(),
                        "--printer",
                        "till=virtual:?raw=allow"))
                .redirectErrorStream(true)
                .start();
        try {
            Wait.patiently().until(() -> Files.exists(state.resolve("server-url")));
            ApiClient admin = ApiClient.admin(port, state);
            admin.send("POST", "printers/till/pause", "");
            // A pipe holds 64 KB, and these log more than that.
            for (int job = 0; job < 250; job++) {
                admin.post("printers/till/jobs?name=" + "n".repeat(255), "\033@Tea\n".getBytes(UTF_8));
            }
            admin.send("POST", "printers/till/cancel-all", "");
            admin.send("POST", "printers/till/resume", "");

            assertThat(admin.post("printers/till/jobs?wait=true&timeout=200", "\033@Soup\n".getBytes(UTF_8))
                            .field("state"))
                    .isEqualTo("completed");
            server.toHandle().destroy();
            Wait.patiently().until(() -> !server.isAlive());
        } finally {
            server.destroyForcibly();
        }
    }
}
