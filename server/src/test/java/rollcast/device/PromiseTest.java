package rollcast.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Types;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Source;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Event;
import rollcast.emulator.Fault;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.spool.Refusal;
import rollcast.spool.Ticket;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.IppClient;
import rollcast.testing.Ports;
import rollcast.testing.Servers;
import rollcast.testing.Slips;
import rollcast.transport.DeviceUri;

/** The rows of the table in docs/delivery.md. A fault at row 100 falls inside a band, and one at 300 after the last. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class PromiseTest {
    static PrintServer server;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        server = Servers.start(state);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "socket generic-80, PAPER_OUT, media-empty, LOAD",
        "socket generic-58, COVER_OPEN, cover-open, COVER_CLOSE",
        "socket tl24, PAPER_OUT, media-needed, LOAD",
        "socket tl24-tspl, COVER_OPEN, cover-open, COVER_CLOSE",
        "serial qr23, PAPER_OUT, media-empty, LOAD",
        "serial pt-2, PAPER_OUT, media-empty, LOAD"
    })
    void aJobWaitsForAStoppedPrinterAndSaysWhy(String kind, Event fault, String reason, Event cure) throws Exception {
        try (Bench bench = new Bench(kind)) {
            bench.printer.inject(fault);
            bench.plugInto(server);
            int job = bench.print(1);

            bench.awaitReason(reason);
            assertThat(bench.client.state(job)).isEqualTo(JobState.pending);
            assertThat(bench.client.printer().getString(Types.printerStateMessage))
                    .endsWith(": 1 job is waiting");
            assertThat(server.spool().get(job).startedAt()).isNull();

            bench.printer.inject(cure);
            assertConfirmed(bench, job, "1");
        }
    }

    @Test
    void aPrinterThatIsRemovedInTheMiddleOfAJobAndAddedAgainIsFlushed() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            Printer removed = bench.plugInto(server);
            bench.printer.injectAfterRows(100, Event.PAPER_OUT);
            bench.print(1, 2, 3);
            bench.awaitReason("media-empty");
            server.printers().remove(removed);
            server.spool().cancelOrphans();

            Printer added = bench.plugInto(server);
            assertThat(server.spool().dispatch().leftover(added))
                    .hasValueSatisfying(left -> assertThat(left.commandBytes()).isPositive());
            bench.printer.inject(Event.LOAD);

            assertThat(bench.client.completed(bench.print(4)).getStrings(Types.jobStateReasons))
                    .containsExactly("job-completed-successfully");
            assertThat(bench.paper()).endsWith("4").doesNotContain("3");
        }
    }

    @Test
    void aJobWaitsForAPrinterThatIsOff() throws Exception {
        Profile profile = Profiles.builtIn().get("generic-80");
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.free());
        IppClient client = IppClient.of(server.port(), "off");

        server.printers().put("off", DeviceUri.parse("socket://127.0.0.1:" + address.getPort()));
        int job = client.print(Slips.document(profile, 1));
        patiently().until(client::printerReasons, reasons -> reasons.contains("offline-report"));
        assertThat(server.devices()
                        .state(server.printers().named("off").orElseThrow())
                        .message()
                        .text())
                .contains("127.0.0.1");

        List<Receipt> tray = new CopyOnWriteArrayList<>();
        try (EmulatorServer on = EmulatorServer.start(profile, address, tray::add)) {
            client.completed(job);
            assertThat(Slips.read(tray)).containsExactly("1");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "socket generic-80, 100, PAPER_OUT, media-empty, LOAD",
        "socket generic-80, 300, COVER_OPEN, cover-open, COVER_CLOSE",
        "socket generic-58, 300, PAPER_OUT, media-empty, LOAD",
        "socket kmp22, 300, COVER_OPEN, cover-open, COVER_CLOSE",
        "socket wtp, 300, OVERHEAT, subunit-over-temperature, COOL",
        "socket tl24, 300, PAPER_OUT, media-empty, LOAD",
        "serial qr23, 100, PAPER_OUT, media-empty, LOAD",
        "serial pt-2, 300, PAPER_OUT, media-empty, LOAD",
        "serial tl24, 100, COVER_OPEN, cover-open, COVER_CLOSE"
    })
    void aStopInTheMiddleResendsNothing(String kind, int row, Event fault, String reason, Event cure) throws Exception {
        try (Bench bench = new Bench(kind)) {
            bench.plugInto(server);
            bench.printer.injectAfterRows(row, fault);
            int job = bench.print(1);

            bench.awaitReason(reason);
            assertThat(bench.client.state(job)).isEqualTo(JobState.processingStopped);

            bench.printer.inject(cure);
            assertConfirmed(bench, job, "1");
        }
    }

    /** With no reports, and a buffer too full to take a query, the cause cannot be known. */
    @ParameterizedTest
    @CsvSource({
        "socket generic-58, PAPER_OUT, LOAD",
        "socket kmp22, COVER_OPEN, COVER_CLOSE",
        "socket tl24, PAPER_OUT, LOAD"
    })
    void aStopWithAFullBufferIsShownAndResendsNothing(String kind, Event fault, Event cure) throws Exception {
        try (Bench bench = new Bench(kind)) {
            Printer printer = bench.plugInto(server);
            bench.printer.injectAfterRows(20, fault);
            int job = bench.print(1, 2, 3);

            patiently()
                    .until(() -> server.devices()
                            .state(printer)
                            .message()
                            .text()
                            .matches("Stopped: check the paper.*|Out of paper"));
            assertThat(bench.client.state(job)).isEqualTo(JobState.processingStopped);
            bench.printer.inject(cure);

            assertConfirmed(bench, job, "1", "2", "3");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "socket generic-80, 100, HANG_UP",
        "socket generic-80, 300, HANG_UP",
        "socket generic-80, 100, POWER_CYCLE",
        "socket generic-58, 100, HANG_UP",
        "socket wtp, 300, POWER_CYCLE",
        "socket tl24, 100, HANG_UP",
        "serial kmp22, 100, POWER_CYCLE",
        "serial pt-2, 100, POWER_CYCLE",
        "serial qr23, 300, POWER_CYCLE"
    })
    void aBreakInTheMiddleIsReprintedUnderTheBand(String kind, int row, Event fault) throws Exception {
        try (Bench bench = new Bench(kind)) {
            bench.plugInto(server);
            bench.injectAfterRows(row, fault);

            bench.client.completed(bench.print(1));
            bench.client.completed(bench.print(2));

            assertThat(bench.paper()).endsWith("REPRINT", "1", "2").containsOnlyOnce("REPRINT");
        }
    }

    @Test
    void aStopIsStillShownAfterTheLinkDropsDuringIt() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server);
            bench.printer.injectAfterRows(50, Event.PAPER_OUT);
            int job = bench.print(1);
            bench.awaitReason("media-empty");
            bench.printer.mute(true);

            bench.printer.inject(Event.HANG_UP);

            patiently().until(() -> bench.client.state(job).equals(JobState.pending));
            assertThat(bench.client.printerReasons()).containsAnyOf("media-empty", "offline-report");
            bench.printer.mute(false);
            bench.printer.inject(Event.LOAD);
            bench.client.completed(job);
            assertThat(bench.paper()).endsWith("REPRINT", "1");
        }
    }

    @Test
    void aReprintLeavesOutConfirmedPagesAndTheDrawer() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "drawer=before");
            bench.printer.injectAfterRows(450, Event.POWER_CYCLE);

            bench.client.completed(bench.print(1, 2, 3));

            assertThat(bench.paper()).containsExactly("1", "2 part", "REPRINT", "2", "3");
            assertThat(bench.printer.drawerPulses()).isOne();
        }
    }

    @Test
    void aDrawerPulseThatWasNotReachedComesWithTheReprint() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "drawer=after");
            bench.printer.injectAfterRows(290, Event.POWER_CYCLE);

            bench.client.completed(bench.print(1));

            assertThat(bench.printer.drawerPulses()).isOne();
        }
    }

    @Test
    void withHoldAJobInDoubtWaitsForAPerson() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "on-doubt=hold");
            bench.printer.injectAfterRows(100, Event.POWER_CYCLE);
            int doubtful = bench.print(1);

            bench.client.completed(bench.print(2));
            assertThat(bench.client.state(doubtful)).isEqualTo(JobState.pendingHeld);

            server.spool().release(doubtful);
            assertConfirmed(bench, doubtful, "1 part", "2", "REPRINT", "1");
        }
    }

    @Test
    void attemptsAreBounded() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "cut=none");
            for (int attempt = 1; attempt <= 9; attempt++) {
                bench.printer.injectAfterRows(200L * attempt, Event.POWER_CYCLE);
            }
            int job = bench.print(1);

            patiently().until(() -> bench.client.state(job).equals(JobState.pendingHeld));
            assertThat(bench.client.job(job).getString(Types.jobStateMessage)).contains("broke off 5 times");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"socket generic-80", "serial pt-2", "serial qr23"})
    void aMutePrinterIsPacedAndItsJobsAreUnconfirmed(String kind) throws Exception {
        try (Bench bench = new Bench(kind)) {
            bench.printer.mute(true);
            bench.printer.pace(0.5);
            bench.plugInto(server);
            bench.print(1);

            AttributeGroup job = bench.client.completed(bench.print(2));

            assertThat(job.getStrings(Types.jobStateReasons)).contains("queued-in-device");
            patiently().until(() -> bench.paper().equals(List.of("1", "2")));
            assertThat(bench.printer.faults()).isEmpty();
        }
    }

    @Test
    void aPrinterThatHasAnsweredIsNotTakenForMute() throws Exception {
        try (Bench bench = new Bench("socket generic-58")) {
            bench.plugInto(server);
            bench.client.completed(bench.print(1));
            bench.printer.mute(true);
            bench.printer.inject(Event.HANG_UP);
            int job = bench.print(2);

            bench.awaitReason("timed-out");
            assertThat(bench.client.state(job)).isEqualTo(JobState.pending);

            bench.printer.mute(false);
            assertConfirmed(bench, job, "1", "2");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial pt-2", "serial kmp22", "serial generic-80"})
    void aSlowPrinterWithNoHandshakeIsNeverOverrun(String kind) throws Exception {
        try (Bench bench = new Bench(kind)) {
            bench.printer.pace(3);
            bench.plugInto(server);

            assertConfirmed(bench, bench.print(1, 2), "1", "2");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "socket generic-80, PAPER_LOW, media-low",
        "socket generic-80, BREAK_DOWN, subunit-unrecoverable-failure",
        "socket wtp, DRAWER_OPEN, subunit-opened-report",
        "socket kmp22, LEAVE_RECEIPT, output-area-almost-full-report"
    })
    void anIdlePrintersStateReachesIpp(String kind, Event event, String reason) throws Exception {
        try (Bench bench = new Bench(kind)) {
            bench.plugInto(server);
            bench.client.completed(bench.print(1));
            bench.printer.inject(Event.TAKE_RECEIPT);
            patiently().until(() -> bench.client.printerReasons().equals(List.of("none")));

            bench.printer.inject(event);

            bench.awaitReason(reason);
        }
    }

    @Test
    void whatAPrinterHasProvedIsShownAndCanBeForgotten() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            Printer printer = bench.plugInto(server);
            assertConfirmed(bench, bench.print(1), "1");
            assertThat(ApiClient.anyone(server.port())
                            .get("printers/" + bench.name)
                            .json()
                            .path("proven")
                            .path("summary")
                            .asText())
                    .contains("It confirms jobs (GS ( H, GS r).", "It reports faults by itself.");

            bench.printer.mute(true);
            server.devices().forget(printer);

            assertThat(bench.client.completed(bench.print(2)).getStrings(Types.jobStateReasons))
                    .contains("queued-in-device");
        }
    }

    @Test
    void aPrinterThatIgnoresAsbIsPolled() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.printer.ignoreAsb(true);
            bench.plugInto(server);
            assertConfirmed(bench, bench.print(1), "1");

            bench.printer.inject(Event.PAPER_OUT);

            bench.awaitReason("media-empty");
        }
    }

    @Test
    void resumingClearsACutterJam() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            Printer printer = bench.plugInto(server);
            bench.printer.injectAfterRows(Slips.ROWS + 50, Event.JAM);
            int job = bench.print(1);
            bench.awaitReason("trimmer-jam");

            server.devices().resume(printer);

            assertConfirmed(bench, job, "1");
            assertThat(bench.printer.commandNames()).contains("DLE ENQ");
        }
    }

    @Test
    void cancelingStopsBetweenCommandsAndCuts() throws Exception {
        try (Bench bench = new Bench("serial kmp22");
                Bench other = new Bench("socket generic-80")) {
            bench.plugInto(server);
            other.plugInto(server);
            bench.printer.injectAfterRows(50, Event.PAPER_OUT);
            int job = bench.print(1);
            bench.awaitReason("media-empty");
            assertConfirmed(other, other.print(9), "9");

            server.spool().cancel(job);
            bench.printer.inject(Event.LOAD);

            assertConfirmed(bench, bench.print(2), "1 part", "2");
            assertThat(bench.tray).extracting(Receipt::ending).containsExactly(Receipt.Ending.CUT, Receipt.Ending.CUT);
        }
    }

    @Test
    void whatTheNetworkHoldsOfACanceledJobStaysOffTheNewRoll() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server);
            bench.printer.injectAfterRows(50, Event.PAPER_OUT);
            int job = bench.print(1, 2, 3, 4, 5);
            bench.awaitReason("media-empty");

            assertThat(server.spool().cancel(job).message().text()).contains("may still print");
            bench.printer.inject(Event.LOAD);
            bench.client.completed(bench.print(9));

            assertThat(bench.paper()).endsWith("9").doesNotContain("5");
        }
    }

    @Test
    void aPrinterThatCanBeClearedDropsACanceledTicket() throws Exception {
        try (Bench bench = new Bench("socket epson-tm-t20")) {
            Printer printer = bench.plugInto(server, "raw=allow");
            bench.printer.injectAfterRows(10, Event.PAPER_OUT);
            int job = server.spool()
                    .intake()
                    .submit(
                            printer,
                            new Ticket("Order", "till", "localhost", Settings.NONE),
                            new ByteArrayInputStream("Soup\n".repeat(100).getBytes(ISO_8859_1)),
                            Source.ESC_POS)
                    .id();
            bench.awaitReason("media-empty");

            server.spool().cancel(job);
            patiently().until(() -> bench.printer.commandNames().contains("DLE DC4"));
            bench.printer.inject(Event.LOAD);
            bench.client.completed(bench.print(9));

            assertThat(bench.paper()).endsWith("9");
            assertThat(bench.printer.rowsMoved()).isLessThan(3L * Slips.ROWS);
        }
    }

    @Test
    void cancelingBetweenCopiesCutsNoBlankSlip() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server);
            bench.printer.injectAfterRows(Slips.ROWS, Event.PAPER_OUT);

            cancelWhileEmpty(bench, bench.print(1, Types.copies.of(2)));

            assertConfirmed(bench, bench.print(2), "1", "2");
            assertThat(bench.tray).hasSize(2);
        }
    }

    @Test
    void aCanceledJobOpensNoDrawer() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "drawer=after");
            bench.printer.injectAfterRows(Slips.ROWS, Event.PAPER_OUT);

            cancelWhileEmpty(bench, bench.print(1));

            assertConfirmed(bench, bench.print(2), "1", "2");
            assertThat(bench.printer.drawerPulses()).as("the second job's").isOne();
        }
    }

    @Test
    void aJobWhosePagesAreRenumberedStartsAgain() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "on-doubt=hold");
            bench.printer.injectAfterRows(450, Event.POWER_CYCLE);
            int job = bench.print(1, 2, 3);
            patiently().until(() -> bench.client.state(job).equals(JobState.pendingHeld));

            bench.plugInto(server, "on-doubt=hold", "page-ranges=2-3");
            server.spool().release(job);

            bench.client.completed(job);
            assertThat(bench.paper()).containsExactly("1", "2 part", "REPRINT", "2", "3");
        }
    }

    @Test
    void anIdleDropIsNoReasonToReprint() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server);
            bench.client.completed(bench.print(1));

            bench.printer.inject(Event.HANG_UP);

            assertConfirmed(bench, bench.print(2), "1", "2");
        }
    }

    @Test
    void aReleasedPrinterIsFreeForATill() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "idle-link=release");
            bench.client.completed(bench.print(1));

            try (Socket till = new Socket(
                    InetAddress.getLoopbackAddress(), URI.create(bench.uri).getPort())) {
                till.getOutputStream().write(new byte[] {0x10, 0x04, 4});
                assertThat(till.getInputStream().read()).isEqualTo(0x12);
            }

            assertConfirmed(bench, bench.print(2), "1", "2");
        }
    }

    @Test
    void aPlainFileGetsTheJobAndNoStatusRequest(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("out.bin");
        Printer printer = server.printers().put("file", DeviceUri.parse("file:" + file));
        IppClient client = IppClient.of(server.port(), "file");

        client.completed(client.print(Slips.document(printer.profile(), 1)));

        byte[] bytes = Files.readAllBytes(file);
        assertThat(Slips.read(Printed.decode(printer.profile(), bytes).receipts()))
                .containsExactly("1");
        assertThat(new String(bytes, ISO_8859_1)).doesNotContain("\020\004");
    }

    private static void cancelWhileEmpty(Bench bench, int job) throws Refusal {
        bench.awaitReason("media-empty");
        server.spool().cancel(job);
        bench.printer.inject(Event.LOAD);
    }

    /** The TL24 has no marker, so its jobs are only sent. */
    private static void assertConfirmed(Bench bench, int job, String... paper) {
        assertThat(bench.client.completed(job).getStrings(Types.jobStateReasons))
                .isEqualTo(
                        bench.profile.id().startsWith("tl24")
                                ? List.of("job-completed-successfully", "queued-in-device")
                                : List.of("job-completed-successfully"));
        patiently().until(() -> bench.paper().size() >= paper.length);
        assertThat(bench.paper()).containsExactly(paper);
        assertThat(bench.printer.faults()).extracting(Fault::message).isEmpty();
    }
}
