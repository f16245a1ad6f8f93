package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.testing.ApiClient;
import rollcast.testing.Samples;
import rollcast.testing.ServerProcess;

/** A shopkeeper's first day, in Chromium and against the jar. {@code -Dpictures=FOLDER} keeps screenshots of it. */
class WebIT {
    private static final String PASSWORD = "a long password";
    private static final String HOSTILE = "\"><img src=x onerror=alert(1)><script>alert(2)</script>";
    private static final String RIGHT_ARROW = "\uE014";
    private static final String LATEST = ".jobs li:first-child";

    private Browser browser;
    private ApiClient admin;
    private String home;

    @Test
    void aShopkeeperRunsItFromTheBrowser(@TempDir Path folder) throws IOException {
        Path state = folder.resolve("state");
        try (Browser chromium = new Browser(folder)) {
            try (ServerProcess server = new ServerProcess(state)) {
                browser = chromium;
                admin = ApiClient.admin(server.port(), state);
                home = "http://127.0.0.1:" + server.port();
                signsInByTheLink(server.output());
                addsAPrinter();
                previewsAndPrintsAFile();
                watchesThePaperRunOutAndComeBack();
                reprints();
                steersAJobWithAHostileName();
                changesSettings();
                makesAndRevokesAToken();
                signsOutAndStillPrints();
                cancelsANoteWithoutSigningIn();
                assertThat(browser.errors()).isEmpty();
                previewsMarkupWithItsWarnings();
                choosesTheAlphabetOfAnOldFile(folder);
                isToldWhatIsWrong();
                removesThePrinter();
                addsANetworkPrinterByItsAddress();
                savesAnOldFormWithoutUndoingANewAddress(folder);
            }
            browser.awaitText("#offline", "cannot be reached");
        }
    }

    private void signsInByTheLink(String output) throws IOException {
        Matcher link = Pattern.compile("http://\\S+/sign-in\\?code=\\S+").matcher(output);
        assertThat(link.find()).isTrue();
        browser.open(link.group());
        browser.type("#password", PASSWORD);
        photograph("welcome");
        browser.press("Set the password");
        browser.awaitText("nav", "Sign out");
    }

    private void addsAPrinter() throws IOException {
        browser.press("Use a virtual printer");
        browser.type("#name", "counter");
        photograph("add");
        browser.press("Add the printer");
        browser.press("Skip this step");
        browser.click("a.button[href='/printers/counter']");
        browser.awaitText("#state", "Ready");
        assertThat(browser.text("#connect")).contains(home.replace("http", "ipp") + "/ipp/print/counter");
    }

    private void previewsAndPrintsAFile() {
        browser.type("#file", Samples.path("receipt-on-a4.pdf").toString());
        browser.await("document.querySelector('#preview img')?.naturalWidth === 576");
        String length = browser.text("#length");
        assertThat(length).matches("\\d+ mm of paper");
        browser.click("#fit [value=width]");
        browser.type("#darkness", RIGHT_ARROW);
        browser.await(
                "performance.getEntriesByType('resource').some(each => each.name.endsWith('fit=width&darkness=51'))");
        browser.await("document.querySelector('#length').innerText !== '" + length + "'");
        browser.type("#fit", "Automatic");
        browser.awaitText("#length", length);
        browser.press("Print");
        browser.awaitText("#sent", "the printer confirmed it");
        browser.awaitText(LATEST, "the printer confirmed it");
        assertThat(browser.text(LATEST)).contains("receipt-on-a4.pdf", length.replace(" of paper", ""));
        awaitReceipts(1);
    }

    private void watchesThePaperRunOutAndComeBack() throws IOException {
        browser.press("Run out of paper");
        browser.awaitText("#state", "Out of paper");
        browser.press("Print");
        browser.awaitText("#state", "Out of paper: 1 job is waiting");
        browser.awaitText("#sent", "Out of paper");
        browser.awaitText("#advice", "Put in a new roll");
        assertThat(browser.value("document.title").asText()).startsWith("⚠ Out of paper · counter");
        photograph("printer");

        browser.type("#note", "Half a tho");
        admin.post("/api/v1/printers/counter/virtual/load", new byte[0]);
        browser.awaitText("#state", "Ready");
        awaitReceipts(2);
        assertThat(browser.value("document.activeElement.value").asText()).isEqualTo("Half a tho");
    }

    private void reprints() {
        browser.click("#reprint-1");
        awaitReceipts(3);
        browser.awaitText("#job-3", "the printer confirmed it");
        browser.click("#picture-3 summary");
        browser.await("document.querySelector('#picture-3 img').naturalWidth === 576");
    }

    private void steersAJobWithAHostileName() throws IOException {
        browser.press("Pause");
        browser.awaitText("#state", "Paused");
        String name = URLEncoder.encode(HOSTILE, UTF_8);
        admin.post("/api/v1/printers/counter/jobs?name=" + name + "&user=" + name, "Hello\n".getBytes(UTF_8));
        browser.awaitText("#job-4 b", HOSTILE);
        assertThat(browser.value("document.querySelector('main script, [onerror]') === null")
                        .asBoolean())
                .isTrue();
        browser.click("#hold-4");
        browser.awaitText("#job-4 .state", "Held");
        assertThat(browser.value("document.activeElement.innerText").asText()).isEqualTo("Release");
        assertThat(browser.value("document.querySelector('#picture-3').open").asBoolean())
                .isTrue();
        browser.click("#picture-4 summary");
        browser.await("document.querySelector('#picture-4 img').naturalWidth === 576");
        photograph("queue");
        browser.click("#hold-4");
        browser.awaitText("#job-4 .state", "Waiting");
        browser.click("#cancel-4");
        browser.awaitText("#job-4 .state", "Canceled");
        browser.press("Resume");
        browser.awaitText("#state", "Ready");
        browser.press("Test page");
        awaitReceipts(4);
        browser.press("Open drawer");
        browser.awaitText("#toast", "drawer");
    }

    private void changesSettings() throws IOException {
        browser.press("Settings");
        browser.type("#set-location", "By the door");
        browser.click("#set-profile [value=generic-58]");
        browser.press("Rename, or change the address");
        browser.replace("#name", "till");
        browser.press("Paper and text");
        browser.type("#set-feed", "a little");
        browser.press("Save");
        browser.awaitText("form output", "“Blank paper at the end” cannot be “a little”");
        assertThat(browser.value("document.activeElement.id").asText()).isEqualTo("set-feed");
        assertThat(browser.errors()).singleElement().asString().contains("400");
        browser.replace("#set-feed", "5mm");
        photograph("settings");
        browser.press("Save");
        browser.awaitText("#heading", "By the door · 58 mm paper");
        assertThat(admin.get("/api/v1/printers/till").json().get("settings").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("location", "profile", "feed");
    }

    private void savesAnOldFormWithoutUndoingANewAddress(Path folder) {
        admin.send("POST", "printers", "{'name':'moved','uri':'file:" + folder.resolve("old") + "'}");
        browser.open(home + "/printers/moved/settings");
        admin.send("PATCH", "printers/moved", "{'uri':'file:" + folder.resolve("new") + "'}");
        browser.type("#set-location", "Upstairs");
        browser.press("Save");
        browser.awaitText("#heading", "Upstairs");
        assertThat(admin.get("printers/moved").field("uri")).startsWith("file:" + folder.resolve("new"));
        admin.send("DELETE", "printers/moved", "");
    }

    private void makesAndRevokesAToken() throws IOException {
        browser.press("Access");
        browser.type("#new-token input", "front");
        browser.click("#scope [value=admin]");
        browser.press("Make a token");
        browser.awaitText("#tokens", "front");
        photograph("access");
        String token = browser.text("#new-token code");
        ApiClient till = ApiClient.anyone(admin.port()).with("Authorization", "Bearer " + token);
        assertThat(till.get("/api/v1/jobs").status()).isEqualTo(200);
        browser.press("Revoke front");
        browser.agree();
        browser.awaitText("#toast", "revoked");
        assertThat(till.get("/api/v1/jobs").status()).isEqualTo(401);
    }

    private void signsOutAndStillPrints() throws IOException {
        browser.press("Sign out");
        browser.awaitText("nav", "Sign in");
        photograph("home");
        browser.press("till");
        browser.type("#note", "Grüße: back in 5 minutes");
        browser.await("document.querySelector('#preview img')?.naturalWidth === 384");
        browser.click("#zoom");
        browser.press("Print");
        browser.awaitText("#sent", "the printer confirmed it");
        assertThat(browser.text("main")).doesNotContain("receipt-on-a4.pdf", "Pause", "Settings");
        photograph("stranger");
    }

    private void cancelsANoteWithoutSigningIn() throws IOException {
        admin.send("POST", "printers/till/pause", "");
        String length = browser.text("#length");
        browser.type("#size", "Huge");
        browser.await(
                "/^\\d+ mm/.test(document.querySelector('#length').innerText) && document.querySelector('#length').innerText !== '"
                        + length + "'");
        int copyMm = Integer.parseInt(browser.text("#length").replaceAll("\\D", ""));
        browser.replace("#copies", "3");
        browser.press("Print");
        browser.awaitText("#sent", "paused");

        photograph("waiting");
        browser.open(home + "/printers/till");
        browser.press("Cancel");
        browser.awaitText("#sent", "Canceled");
        admin.send("POST", "printers/till/resume", "");
        int id = admin.get("jobs").json().get(0).get("id").asInt();
        assertThat(admin.send("POST", "jobs/" + id + "/reprint?wait=true", "")
                        .json()
                        .get("lengthMm")
                        .asInt())
                .isGreaterThan(2 * copyMm);
    }

    private void choosesTheAlphabetOfAnOldFile(Path folder) throws IOException {
        browser.type(
                "#file",
                Files.write(folder.resolve("order.txt"), "Заказ 12".getBytes("cp1251"))
                        .toString());
        browser.awaitText("#warnings", "letters may be wrong");
        photograph("alphabet");
        browser.type("#charset", "Cyrillic (");
        browser.await("!document.querySelector('#warnings').innerText && !!document.querySelector('#preview img')");
    }

    private void previewsMarkupWithItsWarnings() {
        browser.replace("#note", "# Milk ![cow](cow.png)");
        browser.type("#markup", "Markdown");
        browser.awaitText("#warnings", "fetches nothing");
        browser.replace("#note", "# Milk");
        browser.await("!document.querySelector('#warnings').innerText && !!document.querySelector('#preview img')");
    }

    private void isToldWhatIsWrong() {
        browser.value("""
                (() => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File(['%PDF-1.7 and no more'], 'broken.pdf'));
                  document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
                })()""");
        browser.awaitText("#fault", "PDF");
        assertThat(browser.text("#chosen")).isEqualTo("broken.pdf");
        browser.open(home + "/printers/till/settings");
        browser.type("#password", "not the password");
        browser.press("Sign in");
        browser.awaitText("output", "The password is wrong");
    }

    private void removesThePrinter() {
        browser.replace("#password", PASSWORD + "\n");
        browser.press("Remove");
        browser.agree();
        browser.awaitText(".printers", "virtual");
        assertThat(admin.get("/api/v1/printers/till").status()).isEqualTo(404);
    }

    private void addsANetworkPrinterByItsAddress() throws IOException {
        try (ServerSocket printer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + printer.getLocalPort();
            browser.press("Add a printer");
            browser.press("Type an address");
            browser.type("#name", "kitchen");
            browser.type("#uri", address + "\n");
            browser.awaitText("#check", "kitchen");
            assertThat(admin.get("/api/v1/printers/kitchen").field("uri")).isEqualTo("socket://" + address);
            admin.send("DELETE", "/api/v1/printers/kitchen", "");
            browser.awaitText("h1", "There is no such page");
        }
    }

    private void awaitReceipts(int count) {
        browser.await("[...document.querySelectorAll('#receipts img')].filter(paper => paper.naturalWidth).length === "
                + count);
    }

    /** No page may be wider than a phone. */
    private void photograph(String name) throws IOException {
        String pictures = System.getProperty("pictures");
        for (int width : new int[] {360, 1200}) {
            for (String scheme : pictures == null ? new String[] {"light"} : new String[] {"dark", "light"}) {
                browser.emulate(width, scheme);
                assertThat(browser.value("document.documentElement.scrollWidth").asInt())
                        .as(name)
                        .isLessThanOrEqualTo(width);
                if (pictures != null) {
                    Files.write(Path.of(pictures, name + "-" + width + "-" + scheme + ".png"), browser.screenshot());
                }
            }
        }
    }
}
