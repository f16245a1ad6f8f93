package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import rollcast.emulator.Event;
import rollcast.http.PageWords;
import rollcast.message.HumanLanguage;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.Samples;
import rollcast.testing.Wait;

/** Wrong turns while printing, and while looking for a job. */
class EverydayTurnsIT extends OnAPhone {
    private Bench bench;
    private String path;

    @BeforeEach
    void openAPrinter() throws IOException {
        bench = new Bench("socket generic-80");
        bench.plugInto(server);
        path = "printers/" + bench.name;
        phone.open(home + "/" + path);
    }

    @AfterEach
    void unplug() throws Exception {
        bench.close();
    }

    @Test
    void staffSeeAndCancelEachOfTheirWaitingNotes() throws IOException {
        phone.press("Sign out");
        phone.press(bench.name);
        bench.printer.inject(Event.PAPER_OUT);
        phone.awaitText("#state", "Out of paper");
        admin.post(path + "/jobs?name=secret", "Cake".getBytes(UTF_8));
        for (String note : List.of("Soup", "Salad", "Bread")) {
            phone.replace("#note", note);
            phone.press("Print");
            phone.awaitText("#sent", note);
        }
        phone.click("#sent li:nth-child(2) button");
        phone.awaitText("#sent li:nth-child(2)", "Canceled");

        phone.open(home + "/" + path);
        phone.awaitText("#sent li:first-child", "Soup");
        assertThat(phone.text("main")).contains("Bread").doesNotContain("secret", "Cake", "Salad");
        phone.click("#sent li:first-child button");
        phone.awaitText("#sent li:first-child", "Canceled");
        bench.printer.inject(Event.LOAD);
        phone.awaitText("#sent li:last-child", "Printed");
        Wait.patiently().until(() -> bench.tray.size() == 2);
        assertThat(wordsOn(bench.tray.get(1))).containsExactly("Bread");
    }

    @Test
    void aJobThatIsGoneIsNoLongerSaidToWait() {
        // The printer's page would see the job at its next update, and forget it before it is opened again.
        phone.open(home + "/healthz");
        phone.value("localStorage.setItem('job " + new UUID(0, 0) + "', JSON.stringify({title: 'Tea', at: 1}))");
        phone.open(home + "/" + path);
        phone.awaitText("#sent", "no longer knows");
    }

    @Test
    void printStaysUnderTheFinger() {
        phone.type("#note", "Tea");
        String place =
                "(box => [box.x + 9, box.y + 9].map(Math.round))(document.querySelector('#send').getBoundingClientRect())";
        phone.value("document.querySelector('#send').scrollIntoView({block: 'nearest'})");
        JsonNode aim = phone.value(place);

        bench.printer.inject(Event.PAPER_OUT);
        admin.send("PATCH", path, "{'settings':{'beep':'buzzer'}}");
        ApiClient.anyone(server.port())
                .with("Origin", "https://till.example")
                .post(path + "/jobs", "Tea".getBytes(UTF_8));
        phone.awaitText("#notices", "https://till.example");
        phone.awaitText("#notices", "Put in a new roll");
        assertThat(phone.value(place)).isEqualTo(aim);

        phone.point("mousePressed", aim.get(0).asInt(), aim.get(1).asInt());
        bench.printer.inject(Event.LOAD);
        phone.point("mouseReleased", aim.get(0).asInt(), aim.get(1).asInt());
        phone.awaitText("#sent", "Printed");
        assertThat(phone.value(place)).isEqualTo(aim);
    }

    @Test
    void aJobsButtonStaysWhileNewerJobsComeAboveIt() {
        String id = admin.post(path + "/jobs?wait=true", "Tea".getBytes(UTF_8)).field("id");
        String button = "document.querySelector('#reprint-" + id + "')";
        phone.awaitText("#job-" + id, "Reprint");
        // Safari does not anchor the scroll position by itself.
        phone.value("document.documentElement.style.overflowAnchor = 'none'");
        phone.value(button + ".scrollIntoView({block: 'start'})");
        phone.value("scrollBy(0, -100)");
        String top = button + ".getBoundingClientRect().top";
        double before = phone.value(top).asDouble();
        phone.point("mouseMoved", 50, (int) before + 20);

        admin.post(path + "/jobs?wait=true&name=Cake", "Cake".getBytes(UTF_8));
        phone.awaitText(".jobs li:first-child", "Cake");
        assertThat(phone.value(top).asDouble()).isCloseTo(before, within(2.0));
    }

    @Test
    void aTillThatIsTurnedAwayAppearsByItself() {
        phone.open(home + "/access");
        // The page fetches itself once when it begins to listen.
        phone.await("performance.getEntriesByType('resource').some(each => each.name === location.href)");
        ApiClient.anyone(server.port()).with("Origin", "https://pos.example").post(path + "/jobs", new byte[1]);
        phone.awaitText("#origins", "https://pos.example");
    }

    @Test
    void aChosenLanguageHoldsForEveryPageAndForErrors() {
        PageWords german = new PageWords(HumanLanguage.DE);
        try {
            phone.click("#language [value=de]");
            phone.awaitText("#state", "Bereit");
            bench.printer.inject(Event.PAPER_OUT);
            phone.awaitText("#advice", german.say("advice.paper-out"));
            phone.type("#note", "Tee");
            phone.replace("#copies", "90");
            phone.await("/^\\d\\.\\d{3}\\smm/.test(document.querySelector('#length').innerText)");

            phone.press("Einstellungen");
            phone.type("#set-darkness", "dunkel\n");
            phone.awaitText("#settings output", german.say("help.darkness"));
            assertThat(phone.text("main")).doesNotContain("Darkness", " printer");
        } finally {
            phone.open(home + "/?language=en");
        }
    }

    @Test
    void twoFilesBothPrintAndTheNoteIsKept() throws IOException {
        phone.type("#note", "Bread");
        phone.type(
                "#file",
                Files.writeString(folder.resolve("a.txt"), "Soup") + "\n"
                        + Files.writeString(folder.resolve("b.txt"), "Salad"));
        phone.await("document.querySelectorAll('#preview img').length === 2");
        int mm = paperMm();
        phone.replace("#copies", "2");
        assertThat(paperMm()).isEqualTo(2 * mm);
        phone.press("Print");
        Wait.patiently().until(() -> bench.tray.size() == 4);
        assertThat(wordsOn(bench.tray.get(0))).containsExactly("Soup");
        assertThat(wordsOn(bench.tray.get(3))).containsExactly("Salad");

        phone.click("#which [value=note]");
        phone.press("Print");
        Wait.patiently().until(() -> bench.tray.size() == 6);
        assertThat(wordsOn(bench.tray.get(5))).containsExactly("Bread");
    }

    @Test
    void pagesOfALockedPdfAreChosenCutAndReprinted() throws IOException {
        Path locked = folder.resolve("locked.pdf");
        try (PDDocument pdf = Loader.loadPDF(Samples.bytes("receipt-80.pdf"))) {
            pdf.importPage(pdf.getPage(0));
            pdf.importPage(pdf.getPage(0));
            pdf.protect(new StandardProtectionPolicy("owner", "sésame", new AccessPermission()));
            pdf.save(locked.toFile());
        }
        admin.send("POST", path + "/pause", "");
        phone.type("#note", "Tea");
        phone.press("Print");
        phone.type("#file", locked.toString());
        phone.awaitText("#fault", "The PDF is locked, and needs its password");
        admin.send("POST", path + "/resume", "");
        phone.awaitText("#sent", "Printed");
        assertThat(phone.text("#fault")).as("a job's news leave it alone").contains("locked");

        phone.type("#unlock", "sésame");
        phone.type("#pages", "two");
        phone.awaitText("#fault", "“Pages to print” cannot be “two”");
        phone.replace("#pages", "2-3");
        phone.click("#cut [value=page]");
        phone.replace("#copies", "2");
        phone.press("Print");
        Wait.patiently().until(() -> bench.tray.size() == 1 + 4);

        String form = "#reprint-" + admin.get(path + "/jobs").json().get(0).get("id");
        phone.click(form + " summary");
        phone.type(form + " [type=password]", "wrong\n");
        phone.awaitText(form, "password is wrong");
        phone.replace(form + " [type=password]", "sésame\n");
        phone.awaitText(form, "on its way");
        Wait.patiently().until(() -> server.spool().queue().isEmpty() && bench.tray.size() == 1 + 4 + 2);
        assertThat(bench.tray.get(6).paper().trimmed())
                .isEqualTo(bench.tray.get(2).paper().trimmed());
    }

    @Test
    void anOrderBehindSixtyOthersIsFound() {
        int order = admin.post(path + "/jobs?wait=true", "Table 9: soup".getBytes(UTF_8))
                .json()
                .get("id")
                .asInt();
        admin.send("POST", path + "/pause", "");
        for (int i = 0; i < 60; i++) {
            admin.post(path + "/jobs", "Table 91: tea".getBytes(UTF_8));
        }
        admin.send("POST", path + "/cancel-all", "");
        // In one of these zones, the day is not the server's.
        for (String zone : List.of("Pacific/Kiritimati", "Pacific/Pago_Pago")) {
            phone.moveTo(zone);
            phone.open(home + "/" + path);
            phone.press("Find a job");
            LocalDate day =
                    LocalDate.ofInstant(Instant.parse(admin.get("jobs/" + order).field("createdAt")), ZoneId.of(zone));
            phone.value(
                    "document.querySelector('#since').value = document.querySelector('#until').value = '" + day + "'");
            phone.type("#q", "table 9\n");
            phone.await("document.querySelectorAll('.jobs > li').length === 1");
            assertThat(phone.text("#job-" + order)).contains("Table 9: soup");
        }
        phone.press("Story");
        phone.awaitText(".story", "Printed, and the printer confirmed it");

        phone.open(home + "/jobs");
        phone.press("Older jobs");
        phone.awaitText("#jobs", "Newest jobs");
        phone.press("Older jobs");
        phone.awaitText("#job-" + order, "Reprint");
        server.spool().forgetBefore(Instant.now().plusSeconds(1));
        phone.open(phone.value("location.href").asText());
        phone.awaitText("#job-" + order, "no longer kept. The server keeps documents for at most 24 hours");

        phone.type("#q", "no such words");
        phone.press("Yesterday");
        phone.awaitText("#jobs", "No job is found");
        assertThat(phone.value("location.search").asText()).containsPattern("since=\\d{4}-");
    }

    private static int paperMm() {
        return Integer.parseInt(phone.text("#length").replaceAll("\\D", ""));
    }
}
