package rollcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Receipt;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.testing.Barcodes;
import rollcast.testing.IppClient;
import rollcast.testing.Samples;
import rollcast.testing.ServerProcess;
import rollcast.testing.Tools;

/** From a client's socket to the cut, through the real server process. */
class MainJobIT {
    static final Profile PROFILE = Profiles.builtIn().get("generic-80");
    static final List<Receipt> tray = new CopyOnWriteArrayList<>();
    static EmulatorServer printer;
    static ServerProcess server;
    static IppClient client;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        printer = EmulatorServer.start(PROFILE, tray::add);
        server = new ServerProcess(state, "--printer", "till=" + printer.uri() + "?profile=generic-80");
        client = server.client("till");
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        printer.close();
    }

    @BeforeEach
    void emptyTheTray() {
        tray.clear();
    }

    @Test
    void ipptoolPrintsAPdf() {
        printWithIpptool(Samples.path("receipt-80.pdf"), "application/pdf");

        assertReceipts(1);
    }

    @Test
    void ipptoolPrintsARasterFromGhostscript(@TempDir Path folder) {
        Path raster = folder.resolve("receipt.pwg");
        Tools.run(
                Tools.require("gs"),
                "-q",
                "-sDEVICE=pwgraster",
                "-r300",
                "-dcupsColorSpace=18",
                "-dcupsBitsPerColor=8",
                "-o",
                raster,
                Samples.path("receipt-80.pdf"));

        printWithIpptool(raster, "image/pwg-raster");

        assertReceipts(1);
    }

    @Test
    void copiesAreAppliedOnce() {
        client.completed(client.print(Samples.bytes("receipt-80.pdf"), Types.copies.of(3)));

        assertReceipts(3);
    }

    static Stream<Arguments> badDocuments() {
        byte[] pdf = Samples.bytes("receipt-80.pdf");
        byte[] raster = Samples.bytes("receipt-80-gray-203.pwg");
        return Stream.of(
                Arguments.of("cut off", "application/pdf", Arrays.copyOf(pdf, pdf.length / 2)),
                Arguments.of("cut off", "image/pwg-raster", Arrays.copyOf(raster, raster.length / 2)));
    }

    @Test
    void aDocumentThatIsEmptyOrNotWhatItWasSentAsIsRefusedAtOnce() {
        for (byte[] document : List.of(new byte[0], Samples.bytes("receipt-80.pdf"))) {
            assertThat(client.send(
                                    client.request(Operation.printJob, Types.documentFormat.of("image/pwg-raster")),
                                    document)
                            .getStatus())
                    .isEqualTo(Status.clientErrorDocumentFormatError);
        }
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("badDocuments")
    void aBadDocumentMovesNoPaperAndTheNextJobPrints(String reason, String format, byte[] document) {
        int bad = client.send(client.request(Operation.printJob, Types.documentFormat.of(format)), document)
                .getValue(Tag.jobAttributes, Types.jobId);
        client.completed(client.print(Samples.bytes("receipt-80.pdf")));

        AttributeGroup job = client.ended(bad);
        assertThat(job.getValue(Types.jobState)).isEqualTo(JobState.aborted);
        assertThat(job.getStrings(Types.jobStateReasons)).contains("document-format-error");
        assertThat(job.getString(Types.jobStateMessage)).contains(reason);
        assertReceipts(1);
    }

    @Test
    void aKilledWorkerCostsNoJob() {
        client.completed(client.print(Samples.bytes("receipt-80.pdf")));
        assertThat(server.children()).isNotEmpty().allMatch(ProcessHandle::destroyForcibly);

        client.completed(client.print(Samples.bytes("receipt-80.pdf")));

        assertReceipts(2);
    }

    private static void printWithIpptool(Path file, String type) {
        String output = Tools.run(
                Tools.require("ipptool"), "-tv", "-f", file, "-d", "filetype=" + type, client.uri(), "print-job.test");
        client.completed(Integer.parseInt(output.replaceFirst("(?s).*job-id \\(integer\\) = (\\d+).*", "$1")));
    }

    private static void assertReceipts(int count) {
        assertThat(printer.faults()).isEmpty();
        assertThat(tray).hasSize(count).allSatisfy(receipt -> {
            assertThat(receipt.ending()).isEqualTo(Receipt.Ending.CUT);
            assertThat(receipt.paper().width()).isEqualTo(576);
            assertThat(PROFILE.mm(receipt.paper().height())).isBetween(155.0, 170.0);
            assertThat(Barcodes.on(receipt.paper()))
                    .contains("TL520396698329", "https://example.org/r/695495266269?till=4&lang=en");
        });
    }
}
