package rollcast.epos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import rollcast.emulator.Event;
import rollcast.http.EposPath;
import rollcast.markup.EposRequest;
import rollcast.markup.Markup;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.Barcodes;
import rollcast.testing.Bench;
import rollcast.testing.Servers;
import rollcast.testing.Wait;

/** A till over a real socket, and a printer at the end of another. */
@Tag("slow")
class EposTest {
    private static final String RECEIPT = receipt("order-1");

    @TempDir
    static Path state;

    static PrintServer server;
    static ApiClient till;
    static ApiClient admin;

    private Bench bench;
    private Printer printer;

    private record Told(boolean success, String code, long status, ApiClient.Reply reply) {}

    @BeforeAll
    static void start() throws IOException {
        server = Servers.start(state, "first=virtual:?epos=allow");
        till = ApiClient.anyone(server.port());
        admin = ApiClient.admin(server.port(), state);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void plugIn() throws IOException {
        bench = new Bench("socket generic-80");
        printer = bench.plugInto(server, "epos=allow");
    }

    @AfterEach
    void unplug() throws Exception {
        server.service().remove(printer, true);
        bench.close();
    }

    @Test
    void aPrinterIsFoundByItsPathItsDeviceIdOrAsTheDefaultButOnlyIfItAllows() {
        assertThat(post("/printers/" + bench.name + EposPath.SERVICE + "?devid=local_printer", "", receipt("path"))
                        .success())
                .isTrue();
        assertThat(post(EposPath.SERVICE + "?devid=" + bench.name + "&timeout=1", "", receipt("query"))
                        .success())
                .isTrue();
        assertThat(post(EposPath.SERVICE, "<devid>" + bench.name + "</devid>", receipt("header"))
                        .success())
                .isTrue();
        assertThat(post(EposPath.SERVICE + "?devid=local_printer", "", RECEIPT).success())
                .isTrue();
        awaitPaper(bench, "path", "query", "header");
        assertThat(admin.get("printers/first/jobs").json()).hasSize(1);

        assertThat(post(EposPath.SERVICE + "?devid=nobody", "", RECEIPT).code()).isEqualTo("DeviceNotFound");
        bench.plugInto(server, "epos=refuse");
        assertThat(List.of(send(RECEIPT).code(), send("<pulse/>").code())).containsOnly("DeviceNotFound");
        assertThat(till.with("Content-Type", EposRequest.MEDIA_TYPE)
                        .post("printers/first/jobs", new byte[1])
                        .status())
                .isEqualTo(415);
        assertThat(till.get(EposPath.SERVICE).text()).contains("Go back to your till");
    }

    @ParameterizedTest
    @CsvSource({
        "PAPER_OUT, LOAD, EPTR_REC_EMPTY, 0x80008",
        "COVER_OPEN, COVER_CLOSE, EPTR_COVER_OPEN, 0x28",
        "OVERHEAT, COOL, EPTR_AUTOMATICAL, 0x4008"
    })
    void aStoppedPrinterSaysWhyAndTheRetryIsTheOnlyCopy(Event fault, Event cure, String code, long bits) {
        awaitReady();
        bench.printer.inject(fault);
        Wait.patiently().until(() -> send("").code().equals(code));
        Told refused = send(RECEIPT);
        assertThat(refused.success()).isFalse();
        assertThat(refused.code()).isEqualTo(code);
        assertThat(refused.status() & (bits | EposStatus.PRINTED)).isEqualTo(bits);
        assertThat(jobs()).isZero();

        bench.printer.inject(cure);
        awaitReady();
        Told taken = send(RECEIPT);
        assertThat(taken.success()).isTrue();
        assertThat(taken.status() | 4).isEqualTo(251658262);
        awaitPaper(bench, "order-1");
        assertThat(jobs()).isOne();
    }

    @Test
    void aPausedOrUnreachablePrinterTakesNothingAndLowPaperIsOnlyToldOf() throws Exception {
        awaitReady();
        bench.printer.inject(Event.PAPER_LOW);
        Wait.patiently().until(() -> send(""), told -> told.success() && (told.status() & 0xA0000) == 0x20000);
        server.printers().setPaused(printer, true);
        assertThat(send(RECEIPT).code()).isEqualTo("EX_SPOOLER");
        server.printers().setPaused(printer, false);
        bench.close();
        Wait.patiently().until(() -> send("").code().equals("EX_BADPORT"));
        assertThat(send(RECEIPT).reply().header("Rollcast-Detail")).isEqualTo("Cannot be reached");
        assertThat(jobs()).isZero();
    }

    @Test
    void aReadyFallbackTakesTheReceiptButNotCommandsThatItRefuses() throws Exception {
        try (Bench other = new Bench("socket generic-58")) {
            other.plugInto(server);
            bench.plugInto(server, "epos=allow", "raw=allow", "fallback-after=0", "fallback=" + other.name);
            awaitReady();
            bench.printer.inject(Event.PAPER_OUT);
            Wait.patiently()
                    .until(() -> server.devices()
                            .fallbackFor(server.service().printer(bench.name))
                            .isPresent());
            assertThat(send("<command>410a</command>").code()).isEqualTo("EPTR_REC_EMPTY");
            assertThat(post(path(), id("moved"), RECEIPT).success()).isTrue();
            awaitPaper(other, "order-1");
            Wait.patiently().until(() -> post(path(), id("moved"), "").success());
        }
    }

    @Test
    void aJobIdIsEchoedAndFollowedAndOnlyTheSameReceiptIsARepeat() {
        assertThat(post(path(), id("A1"), "").code()).isEqualTo("JobNotFound");
        assertThat(IntStream.range(0, 4).parallel().mapToObj(i -> post(path(), id("A1"), RECEIPT)))
                .allMatch(Told::success)
                .allMatch(told -> told.reply().text().contains("<printjobid>A1</printjobid>"));
        assertThat(post(path(), id("A1"), receipt("order-2")).success()).isTrue();
        awaitPaper(bench, "order-1", "order-2");
        Wait.patiently().until(() -> post(path(), id("A1"), "").success());
        assertThat(jobs()).isEqualTo(2);
        assertThat(post(path(), id("a b"), RECEIPT).code()).isEqualTo("SchemaError");
    }

    @Test
    void aPulseComesAtOnceOrNeverAndMakesNoJob() {
        awaitReady();
        bench.printer.inject(Event.COVER_OPEN);
        Wait.patiently().until(() -> !send("").success());
        assertThat(send("<pulse/>").code()).isEqualTo("EPTR_COVER_OPEN");
        bench.printer.inject(Event.COVER_CLOSE);
        bench.plugInto(server, "epos=allow", "drawer=after");
        awaitReady();
        assertThat(send(RECEIPT).success()).isTrue();
        awaitPaper(bench, "order-1");
        Wait.patiently().until(() -> server.spool().queue(printer).isEmpty());
        assertThat(bench.printer.drawerPulses()).isZero();

        Wait.patiently()
                .until(() -> send("<pulse drawer='drawer_2' time='pulse_200'/>").success());
        Wait.patiently().until(() -> bench.printer.drawerPulses() > 0);
        assertThat(jobs()).isOne();
    }

    @Test
    void commandsNeedRawAndThenPrintInTheirPlace() {
        String qr = "<command>1d286b0600315030726177</command><command>1d286b0300315130 1b4a40 1d5601</command>";
        Told refused = send(qr);
        assertThat(refused.code()).isEqualTo("SchemaError");
        assertThat(refused.reply().header("Rollcast-Detail")).contains("raw=allow");
        bench.plugInto(server, "epos=allow", "raw=allow");
        assertThat(send(receipt("before") + qr.replace("1d5601", "1b6406 1d5601") + receipt("after"))
                        .success())
                .isTrue();
        awaitPaper(bench, "before", "raw", "after");
    }

    @Test
    void whatIsRefusedMakesNoJobAndWhatIsLeftOutWarns() {
        assertThat(send("<text>a</text><blink/>").code()).isEqualTo("SchemaError");
        assertThat(send("<logo key1='1' key2='1'/>").code()).isEqualTo("SchemaError");
        assertThat(send("<text>" + "a".repeat(Markup.MAX_BYTES) + "</text>").code())
                .isEqualTo("RequestEntityTooLarge");
        assertThat(told(till.post(path(), "<!DOCTYPE a><epos-print/>".getBytes(UTF_8)))
                        .code())
                .isEqualTo("SchemaError");
        assertThat(jobs()).isZero();
        assertThat(send("<logo key1='1' key2='1'/>" + RECEIPT).success()).isTrue();
        awaitPaper(bench, "order-1");
        assertThat(admin.get("printers/" + bench.name + "/jobs")
                        .json()
                        .at("/0/warnings/0")
                        .asText())
                .contains("asks for the logo");
    }

    @Test
    void aSiteIsTurnedAwayOnThePostItselfUntilTheAdminAllowsIt() {
        String origin = "https://" + bench.name + ".example";
        ApiClient page = till.with("Origin", origin);
        byte[] body = envelope("", RECEIPT);
        assertThat(page.post(path(), body).status()).isEqualTo(403);
        assertThat(jobs()).isZero();
        assertThat(admin.get("origins").json().get("refused").findValuesAsText("origin"))
                .contains(origin);

        assertThat(admin.send("POST", "origins", "{'origin':'" + origin + ":443/pos/ui?x=1'}")
                        .field("origin"))
                .isEqualTo(origin);
        assertThat(page.send("OPTIONS", path(), "").header("Access-Control-Allow-Headers"))
                .contains("SOAPAction", "If-Modified-Since");
        assertThat(page.post(path(), "junk".getBytes(UTF_8)).header("Access-Control-Allow-Origin"))
                .isEqualTo(origin);
        assertThat(told(page.post(path(), body)).success()).isTrue();
        assertThat(page.get("/access").status()).isEqualTo(403);

        assertThat(admin.send("DELETE", "origins?origin=" + origin, "").status())
                .isEqualTo(204);
        assertThat(page.post(path(), body).status()).isEqualTo(403);
        assertThat(jobs()).isOne();
    }

    private static String receipt(String words) {
        return "<text>Tea 2.50&#10;</text><symbol type='qrcode_model_2' width='5'>" + words + "</symbol><cut/>";
    }

    private static String id(String jobId) {
        return "<printjobid>" + jobId + "</printjobid>";
    }

    private static void awaitPaper(Bench on, String... codes) {
        Wait.patiently()
                .untilAsserted(() -> assertThat(on.tray)
                        .flatMap(receipt -> Barcodes.on(receipt.paper()))
                        .containsExactly(codes));
    }

    private void awaitReady() {
        Wait.patiently().until(() -> send("").success());
    }

    private int jobs() {
        return admin.get("printers/" + bench.name + "/jobs").json().size();
    }

    private String path() {
        return "/printers/" + bench.name + EposPath.SERVICE;
    }

    private Told send(String elements) {
        return post(path(), "", elements);
    }

    private static Told post(String path, String parameters, String elements) {
        return told(till.post(path, envelope(parameters, elements)));
    }

    private static byte[] envelope(String parameters, String elements) {
        return """
                <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">
                <s:Header><parameter xmlns="%1$s">%2$s</parameter></s:Header>
                <s:Body><epos-print xmlns="%1$s">%3$s</epos-print></s:Body></s:Envelope>
                """.formatted(EposRequest.NAMESPACE, parameters, elements).getBytes(UTF_8);
    }

    private static Told told(ApiClient.Reply reply) {
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
        assertThat(reply.header("Content-Type")).startsWith("text/xml");
        try {
            Element response = (Element) DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(reply.body()))
                    .getElementsByTagNameNS(EposRequest.NAMESPACE, "response")
                    .item(0);
            return new Told(
                    response.getAttribute("success").equals("true"),
                    response.getAttribute("code"),
                    Long.parseLong(response.getAttribute("status")),
                    reply);
        } catch (Exception e) {
            throw new AssertionError(reply.text(), e);
        }
    }
}
