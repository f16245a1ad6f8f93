package rollcast.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Event;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.ApiClient;
import rollcast.testing.ApiClient.Reply;
import rollcast.testing.Bench;
import rollcast.testing.Servers;
import rollcast.testing.Slips;

class ApiTest {
    static PrintServer server;
    static ApiClient anyone;
    static ApiClient admin;
    Bench bench;
    String printer;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        server = Servers.start(state);
        anyone = ApiClient.anyone(server.port());
        admin = ApiClient.admin(server.port(), state);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void addAPrinter() throws IOException {
        bench = new Bench("socket generic-80");
        printer = "printers/" + bench.name;
        assertThat(admin.send("POST", "printers", "{'name':'" + bench.name + "','uri':'" + bench.uri + "'}")
                        .status())
                .isEqualTo(201);
    }

    @AfterEach
    void removeIt() throws Exception {
        admin.send("DELETE", printer + "?force=true", "");
        bench.close();
    }

    @Test
    void aTillPrintsWaitsAndFollowsItsJob() {
        Reply job = anyone.post(printer + "/jobs?copies=2&wait=true&timeout=200&name=Table+4", slip(1));

        assertThat(List.of(
                        job.status(),
                        job.field("state"),
                        job.field("confirmed"),
                        job.field("name"),
                        job.field("layout")))
                .containsExactly(201, "completed", "true", "Table 4", "as-is");
        assertThat(bench.paper()).containsExactly("1", "1");
        assertThat(anyone.get(job.header("Location")).field("id")).isEqualTo(job.field("id"));
        assertThat(anyone.get("/metrics").text())
                .contains("rollcast_jobs_total{outcome=\"confirmed\",printer=\"" + bench.name + "\"} 1.0")
                .contains("rollcast_printer_state{printer=\"" + bench.name + "\",state=\"ready\"} 1.0")
                .contains("rollcast_queue_depth", "rollcast_first_dot_seconds_count")
                .contains("rollcast_paper_meters_total{printer=\"" + bench.name + "\"} 0.1");
    }

    @Test
    void aGeneratedClientFindsTheServerAndMayNestItsSettings() {
        assertThat(anyone.get("openapi.json").json().at("/servers/0/url").asText())
                .isEqualTo("http://127.0.0.1:" + server.port());

        anyone.post(printer + "/jobs?settings%5Bcopies%5D=2&wait=true&timeout=200", slip(1));

        assertThat(bench.paper()).containsExactly("1", "1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            text/csv; charset=utf-8           | Tea,2.80                    | Tea,2.80
            application/x-www-form-urlencoded | text=Caf%C3%A9+au+lait%0A2  | Café au lait/2
            application/x-www-form-urlencoded | table=4&order=Tea+%26+toast | table: 4/order: Tea & toast
            application/x-www-form-urlencoded | Tea & toast = 5+1, 10% off  | Tea & toast = 5+1, 10% off
            application/x-www-form-urlencoded | table=4                     | table=4
            application/x-www-form-urlencoded | off=10%                     | off=10%
            """)
    void tablesAndFormsPrintAsTextAndWhatCurlOnlyCallsAFormStaysAsItIs(String type, String body, String lines) {
        Reply shown = anyone.with("Content-Type", type).post(printer + "/preview", body.getBytes(UTF_8));
        Reply wanted = anyone.with("Content-Type", "text/plain")
                .post(printer + "/preview", lines.replace('/', '\n').getBytes(UTF_8));

        assertThat(shown.status()).isEqualTo(200);
        assertThat(shown.body()).isEqualTo(wanted.body());
    }

    @Test
    void aRepeatedKeyPrintsNothingAlsoAfterARestart(@TempDir Path state) throws IOException {
        admin.send("DELETE", printer, "");
        List<String> ids;
        try (PrintServer first = Servers.start(state, "till=" + bench.uri)) {
            ApiClient till = ApiClient.anyone(first.port()).with("Idempotency-Key", "order 7");
            ids = IntStream.range(0, 6)
                    .parallel()
                    .mapToObj(each -> till.post("printers/till/jobs?wait=true&timeout=200", slip(7))
                            .field("id"))
                    .toList();
        }
        try (PrintServer second = Servers.start(state)) {
            Reply again = ApiClient.anyone(second.port())
                    .with("Idempotency-Key", "order 7")
                    .post("printers/till/jobs", slip(7));

            assertThat(again.status()).isEqualTo(200);
            assertThat(ids).containsOnly(again.field("id"));
            assertThat(bench.paper()).containsExactly("7");
            assertThat(state.resolve("documents").toFile().list()).hasSize(1);
        }
    }

    @Test
    void waitingEndsAtItsLimitAndEventsTellWhy() throws Exception {
        bench.printer.inject(Event.PAPER_OUT);
        try (Stream<String> stream = admin.follow("events").body()) {
            Iterator<String> events = stream.iterator();

            assertThat(anyone.post(printer + "/jobs?wait=true&timeout=1", slip(1))
                            .field("state"))
                    .isEqualTo("pending");

            while (!events.next().contains("Out of paper: 1 job is waiting")) {}
            assertThat(admin.send("DELETE", printer, "").status()).isEqualTo(409);
            bench.printer.inject(Event.LOAD);
            while (!events.next().contains("\"confirmed\":true")) {}
        }
    }

    @Test
    void aStreamEndsWithItsTokenAndTellsNothingMore() throws Exception {
        String token =
                admin.send("POST", "tokens", "{'name':'gone','scope':'admin'}").field("token");
        try (Stream<String> stream =
                anyone.with("Authorization", "Bearer " + token).follow("events").body()) {
            Iterator<String> events = stream.iterator();
            while (!events.next().startsWith("event: printers")) {}

            admin.send("DELETE", "tokens/gone", "");
            anyone.post(printer + "/jobs?name=Payslip", slip(1));

            assertThat(events).toIterable().noneMatch(line -> line.contains("Payslip"));
        }
    }

    @Test
    void aPreviewHasTheExactDotsAndPrintsNothing() throws IOException {
        Reply preview = anyone.post(printer + "/preview", slip(3));
        Reply job = anyone.post(printer + "/jobs?wait=true&timeout=200", slip(3));

        var picture = ImageIO.read(new ByteArrayInputStream(preview.body()));
        var paper = bench.tray.get(0).paper();
        assertThat(bench.tray).hasSize(1);
        assertThat(picture.getRGB(0, 0, 576, paper.height(), null, 0, 576))
                .isEqualTo(paper.toImage().getRGB(0, 0, 576, paper.height(), null, 0, 576));
        assertThat(preview.header("Rollcast-Length-Mm")).isEqualTo(job.field("lengthMm"));

        admin.send("PATCH", printer, "{'settings':{'profile':'generic-58'}}");
        assertThat(admin.get("jobs/" + job.field("id") + "/preview").body())
                .as("as it printed")
                .isEqualTo(preview.body());
    }

    @Test
    void settingsChangeWithNoRestartAndAReprintLeavesTheDrawerShut() {
        Reply changed =
                admin.send("PATCH", printer, "{'settings':{'drawer':'after','location':'By the <b>door</b> & +1'}}");
        assertThat(changed.field("location")).isEqualTo("By the <b>door</b> & +1");
        Reply job = anyone.post(printer + "/jobs?wait=true&timeout=200", slip(1));

        admin.send("POST", "jobs/" + job.field("id") + "/reprint?wait=true&timeout=200", "");

        assertThat(bench.paper()).containsExactly("1", "1");
        assertThat(bench.printer.drawerPulses()).isOne();
        admin.send("POST", printer + "/drawer", "");
        patiently().until(() -> bench.printer.drawerPulses() == 2);
    }

    @Test
    void theTestPageSpansTheHead() {
        admin.send("POST", printer + "/test-page?wait=true&timeout=200", "");

        var paper = bench.tray.get(0).paper();
        assertThat(IntStream.range(0, paper.height())).anyMatch(y -> paper.isInk(0, y) && paper.isInk(575, y));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "POST | /jobs?fit=tight | x | 400 | fit must be one of",
                "POST | /jobs?colour=red | x | 400 | no setting \"colour\"",
                "POST | /jobs?wait=soon | x | 400 | wait must be",
                "POST | /preview | %PDF-1.4 | 422 | PDF",
                "PATCH | `` | {'settings':{'darkness':101}} | 400 | 0 to 100",
                "PATCH | `` | {'name':' '} | 400 | one line",
                "PATCH | `` | {'url':'x'} | 400 | not url",
                "PATCH | `` | {'uri': | 400 | not JSON",
                "PUT | `` | {} | 405 | GET, PATCH, DELETE",
                "GET | x | `` | 404 | no printer"
            })
    void aMistakeIsAProblemThatNamesIt(String method, String path, String body, int status, String detail) {
        Reply reply = admin.send(method, printer + path, body);

        assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(reply.status()).isEqualTo(status);
        assertThat(reply.field("detail")).contains(detail);
        assertThat(admin.get(printer + "/jobs").json()).isEmpty();
    }

    @Test
    void documentsAreDeletedInTimeAndHistoryIsBounded(@TempDir Path state) throws IOException {
        try (PrintServer forgetful = Servers.start(state, Settings.fromQuery("keep-documents=1s&history-jobs=2"))) {
            ApiClient client = ApiClient.admin(forgetful.port(), state);
            for (int i = 0; i < 3; i++) {
                client.post("printers/virtual/jobs?wait=true&timeout=200", "A note".getBytes(UTF_8));
            }

            patiently()
                    .until(() -> state.resolve("documents").toFile().list().length == 0
                            && client.get("printers/virtual/paper").json().isEmpty());

            assertThat(client.get("jobs").json().findValuesAsText("id")).containsExactly("3", "2");
            assertThat(client.send("POST", "jobs/3/reprint", "").field("detail"))
                    .contains("no longer kept");
        }
    }

    private byte[] slip(int number) {
        return Slips.document(bench.profile, number);
    }
}
