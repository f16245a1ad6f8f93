package rollcast.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.testing.Host;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

/** Headless Chromium, driven by W3C WebDriver. It can reach nothing but 127.0.0.1. */
final class Browser implements AutoCloseable {
    static final List<String> CONFINED = List.of(
            "--no-sandbox", // The sandbox starts neither as root nor in most containers.
            "--disable-gpu",
            "--disable-dev-shm-usage",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-features=MediaRouter",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern READY = Pattern.compile("(?:successfully on port |listening on .*:)(\\d+)\\D");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String url;

    Browser(Path folder) throws IOException {
        this(folder, List.of("chromedriver", "--port=0"), "127.0.0.1", Map.of());
    }

    /** With cookies blocked, which also takes a page's storage away. */
    static Browser withoutCookies(Path folder) throws IOException {
        return new Browser(
                folder,
                List.of("chromedriver", "--port=0"),
                "127.0.0.1",
                Map.of("profile.default_content_setting_values.cookies", 2));
    }

    private Browser(Path folder, List<String> driverCommand, String reachable, Map<String, ?> preferences)
            throws IOException {
        Tools.require("chromium");
        Tools.require("chromedriver");
        Path log = folder.resolve("driver.log");
        driver = new ProcessBuilder(driverCommand)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Wait.patiently()
                    .until(() -> !driver.isAlive()
                            || READY.matcher(Files.readString(log)).find());
            Matcher ready = READY.matcher(Files.readString(log));
            assertThat(ready.find()).as(Files.readString(log)).isTrue();
            url = "http://127.0.0.1:" + ready.group(1) + "/session";
            url += "/"
                    + post("", capabilities(folder, reachable, preferences))
                            .get("sessionId")
                            .asText();
        } catch (IOException | RuntimeException | AssertionError e) {
            kill();
            throw e;
        }
    }

    /** On a host made of namespaces, where it reaches only that address. It is driven through a socket file. */
    static Browser on(Host host, Path folder, String reachable) throws IOException {
        Tools.require("chromedriver");
        Path socket = folder.resolve("driver.socket");
        host.start("env", "HOME=" + folder, "chromedriver", "--port=9515").await("successfully");
        host.start("socat", "-d", "-d", "UNIX-LISTEN:" + socket + ",fork", "TCP:127.0.0.1:9515")
                .await("listening");
        return new Browser(
                folder,
                List.of("socat", "-d", "-d", "TCP-LISTEN:0,bind=127.0.0.1,fork", "UNIX-CONNECT:" + socket),
                reachable,
                Map.of());
    }

    private static Map<String, ?> capabilities(Path folder, String reachable, Map<String, ?> preferences) {
        List<String> arguments = new ArrayList<>(CONFINED);
        arguments.replaceAll(argument -> argument.replace("127.0.0.1", reachable));
        arguments.addAll(
                List.of("--headless", "--window-size=1200,1000", "--user-data-dir=" + folder.resolve("profile")));
        Map<String, ?> wanted = Map.of(
                "goog:chromeOptions",
                Map.of("args", arguments, "prefs", preferences),
                "goog:loggingPrefs",
                Map.of("browser", "ALL"));
        return Map.of("capabilities", Map.of("alwaysMatch", wanted));
    }

    void open(String address) {
        post("/url", Map.of("url", address));
    }

    /** Presses the last button, link or summary with these words, as soon as there is one. */
    void press(String words) {
        String path = "//*[self::button or self::a or self::summary][normalize-space()='%1$s' or @aria-label='%1$s']";
        act("xpath", "(" + path.formatted(words) + ")[last()]", "/click", Map.of());
    }

    void back() {
        post("/back", Map.of());
    }

    /** Presses or lets go of the pointer at a place in the window, whatever is there by then. */
    void point(String type, int x, int y) {
        devTools("Input.dispatchMouseEvent", Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }

    void click(String selector) {
        act("css selector", selector, "/click", Map.of());
    }

    void type(String selector, String text) {
        act("css selector", selector, "/value", Map.of("text", text));
    }

    void replace(String selector, String text) {
        act("css selector", selector, "/clear", Map.of());
        type(selector, text);
    }

    /** Gives the question. */
    String agree() {
        String question = send("GET", "/alert/text", "").asText();
        post("/alert/accept", Map.of());
        return question;
    }

    void awaitText(String selector, String text) {
        Wait.patiently()
                .ignoreException(IllegalStateException.class)
                .untilAsserted(() -> assertThat(text(selector)).contains(text));
    }

    void await(String condition) {
        Wait.patiently()
                .alias(condition)
                .ignoreException(IllegalStateException.class)
                .until(() -> value(condition).asBoolean());
    }

    String text(String selector) {
        return value("document.querySelector('" + selector + "')?.innerText ?? ''")
                .asText();
    }

    JsonNode value(String expression) {
        return post("/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    /** The console's errors since this was last asked. */
    List<String> errors() {
        List<String> errors = new ArrayList<>();
        for (JsonNode entry : post("/se/log", Map.of("type", "browser"))) {
            if (entry.get("level").asText().equals("SEVERE")) {
                errors.add(entry.get("message").asText());
            }
        }
        return errors;
    }

    void moveTo(String timeZone) {
        devTools("Emulation.setTimezoneOverride", Map.of("timezoneId", timeZone));
    }

    void emulate(int width, String colorScheme) {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colorScheme))));
    }

    byte[] screenshot() {
        JsonNode whole = value("{x: 0, y: 0, width: innerWidth, height: document.body.scrollHeight, scale: 1}");
        JsonNode shot = devTools("Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", whole));
        return Base64.getDecoder().decode(shot.get("data").asText());
    }

    private JsonNode devTools(String command, Map<String, ?> parameters) {
        return post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    private void act(String using, String selector, String action, Map<String, ?> body) {
        Wait.patiently()
                .alias(selector)
                .ignoreException(IllegalStateException.class)
                .until(() -> {
                    JsonNode found = post("/element", Map.of("using", using, "value", selector));
                    post("/element/" + found.elements().next().asText() + action, body);
                    return true;
                });
    }

    private JsonNode post(String path, Map<String, ?> body) {
        return send("POST", path, JSON.valueToTree(body).toString());
    }

    private JsonNode send(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofMinutes(2))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> response =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        try {
            JsonNode value = JSON.readTree(response.body()).get("value");
            if (response.statusCode() != 200) {
                throw new IllegalStateException(value.path("message").asText());
            }
            return value;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void kill() {
        driver.descendants().forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        try {
            send("DELETE", "", "");
        } finally {
            kill();
        }
    }
}
