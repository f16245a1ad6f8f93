package rollcast.ipp;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedCollection;
import com.hp.jipp.model.Finishing;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Orientation;
import com.hp.jipp.model.PrinterState;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import kotlin.ranges.IntRange;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.Bench;
import rollcast.testing.IppClient;
import rollcast.testing.Servers;
import rollcast.testing.Slips;

/** What is advertised works, as seen on paper. */
class OperationsTest {
    @TempDir
    static Path state;

    static PrintServer server;
    Bench bench;
    IppClient client;

    @BeforeAll
    static void start() throws IOException {
        server = Servers.start(state);
    }

    @AfterAll
    static void stop() {
        server.close();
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

    @Test
    void aJobOfSeveralDocumentsPrintsWhenItIsClosed() {
        int id = create();
        sendDocument(id, false, Slips.document(bench.profile, 1, 2));
        sendDocument(id, false, Slips.document(bench.profile, 3));
        client.completed(bench.print(9));
        assertThat(client.job(id).getStrings(Types.jobStateReasons)).containsExactly("job-incoming");

        assertThat(status(Operation.closeJob, Types.jobId.of(id))).isEqualTo(Status.successfulOk);

        assertThat(client.completed(id).getValue(Types.jobImpressionsCompleted)).isEqualTo(3);
        assertThat(bench.paper()).containsExactly("9", "1", "2", "3");
        assertThat(sendDocument(id, true, new byte[1])).isEqualTo(Status.clientErrorNotPossible);
    }

    @Test
    void anEmptyLastDocumentOnlyClosesTheJob() {
        int id = create();
        sendDocument(id, false, Slips.document(bench.profile, 1));
        assertThat(sendDocument(id, true, new byte[0])).isEqualTo(Status.successfulOk);
        client.completed(id);

        int empty = create();
        assertThat(status(Operation.closeJob, Types.jobId.of(empty))).isEqualTo(Status.successfulOk);
        assertThat(client.state(empty)).isEqualTo(JobState.aborted);
    }

    @Test
    void anAbandonedJobPrintsWhatItHasOrIsAborted() throws IOException {
        int withDocument = create();
        sendDocument(withDocument, false, Slips.document(bench.profile, 1));
        int without = create();
        server.close();

        server = Servers.start(state, Settings.fromQuery("open-job-seconds=1"));
        client = IppClient.of(server.port(), bench.name);
        try {
            client.completed(withDocument);
            assertThat(client.ended(without).getString(Types.jobStateMessage)).contains("No document came");
            assertThat(bench.paper()).containsExactly("1");
        } finally {
            server.close();
            server = Servers.start(state);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "deflate"})
    void aPackedDocumentPrintsAndACutOffOneIsRefused(String compression) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = compression.equals("gzip")
                ? new GZIPOutputStream(packed)
                : new DeflaterOutputStream(packed, new Deflater(6, true))) {
            out.write(Slips.document(bench.profile, 1));
        }
        var request = client.request(Operation.printJob, Types.compression.of(compression));

        IppPacket cutOff = client.send(request, Arrays.copyOf(packed.toByteArray(), packed.size() / 2));
        client.completed(client.send(request, packed.toByteArray()).getValue(Tag.jobAttributes, Types.jobId));

        assertThat(cutOff.getStatus()).isEqualTo(Status.clientErrorCompressionError);
        assertThat(bench.paper()).containsExactly("1");
    }

    @Test
    void aHeldJobWaitsUntilItsOwnerReleasesIt() {
        int id = bench.print(1, Types.jobHoldUntil.of("indefinite"));
        client.completed(bench.print(2));

        for (Operation operation : List.of(Operation.releaseJob, Operation.cancelJob, Operation.holdJob)) {
            assertThat(status(operation, Types.jobId.of(id), Types.requestingUserName.of("other")))
                    .isEqualTo(Status.clientErrorNotAuthorized);
        }
        assertThat(status(Operation.releaseJob, Types.jobId.of(id))).isEqualTo(Status.successfulOk);

        client.completed(id);
        assertThat(bench.paper()).containsExactly("2", "1");
    }

    @Test
    void onlyTheAdminPausesAndResumes() throws IOException {
        IppClient admin =
                client.withPassword(Files.readString(state.resolve("token")).strip());
        assertThat(status(Operation.pausePrinter)).isEqualTo(Status.clientErrorNotAuthenticated);
        admin.send(admin.request(Operation.pausePrinter));
        int kept = bench.print(1);
        int held = bench.print(2);
        status(Operation.holdJob, Types.jobId.of(held));

        assertThat(client.printer().getValue(Types.printerState)).isEqualTo(PrinterState.stopped);
        assertThat(client.printerReasons()).containsExactly("paused");
        assertThat(client.state(kept)).isEqualTo(JobState.pending);

        admin.send(admin.request(Operation.resumePrinter));
        client.completed(kept);
        assertThat(client.state(held)).isEqualTo(JobState.pendingHeld);
    }

    @Test
    void cancelMyJobsLeavesOtherPeoplesAndTheyStayPrivate() {
        int mine = create();
        int theirs = client.send(client.request(
                        Operation.createJob, Types.requestingUserName.of("other"), Types.jobName.of("Wages")))
                .getValue(Tag.jobAttributes, Types.jobId);

        assertThat(status(Operation.cancelMyJobs)).isEqualTo(Status.successfulOk);

        assertThat(client.state(mine)).isEqualTo(JobState.canceled);
        IppPacket seen = client.send(client.request(Operation.getJobAttributes, Types.jobId.of(theirs)));
        assertThat(seen.getValue(Tag.jobAttributes, Types.jobState)).isEqualTo(JobState.pending);
        assertThat(seen.toString()).doesNotContain("Wages", "other", "urn:uuid");
    }

    @Test
    void identifyMovesThePaper() {
        assertThat(status(Operation.identifyPrinter)).isEqualTo(Status.successfulOk);
        patiently().until(() -> bench.printer.rowsMoved() > 0);
    }

    @Test
    void aStrangerCannotOpenTheDrawer() {
        var request = client.request(Operation.printJob).putJobAttributes(new UnknownAttribute("drawer", "before"));
        IppPacket response = client.send(request, Slips.document(bench.profile, 1));

        client.completed(response.getValue(Tag.jobAttributes, Types.jobId));
        assertThat(response.get(Tag.unsupportedAttributes).get("drawer")).isNotNull();
        assertThat(bench.printer.drawerPulses()).isZero();
    }

    @Test
    void pageRangesCopiesAndFinishingsShapeThePaper() {
        byte[] document = Slips.document(bench.profile, 1, 2, 3);
        client.completed(client.print(
                document,
                Types.pageRanges.of(new IntRange(2, 3)),
                Types.copies.of(2),
                Types.finishings.of(Finishing.none)));
        assertThat(bench.paper()).containsExactly("2", "3", "2", "3");
        assertThat(bench.tray).as("none leaves the printer's cut").hasSize(2);

        client.completed(client.print(
                document,
                collection("finishings-col", new UnknownAttribute("finishing-template", "trim-after-pages"))));
        assertThat(bench.tray).hasSize(2 + 3);
    }

    @Test
    void overridesChangeOnlyTheirPages() {
        client.completed(client.print(
                Slips.document(bench.profile, 1, 2, 3),
                collection(
                        "overrides",
                        new UnknownAttribute("pages", new IntRange(2, 2)),
                        Types.orientationRequested.of(Orientation.reversePortrait))));

        assertThat(bench.paper()).containsExactly("1", "3");
        assertThat(bench.tray.get(0).paper().trimmed().height()).isGreaterThan(3 * Slips.ROWS);
    }

    @Test
    void aJobTellsItsTimesAndEchoesItsTicket() {
        int id = client.print(
                Slips.document(bench.profile, 1),
                Types.media.of("iso_a4_210x297mm"),
                Types.printColorMode.of("bi-level"));

        AttributeGroup job = client.completed(id);

        assertThat(job.getString(Types.media)).isEqualTo("iso_a4_210x297mm");
        assertThat(job.getString(Types.printColorMode)).isEqualTo("bi-level");
        assertThat(job.getValue(Types.jobPrinterUri)).isEqualTo(client.uri());
        for (String name :
                ("job-uuid job-state-message job-impressions time-at-creation time-at-processing time-at-completed "
                                + "date-time-at-creation date-time-at-processing date-time-at-completed print-quality printer-resolution sides")
                        .split(" ", -1)) {
            assertThat(job.get(name)).as(name).isNotEmpty();
        }
        IppPacket listing = client.send(client.request(Operation.getJobs, Types.whichJobs.of("completed")));
        assertThat(listing.get(Tag.jobAttributes).stream().map(Attribute::getName))
                .containsExactly("job-id", "job-uri");
    }

    private int create() {
        return client.send(client.request(Operation.createJob)).getValue(Tag.jobAttributes, Types.jobId);
    }

    private Status sendDocument(int id, boolean last, byte[] document) {
        return client.send(
                        client.request(Operation.sendDocument, Types.jobId.of(id), Types.lastDocument.of(last)),
                        document)
                .getStatus();
    }

    private Status status(Operation operation, Attribute<?>... attributes) {
        return client.send(client.request(operation, attributes)).getStatus();
    }

    static Attribute<?> collection(String name, Attribute<?>... members) {
        return new UnknownAttribute(name, new UntypedCollection(List.of(members)));
    }
}
