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
import com.hp.jipp.model.PrinterState;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.emulator.Event;
import rollcast.server.PrintServer;
import rollcast.testing.Barcodes;
import rollcast.testing.Bench;
import rollcast.testing.IppClient;
import rollcast.testing.Samples;
import rollcast.testing.Servers;
import rollcast.testing.Tools;

/** Asks as Windows, Android, iOS and the PWG's self-certification are reported to ask. None of them is run here. */
@org.junit.jupiter.api.Tag("slow")
class ClientsTest {
    static final String CODE = "TL520396698329";
    static PrintServer server;
    static Bench bench;
    static IppClient client;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        bench = new Bench("socket generic-80");
        server = Servers.start(state, "Front-Till=" + bench.uri.replace("threshold", "auto"));
        client = IppClient.of(server.port(), "Front-Till");
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
        bench.close();
    }

    @BeforeEach
    void emptyTheTray() {
        bench.tray.clear();
    }

    @Test
    void windowsProbesALowerCasedHttpPathWithNamesOfItsOwn() {
        List<String> needed = List.of(
                "document-format-default",
                "document-format-preferred",
                "document-format-supported",
                "media-supported",
                "media-type-supported",
                "printer-dns-sd-name",
                "printer-firmware-name",
                "printer-firmware-string-version",
                "printer-device-id",
                "printer-uuid");
        List<String> asked = new ArrayList<>(needed);
        asked.addAll(List.of("mopria-certified", "mopria_certified"));
        IppClient windows = new IppClient(URI.create("http://127.0.0.1:" + server.port() + "/ipp/print/front-till"));

        IppPacket response =
                windows.send(windows.request(Operation.getPrinterAttributes, Types.requestedAttributes.of(asked)));

        assertThat(response.getStatus()).isEqualTo(Status.successfulOk);
        assertThat(names(response.get(Tag.printerAttributes))).containsExactlyInAnyOrderElementsOf(needed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/ipp/print", "/ipp/printer", "/ipp", "/"})
    void androidFindsThePrinterByAddressAndGetsASizeThatItKnows(String path) {
        AttributeGroup printer = new IppClient(URI.create("ipp://127.0.0.1:" + server.port() + path)).printer();

        assertThat(printer.getStrings(Types.mediaReady)).contains("om_roll_80x297mm", "na_index-4x6_4x6in");
        assertThat(printer.getStrings(Types.outputBinSupported)).containsExactly("face-down");
        assertThat(printer.getValues(Types.mediaColReady))
                .as("iOS wants a source for each")
                .extracting(media -> media.getMediaSource().asString())
                .doesNotHaveDuplicates();
    }

    @Test
    void cupsBrowsedIsToldThatAnEmptyPrinterIsIdleAndADialogThatItIsOutOfPaper() throws Exception {
        try (Bench empty = new Bench("socket generic-80")) {
            empty.plugInto(server);
            empty.printer.inject(Event.PAPER_OUT);
            empty.awaitReason("media-empty");
            empty.print(1);

            var question = Types.requestedAttributes.of("printer-name", "printer-state", "printer-is-accepting-jobs");
            IppPacket answer = empty.client.send(empty.client.request(Operation.getPrinterAttributes, question));

            assertThat(answer.getValue(Tag.printerAttributes, Types.printerState))
                    .isEqualTo(PrinterState.idle);
            assertThat(empty.client.printer().getValue(Types.printerState)).isEqualTo(PrinterState.stopped);
            assertThat(empty.client.printerReasons()).contains("media-empty");
        }
    }

    @Test
    void androidValidatesAndThenSendsA4WithNoScaling() {
        Attribute<?>[] ticket = {
            collection(
                    "media-col",
                    collection(
                            "media-size",
                            new UnknownAttribute("x-dimension", 21000),
                            new UnknownAttribute("y-dimension", 29700)),
                    new UnknownAttribute("media-type", "auto")),
            Types.printScaling.of("none"),
            Types.sides.of("one-sided")
        };
        assertThat(client.send(client.request(Operation.validateJob).putJobAttributes(ticket))
                        .getStatus())
                .isEqualTo(Status.successfulOk);

        client.completed(client.print(Samples.bytes("invoice-a4.pdf"), ticket));
        client.completed(client.print(Samples.bytes("invoice-a4.pdf")));

        assertThat(bench.tray.get(0)).isEqualTo(bench.tray.get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"receipt-80.pdf", "receipt-80-gray-300.urf", "receipt-80-rgb-300.pwg"})
    void aDocumentWithNoMediaAndNoFormatPrintsAtTrueSize(String sample) {
        client.completed(client.print(Samples.bytes(sample)));

        assertTrueSize();
    }

    @ParameterizedTest
    @CsvSource({"638", "640"})
    void aRasterAPixelOffPrintsAtTrueSize(int width, @TempDir Path folder) throws IOException {
        Path raster = folder.resolve("off.pwg");
        Tools.run(
                Tools.require("gs"),
                "-q",
                "-sDEVICE=pwgraster",
                "-r203",
                "-g" + width + "x2375",
                "-dFIXEDMEDIA",
                "-dcupsColorSpace=19",
                "-dcupsBitsPerColor=8",
                "-o",
                raster,
                Samples.path("receipt-80.pdf"));

        client.completed(client.print(Files.readAllBytes(raster), Types.media.of("om_receipt_80x297mm")));

        assertTrueSize();
    }

    @ParameterizedTest
    @CsvSource({
        "iso_a4_210x297mm, successful-ok",
        "na_letter_8.5x11in, successful-ok",
        "custom_roll_80x412mm, successful-ok",
        "iso_a3_297x420mm, client-error-attributes-or-values-not-supported"
    })
    void fidelityRefusesOnlySizesThatAreNotOffered(String media, String status) {
        var request = client.request(Operation.validateJob, Types.ippAttributeFidelity.of(true))
                .putJobAttributes(Types.media.of(media));

        assertThat(client.send(request).getStatus().getName()).isEqualTo(status);
    }

    @Test
    void groupsFilterTheAttributes() {
        assertThat(asked("none")).isEmpty();
        assertThat(asked("all")).contains("copies-default", "printer-name").doesNotContain("media-col-database");
        assertThat(asked("job-template"))
                .contains("copies-default", "media-col-default", "media-size-supported", "media-source-supported")
                .contains("media-type-supported", "media-left-margin-supported", "media-bottom-margin-supported")
                .doesNotContain("printer-name");
        assertThat(asked("printer-description"))
                .contains("printer-name", "printer-current-time")
                .doesNotContain("copies-default");
        assertThat(asked("media-col-database")).containsExactly("media-col-database");
    }

    @Test
    void urlsUseTheHostThatTheClientUsedAndIconsAreThere() throws IOException {
        AttributeGroup printer = new IppClient(URI.create("ipp://localhost:" + server.port() + "/ipp/print")).printer();

        for (String name :
                List.of("printer-uri-supported", "printer-icons", "printer-more-info", "printer-supply-info-uri")) {
            assertThat(printer.get(name).strings())
                    .isNotEmpty()
                    .allMatch(url -> url.contains("://localhost:" + server.port() + "/"));
        }
        List<Integer> widths = new ArrayList<>();
        for (URI icon : printer.getValues(Types.printerIcons)) {
            widths.add(ImageIO.read(icon.toURL()).getWidth());
        }
        assertThat(widths).containsExactly(48, 128, 512);
    }

    @Test
    void cupsIsToldToContinueThoughItsAttributesHaveCome() throws IOException {
        byte[] attributes = IppClient.encode(client.request(Operation.printJob).build());
        String head = String.join(
                "\r\n",
                "POST /ipp/print HTTP/1.1",
                "Host: localhost",
                "Content-Type: application/ipp",
                "Expect: 100-continue",
                "Content-Length: 99999",
                "",
                "");
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream().write((head + new String(attributes, ISO_8859_1)).getBytes(ISO_8859_1));

            assertThat(new String(socket.getInputStream().readNBytes(12), ISO_8859_1))
                    .isEqualTo("HTTP/1.1 100");
        }
    }

    private static void assertTrueSize() {
        assertThat(bench.tray).singleElement().satisfies(receipt -> {
            assertThat(bench.profile.mm(receipt.paper().trimmed().height())).isBetween(141.0, 145.0);
            assertThat(Barcodes.on(receipt.paper())).contains(CODE);
        });
    }

    private static List<String> asked(String keyword) {
        return names(client.send(client.request(Operation.getPrinterAttributes, Types.requestedAttributes.of(keyword)))
                .get(Tag.printerAttributes));
    }

    private static List<String> names(AttributeGroup group) {
        return group.stream().<String>map(Attribute::getName).toList();
    }
}
