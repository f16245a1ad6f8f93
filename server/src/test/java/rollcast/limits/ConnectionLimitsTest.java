package rollcast.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;
import rollcast.testing.Wait;

@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class ConnectionLimitsTest {
    private static final String JOBS = "/api/v1/printers/off/jobs";
    private static final String OFF = "off=virtual:?raw=allow";

    private static PrintServer impatient;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        impatient = start(state, "idle-seconds=4&max-document-mb=1");
    }

    private static PrintServer start(Path state, String settings) throws IOException {
        PrintServer server = Servers.start(state, Settings.fromQuery(settings), OFF);
        assertThat(ApiClient.admin(server.port(), state)
                        .send("POST", "printers/off/pause", "")
                        .status())
                .isLessThan(300);
        return server;
    }

    @AfterAll
    static void stop() {
        impatient.close();
    }

    @ParameterizedTest
    @CsvSource({JOBS + ", text/plain, 1048577", "/ipp/print, application/ipp, 5000000000"})
    void aDeclaredLengthIsRefusedBeforeAnyBody(String path, String type, long length) throws IOException {
        try (Caller caller = Caller.of(impatient.port())) {
            assertThat(caller.send(Caller.post(path, type, length)).readTo('}'))
                    .startsWith("HTTP/1.1 413")
                    .contains("1 MB (max-document-mb)");
        }
    }

    @Test
    void aClientThatSendsAllBeforeItReadsStillHearsWhy() throws IOException {
        try (Caller caller = Caller.of(impatient.port())) {
            caller.send(Caller.post(JOBS, "text/plain", 16 << 20) + "a".repeat(16 << 20));
            assertThat(caller.readTo('}')).contains("max-document-mb");
        }
    }

    @ParameterizedTest
    @CsvSource({JOBS + ", text/plain", "/ipp/print, application/ipp"})
    void anUploadThatStallsIsDropped(String path, String type) throws IOException {
        try (Caller caller = Caller.of(impatient.port())) {
            assertThat(caller.send(Caller.post(path, type, 1000)).readTo('}'))
                    .startsWith("HTTP/1.1 408")
                    .contains("idle-seconds");
        }
    }

    @Test
    void anUploadThatDripsIsDroppedHoweverFastItBegan() throws IOException {
        try (Caller caller = Caller.of(impatient.port())) {
            caller.send(Caller.post(JOBS, "text/plain", 1_000_000) + "a".repeat(500_000));
            Wait.patiently().until(caller::drip);
            assertThat(caller.readTo('}')).startsWith("HTTP/1.1 408").contains("min-upload-rate");
        }
    }

    @Test
    void headersThatDripAreDropped() throws IOException {
        try (Caller caller = Caller.of(impatient.port())) {
            caller.send("GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n").readTo('k');
            caller.send("GET /healthz HTTP/1.1\r\nX-Slow: ");
            caller.readTo('\n');
            Wait.patiently().until(caller::drip);
            assertThat(caller.readTo('}')).isEmpty();
        }
    }

    @Test
    void waitingForAJobIsNotIdling() throws IOException {
        try (Caller caller = Caller.of(impatient.port())) {
            caller.send(Caller.post(JOBS + "?wait=true&timeout=9", "text/plain", 2) + "hi");
            assertThat(caller.readTo('}')).startsWith("HTTP/1.1 201");
        }
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "needs a second loopback address")
    void moreRequestsMayWaitThanThereAreThreads(@TempDir Path state) throws IOException {
        List<Caller> held = new ArrayList<>();
        try (PrintServer server = start(state, "connections-per-host=50&idle-seconds=3600")) {
            String job =
                    ApiClient.anyone(server.port()).post(JOBS, new byte[] {'a'}).header("Location");
            for (int i = 0; i < 300; i++) {
                held.add(Caller.from("127.0.0." + (10 + i / 50), server.port())
                        .send("GET " + job + "?wait=true&timeout=300 HTTP/1.1\r\nHost: localhost\r\n\r\n"));
            }

            assertThat(ApiClient.admin(server.port(), state)
                            .send("POST", job + "/cancel", "")
                            .status())
                    .isEqualTo(200);

            for (Caller caller : held) {
                assertThat(caller.readTo('}')).contains("\"state\":\"canceled\"");
                caller.close();
            }
        }
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "needs a second loopback address")
    void oneHostLeavesRoomForOthers(@TempDir Path state) throws IOException {
        List<Caller> held = new ArrayList<>();
        try (PrintServer server = start(state, "connections-per-host=220&idle-seconds=3600")) {
            String job =
                    ApiClient.anyone(server.port()).post(JOBS, new byte[] {'a'}).header("Location");
            String events = "GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n";
            String waits = "GET " + job + "?wait=true&timeout=300 HTTP/1.1\r\nHost: localhost\r\n\r\n";
            for (int i = 0; i < 48; i++) {
                held.add(Caller.from("127.0.0.2", server.port()).send(events));
                assertThat(held.get(i).readTo('\n')).contains("200");
            }
            held.add(Caller.from("127.0.0.2", server.port()).send(events));
            assertThat(held.get(48).readTo('}')).contains("Too many pages");
            while (held.size() < 220) {
                held.add(Caller.from("127.0.0.2", server.port())
                        .send(held.size() % 2 == 0 ? waits : Caller.post(JOBS, "text/plain", 1000)));
            }
            // Connections are counted in no fixed order, so a probe can take the place of a held one. Each try adds
            // one.
            Wait.patiently().untilAsserted(() -> {
                held.add(Caller.from("127.0.0.2", server.port()).send(waits));
                assertThat(ask("127.0.0.2", server, Caller.HEALTH))
                        .startsWith("HTTP/1.1 429")
                        .contains("connections-per-host");
            });

            assertThat(ask("127.0.0.3", server, events)).startsWith("HTTP/1.1 200");
            assertThat(ask("127.0.0.3", server, Caller.post(JOBS, "text/plain", 2) + "hi"))
                    .startsWith("HTTP/1.1 201");

            ApiClient.admin(server.port(), state).send("POST", job + "/cancel", "");
            for (Caller caller : held) {
                caller.close();
            }
            Wait.patiently()
                    .untilAsserted(() ->
                            assertThat(ask("127.0.0.2", server, Caller.HEALTH)).startsWith("HTTP/1.1 200"));
        }
    }

    private static String ask(String host, PrintServer server, String request) throws IOException {
        try (Caller caller = Caller.from(host, server.port())) {
            return caller.send(request).readTo('}');
        }
    }
}
