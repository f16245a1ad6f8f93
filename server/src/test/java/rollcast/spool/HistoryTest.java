package rollcast.spool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import rollcast.cli.Typist;
import rollcast.emulator.Event;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.Ports;
import rollcast.testing.Reading;
import rollcast.testing.Receiver;
import rollcast.testing.Servers;
import rollcast.testing.Wait;

/** "Why did table 9's order not print yesterday at 13:05?" */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class HistoryTest {
    @TempDir
    Path state;

    @Test
    void aMovedJobTellsItsStoryOnBothPrintersAndItsBannerNamesTheFirst() throws Exception {
        try (Bench grill = new Bench("socket generic-80");
                Bench bar = new Bench("socket generic-80");
                Receiver receiver = new Receiver();
                PrintServer server = Servers.start(state)) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            bar.printer.mute(true);
            bar.plugInto(server);
            grill.plugInto(
                    server,
                    "info=Grill%20Kitchen",
                    "fallback=" + bar.name,
                    "fallback-after=1s",
                    "notify=" + receiver.url("shop"));
            grill.printer.injectAfterRows(50, Event.PAPER_OUT);

            grill.client.completed(grill.print(1));

            JsonNode job = admin.get("jobs/1").json();
            assertThat(job.path("code").asText()).as("a mute backup is used").isEqualTo("sent-elsewhere");
            assertThat(job.findValuesAsText("event"))
                    .containsExactly("accepted", "printing", "waited", "moved", "printed-again", "completed");
            assertThat(job.path("events").findValuesAsText("printer"))
                    .containsExactly(grill.name, grill.name, grill.name, bar.name, bar.name, bar.name);
            assertThat(job.path("events").findValuesAsText("at").stream()
                            .map(Instant::parse)
                            .toList())
                    .isSorted();
            assertThat(job.at("/events/2/message").asText()).isEqualTo("Waited. Out of paper");
            for (Bench bench : List.of(grill, bar)) {
                assertThat(ids(admin, "printers/" + bench.name + "/jobs")).containsExactly(1);
            }
            Wait.patiently().until(() -> !bar.tray.isEmpty());
            assertThat(Reading.of(bar.tray.get(0).paper(), state).text()).contains("from Grill Kitchen");
            receiver.await("Grill Kitchen has passed on job 1.");

            grill.printer.inject(Event.LOAD);
            Wait.patiently()
                    .until(() -> admin.get("printers/" + grill.name + "/stops")
                            .json()
                            .at("/0/endedAt")
                            .isTextual());
            assertThat(admin.get("printers/" + grill.name + "/stops").json().findValuesAsText("code"))
                    .contains("paper-out");
        }
    }

    @Test
    void aStoryOutlastsARestartAndTellsAGuestNoAddress() throws Exception {
        String till = "till=socket://127.0.0.1:" + Ports.free();
        String uuid;
        try (PrintServer server = Servers.start(state, till)) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            uuid = admin.post("printers/till/jobs", "Soup".getBytes(UTF_8)).field("uuid");
            Wait.patiently().until(() -> admin.get("jobs/1").text().contains("Waited. Nothing answers at 127.0.0.1"));
            admin.send("POST", "jobs/1/hold", "");
            admin.send("POST", "jobs/1/release", "");
        }
        try (Receiver receiver = new Receiver();
                PrintServer server = Servers.start(state, till + "?expire=1s&notify=" + receiver.url("shop"))) {
            ApiClient.Reply job = ApiClient.anyone(server.port()).get("jobs/" + uuid + "?wait=true&timeout=200");

            assertThat(job.json().path("events").findValuesAsText("code"))
                    .containsSubsequence("accepted", "unreachable", "held", "released", "server-was-down", "expired");
            assertThat(job.text()).doesNotContain("Nothing answers", "Soup");
            receiver.await("till has dropped job 1. Expired");
            assertThat(new Typist(server.url(), state).run("job", "1").ok())
                    .contains("Job 1: Soup", "Released.", "Expired");
            assertThat(new Typist(server.url(), state).run("stops").ok()).contains("Nothing answers at");
        }
    }

    @Test
    void jobsAreFoundByTheirWordsUntilTheDocumentGoes() throws Exception {
        try (PrintServer server = Servers.start(state, "till=virtual:?raw=allow&epos=allow")) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            String jobs = "printers/till/jobs?wait=true&timeout=200";
            admin.post(jobs, "=====\nTable 9\n2 Käsespätzle\n".getBytes(UTF_8));
            admin.post(jobs, "Table 91\n9 Zwiebelsuppe\n".getBytes(Charset.forName("windows-1252")));
            admin.post(
                    jobs,
                    "\033@\033t\021\033E\001Стол\033E\000 7\nБорщ\n\035VB\000".getBytes(Charset.forName("cp866")));
            admin.with("Content-Type", "text/x-receiptline")
                    .post(jobs + "&name=Bill&user=Ana", "{width:*,8}\n^^Tiramisu | \"4.50\"\n".getBytes(UTF_8));
            admin.with("Content-Type", "text/xml").post("/cgi-bin/epos/service.cgi", """
                    <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>
                    <epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print"><text em="true"/>
                    <text>Fish &amp; chips&#10;</text><text>宫保鸡丁&#10;</text></epos-print></s:Body></s:Envelope>""".getBytes(UTF_8));
            admin.get("jobs/5?wait=true&timeout=200");

            Map.of(
                            "table 9",
                            List.of(1),
                            "TABLE",
                            List.of(2, 1),
                            "kasespatzle",
                            List.of(1),
                            "zwiebel table",
                            List.of(2),
                            "борщ",
                            List.of(3),
                            "tiramisu 4.50",
                            List.of(4),
                            "ana",
                            List.of(4),
                            "鸡丁",
                            List.of(5),
                            "width",
                            List.<Integer>of(),
                            "%",
                            List.<Integer>of())
                    .forEach((words, found) -> assertThat(ids(admin, "jobs?q=" + URLEncoder.encode(words, UTF_8)))
                            .as(words)
                            .isEqualTo(found));
            assertThat(admin.get("jobs").json().findValuesAsText("title"))
                    .containsExactly(
                            "Fish chips 宫保鸡丁",
                            "Bill",
                            "Стол 7 Борщ",
                            "Table 91 9 Zwiebelsuppe",
                            "Table 9 2 Käsespätzle");
            assertThat(ApiClient.anyone(server.port()).get("jobs?q=table").status())
                    .isEqualTo(401);
            assertThat(new Typist(server.url(), state)
                            .run("jobs", "-q", "table 9", "--since", "yesterday")
                            .ok())
                    .contains("Käsespätzle")
                    .doesNotContain("Zwiebel");

            String third = admin.get("jobs/3").field("createdAt");
            assertThat(ids(admin, "jobs?since=" + third)).containsExactly(5, 4, 3);
            assertThat(ids(admin, "jobs?until=" + third + "&limit=2")).containsExactly(3, 2);
            assertThat(ids(admin, "jobs?before=2&q=table")).containsExactly(1);
            assertThat(ids(admin, "jobs?until=2001-01-01T10:00+01:00")).isEmpty();
            assertThat(admin.get("jobs?since=noon").field("detail")).contains("since must be a day or a time");

            server.service().forgetBefore(Instant.now().plusSeconds(1));
            assertThat(ids(admin, "jobs?q=zwiebel")).isEmpty();
            assertThat(ids(admin, "jobs?q=bill")).containsExactly(4);
            assertThat(admin.get("jobs/2").field("title")).isEqualTo("Untitled");
            for (String file : List.of("rollcast.db", "rollcast.db-wal")) {
                assertThat(Files.readString(state.resolve(file), ISO_8859_1))
                        .as(file)
                        .doesNotContainIgnoringCase("zwiebel");
            }
        }
    }

    private static List<Integer> ids(ApiClient admin, String path) {
        return admin.get(path).json().findValues("id").stream()
                .map(JsonNode::asInt)
                .toList();
    }
}
