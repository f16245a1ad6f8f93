package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.server.PrintServer;
import rollcast.service.SettingView;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;

class PagesTest {
    private static PrintServer server;
    private static ApiClient anyone;
    private static ApiClient admin;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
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
    @ValueSource(strings = {"/add", "/add/name", "/setup/till/paper", "/access", "/printers/till/settings"})
    void adminPagesSendStrangersToSignIn(String path) {
        ApiClient.Reply reply = anyone.get(path);
        assertThat(reply.status()).isEqualTo(303);
        assertThat(reply.header("Location")).isEqualTo("/sign-in?next=" + path);
        assertThat(reply.text()).isEmpty();
    }

    @Test
    void everySettingHasAField() {
        String page = admin.get("/printers/till/settings").text();
        assertThat(SettingView.all())
                .allSatisfy(setting -> assertThat(page).contains("name=\"settings." + setting.name() + "\""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/", "/printers/till", "/printers/till/settings", "/setup/till/samples", "/setup/till/phone"})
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
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream().write(("GET " + path + " HTTP/1.0\r\n\r\n").getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains(" 400 ", "could not read it")
                    .doesNotContain("marker");
        }
    }
}
