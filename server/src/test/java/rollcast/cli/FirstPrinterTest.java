package rollcast.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Receipt;
import rollcast.printer.Printer;
import rollcast.profile.Profiles;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.PlainPrinter;
import rollcast.testing.Servers;
import rollcast.testing.Wait;

/** From a new state folder to a printer whose model is known, in a terminal. */
@Tag("slow")
class FirstPrinterTest {
    @TempDir
    Path state;

    private PrintServer server;
    private Typist typist;

    @BeforeEach
    void start() throws IOException {
        server = Servers.start(state);
        typist = new Typist(server.url(), state);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void statusShowsTheCodeToTheAdminUntilItIsUsed() {
        String code = server.access().setupCode().orElseThrow();
        assertThat(typist.run("status").ok()).contains("type the code " + code, server.url() + "sign-in?code=" + code);
        assertThat(new Typist(server.url()).run("status").ok()).doesNotContain(code);

        assertThat(claim(" " + code.toLowerCase(Locale.ROOT).replace('-', ' '))).isEqualTo(200);

        assertThat(typist.run("status").ok()).doesNotContain("code");
    }

    @Test
    void guessingTheCodeIsThrottled() {
        assertThat(IntStream.range(0, 5).map(guess -> claim("AAAA-AAA" + guess)))
                .containsOnly(401);
        assertThat(claim(server.access().setupCode().orElseThrow())).isEqualTo(429);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theQrCodeHoldsTheLink(boolean inColour) throws Exception {
        StringWriter text = new StringWriter();
        new SetupPrompt(List.of("http://192.168.1.20:8631/"), "", "BCDF-2346").show(new PrintWriter(text), inColour);
        List<String> rows = text.toString()
                .replaceAll("\033\\[[\\d;]+m", "")
                .lines()
                .filter(line -> line.matches("[ ▀▄█]{20,}"))
                .toList();
        int width = 4 * rows.get(0).length();
        int[] pixels = IntStream.range(0, width * 8 * rows.size())
                .map(at -> {
                    char cell = rows.get(at / width / 8).charAt(at % width / 4);
                    boolean inked = cell == '█' || cell == (at / width % 8 < 4 ? '▀' : '▄');
                    return inked == inColour ? 0 : 0xFFFFFF;
                })
                .toArray();

        assertThat(new QRCodeReader()
                        .decode(new BinaryBitmap(
                                new HybridBinarizer(new RGBLuminanceSource(width, 8 * rows.size(), pixels))))
                        .getText())
                .isEqualTo("http://192.168.1.20:8631/sign-in?code=BCDF-2346");
    }

    @Test
    void theVirtualPrinterGivesWayToTheFirstRealOneAndTheChoiceIsKept() throws IOException {
        typist.run("add", "trial", "virtual").ok();
        assertThat(names()).containsExactly("virtual", "trial");

        assertThat(typist.run("add", "Küche links", "file:" + state.resolve("one"))
                        .ok())
                .contains("Added kuche-links", "It is the default", "rollcast calibrate kuche-links");
        typist.run("add", "bar", "file:" + state.resolve("two")).ok();
        assertThat(typist.run("default").ok()).contains("kuche-links");

        typist.run("default", "bar").ok();
        server.close();
        start();
        assertThat(names().get(0)).isEqualTo("bar");
        assertThat(typist.run("default", "küche links").ok()).contains("is kuche-links");
    }

    @Test
    void aVirtualPrinterThatWasThereBeforeStaysTheDefault(@TempDir Path other) throws IOException {
        try (PrintServer older = Servers.start(other, "virtual=virtual:", "till=file:" + other.resolve("out"))) {
            assertThat(older.printers().byDefault().orElseThrow().name()).isEqualTo("virtual");
        }
    }

    @Test
    void aNewNameReplacesTheOneThatWasShown() throws IOException {
        typist.run("set", "virtual", "--name", "Front counter").ok();
        assertThat(typist.run("set", "front-counter", "--name", "Bar", "--json")
                        .json()
                        .get("displayName")
                        .asText())
                .isEqualTo("Bar");
    }

    @Test
    void theSlipDoesNotMoveToAFallback() throws IOException {
        typist.run("add", "till", "virtual:?fallback=virtual&fallback-after=1s").ok();
        ApiClient admin = ApiClient.admin(server.port(), state);
        typist.run("test-page", "virtual", "--wait").ok();
        admin.send("POST", "printers/till/virtual/paper-out", "");
        Wait.patiently().until(() -> admin.get("printers/till").field("state").equals("stopped"));

        String slip = admin.send("POST", "printers/till/samples", "").field("id");
        typist.run("test-page", "till", "--wait").ok();

        assertThat(admin.get("jobs/" + slip).field("printer")).isEqualTo("till");
    }

    @ParameterizedTest
    @ValueSource(strings = {"spare", "chosen", "busy"})
    void thePageRemovesTheVirtualPrinterOnlyIfItIsSpare(String how) throws IOException {
        if (how.equals("chosen")) {
            typist.run("default", "virtual").ok();
        } else if (how.equals("busy")) {
            typist.run("pause").ok();
            typist.run("test-page").ok();
        }

        ApiClient.admin(server.port(), state)
                .send("POST", "printers", "{'name':'till','uri':'file:" + state + "/out','replaceVirtual':true}");

        assertThat(String.join(" ", names()))
                .isEqualTo(how.equals("spare") ? "till" : how.equals("chosen") ? "virtual till" : "till virtual");
    }

    @Test
    void aPrinterThatTellsItsModelGetsItsProfile() throws IOException {
        try (ServerSocket port = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            CompletableFuture<String> heard = CompletableFuture.supplyAsync(() -> {
                try (Socket link = port.accept()) {
                    String greeting = new String(link.getInputStream().readNBytes(3), ISO_8859_1);
                    link.getOutputStream().write(0x16);
                    String question = new String(link.getInputStream().readNBytes(3), ISO_8859_1);
                    link.getOutputStream().write("\024\0\0\017_TM-m50II\0".getBytes(ISO_8859_1));
                    return greeting + question;
                } catch (IOException e) {
                    return e.toString();
                }
            });

            assertThat(typist.run("add", "till", " 127.0.0.1:" + port.getLocalPort())
                            .ok())
                    .contains("Epson TM-m50")
                    .doesNotContain("calibrate");
            assertThat(heard.join()).isEqualTo("\020\004\001\035IC");
        }
    }

    @Test
    void calibrateMakesAProfileThatOutlastsARestart() throws IOException {
        List<Receipt> tray = new CopyOnWriteArrayList<>();
        try (EmulatorServer printer = EmulatorServer.start(Profiles.builtIn().get("kmp22"), tray::add)) {
            typist.run("add", "till", printer.uri(), "-o", "profile=generic-80").ok();

            assertThat(typist.pipe("0\n7\n12\n", "calibrate").failed(2)).contains("none of the picture commands");
            Wait.patiently().until(() -> !tray.isEmpty());
            assertThat(PlainPrinter.plusSigns(tray.get(0).paper())).isPositive();
            assertThat(typist.pipe("5\n", "calibrate").failed(1)).contains("as it was");
            Typist.Result result = typist.pipe("five\n5\n0\n7\n12\n", "calibrate");
            assertThat(result.ok()).contains("58 mm");
            assertThat(result.err()).contains("Type 1 to 5, or 0 for none.", "Type 6 to 11.");
        }
        server.close();
        start();
        assertThat(server.printers().byDefault().orElseThrow().profile().id()).isEqualTo("slip-5-384-gs-v-66");
    }

    private int claim(String code) {
        return ApiClient.anyone(server.port())
                .send("POST", "session", "{'code':'" + code + "','password':'a long password'}")
                .status();
    }

    private List<String> names() {
        return server.printers().all().stream().map(Printer::name).toList();
    }
}
