package rollcast.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.zxing.BarcodeFormat;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.common.BitMatrix;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.emulator.Event;
import rollcast.server.PrintServer;
import rollcast.testing.Bench;
import rollcast.testing.Reading;
import rollcast.testing.Samples;
import rollcast.testing.Servers;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

/** Tills in Chromium, on a page of another origin, and the recipes of the manual's page on the API. */
class TillsIT {
    private static final String PASSWORD = "a long password";
    private static final String TICKET = "https://shop.example/pos/ticket?token=0f3c9a7be1d24c58";
    private static final Pattern RECIPE = Pattern.compile("(?s)```(?:sh|js)\n(.*?)```");

    @TempDir
    Path folder;

    private Browser browser;
    private PrintServer server;
    private String host;
    private String shop;

    @Test
    void tillsAndRecipesPrint() throws Exception {
        HttpServer site = site();
        try (Browser chromium = new Browser(folder);
                PrintServer started = Servers.start(folder.resolve("state"));
                Bench narrow = new Bench("socket generic-58");
                Bench wide = new Bench("socket generic-80")) {
            browser = chromium;
            server = started;
            host = "127.0.0.1:" + server.port();
            shop = "http://127.0.0.1:" + site.getAddress().getPort();
            narrow.plugInto(server);
            wide.plugInto(server, "epos=allow");
            printsAsOdooDoes(narrow, setUpInThePage(narrow));
            printsAsTheSdkDoes(wide);
            followsTheRecipes(wide);
            uploadsALogoAndTriesTheSounder(wide);
        } finally {
            site.stop(0);
        }
    }

    /** Gives the address that the page says to type into the till. */
    private String setUpInThePage(Bench bench) {
        String page = "http://" + host + "/printers/" + bench.name;
        browser.open("http://" + host + "/sign-in?code="
                + server.access().setupCode().orElseThrow());
        browser.type("#password", PASSWORD + "\n");
        browser.awaitText("nav", "Sign out");
        browser.open(page);
        browser.press("A till in a browser, such as Odoo");
        browser.press("Turn ePOS on");
        browser.awaitText("#epos-address", host);
        String address = browser.text("#epos-address");

        browser.open(shop);
        assertThat(browser.value("printPicture('" + address + "')").get("code").asText())
                .isEqualTo("unreachable");
        browser.open(page);
        browser.press("Allow " + shop);
        browser.agree();
        browser.await("!document.querySelector('#refused')");
        assertThat(browser.text("#jobs")).contains("Nothing has been printed yet");
        browser.open(shop);
        return address;
    }

    private void uploadsALogoAndTriesTheSounder(Bench bench) throws IOException {
        browser.open("http://" + host + "/printers/" + bench.name + "/settings");
        browser.type(
                "#logo-file",
                Files.writeString(folder.resolve("logo.png"), "no picture").toString());
        browser.press("Upload the logo");
        browser.awaitText("#logo output", "must be a picture");

        browser.open("http://" + host + "/printers/" + bench.name + "/settings");
        browser.type("#logo-file", Samples.path("receipt-on-a4.pdf").toString());
        browser.press("Upload the logo");
        browser.await("document.querySelector('#logo img')?.naturalHeight > 300");

        int pulses = bench.printer.drawerPulses();
        browser.press("Try a sounder");
        Wait.patiently().until(() -> bench.printer.drawerPulses() > pulses);
    }

    private void printsAsOdooDoes(Bench bench, String address) throws IOException {
        retriesAfterPaperOut(bench, "post('" + address + "', '')", "printPicture('" + address + "')");
        Reading paper = read(bench, 0);
        assertThat(paper.codes()).containsExactly(TICKET);
        assertThat(words(paper)).containsSubsequence("Espresso", "2.40", "Total", "14.90");

        Wait.patiently()
                .until(() -> browser.value("post('" + address + "', '<pulse/>')")
                        .get("success")
                        .asBoolean());
        Wait.patiently().until(() -> bench.printer.drawerPulses() > 0);
    }

    private void printsAsTheSdkDoes(Bench bench) throws IOException {
        String call = "send('" + host + "', '" + bench.name + "', `%s`, '%s')";
        String receipt = """
                <text lang="en" smooth="true" align="center"/><text dw="true" dh="true" em="true">Order&#10;</text>
                <text dw="false" dh="false" em="false" align="left"/><text>Soup</text><text x="480">6.50</text><feed line="2"/>
                <barcode type="code128" hri="none" width="2" height="60" align="center">{BA-17</barcode><cut type="feed"/>""";
        retriesAfterPaperOut(bench, call.formatted("", ""), call.formatted(receipt, "A-17"));
        assertThat(browser.value(call.formatted("", "A-17")).get("success").asBoolean())
                .isTrue();
        Reading paper = read(bench, 0);
        assertThat(paper.codes()).containsExactly("A-17");
        assertThat(words(paper)).containsSubsequence("Order", "Soup", "6.50");
    }

    private void retriesAfterPaperOut(Bench bench, String askStatus, String print) {
        bench.printer.inject(Event.PAPER_OUT);
        Wait.patiently().until(() -> browser.value(askStatus).get("paperOut").asBoolean());
        for (int tries = 0; tries < 2; tries++) {
            JsonNode refused = browser.value(print);
            assertThat(refused.get("success").asBoolean()).isFalse();
            assertThat(refused.get("code").asText()).isEqualTo("EPTR_REC_EMPTY");
        }
        bench.printer.inject(Event.LOAD);
        Wait.patiently().until(() -> browser.value(askStatus).get("success").asBoolean());
        assertThat(browser.value(print).get("success").asBoolean()).isTrue();
        Wait.patiently().until(() -> server.spool().queue().isEmpty() && !bench.tray.isEmpty());
        assertThat(server.spool().history(server.printers().named(bench.name).orElseThrow(), 9))
                .hasSize(1);
        assertThat(bench.tray).hasSize(1);
    }

    private void followsTheRecipes(Bench bench) throws IOException {
        Tools.require("curl");
        List<String> recipes = RECIPE.matcher(Files.readString(Path.of("../docs/api.md")))
                .results()
                .map(block ->
                        block.group(1).replace("localhost:8631", host).replace("/virtual/", "/" + bench.name + "/"))
                .toList();
        assertThat(shell(recipes.get(0))).contains("\"state\":\"completed\"");
        assertThat(browser.value("(async () => {" + recipes.get(1) + "return job.state; })()")
                        .asText())
                .isEqualTo("completed");
        assertThat(shell(recipes.get(2))).contains("\"state\":\"completed\"", "\"layout\":\"as-is\"");

        Wait.patiently().until(() -> bench.tray.size() == 4);
        for (int i = 1; i <= 3; i++) {
            Reading paper = read(bench, i);
            assertThat(words(paper)).containsSubsequence("Order", "104" + i, "Flat", "white", "7.00", "2.80");
            assertThat(paper.codes()).isEqualTo(i < 3 ? List.of("https://shop.example/orders/104" + i) : List.of());
        }
    }

    private String shell(String recipe) {
        String confined = "chromium() { command chromium --user-data-dir=printing %s \"$@\"; }\n"
                .formatted("'" + String.join("' '", Browser.CONFINED) + "'");
        ProcessBuilder command = new ProcessBuilder("sh", "-ec", confined + recipe).directory(folder.toFile());
        command.environment().put("no_proxy", "127.0.0.1");
        Tools.Result result = Tools.attempt(command);
        assertThat(result.exit()).as(result.output()).isZero();
        return result.output();
    }

    private Reading read(Bench bench, int receipt) throws IOException {
        return Reading.of(bench.tray.get(receipt).paper(), folder);
    }

    private static List<String> words(Reading paper) {
        return paper.words().stream().map(Reading.Word::text).toList();
    }

    private static HttpServer site() throws Exception {
        BitMatrix modules = new MultiFormatWriter().encode(TICKET, BarcodeFormat.QR_CODE, 400, 400);
        BufferedImage code = new BufferedImage(400, 400, BufferedImage.TYPE_BYTE_BINARY);
        for (int i = 0; i < 400 * 400; i++) {
            code.setRGB(i % 400, i / 400, modules.get(i % 400, i / 400) ? 0 : 0xFFFFFF);
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(code, "png", png);
        byte[] page = Files.readAllBytes(Path.of("src/test/resources/rollcast/web/till.html"));
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            boolean isCode = exchange.getRequestURI().getPath().endsWith(".png");
            exchange.getResponseHeaders().set("Content-Type", isCode ? "image/png" : "text/html");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(isCode ? png.toByteArray() : page);
            exchange.close();
        });
        site.start();
        return site;
    }
}
