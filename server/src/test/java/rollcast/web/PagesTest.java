package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.http.EposPath;
import rollcast.http.PageWords;
import rollcast.message.HumanLanguage;
import rollcast.message.MessageCode;
import rollcast.server.PrintServer;
import rollcast.service.SettingView;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;
import rollcast.testing.Wait;

class PagesTest {
    private static PrintServer server;
    private static ApiClient anyone;
    private static ApiClient admin;
    private static Path folder;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        folder = state;
        server = Servers.start(state, "till=virtual:?serial=private-serial&info=%3Cb%3EFront&location=%22%3E%3Ci%3E");
        anyone = ApiClient.anyone(server.port());
        admin = ApiClient.admin(server.port(), state);
        admin.post("/api/v1/printers/till/jobs?wait=true&name=private-job&user=private-user", "Hi\n".getBytes(UTF_8));
        admin.send("POST", "/api/v1/tokens", "{\"name\": \"private-token\"}");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/printers/till", "/printers/TILL/", "/sign-in"})
    void strangersSeeNothingThatNeedsTheAdmin(String path) {
        ApiClient.Reply page = anyone.get(path);
        assertThat(page.status()).isEqualTo(200);
        assertThat(page.text().replace("data-api=\"POST /session\"", ""))
                .doesNotContain(
                        "private-",
                        "data-api",
                        "/paper/",
                        server.access().setupCode().orElseThrow());
    }

    @Test
    void theAdminSeesJobsPaperSettingsAndTokens() {
        assertThat(admin.get("/printers/till").text()).contains("private-job", "private-user", "/paper/1");
        assertThat(admin.get("/printers/till/settings").text()).contains("private-serial");
        assertThat(admin.get("/access").text()).contains("private-token");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/add",
                "/add/name",
                "/setup/till",
                "/setup/till/paper",
                "/jobs",
                "/access",
                "/printers/till/settings"
            })
    void adminPagesSendStrangersToSignIn(String path) {
        ApiClient.Reply reply = anyone.get(path);
        assertThat(reply.status()).isEqualTo(303);
        assertThat(reply.header("Location")).isEqualTo("/sign-in?next=" + path);
        assertThat(reply.text()).isEmpty();
    }

    @Test
    void everySettingHasAPlainLabelAndHelp() {
        PageWords words = new PageWords(HumanLanguage.EN);
        assertThat(SettingView.all())
                .filteredOn(setting -> !setting.name().equals("info"))
                .allMatch(setting -> words.has("label." + setting.name()) && words.has("help." + setting.name()));
    }

    @Test
    void onlyTheSettingsThatFitTheLinkOrAreSetHaveAField() {
        admin.send("POST", "printers", "{'name':'cable','uri':'serial:" + folder.resolve("tty") + "?charset=KOI8-R'}");

        assertThat(admin.get("/printers/till/settings").text())
                .contains("settings.darkness", "settings.serial")
                .doesNotContain("settings.flow", "settings.usb-socket");
        assertThat(admin.get("/printers/cable/settings").text())
                .contains("settings.baud", "settings.flow", "value=\"KOI8-R\" selected")
                .doesNotContain("settings.serial");
        Wait.patiently()
                .untilAsserted(() -> assertThat(admin.get("/printers/cable").text())
                        .contains("<title>⚠ Cannot be reached · cable", "Try now", "Change the address"));
        assertThat(anyone.get("/").text()).containsPattern("<title>⚠ .*cable").doesNotContain(folder.toString());
        admin.send("DELETE", "printers/cable", "");
    }

    @ParameterizedTest
    @CsvSource({
        "pi.fritz.box, /, 200, Printers",
        "speedport.ip.example, /, 403, http://127.0.0.1:",
        "localhost, /api/v1/jobs, 401, Sign in",
        "localhost, /api/v1/printers/nowhere, 404, no such page"
    })
    void aBrowsersWindowGetsAPageWhateverGoesWrong(String host, String path, int status, String words)
            throws IOException {
        String request = "GET %s HTTP/1.0\r\nHost: %s\r\nAccept: text/html,application/xhtml+xml,*/*;q=0.8\r\n\r\n";
        assertThat(exchange(request.formatted(path, host)))
                .contains(" " + status + " ", "<!doctype html>", "Content-Security-Policy", words);
    }

    @Test
    void aProgramThatAsksForHtmlByHabitStillGetsJson() {
        assertThat(anyone.with("Accept", "text/html, */*").get("jobs").field("status"))
                .isEqualTo("401");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/jobs",
                "/printers/till",
                "/printers/till/settings",
                "/setup/till/samples",
                "/setup/till/phone"
            })
    void namesStayText(String path) {
        assertThat(admin.get(path).text()).contains("&lt;b&gt;Front").doesNotContain("<b>Front", "\"><i>");
    }

    @Test
    void withNoPasswordSignInSaysHowToSetOne() {
        assertThat(anyone.get("/sign-in").text()).contains("rollcast serve", "rollcast password");
        assertThat(anyone.get("/sign-in?code=%22%3E%3Ci%3E").text())
                .contains("Set the password")
                .doesNotContain("\"><i>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/marker", "/printers/marker", "/static/marker.js", "/printers/till/marker?marker"})
    void otherPathsGetAFriendlyPage(String path) {
        ApiClient.Reply page = anyone.get(path);
        assertThat(page.status()).isEqualTo(404);
        assertThat(page.text()).contains("There is no such page").doesNotContain("marker");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/marker%zz", "/../marker", "/sign-in?code=marker%zz"})
    void aMalformedRequestIsNotRepeated(String path) throws IOException {
        assertThat(exchange("GET " + path + " HTTP/1.0\r\n\r\n"))
                .contains(" 400 ", "could not read it")
                .doesNotContain("marker");
    }

    @Test
    void theEposCheckSpeaksOfThePrinterInItsPath() {
        admin.send("POST", "printers", "{'name':'odoo','uri':'virtual:?epos=allow'}");

        assertThat(List.of("", "/printers/odoo", "/printers/till", "/printers/nowhere"))
                .map(start -> anyone.get(start + EposPath.SERVICE).status())
                .containsExactly(200, 200, 404, 404);
        assertThat(anyone.get("/printers/odoo").text()).contains("Take a till's own commands");
        admin.send("DELETE", "printers/odoo", "");
    }

    @Test
    void theIppAddressNamesThePortThatABrowserLeavesOut() throws IOException {
        assertThat(exchange("GET /printers/till HTTP/1.0\r\nHost: shop.local\r\n\r\n"))
                .contains("ipp://shop.local:80/ipp/print/till");
    }

    private static String exchange(String request) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /             | de-AT,de;q=0.9,en;q=0.8 | ''                     | de
            /             | nl,en;q=0.5,fr;q=0.8    | ''                     | fr
            /             | zh-CN                   | ''                     | zh
            /             | nl,*;q=0.1              | ''                     | en
            /             | de;q=what,,;            | rollcast-language=pt   | pt
            /?language=id | de                      | rollcast-language=pt   | id
            /nowhere      | es-MX                   | rollcast-language=xx   | es
            """)
    void aChosenLanguageGoesBeforeTheBrowsers(String path, String accepted, String cookie, String language) {
        ApiClient.Reply page =
                anyone.with("Accept-Language", accepted).with("Cookie", cookie).get(path);
        assertThat(page.text()).contains("<html lang=\"" + language + "\">");
        assertThat(page.header("Set-Cookie").contains("rollcast-language=id")).isEqualTo(language.equals("id"));
    }

    @Test
    void onlyThePagesOwnScriptGetsErrorsInThePagesWords() {
        String wrong = "{'settings':{'darkness':'dark'}}";
        ApiClient till = admin.with("Accept-Language", "de").with("Cookie", "rollcast-language=de");
        assertThat(till.send("PATCH", "printers/till", wrong).field("detail")).startsWith("darkness must be");
        assertThat(admin.with("Rollcast-Language", "en")
                        .send("PATCH", "printers/till", wrong)
                        .field("detail"))
                .startsWith("“Darkness” cannot be “dark”. From 0 to 100.");
    }

    /** A missing key would show only when its page is opened in the right state. */
    @Test
    void everyKeyThatThePageNamesIsInItsBundle() throws IOException {
        PageWords words = new PageWords(HumanLanguage.EN);
        Pattern key = Pattern.compile("(?:say|html|Advice|Control)\\(\"([\\w.-]+\\w)\"|words\\(\"([\\w-]+)\"");
        List<String> keys = new ArrayList<>();
        for (String sources : List.of("jte", "java/rollcast/web", "resources/rollcast/web/static")) {
            try (Stream<Path> files = Files.walk(Path.of("src/main", sources))) {
                for (Path file : files.filter(each -> each.toString().matches(".*\\.(jte|java|js)"))
                        .toList()) {
                    key.matcher(Files.readString(file))
                            .results()
                            .forEach(found ->
                                    keys.add(found.group(1) == null ? "script." + found.group(2) : found.group(1)));
                }
            }
        }
        assertThat(keys).hasSizeGreaterThan(300).allMatch(words::has);
        assertThat(words.keysUnder("message."))
                .isSubsetOf(Stream.of(MessageCode.values())
                        .map(code -> "message." + code.keyword())
                        .toList());
    }
}
