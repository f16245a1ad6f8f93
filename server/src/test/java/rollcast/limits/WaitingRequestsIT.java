package rollcast.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import rollcast.testing.ApiClient;
import rollcast.testing.ServerProcess;

/** Requests that wait for the renderer, while its only worker is busy with a document that never ends. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "counts threads in /proc")
class WaitingRequestsIT {
    private static final int PREVIEWS = 32;
    private static final int RECEIPTS = 60;

    /** For the threads that a server starts only when it needs them. */
    private static final int SPARE_THREADS = 12;

    private static final String RECEIPT = """
            <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>
            <epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print"><text>Soup&#10;</text></epos-print>
            </s:Body></s:Envelope>""";

    private final List<Caller> callers = new ArrayList<>();

    @TempDir
    private Path state;

    @Test
    void previewsAndTillsHoldNoThreads() throws IOException {
        try (ServerProcess server = new ServerProcess(
                state,
                Map.of("JAVA_TOOL_OPTIONS", "-XX:MaxRAM=512m"),
                "--printer=till=virtual:?epos=allow",
                "-o",
                "render-seconds=3600")) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            admin.post("printers/till/jobs", CostlyPdfs.endless());
            int maxThreads = threads(server) + SPARE_THREADS;

            for (int i = 0; i < PREVIEWS; i++) {
                send(server, "/api/v1/printers/till/preview", "text/plain", "Tea");
            }
            assertThat(threads(server)).isLessThan(maxThreads);
            for (int i = 0; i < RECEIPTS; i++) {
                send(server, "/cgi-bin/epos/service.cgi", "text/xml", RECEIPT);
            }
            assertThat(threads(server)).isLessThan(maxThreads);

            for (Caller till : callers.subList(PREVIEWS, callers.size())) {
                till.socket().shutdownOutput();
                assertThat(till.readTo('\0')).contains("success=\"true\"");
                till.close();
            }
            admin.send("POST", "printers/till/cancel-all", "");
            for (Caller viewer : callers.subList(0, PREVIEWS)) {
                assertThat(viewer.readTo('\0')).startsWith("HTTP/1.1 200").contains("PNG");
                viewer.close();
            }
            assertThat(documents()).as("only those of the jobs").isEqualTo(1 + RECEIPTS);
        }
    }

    /** Sends a request, and returns once its document is stored. */
    private void send(ServerProcess server, String path, String type, String body) throws IOException {
        int before = documents();
        callers.add(Caller.of(server.port()).send(Caller.post(path, type, body.length()) + body));
        patiently().until(() -> documents() > before);
    }

    private int documents() {
        return state.resolve("documents").toFile().list().length;
    }

    private static int threads(ServerProcess server) {
        return new File("/proc/" + server.pid() + "/task").list().length;
    }
}
