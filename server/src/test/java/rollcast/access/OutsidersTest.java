package rollcast.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.Operation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Ticket;
import rollcast.testing.ApiClient;
import rollcast.testing.IppClient;
import rollcast.testing.Ports;
import rollcast.testing.Servers;
import rollcast.testing.Wait;

/** What those who are not yet the admin can reach and learn. */
@Tag("slow")
class OutsidersTest {
    static final String PASSWORD = "a long password";

    @TempDir
    Path state;

    @Test
    void theAdminSignsInFromOutsideTheAllowedRangeAndNothingElseIsOpenThere() throws IOException {
        try (PrintServer server = Servers.start(state, Settings.fromQuery("allow=192.168.7.0/24"))) {
            server.access().credentials().setPassword(PASSWORD);
            ApiClient outsider = ApiClient.anyone(server.port());
            ApiClient browser = outsider.with("Accept", "text/html,application/xhtml+xml,*/*;q=0.8");

            assertThat(browser.get("/").header("Location")).isEqualTo("/sign-in");
            assertThat(browser.get("/sign-in").text())
                    .contains("Admin password")
                    .doesNotContain("virtual");
            assertThat(outsider.get("/static/page.js").status()).isEqualTo(200);
            assertThat(Stream.of("/", "printers", "events", "/metrics", "/static/../metrics"))
                    .allMatch(path -> outsider.get(path).status() == 403);
            byte[] ipp = IppClient.encode(IppClient.of(server.port(), "virtual")
                    .request(Operation.getPrinterAttributes)
                    .build());
            assertThat(outsider.with("Content-Type", "application/ipp")
                            .post("session", ipp)
                            .status())
                    .isEqualTo(403);
            assertThat(outsider.send("POST", "session", "{'password':'a guess'}")
                            .status())
                    .isEqualTo(401);

            String cookie = outsider.send("POST", "session", "{'password':'" + PASSWORD + "'}")
                    .header("Set-Cookie");

            assertThat(browser.with("Cookie", cookie.replaceFirst(";.*", ""))
                            .get("/")
                            .text())
                    .contains("virtual");
        }
    }

    @Test
    void passwordsThatComeAtOnceAreThrottledOnlyIfTheyAreWrong() throws Exception {
        try (PrintServer server = Servers.start(state)) {
            server.access().credentials().setPassword(PASSWORD);

            assertThat(eightAtOnce(server, PASSWORD)).containsOnly(200);
            assertThat(eightAtOnce(server, "a guess"))
                    .containsExactlyInAnyOrder(401, 401, 401, 401, 401, 429, 429, 429);
        }
    }

    @Test
    void onlyTheAdminLearnsWhereAPrinterIs() throws IOException {
        String address = "127.0.0.2:" + Ports.free();
        try (PrintServer server = Servers.start(state, "till=socket://" + address)) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            ApiClient anyone = ApiClient.anyone(server.port());
            Wait.patiently()
                    .until(() -> admin.get("printers/till").field("message").contains(address));

            ApiClient.Reply job = anyone.post("printers/till/jobs", "Soup".getBytes(UTF_8));

            assertThat(admin.get(job.header("Location")).field("message")).contains(address);
            assertThat(List.of(
                            job.text(),
                            anyone.get(job.header("Location")).text(),
                            anyone.get("printers").text(),
                            anyone.get("/").text(),
                            anyone.get("/printers/till").text()))
                    .allSatisfy(told ->
                            assertThat(told).contains("Cannot be reached").doesNotContain("127.0.0.2"));
            assertThat(anyone.get("/metrics").text())
                    .contains("rollcast_printer_condition{condition=\"unreachable\",printer=\"till\"} 1.0")
                    .contains("rollcast_printer_condition{condition=\"paper-out\",printer=\"till\"} 0.0")
                    .doesNotContainPattern("(?m)^# HELP \\S+ *$");
        }
    }

    @Test
    void overIppAStrangerLearnsHowAJobFaredButNothingOfItsDocument() throws Exception {
        try (PrintServer server = Servers.start(state, "till=socket://127.0.0.2:" + Ports.free())) {
            Printer till = server.printers().named("till").orElseThrow();
            Job job = server.spool().intake().create(till, new Ticket("Wages", "ann", "192.168.1.7", Settings.NONE));
            server.spool().abort(job, Job.Reason.DOCUMENT_BROKEN, MessageCode.OTHER.with("Line 3 has \"Bob 2100\"."));
            IppClient stranger = new IppClient(URI.create("ipp://127.0.0.1:" + server.port() + "/printers/till"));
            Wait.patiently().until(stranger::printerReasons, reasons -> reasons.contains("offline-report"));

            assertThat(stranger.job(job.id()).toString()).contains("aborted").doesNotContain("Wages", "Bob", "192.168");
            assertThat(stranger.printer().toString()).doesNotContain("127.0.0.2");
        }
    }

    @ParameterizedTest
    @CsvSource({"100.64.0.1, true", "100.127.255.254, true", "100.63.255.255, false", "100.128.0.0, false"})
    void tailscalesAddressesAreLocal(InetAddress address, boolean local) {
        assertThat(new AllowedNetworks("local").contains(address)).isEqualTo(local);
    }

    private static List<Integer> eightAtOnce(PrintServer server, String password) throws Exception {
        ApiClient client = ApiClient.anyone(server.port())
                .with(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(("a:" + password).getBytes(UTF_8)));
        Callable<Integer> call = () -> client.get("jobs").status();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<Integer> statuses = new ArrayList<>();
            for (Future<Integer> status : threads.invokeAll(Collections.nCopies(8, call))) {
                statuses.add(status.get());
            }
            return statuses;
        } finally {
            threads.shutdown();
        }
    }
}
