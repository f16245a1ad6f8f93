package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.testing.Bench;
import rollcast.testing.PrivateCups;
import rollcast.testing.Reading;
import rollcast.testing.Samples;
import rollcast.testing.ServerProcess;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

/** Someone presses Print in the real Chromium and touches nothing. The job goes through a real CUPS. */
class ChromiumDialogIT {
    static final String ORDER = """
            <title>Webshop</title>
            <body style="font: 15px sans-serif" onload="print()">
            <h1>Your order</h1>
            <table style="width: 600px" cellpadding=6>
            <tr><th align=left>Product <th align=left>Quantity <th align=right>Amount
            <tr><td>Dripper <td>2 <td align=right>24.00
            <tr><td>Filters <td>3 <td align=right>12.60
            <tr><td>Total <td> <td align=right>36.60
            </table>
            """;

    /** As wide as a till makes it for a roll of 80 mm. */
    static final String RECEIPT = """
            <title>Webshop</title>
            <style>p { display: flex; justify-content: space-between; margin: 6px 0 }</style>
            <body style="font: 14px sans-serif; width: 266px; margin: auto" onload="print()">
            <h3 align=center>Corner Shop</h3>
            <p><span>Sourdough loaf</span> 4.00
            <p><span>Orange juice</span> 9.20
            <p><b>Total</b> <b>13.20</b>
            """;

    /** Prints a PDF from Chromium's viewer, which does not tell when it is ready. So it may print more than once. */
    static final String VIEWER = """
            <iframe src=invoice.pdf onload="setInterval(() => this.contentWindow.print(), 2000)"></iframe>
            """;

    static HttpServer shop;
    static Process screen;
    static String display;

    /** The dialog needs a screen. Xvfb picks a free display, and writes its number when it is ready. */
    @BeforeAll
    static void startAScreen() throws IOException {
        screen = new ProcessBuilder(Tools.require("Xvfb").toString(), "-displayfd", "1", "-noreset", "-nolisten", "tcp")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        display = ":" + Integer.parseInt(screen.inputReader(UTF_8).readLine());
    }

    @BeforeAll
    static void openTheShop() throws IOException {
        shop = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        serve("/order", "text/html", ORDER.getBytes(UTF_8));
        serve("/receipt", "text/html", RECEIPT.getBytes(UTF_8));
        serve("/viewer", "text/html", VIEWER.getBytes(UTF_8));
        serve("/invoice.pdf", "application/pdf", Samples.bytes("invoice-a4.pdf"));
        shop.start();
    }

    @AfterAll
    static void closeBoth() {
        if (shop != null) {
            shop.stop(0);
        }
        if (screen != null) {
            screen.destroy();
        }
    }

    @ParameterizedTest
    @Execution(CONCURRENT)
    @ValueSource(strings = {"generic-80", "generic-58"})
    void anOrderPageAnA4PdfAndATillsReceiptKeepTheirAmounts(String profile, @TempDir Path folder) throws Exception {
        List.of("chromium", "tesseract", "zbarimg").forEach(Tools::require);
        try (PrivateCups cups = new PrivateCups();
                Bench bench = new Bench("socket " + profile);
                ServerProcess server = new ServerProcess(
                        folder.resolve("state"), "--printer", "till=" + bench.uri.replace("threshold", "auto"))) {
            cups.addQueue("till", server.client("till").uri(), "-m", "everywhere");
            cups.run("lpadmin", "-d", "till");

            assertThat(print("/order", cups, bench, folder))
                    .contains("Dripper 2 24.00", "Filters 3 12.60", "Total 36.60")
                    .doesNotContain("Webshop", "127.0");
            assertThat(print("/receipt", cups, bench, folder))
                    .isEqualTo("Corner Shop Sourdough loaf 4.00 Orange juice 9.20 Total 13.20");
            assertThat(print("/viewer", cups, bench, folder))
                    .containsSubsequence("Paper", "54.82", "76.02", "Desk", "85.80", "34.11");
        }
    }

    private static void serve(String path, String type, byte[] body) {
        shop.createContext(path, exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", type);
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }

    /** Returns what is read from the paper. Chromium remembers a dialog's choices, so each page gets a new profile. */
    private static String print(String path, PrivateCups cups, Bench bench, Path folder) throws IOException {
        String url = "http://127.0.0.1:" + shop.getAddress().getPort() + path;
        List<String> command = new ArrayList<>(List.of("DISPLAY=" + display, "chromium"));
        command.addAll(Browser.CONFINED);
        command.addAll(List.of("--no-first-run", "--log-level=3", "--kiosk-printing", "--temp-profile", url));
        int before = bench.tray.size();
        Process browser = cups.start("env", command.toArray());
        try {
            Wait.patiently()
                    .untilAsserted(() -> assertThat(bench.tray).as(cups::log).hasSizeGreaterThan(before));
        } finally {
            List<ProcessHandle> all = browser.descendants().toList();
            all.forEach(ProcessHandle::destroy);
            browser.destroy();
            Wait.patiently().until(() -> !browser.isAlive());
            all.forEach(ProcessHandle::destroyForcibly);
        }
        // Tesseract may take a decimal point of two dots for a comma.
        return Reading.of(bench.tray.get(before).paper(), folder).text().replace(',', '.');
    }
}
