package rollcast.transport.queue;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Receipt;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.testing.ApiClient;
import rollcast.testing.Ports;
import rollcast.testing.PrivateCups;
import rollcast.testing.ServerProcess;
import rollcast.testing.Slips;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

/** The built server, printing through a real cupsd. */
class InstalledQueueIT {
    private static final Profile PROFILE = Profiles.builtIn().get("generic-80");

    /** A PostScript printer's, whose filters would spoil any job that did not pass them raw. */
    private static final Path PPD = Path.of("../src/system-test/postscript.ppd");

    @TempDir
    static Path folder;

    private static PrivateCups cups;
    private static ServerProcess server;
    private static ApiClient admin;

    @BeforeAll
    static void start() throws Exception {
        if (Files.notExists(Path.of("/usr/lib/cups/backend/socket"))) {
            Tools.skip("CUPS's socket backend is not installed");
        }
        cups = new PrivateCups();
        server = new ServerProcess(
                folder.resolve("state"),
                Map.of(
                        "CUPS_SERVER",
                        cups.socket().toString(),
                        "JDK_JAVA_OPTIONS",
                        "-Xlog:class+load:file=" + folder.resolve("classes-%p")));
        admin = ApiClient.admin(server.port(), folder.resolve("state"));
    }

    @AfterAll
    @SuppressWarnings("try") // Both are only closed.
    static void stop() throws Exception {
        try (PrivateCups first = cups;
                ServerProcess second = server) {}
    }

    @Test
    void jobsWaitWhileTheQueueIsPausedAndThenEndAsSent() throws Exception {
        List<Receipt> tray = new CopyOnWriteArrayList<>();
        try (EmulatorServer printer = EmulatorServer.start(PROFILE, tray::add)) {
            cups.addQueue("Bar&$(id);Küche", "socket://127.0.0.1:" + printer.port(), "-P", PPD);
            String uri = "queue:Bar%26%24%28id%29%3BK%C3%BCche";
            assertThat(offered()).contains(uri);
            assertThat(add("bar", uri + "?dither=threshold").status()).isEqualTo(201);

            cups.run("cupsdisable", "Bar&$(id);Küche");
            awaitMessage("bar", "is paused or offline");
            int first = server.client("bar").print(Slips.document(PROFILE, 1, 2));
            int second = server.client("bar").print(Slips.document(PROFILE, 3));
            Wait.patiently().until(() -> job(first).path("message").asText().contains("is paused or offline"));

            cups.run("cupsenable", "Bar&$(id);Küche");
            server.client("bar").completed(second);
            assertThat(List.of(job(first), job(second)))
                    .allMatch(job -> job.path("state").asText().equals("completed"))
                    .noneMatch(job -> job.path("confirmed").asBoolean());
            Wait.patiently().untilAsserted(() -> assertThat(Slips.read(tray)).containsExactly("1", "2", "3"));
            Wait.patiently()
                    .untilAsserted(() -> assertThat(
                                    cups.run("lpstat", "-W", "completed", "-o").lines())
                            .filteredOn(line -> line.startsWith("Bar"))
                            .hasSize(2));
            assertThat(printer.faults()).isEmpty();
        }
    }

    @Test
    void aJobThatBreaksOffIsNoJob() throws Exception {
        List<Receipt> tray = new CopyOnWriteArrayList<>();
        try (EmulatorServer printer = EmulatorServer.start(PROFILE, tray::add)) {
            cups.addQueue("broken", "socket://127.0.0.1:" + printer.port(), "-P", PPD);
            Spooler spooler = Cups.local(Map.of("CUPS_SERVER", cups.socket().toString()));
            Spooler.QueueDocument broken = spooler.begin("broken", "broken");
            broken.write(new byte[100_000]);
            broken.abort();
            Spooler.QueueDocument whole = spooler.begin("broken", "whole");
            whole.write(new byte[7]);
            whole.submit();

            cups.awaitEmpty("broken");
            Wait.patiently().until(() -> printer.printer().bytesReceived() >= 7);
            assertThat(printer.printer().bytesReceived()).isEqualTo(7);
        }
    }

    @Test
    void aQueueThatLeadsBackIsNeitherOfferedNorTaken() {
        cups.addQueue("loop", "ipp://localhost:" + server.port() + "/ipp/print", "-P", PPD);

        assertThat(offered()).doesNotContain("queue:loop");
        ApiClient.Reply refusal = add("loop", "queue:loop");
        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.text()).contains("prints to Rollcast itself");
    }

    @Test
    void aJobThatComesBackByAHiddenWayIsRefusedAndStopsThePrinter() throws Exception {
        int port = Ports.free();
        Process relay = cups.start(
                "socat", "TCP-LISTEN:" + port + ",bind=127.0.0.1,reuseaddr,fork", "TCP:127.0.0.1:" + server.port());
        try {
            cups.addQueue("hidden", "ipp://127.0.0.1:" + port + "/ipp/print/hidden", "-P", PPD);
            assertThat(add("hidden", "queue:hidden").status()).isEqualTo(201);

            server.client("hidden").print(Slips.document(PROFILE, 1));

            awaitMessage("hidden", "prints to Rollcast itself");
            assertThat(admin.get("/api/v1/printers/hidden/jobs").json().findValuesAsText("ended"))
                    .containsExactly("true");
        } finally {
            relay.descendants().forEach(ProcessHandle::destroy);
            relay.destroy();
        }
    }

    @Test
    void listingDevicesLoadsNoJna() throws Exception {
        offered();

        assertThat(Files.readString(folder.resolve("classes-" + server.pid())))
                .contains("rollcast.transport.queue.Cups")
                .doesNotContain("com.sun.jna");
    }

    private static List<String> offered() {
        return admin.get("/api/v1/devices").json().findValuesAsText("uri");
    }

    private static ApiClient.Reply add(String name, String uri) {
        return admin.send("POST", "/api/v1/printers", "{'name': '%s', 'uri': '%s'}".formatted(name, uri));
    }

    private static JsonNode job(int id) {
        return admin.get("/api/v1/jobs/" + id).json();
    }

    private static void awaitMessage(String printer, String part) {
        Wait.patiently()
                .untilAsserted(() -> assertThat(
                                admin.get("/api/v1/printers/" + printer).field("message"))
                        .as(cups::log)
                        .contains(part));
    }
}
