package rollcast.ipp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.ipp.OperationsTest.collection;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kotlin.ranges.IntRange;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.emulator.Event;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.spool.Refusal;
import rollcast.testing.Bench;
import rollcast.testing.IppClient;
import rollcast.testing.Servers;
import rollcast.testing.Slips;

/** Clauses of RFC 8011 and the PWG's standards that CUPS's suite does not test. A request that breaks one still prints. */
@org.junit.jupiter.api.Tag("slow")
class StandardTest {
    static final Status CHANGED = Status.successfulOkIgnoredOrSubstitutedAttributes;

    @AutoClose
    static PrintServer server;

    static Instant beforeStart;
    Bench bench;
    IppClient client;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        beforeStart = Instant.now();
        server = Servers.start(state, Settings.fromQuery("max-copies=3"));
    }

    @BeforeEach
    void plugIn() throws IOException {
        bench = new Bench("socket generic-80");
        bench.plugInto(server);
        client = bench.client;
    }

    @AfterEach
    void unplug() throws Exception {
        bench.close();
    }

    @ParameterizedTest
    @CsvSource({
        "0x0000, 0x0101, 0x503",
        "0x0100, 0x0100, 0",
        "0x0105, 0x0101, 0",
        "0x0202, 0x0200, 0",
        "0xF000, 0x0200, 0x503"
    })
    void theResponseHasTheNearestVersionThatIsSupported(int asked, int answered, int status) {
        IppPacket response = client.send(client.request(Operation.validateJob).setVersionNumber(asked));

        assertThat(response.getVersionNumber()).isEqualTo(answered);
        assertThat(response.getCode()).isEqualTo(status);
    }

    @Test
    void theResponseHasTheRequestsCharsetAndAJobKeepsItsOwn() {
        int id = printed(client.request(
                        Operation.printJob, Types.attributesNaturalLanguage.of("de-CH"), Types.jobName.of("Crème 汤")))
                .getValue(Tag.jobAttributes, Types.jobId);

        IppPacket response = client.send(
                client.request(Operation.getJobAttributes, Types.attributesCharset.of("US-ASCII"), Types.jobId.of(id)));

        assertThat(response.getString(Tag.operationAttributes, Types.attributesCharset))
                .isEqualTo("us-ascii");
        AttributeGroup job = response.get(Tag.jobAttributes);
        assertThat(job.getString(Types.jobName)).isEqualTo("Creme ?");
        assertThat(job.getString(Types.attributesCharset)).isEqualTo("utf-8");
        assertThat(job.getString(Types.attributesNaturalLanguage)).isEqualTo("de-ch");
        assertThat(job.getValue(Types.jobKOctets)).isEqualTo((int) Math.ceil(slips().length / 1024.0));
    }

    @Test
    void anUnknownOperationAttributeIsNamed() {
        IppPacket response = printed(client.request(Operation.printJob, new UnknownAttribute("x-till", 4)));

        assertNamed(response, CHANGED, "x-till");
    }

    @ParameterizedTest
    @CsvSource({"image/urf, 0", "application/postscript, 0x40A", "application/vnd.cups-raw, 0x40A"})
    void attributesAreGivenOnlyForAFormatThatIsTaken(String format, int status) {
        assertThat(client.send(client.request(Operation.getPrinterAttributes, Types.documentFormat.of(format)))
                        .getCode())
                .isEqualTo(status);
    }

    @Test
    void pageRangesThatDescendOrOverlapPrintInOrderEvenWithFidelity() {
        IppPacket response = printed(client.request(Operation.printJob, Types.ippAttributeFidelity.of(true))
                .putJobAttributes(Types.pageRanges.of(new IntRange(3, 3), new IntRange(1, 1), new IntRange(3, 9))));

        assertNamed(response, CHANGED, "page-ranges");
        assertThat(bench.paper()).containsExactly("1", "3");
        assertThat(job(response).getValues(Types.pageRanges)).containsExactly(new IntRange(1, 1), new IntRange(3, 9));
    }

    @Test
    void mediaColOverrulesAMediaOfAnotherSize() {
        Attribute<?> a4 = collection("media-col", new UnknownAttribute("media-size-name", "iso_a4_210x297mm"));

        IppPacket differing =
                printed(client.request(Operation.printJob).putJobAttributes(Types.media.of("om_card_54x86mm"), a4));
        IppPacket agreeing =
                printed(client.request(Operation.printJob).putJobAttributes(Types.media.of("iso_a4_210x297mm"), a4));

        assertNamed(differing, Status.successfulOkConflictingAttributes, "media");
        assertThat(agreeing.getStatus()).isEqualTo(Status.successfulOk);
    }

    @Test
    void tooManyCopiesBecomeTheMostThereMayBeAndTheJobSaysSo() {
        IppPacket response = printed(client.request(Operation.printJob)
                .putJobAttributes(Types.copies.of(4), Types.pageRanges.of(new IntRange(2, 2))));

        assertNamed(response, CHANGED, "copies");
        assertThat(bench.paper()).containsExactly("2", "2", "2");
        assertThat(job(response).getString(Types.jobStateMessage)).startsWith("At most 3 of the 4 copies");
    }

    @Test
    void tooManyCopiesStillPrintIfNotAllOfThemFitTheLength() {
        bench.plugInto(server, "max-length=130mm");

        IppPacket response = printed(client.request(Operation.printJob)
                .putJobAttributes(Types.copies.of(100), Types.pageRanges.of(new IntRange(2, 2))));

        assertThat(bench.paper()).containsExactly("2", "2");
        assertThat(job(response).getStrings(Types.jobStateReasons)).contains("warnings-detected");
        assertThat(job(response).getStrings(Types.jobDetailedStatusMessages).toString())
                .contains("only 2 of the copies");
    }

    @Test
    void theOutputModeOfCups4jIsTaken() {
        assertThat(printed(client.request(Operation.printJob)
                                .putJobAttributes(new UnknownAttribute("output-mode", "monochrome")))
                        .getStatus())
                .isEqualTo(Status.successfulOk);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ipp://[v1.fe80::1+eth0]:8631/ipp/print/NAME",
                "ipp://[fe80::1%25br-lan]:8631/ipp/print/NAME",
                "ipp://shop_pi/printers/NAME?waitjob=false",
                "ipp://localhost:8631",
                "ipp://localhost/"
            })
    void aPrinterIsFoundWhateverTheHostAndWithNoPathByWhereTheRequestWent(String uri) {
        Attribute<?> asked = IppValues.tagged("printer-uri", Tag.uri, uri.replace("NAME", bench.name));

        assertThat(client.send(client.request(Operation.getPrinterAttributes, asked))
                        .getString(Tag.printerAttributes, Types.printerName))
                .isEqualTo(bench.name);
    }

    @ParameterizedTest
    @CsvSource({
        "[v1.fe80::1+eth7]:631, ipp://[fe80::1]:631/",
        "[fe80::1%wlp3s0]:631, ipp://[fe80::1]:631/",
        "[fe80::1%25br-lan]:631, ipp://[fe80::1]:631/",
        "[shop]:631, HTTP/1.1 400",
        "a<b, HTTP/1.1 400"
    })
    void aHostMayHaveAZoneOfTheClientsButMustOtherwiseBeSound(String host, String expected) throws IOException {
        byte[] body =
                IppClient.encode(client.request(Operation.getPrinterAttributes).build());
        String head =
                "POST /ipp/print HTTP/1.1\r\nHost: %s\r\nConnection: close\r\nContent-Type: application/ipp\r\nContent-Length: %d\r\n\r\n"
                        .formatted(host, body.length);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream().write((head + new String(body, ISO_8859_1)).getBytes(ISO_8859_1));

            assertThat(new String(socket.getInputStream().readAllBytes(), ISO_8859_1))
                    .contains(expected);
        }
    }

    @Test
    void timesCountFromTheStartButAreDatesForCupsClients() {
        int id = printed(client.request(Operation.printJob)).getValue(Tag.jobAttributes, Types.jobId);
        IppClient cups = new IppClient(URI.create("ipp://127.0.0.1:" + server.port() + "/printers/" + bench.name));

        int completed = client.job(id).getValue(Types.timeAtCompleted);
        int upTime = client.printer().getValue(Types.printerUpTime);
        long date = cups.job(id).getValue(Types.timeAtCompleted);

        long now = Instant.now().getEpochSecond();
        assertThat(completed).isBetween(1, upTime);
        assertThat((long) upTime).isLessThanOrEqualTo(now - beforeStart.getEpochSecond() + 1);
        assertThat(date).isBetween(beforeStart.getEpochSecond(), now);
    }

    @Test
    void thePaperIsAMarkerAndLowPaperOnlyAWarning() {
        bench.printer.inject(Event.PAPER_LOW);
        bench.awaitReason("media-low");
        assertThat(client.printerReasons()).containsExactly("media-low-warning");
        assertThat(client.printer().get("marker-levels").strings()).containsExactly("10");

        bench.printer.inject(Event.PAPER_OUT);
        bench.awaitReason("media-empty");
        assertThat(client.printer().get("marker-levels").strings()).containsExactly("0");
    }

    @Test
    void whatAJobKeepsOfItsRequestIsSmall() throws Refusal {
        Attribute<?>[] members = Stream.concat(
                        Stream.of(new UnknownAttribute("media-size-name", "iso_a4_210x297mm")),
                        IntStream.range(0, 100).mapToObj(i -> new UnknownAttribute("x-" + i, "x".repeat(2000))))
                .toArray(Attribute<?>[]::new);
        Attribute<?> repeated = new UnknownAttribute("sides", Collections.nCopies(2000, "one-sided"));

        IppPacket response = printed(
                client.request(Operation.printJob).putJobAttributes(collection("media-col", members), repeated));

        assertThat(job(response).getValue(Types.mediaCol).getMediaSizeName().asString())
                .isEqualTo("iso_a4_210x297mm");
        int id = response.getValue(Tag.jobAttributes, Types.jobId);
        assertThat(server.spool().get(id).ticket().echo()).hasSizeLessThan(500);
    }

    @Test
    void theEchoOfVersionOneIsRead() {
        IppPacket stored = new IppPacket(0, 1, AttributeGroup.groupOf(Tag.jobAttributes, Types.copies.of(2)));

        StoredRequest echo = StoredRequest.read(Base64.getEncoder().encodeToString(IppClient.encode(stored)));

        assertThat(echo.template())
                .singleElement()
                .extracting(Attribute::getName)
                .isEqualTo("copies");
        assertThat(echo.charset()).isEqualTo("utf-8");
    }

    private IppPacket printed(IppPacket.Builder request) {
        IppPacket response = client.send(request, slips());
        job(response);
        return response;
    }

    private AttributeGroup job(IppPacket response) {
        return client.completed(response.getValue(Tag.jobAttributes, Types.jobId));
    }

    private byte[] slips() {
        return Slips.document(bench.profile, 1, 2, 3);
    }

    private static void assertNamed(IppPacket response, Status status, String attribute) {
        assertThat(response.getStatus()).isEqualTo(status);
        assertThat(response.get(Tag.unsupportedAttributes).stream().map(Attribute::getName))
                .containsExactly(attribute);
    }
}
