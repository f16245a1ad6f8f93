package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import rollcast.emulator.Receipt;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.IppClient;
import rollcast.testing.Ports;
import rollcast.testing.PtyPrinter;
import rollcast.testing.Receiver;
import rollcast.testing.Slips;
import rollcast.testing.Wait;

/** Wrong turns while a printer is set up, changed or removed. */
class SetupTurnsIT extends OnAPhone {
    /** On 80 mm paper, the price stands past the edge of 58 mm. */
    private static final String ORDER = "Espresso | 24.50";

    @Test
    void aWrongAddressIsCorrectedAndTheModelIsAskedAgain() throws IOException {
        int port = Ports.free();
        try (TellingPrinter printer = new TellingPrinter(port)) {
            add("Küche", "127.0.0");
            phone.awaitText("output", "four numbers");
            assertThat(phone.value("document.activeElement.id").asText()).isEqualTo("uri");
            phone.replace("#uri", "127.0.0.1:" + Ports.free() + "\n");
            phone.awaitText("#state", "Nothing answers");
            assertThat(phone.text("#check")).doesNotContain("Print the samples");
            assertThat(admin.send("POST", "printers/kuche/finish-setup", "").status())
                    .isEqualTo(409);

            phone.press("Skip this step");
            phone.awaitText("#check", "has not been checked");
            assertThat(phone.text("#check")).doesNotContain("is set up");
            phone.press("Rollcast");
            phone.press("Continue the set-up");
            phone.press("change its address");
            phone.replace("#uri", "127.0.0.1:" + port + "\n");
            phone.awaitText("#check", "TM-m10");
            phone.awaitText("#state", "Set-up is not finished");

            finishesAndPrints("kuche", printer.tray);
        }
    }

    @Test
    void goingBackChangesThePrinterThatWasAdded() throws IOException {
        int port = Ports.free();
        try (TellingPrinter printer = new TellingPrinter(port)) {
            add("Bar", "127.0.0.1:" + Ports.free());
            phone.awaitText("#state", "Nothing answers");
            add("Bar", "127.0.0.1:" + Ports.free());
            phone.awaitText("#state", "Nothing answers");
            phone.back();
            phone.awaitText("h1", "Change its name or address");
            phone.replace("#name", "Terrace");
            phone.replace("#uri", "127.0.0.1:" + port + "\n");
            phone.awaitText("#check", "TM-m10");

            add("Twin", "localhost:" + port);
            phone.awaitText("output", "Terrace is set up at this address already");
            assertThat(admin.get("printers").json().findValuesAsText("displayName"))
                    .containsExactly("Terrace");
        }
    }

    @Test
    void aPrinterThatWasOffIsAskedAgainAndGetsNoPileOfSamples() throws IOException {
        int port = Ports.free();
        add("Bar", "127.0.0.1:" + port);
        phone.awaitText("#state", "Nothing answers");
        for (String page : List.of("samples", "samples", "test-page", "test-page", "samples")) {
            admin.send("POST", "printers/Bar/" + page, "");
        }
        assertThat(admin.send("POST", "printers/Bar/cancel-all", "").field("canceled"))
                .isEqualTo("2");

        try (TellingPrinter printer = new TellingPrinter(port)) {
            admin.send("POST", "printers/Bar/resume", "");
            Wait.patiently()
                    .until(() -> server.printers().named("Bar").orElseThrow().hasAnswered());
            phone.press("Ask the printer again");
            phone.awaitText("#check", "TM-m10");
            finishesAndPrints("Bar", printer.tray);
        }
    }

    @Test
    void aSerialPrintersSpeedIsFoundOrAskedFor() throws IOException {
        List<Receipt> tray = new CopyOnWriteArrayList<>();
        Profile model = Profiles.builtIn().get("kmp22");
        try (PtyPrinter answering = new PtyPrinter(model, 115200, tray::add);
                PtyPrinter rare = new PtyPrinter(model, 230400, receipt -> {})) {
            answering.mindSpeed();
            rare.mindSpeed();
            add("Rare", "serial:" + rare.path());
            phone.awaitText("#check", "not answered at any usual speed");
            assertThat(phone.text("#check")).doesNotContain("Print the samples");
            phone.type("#set-baud", "230400");
            phone.press("Use this speed");
            Wait.patiently()
                    .until(() -> server.printers().named("Rare").orElseThrow().hasAnswered());

            phone.open(home + "/add/name");
            phone.type("#name", "Cable");
            assertThat(phone.text("form")).doesNotContain("Speed");
            phone.type("#uri", "serial:" + answering.path());
            phone.awaitText("form", "Speed of the serial cable");
            phone.press("Add the printer");
            phone.press("Choose the model from a list");
            assertThat(admin.get("printers/Cable").field("uri")).contains("baud=115200");
            phone.click("#profile [value=kmp22]");
            phone.press("Use this model");
            finishesAndPrints("Cable", tray);
        }
    }

    @Test
    void eachRenameShowsAndTheOldAddressesStillPrint() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            admin.send("POST", "printers", "{'name':'Küche','uri':'" + bench.uri + "'}");
            phone.open(home + "/printers/kuche");
            String before = "Küche";
            for (String name : List.of("Grill", "Ofen", "Küche 2", "ofen")) {
                phone.press("Settings");
                phone.press("Rename, or change the address");
                assertThat(phone.value("document.querySelector('#name').value").asText())
                        .isEqualTo(before);
                phone.replace("#name", name + "\n");
                phone.awaitText("#heading h1", name);
                before = name;
            }
            IppClient.of(server.port(), "kuche").print(Slips.document(bench.profile, 1));
            IppClient.of(server.port(), "grill").print(Slips.document(bench.profile, 2));
            Wait.patiently().until(() -> bench.tray.size() == 2);

            admin.send("POST", "printers", "{'name':'Grill','uri':'virtual:'}");
            assertThat(admin.get("printers/grill").field("virtual")).isEqualTo("true");
            admin.send("DELETE", "printers/grill", "");
            assertThat(admin.get("printers/grill").status()).isEqualTo(404);
        }
    }

    @Test
    void removalSaysWhatItCostsAndSettingsTakePlainTimes() throws IOException {
        try (Receiver receiver = new Receiver()) {
            admin.send("POST", "printers", "{'name':'spare','uri':'virtual:'}");
            admin.send("POST", "printers", "{'name':'Hot grill','uri':'virtual:?fallback=spare'}");
            phone.open(home + "/printers/hot-grill/settings#set-expire");
            phone.type("#set-notify", receiver.url("shop"));
            phone.type("#set-expire", "5\n");
            phone.awaitText("#settings output", "“Drop waiting jobs after” cannot be “5”. Write a number and a unit");
            phone.type("#set-expire", " min\n");
            phone.press("Settings");
            phone.press("Send a test message");
            phone.awaitText("#notices output", "It was sent");
            admin.send("PATCH", "printers/hot-grill", "{'name':'Big grill'}");
            phone.awaitText("main", "Back to Big grill");
            assertThat(phone.text("#notices output")).contains("It was sent");
        }

        phone.open(home + "/printers/spare/settings");
        admin.send("POST", "printers/spare/pause", "");
        admin.post("printers/spare/jobs", "Tea".getBytes(UTF_8));
        phone.awaitText("#removal", "1 job is waiting");
        phone.press("Remove");
        assertThat(phone.agree()).contains("1 job is waiting", "backup printer of Big grill");
        phone.awaitText("#toast", "removed");
        assertThat(admin.get("printers/big-grill").field("uri")).doesNotContain("fallback");
    }

    @Test
    void aNewTokenIsOnTheScreenAndMayOnlyPrint() {
        for (int i = 0; i < 12; i++) {
            admin.send("POST", "tokens", "{'name':'till-" + i + "'}");
        }
        phone.open(home + "/access");
        phone.type("#name", "Küche 2\n");
        phone.awaitText("#tokens", "Küche 2");
        assertThat(isOnScreen("#new-token code")).isTrue();
        ApiClient till =
                ApiClient.anyone(server.port()).with("Authorization", "Bearer " + phone.text("#new-token code"));
        assertThat(till.get("jobs").status()).isEqualTo(403);
        phone.press("Revoke Küche 2");
        phone.agree();
        Wait.patiently().until(() -> till.get("jobs").status() == 401);

        phone.open(home + "/sign-in");
        assertThat(phone.text("main")).contains("sudo rollcast password");
        phone.click("[data-shows]");
        assertThat(phone.value("document.querySelector('#password').type").asText())
                .isEqualTo("text");
    }

    private static void add(String name, String address) {
        phone.open(home + "/add/name");
        phone.type("#name", name);
        phone.type("#uri", address);
        phone.press("Add the printer");
    }

    private void finishesAndPrints(String name, List<Receipt> tray) throws IOException {
        phone.press("Print a test page");
        Wait.patiently().until(() -> tray.size() == 1);
        phone.press("It looks right");
        phone.awaitText("#check", "is set up");
        phone.click("a.button[href='/printers/" + name + "']");
        phone.awaitText("#state", "Ready");
        assertThat(phone.text("#heading")).contains("58 mm");
        phone.click("#markup [value='text/x-receiptline']");
        phone.type("#note", ORDER);
        phone.press("Print");
        Wait.patiently().until(() -> tray.size() == 2);
        assertThat(wordsOn(tray.get(1))).containsSubsequence("Espresso", "24.50");
    }
}
