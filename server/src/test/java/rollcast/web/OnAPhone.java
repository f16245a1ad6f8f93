package rollcast.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import rollcast.emulator.Receipt;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.Reading;
import rollcast.testing.Servers;

/** One server, and one browser of a phone's width that is signed in to it. Each test begins with no printer. */
abstract class OnAPhone {
    static final String PASSWORD = "a long password";
    private static final int WIDTH = 360;

    static PrintServer server;
    static Browser phone;
    static ApiClient admin;
    static String home;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path shared) throws IOException {
        server = Servers.start(shared.resolve("state"));
        server.access().credentials().setPassword(PASSWORD);
        admin = ApiClient.admin(server.port(), shared.resolve("state"));
        home = "http://127.0.0.1:" + server.port();
        phone = new Browser(shared);
        phone.emulate(WIDTH, "light");
    }

    @AfterAll
    static void stop() {
        phone.close();
        server.close();
    }

    @BeforeEach
    void beginAfresh() {
        server.printers()
                .all()
                .forEach(printer -> admin.send("DELETE", "printers/" + printer.name() + "?force=true", ""));
        phone.open(home + "/sign-in");
        phone.value("localStorage.clear()");
        if (!phone.text("nav").contains("Sign out")) {
            phone.type("#password", PASSWORD + "\n");
            phone.awaitText("nav", "Sign out");
        }
    }

    @AfterEach
    void noScriptHasFailedAndNothingIsWiderThanThePhone() {
        assertThat(phone.errors()).noneMatch(error -> error.contains("Uncaught"));
        assertThat(phone.value("document.documentElement.scrollWidth").asInt()).isLessThanOrEqualTo(WIDTH);
    }

    static boolean isOnScreen(String selector) {
        return phone.value("(box => box.top >= 0 && box.bottom <= innerHeight)(document.querySelector('" + selector
                        + "').getBoundingClientRect())")
                .asBoolean();
    }

    List<String> wordsOn(Receipt receipt) throws IOException {
        return Reading.of(receipt.paper(), folder).words().stream()
                .map(Reading.Word::text)
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
