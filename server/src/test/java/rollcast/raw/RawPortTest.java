package rollcast.raw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rollcast.testing.Wait.patiently;

import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.access.Visitor;
import rollcast.emulator.Event;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.Ports;
import rollcast.testing.Servers;
import rollcast.testing.Slips;
import rollcast.transport.DeviceUri;

/** Bytes are written as Latin-1 text: \033 is ESC, \035 is GS and \020 is DLE. */
@Execution(ExecutionMode.CONCURRENT)
@org.junit.jupiter.api.Tag("slow")
class RawPortTest {
    static final String RESET = "\033@";
    static final String CUT = "\035VB\0";
    static final String PULSE = "\033p\0\031\372";

    /** So that only a cut or a close ends a ticket, however slow the machine. */
    static final String PATIENT = "raw-silence-ms=60000";

    static PrintServer server;

    final int port = Ports.free();

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        server = Servers.start(state);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void twoTillsWritingByteByByteAreNeverMixed() throws Exception {
        try (Bench bench = new Bench("socket generic-58")) {
            Printer printer = bench.plugInto(server, "raw-port=" + port, PATIENT);
            String one = RESET + slip(bench, 1) + CUT + slip(bench, 3) + CUT;
            String other = RESET + slip(bench, 2) + CUT + slip(bench, 4) + CUT;

            try (Socket first = till();
                    Socket second = till()) {
                for (int i = 0; i < one.length(); i++) {
                    first.getOutputStream().write(one.charAt(i));
                    second.getOutputStream().write(other.charAt(i));
                }
                awaitJobs(printer, 4);
            }

            assertThat(bench.paper())
                    .containsExactlyInAnyOrder("1", "2", "3", "4")
                    .containsSubsequence("1", "3")
                    .containsSubsequence("2", "4");
        }
    }

    @Test
    void aTicketEndsAtASilenceOrACloseAndKeepsTheTillsModes(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("out");
        Printer printer =
                server.printers().put("file", DeviceUri.parse("file:" + file + "?raw-silence-ms=100&raw-port=" + port));

        try (Socket till = till()) {
            write(till, RESET + "\033t\020\033E\001Caf\351\020\004\001\035r\001\n");
            awaitJobs(printer, 1);
            write(till, "\033E\0no line end");
            till.shutdownOutput();
            awaitJobs(printer, 2);
        }

        assertThat(Files.readString(file, ISO_8859_1))
                .isEqualTo(RESET + RESET + "\033t\020\033E\001Caf\351\n" + RESET
                        + "\033t\020\033E\001\033E\0no line end\n");
    }

    @Test
    void aPulseAfterTheCutOpensTheDrawerOnceEvenIfTheTicketIsReprinted() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            Printer printer = bench.plugInto(server, "raw-port=" + port, PATIENT);
            try (Socket till = till()) {
                write(till, slip(bench, 1) + CUT + PULSE);
                patiently().until(() -> bench.printer.drawerPulses() == 1);
                write(till, PULSE);
                patiently()
                        .until(() -> bench.printer.drawerPulses() == 2
                                && server.spool().queue(printer).isEmpty());
            }
            List<Job> jobs = server.spool().history(printer, 9);

            Job again = server.service()
                    .reprint(
                            jobs.get(jobs.size() - 1),
                            Settings.NONE,
                            "",
                            new Visitor(InetAddress.getLoopbackAddress(), true));

            bench.client.completed(again.id());
            assertThat(bench.paper()).containsExactly("1", "1");
            assertThat(bench.printer.drawerPulses()).isEqualTo(2);
        }
    }

    @Test
    void aTillIsAnsweredFromThePrintersRealState() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "raw-port=" + port, PATIENT);
            bench.client.completed(bench.print(1));
            try (Socket till = till()) {
                assertThat(ask(till, "\020\004\001\020\004\004\035r\001", 3)).isEqualTo("121200");
                assertThat(new String(HexFormat.of().parseHex(ask(till, "\035IB", 9)), ISO_8859_1))
                        .isEqualTo("_Generic\0");
                assertThat(ask(till, "\035a\017", 4)).isEqualTo("1000000f");

                bench.printer.inject(Event.PAPER_OUT);
                assertThat(ask(till, "", 4)).isEqualTo("18000f0f");

                String marked = RESET + slip(bench, 2) + CUT + "\035(H\006\00000done";
                assertThat(ask(till, marked + "\020\004\002", 1))
                        .as("the marker is not answered yet")
                        .isEqualTo("32");

                bench.printer.inject(Event.LOAD);
                assertThat(ask(till, "", 7)).isEqualTo("3722646f6e6500");
                assertThat(bench.paper()).containsExactly("1", "2");
            }
        }
    }

    @Test
    void aTillsResetDoesNotBlindTheServer() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "raw-port=" + port, PATIENT);
            bench.printer.injectAfterRows(20, Event.PAPER_OUT);
            try (Socket till = till()) {
                write(till, RESET + "\035a\0" + slip(bench, 1) + CUT);
            }

            bench.awaitReason("media-empty");
        }
    }

    @Test
    void aTicketThatStopsInsideACommandCannotSpoilTheNext() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            Printer printer = bench.plugInto(server, "raw-port=" + port, PATIENT);
            try (Socket till = till()) {
                write(till, slip(bench, 1) + slip(bench, 2).substring(0, 5000));
            }
            awaitJobs(printer, 1);
            String cutOff = slip(bench, 3) + "\035v0\0\110";

            ApiClient.anyone(server.port())
                    .with("Content-Type", "application/vnd.cups-raw")
                    .post("printers/" + bench.name + "/jobs", cutOff.getBytes(ISO_8859_1));
            bench.client.completed(bench.print(4));

            assertThat(bench.paper()).containsExactly("1", "3", "4");
            assertThat(bench.printer.faults()).isEmpty();
        }
    }

    @Test
    void aPictureLargerThanTheBufferIsFedSlowlyToALineWithNoHandshake() throws Exception {
        try (Bench bench = new Bench("serial pt-2")) {
            bench.printer.pace(0.5);
            Printer printer = bench.plugInto(server, "raw-port=" + port, PATIENT);
            try (Socket till = till()) {
                write(till, slip(bench, 1));
            }

            awaitJobs(printer, 1);
            assertThat(bench.paper()).containsExactly("1");
            assertThat(bench.printer.faults()).isEmpty();
        }
    }

    @Test
    void ippTakesRawBytesOnlyWhereThatIsAllowed() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            byte[] ticket = (slip(bench, 1) + CUT).getBytes(ISO_8859_1);
            bench.plugInto(server);
            var request =
                    bench.client.request(Operation.printJob, Types.documentFormat.of("application/vnd.epson-escpos"));
            assertThat(bench.client.send(request, ticket).getStatus())
                    .isEqualTo(Status.clientErrorDocumentFormatNotSupported);

            bench.plugInto(server, "raw=allow");
            bench.client.completed(bench.client.send(request, ticket).getValue(Tag.jobAttributes, Types.jobId));

            assertThat(bench.paper()).containsExactly("1");
            assertThat(bench.client.printer().getStrings(Types.documentFormatSupported))
                    .contains("application/vnd.cups-raw");
        }
    }

    @Test
    void aConnectedTillFollowsAChangeOfSettings() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "raw-port=" + port, PATIENT);
            try (Socket till = till()) {
                assertThat(ask(till, "\035I\002", 1)).as("a cutter").isEqualTo("02");

                Printer printer = server.printers()
                        .put(bench.name, DeviceUri.parse("virtual:?profile=pt-2&raw-silence-ms=100&raw-port=" + port));

                assertThat(ask(till, "\035I\002", 1)).as("no cutter").isEqualTo("00");
                write(till, "no line end");
                awaitJobs(printer, 1);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\020\004\002\033\006\001\033@",
                "\n\r",
                "\033t\020\033d\003",
                "\033\036a\0\033@",
                "\033B\001\001"
            })
    void bytesThatPrintNothingMakeNoJob(String bytes) throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            Printer printer = bench.plugInto(server, "raw-port=" + port, PATIENT);
            for (String connection : List.of(bytes, "soup\n" + CUT + bytes, "tea\n" + CUT)) {
                try (Socket till = till()) {
                    write(till, connection);
                    till.shutdownOutput();
                    till.getInputStream().readAllBytes();
                }
                patiently().until(() -> server.spool().queue(printer).isEmpty());
            }
            awaitJobs(printer, 2);
        }
    }

    @Test
    void aFeedAfterAnUncutTicketAndALogoToStoreAreJobs(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("out");
        Printer printer = server.printers()
                .put("lasting", DeviceUri.parse("file:" + file + "?raw-silence-ms=100&raw-port=" + port));
        String logo = "\034q\001\001\0\001\0" + "U".repeat(8);
        try (Socket till = till()) {
            int jobs = 0;
            for (String part : List.of("soup\n", "\033d\005", logo)) {
                write(till, part);
                awaitJobs(printer, ++jobs);
            }
        }
        assertThat(Files.readString(file, ISO_8859_1)).endsWith("\033d\005" + RESET + logo);
    }

    @Test
    void ticketsOnConnectionsOfTheirOwnKeepTheirOrder(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("out");
        Printer printer = server.printers().put("ordered", DeviceUri.parse("file:" + file + "?raw-port=" + port));
        for (int number = 0; number < 20; number++) {
            try (Socket till = till()) {
                write(till, "2 x soup\n".repeat(number % 2 == 0 ? 300 : 0) + "#" + number + "\n" + CUT);
            }
        }
        awaitJobs(printer, 20);

        assertThat(numbersIn(file)).isSorted().hasSize(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 200})
    void whatHasArrivedIsKeptWhenTheServerStopsThoughTheQueueIsFull(int perHost, @TempDir Path state) throws Exception {
        Settings limits = Settings.fromQuery("max-queued-jobs=3&connections-per-host=" + perHost);
        try (PrintServer stopping = Servers.start(state, limits, "till=virtual:?raw-port=" + port)) {
            stopping.printers().setPaused(stopping.printers().byDefault().orElseThrow(), true);
            for (int connection = 0; connection < 12; connection++) {
                try (Socket till = till()) {
                    write(till, ("soup\n" + CUT).repeat(2));
                }
            }
        }
        try (PrintServer again = Servers.start(state)) {
            assertThat(again.spool().queue()).hasSize(24);
        }
    }

    @Test
    void aBurstOfMoreConnectionsThanAHostMayHoldIsHeldBack(@TempDir Path state, @TempDir Path folder) throws Exception {
        Path file = folder.resolve("out");
        Settings limits = Settings.fromQuery("max-queued-jobs=3&connections-per-host=8");
        try (PrintServer busy = Servers.start(state, limits, "till=file:" + file + "?raw-port=" + port)) {
            Printer printer = busy.printers().byDefault().orElseThrow();
            busy.printers().setPaused(printer, true);
            for (int number = 0; number < 20; number++) {
                try (Socket till = till()) {
                    write(till, "#" + number + "\n" + CUT);
                }
            }
            busy.printers().setPaused(printer, false);

            // After a long stall, two receipts may share a job. Each keeps its own cut.
            patiently()
                    .until(() -> Files.exists(file)
                            && numbersIn(file).size() >= 20
                            && busy.spool().queue().isEmpty());
            assertThat(numbersIn(file)).hasSize(20).doesNotHaveDuplicates();
        }
    }

    @Test
    void aHostThatLeavesItsConnectionsOpenLosesAnIdleOneAndNoReceipt(@TempDir Path state) throws Exception {
        Settings limits = Settings.fromQuery("connections-per-host=1");
        try (PrintServer strict = Servers.start(state, limits, "till=virtual:?raw-port=" + port);
                Socket held = till();
                Socket next = till()) {
            write(next, "soup\n" + CUT);

            assertThat(held.getInputStream().read()).isEqualTo(-1);
            Printer printer = strict.printers().byDefault().orElseThrow();
            patiently().until(() -> strict.spool().history(printer, 99).size() == 1);
        }
    }

    @Test
    void aRealTimePulseOpensTheDrawerOfAnEmptyPrinterAndIsNoJob() throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            Printer printer = bench.plugInto(server, "raw-port=" + port, PATIENT);
            bench.client.completed(bench.print(1));
            bench.printer.inject(Event.PAPER_OUT);
            bench.awaitReason("media-empty");

            try (Socket till = till()) {
                write(till, "\020\024\001\0\001");
            }

            patiently().until(() -> bench.printer.drawerPulses() == 1);
            assertThat(server.spool().queue(printer)).isEmpty();
        }
    }

    @Test
    void twoPrintersCannotShareAPort() {
        server.printers().put("one", DeviceUri.parse("virtual:?raw-port=" + port));

        assertThatThrownBy(() -> server.printers().put("other", DeviceUri.parse("virtual:?raw-port=" + port)))
                .hasMessageContaining("one and other cannot both");
        assertThat(server.printers().named("other")).isEmpty();
    }

    private Socket till() throws IOException {
        Socket till = new Socket(InetAddress.getLoopbackAddress(), port);
        till.setTcpNoDelay(true);
        till.setSoTimeout(90_000);
        return till;
    }

    private static String slip(Bench bench, int number) {
        return new String(Slips.raster(bench.profile, number), ISO_8859_1);
    }

    private static void write(Socket till, String bytes) throws IOException {
        till.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    }

    private static String ask(Socket till, String bytes, int answerBytes) throws IOException {
        write(till, bytes);
        return HexFormat.of().formatHex(till.getInputStream().readNBytes(answerBytes));
    }

    private static List<Integer> numbersIn(Path file) throws IOException {
        return Pattern.compile("#(\\d+)")
                .matcher(Files.readString(file, ISO_8859_1))
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .toList();
    }

    private static void awaitJobs(Printer printer, int count) {
        assertThat(patiently().until(() -> server.spool().history(printer, 99), jobs -> jobs.size() >= count))
                .hasSize(count)
                .allMatch(job -> job.state() == Job.State.COMPLETED);
    }
}
