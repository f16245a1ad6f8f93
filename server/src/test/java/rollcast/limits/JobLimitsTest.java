package rollcast.limits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.Source;
import rollcast.profile.Profiles;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.ApiClient;
import rollcast.testing.ApiClient.Reply;
import rollcast.testing.IppClient;
import rollcast.testing.Samples;
import rollcast.testing.Servers;
import rollcast.testing.Slips;
import rollcast.testing.Wait;

@Execution(ExecutionMode.CONCURRENT)
@org.junit.jupiter.api.Tag("slow")
class JobLimitsTest {
    private static final String[] PRINTERS = {"a=virtual:?raw=allow", "b=virtual:?raw=allow"};

    private static PrintServer server;
    private static ApiClient api;
    private static IppClient ipp;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        server = Servers.start(
                state,
                Settings.fromQuery(
                        "max-document-mb=1&max-pages=2&max-copies=120&max-picture-megapixels=1&max-raster-megapixels=2&max-ipp-kb=4&max-ipp-values=50&max-ipp-depth=2&render-heap-mb=64"),
                PRINTERS);
        api = ApiClient.admin(server.port(), state);
        ipp = IppClient.of(server.port(), "a");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aGzipBombIsRefused() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bomb)) {
            out.write(new byte[16 << 20]);
        }
        IppPacket reply = ipp.send(ipp.request(Operation.printJob, Types.compression.of("gzip")), bomb.toByteArray());
        assertThat(reply.getStatus()).isEqualTo(Status.clientErrorRequestEntityTooLarge);
        assertThat(message(reply)).contains("max-document-mb");
    }

    @Test
    void ippRequestsAreHeldToTheirSettings() {
        assertThat(message(asking(Collections.nCopies(60, "a")))).contains("50 values (max-ipp-values)");
        assertThat(message(asking(Collections.nCopies(30, "a".repeat(200))))).contains("4 KB (max-ipp-kb)");
        byte[] nested = HexFormat.of().parseHex("0200000b0000000101" + "340001610000" + "3400000000".repeat(2));
        assertThat(message(ipp.post(nested))).contains("2 deep (max-ipp-depth)");
    }

    @Test
    void copiesAreLimitedAndTheLimitIsAnnounced() {
        assertThat(ipp.printer().getValue(Types.copiesSupported).getLast()).isEqualTo(120);
        assertThat(validating(120).getStatus()).isEqualTo(Status.successfulOk);
        assertThat(validating(121).getStatus()).isEqualTo(Status.clientErrorAttributesOrValuesNotSupported);
        assertThat(api.post("printers/a/jobs?copies=121", new byte[] {'a'}).status())
                .isEqualTo(413);
        assertThat(api.post("printers/a/preview?copies=121", new byte[] {'a'}).text())
                .contains("max-copies");
    }

    @Test
    void pagesAreLimitedAndNoClientRaisesTheLimit() {
        byte[] three = Slips.document(Profiles.builtIn().get("generic-80"), 1, 2, 3);
        assertThat(print(api, "a", "", three).field("message")).contains("2 pages (max-pages)");
        assertThat(print(api, "a", "&page-ranges=2-3", three).field("state")).isEqualTo("completed");
        assertThat(print(api, "a", "&max-pages=9", three).status()).isEqualTo(400);
        assertThat(api.post("printers/a/preview", three).text()).contains("max-pages");
        assertThat(api.post("printers/a/preview?max-pages=9", three).status()).isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource({"scan-grey.jpg, max-picture-megapixels", "invoice-a4-gray-300.pwg, max-raster-megapixels"})
    void pixelsAreLimited(String sample, String setting) {
        assertThat(print(api, "a", "", Samples.bytes(sample)).field("message")).contains("too large", setting);
    }

    /** Inches as the feed unit, by ESC J, ESC 3 and GS V; wide line spacing; letters eight times the size; tall bars. */
    @ParameterizedTest
    @CsvSource({
        "1d500001, 1b4aff, 2",
        "1d5000011b33ff, 0a, 2",
        "1d500001, 1d5642ff, 2",
        "1b33ff, 1b64ff, 2",
        "1d2177, 57, 3000",
        "1d68ff, 1d6b043100, 350"
    })
    void aRawJobIsHeldToItsLengthWhateverItsModes(String modes, String command, int times) {
        byte[] job = HexFormat.of().parseHex(modes + command.repeat(times));
        assertThat(print(raw(api), "a", "", job).field("message")).contains("max-length");
    }

    @Test
    void aResetEndsThoseModes() {
        byte[] job = HexFormat.of().parseHex("1d5000011b33ff1b40" + "1b4a500a");
        assertThat(print(raw(api), "a", "", job).json().path("lengthMm").asInt())
                .isEqualTo(14);
    }

    @Test
    void aPdfThatExhaustsTheHeapCostsOnlyItsOwnJob() throws IOException {
        assertThat(print(api, "b", "", CostlyPdfs.greedy()).field("message"))
                .contains("64 MB of memory (render-heap-mb)");
        assertPrints(api, "b");
    }

    @Test
    void aPdfThatNeverFinishesHoldsUpNoOtherPrinter(@TempDir Path state) throws IOException {
        try (PrintServer patient = Servers.start(state, Settings.fromQuery("render-seconds=3600"), PRINTERS)) {
            ApiClient client = ApiClient.anyone(patient.port());
            String endless =
                    client.post("printers/a/jobs", CostlyPdfs.endless()).header("Location");
            assertPrints(client, "b");
            assertThat(client.get(endless).field("state")).isEqualTo("pending");
        }
    }

    @Test
    void aPdfThatNeverFinishesIsAborted(@TempDir Path state) throws IOException {
        try (PrintServer hasty = Servers.start(state, Settings.fromQuery("render-seconds=3"), PRINTERS)) {
            ApiClient client = ApiClient.anyone(hasty.port());
            assertThat(print(client, "a", "", CostlyPdfs.endless()).field("message"))
                    .contains("3 seconds (render-seconds)");
            // On a loaded machine, starting the next worker can itself take that long.
            Wait.patiently().untilAsserted(() -> assertPrints(client, "a"));
        }
    }

    @Test
    void theQueueAndTheSpoolFillAndEndedJobsGiveWay(@TempDir Path state) throws IOException {
        try (PrintServer small =
                Servers.start(state, Settings.fromQuery("max-queued-jobs=2&max-spool-mb=1"), PRINTERS)) {
            ApiClient admin = ApiClient.admin(small.port(), state);
            admin.send("POST", "printers/a/pause", "");
            byte[] large = ("a" + " ".repeat(600_000)).getBytes(ISO_8859_1);
            String first = admin.post("printers/a/jobs", large).header("Location");
            assertRefused(admin.post("printers/a/jobs", large), "max-spool-mb");
            assertThat(admin.post("printers/a/jobs", new byte[2 << 20]).text()).contains("max-spool-mb");
            assertThat(admin.post("printers/a/jobs", new byte[] {'a'}).status()).isEqualTo(201);
            assertRefused(admin.post("printers/b/jobs", new byte[] {'a'}), "max-queued-jobs");

            admin.send("POST", first + "/cancel", "");

            assertThat(admin.post("printers/a/jobs", large).status()).isEqualTo(201);
            assertThat(admin.get(first).field("state")).isEqualTo("canceled");
            assertThat(state.resolve("documents").toFile().list()).hasSize(2);
        }
    }

    private static void assertRefused(Reply reply, String setting) {
        assertThat(reply.status()).as(reply.text()).isEqualTo(503);
        assertThat(reply.field("detail")).contains(setting);
    }

    private static void assertPrints(ApiClient client, String printer) {
        assertThat(print(raw(client), printer, "", new byte[] {'a', '\n'}).field("state"))
                .isEqualTo("completed");
    }

    private static ApiClient raw(ApiClient client) {
        return client.with("Content-Type", Source.ESC_POS);
    }

    private static Reply print(ApiClient client, String printer, String query, byte[] document) {
        return client.post("printers/" + printer + "/jobs?wait=true&timeout=200" + query, document);
    }

    private static IppPacket asking(List<String> names) {
        return ipp.send(ipp.request(Operation.getPrinterAttributes, Types.requestedAttributes.of(names)));
    }

    private static IppPacket validating(int copies) {
        return ipp.send(ipp.request(Operation.validateJob, Types.ippAttributeFidelity.of(true))
                .putJobAttributes(Types.copies.of(copies)));
    }

    private static String message(IppPacket reply) {
        return reply.getString(Tag.operationAttributes, Types.statusMessage);
    }
}
