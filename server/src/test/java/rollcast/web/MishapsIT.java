package rollcast.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;
import rollcast.testing.Wait;

/** A guest's page when things go wrong. */
class MishapsIT {
    private static PrintServer server;
    private static Browser browser;
    private static ApiClient admin;

    private String printer;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        server = Servers.start(folder.resolve("state"));
        admin = ApiClient.admin(server.port(), folder.resolve("state"));
        browser = Browser.withoutCookies(folder);
    }

    @AfterAll
    static void stop() {
        browser.close();
        server.close();
    }

    @BeforeEach
    void openAPausedPrinter() {
        String name = UUID.randomUUID().toString();
        printer = "printers/" + name;
        admin.send("POST", "printers", "{'name':'" + name + "','uri':'virtual:'}");
        admin.send("POST", printer + "/pause", "");
        browser.open("http://127.0.0.1:" + server.port() + "/" + printer);
    }

    @Test
    void pressingPrintAgainAfterALostAnswerMakesNoSecondJob() {
        browser.value("""
                void (window.fetch = ((real) => async (url, options) => {
                  const response = await real(url, options);
                  if (!url.includes("/jobs?")) return response;
                  window.fetch = real;
                  throw new TypeError("Failed to fetch");
                })(fetch))""");
        browser.type("#note", "Tea");
        browser.press("Print");
        browser.awaitText("#print output", "cannot be reached");

        browser.press("Print");
        browser.awaitText("#sent", "Waiting");
        assertThat(admin.get(printer + "/jobs").json()).hasSize(1);

        browser.press("Print");
        Wait.patiently().until(() -> admin.get(printer + "/jobs").json().size() == 2);
    }

    @Test
    void aFileThatWasSavedAgainIsNotBlamedOnTheNetwork(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("menu.txt"), "Tea");
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_000L));
        browser.type("#file", file.toString());
        browser.awaitText("#length", "mm of paper");
        Files.writeString(file, "Tea and cake");

        browser.press("Print");

        browser.awaitText("#print output", "Choose it again");
        browser.type("#file", file.toString());
        browser.press("Print");
        browser.awaitText("#sent", "Waiting");
    }

    @Test
    void aPageThatIsRefusedItsUpdateSaysThatItIsOutOfDate() {
        browser.value("void (window.fetch = ((real) => () => real('/api/v1/tokens'))(fetch))");

        admin.send("POST", printer + "/resume", "");

        browser.awaitText("#offline", "out of date");
    }
}
