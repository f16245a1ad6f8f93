package rollcast.ipp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.PrinterState;
import com.hp.jipp.model.Types;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.access.Visitor;
import rollcast.document.Format;
import rollcast.emulator.Event;
import rollcast.ipp.Android.Verdict;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Ticket;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.IppClient;
import rollcast.testing.Servers;
import rollcast.testing.Slips;

/** Replays Android's polling. Jobs linger for an hour here, so that nothing depends on how fast the test runs. */
@org.junit.jupiter.api.Tag("slow")
class AndroidTest {
    static final byte[] BROKEN = "%PDF-1.7 and nothing more".getBytes(UTF_8);

    @AutoClose
    static PrintServer server;

    Bench bench;
    Printer printer;
    Android phone;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        server = Servers.start(state, Settings.fromQuery("ipp-linger=1h"));
    }

    @BeforeEach
    void plugIn() throws IOException {
        bench = new Bench("socket generic-80");
        printer = bench.plugInto(server);
        phone = new Android(bench.client);
    }

    @AfterEach
    void unplug() throws Exception {
        bench.close();
    }

    @Test
    void jobsThatEndBetweenTwoLooksAreEachSeenForWhatTheyWere() {
        for (byte[] document : new byte[][] {slip(1), BROKEN, slip(2)}) {
            phone = new Android(bench.client);
            phone.print(document);
            awaitEmptySpool();

            assertThat(afterOneMoreLook()).isEqualTo(document == BROKEN ? Verdict.FAILURE : Verdict.SUCCESS);
        }
        assertThat(bench.paper()).containsExactly("1", "2");
    }

    @Test
    void aJobWhoseIdIsFoundBeforeThePrinterLooksBusyIsStillSeenToStart() {
        phone.print(slip(1));
        awaitEmptySpool();

        assertThat(phone.lookAtJob()).isEqualTo(Verdict.PRINTING);
        assertThat(phone.look()).isEqualTo(Verdict.SUCCESS);
    }

    @Test
    void aJobThatIsListedBeforePrintJobIsAnsweredIsStillSeenToStart() throws Exception {
        LingeringJobs lingering = new LingeringJobs(server.spool(), Duration.ofHours(1));
        Ticket ticket = new Ticket("Soup", "ann", "192.168.1.7", Settings.NONE);
        Job job = server.spool().intake().submit(printer, ticket, new ByteArrayInputStream(slip(1)), Format.SNIFFED);

        lingering.noteListed(job);
        lingering.follow(job);
        awaitEmptySpool();

        assertThat(lingering.noteAsked(server.spool().get(job.id()))).isTrue();
        assertThat(lingering.noteAsked(server.spool().get(job.id()))).isFalse();
    }

    @Test
    void lingeringSlowsNoJobAndHidesNothingFromThoseWhoAsk() {
        int first = bench.print(1);
        int second = bench.print(2);
        awaitEmptySpool();

        assertThat(bench.paper()).containsExactly("1", "2");
        assertThat(bench.client.printer().getValue(Types.printerState)).isEqualTo(PrinterState.processing);
        assertThat(ApiClient.anyone(server.port()).get("printers/" + bench.name).field("state"))
                .isEqualTo("ready");
        assertThat(bench.client.state(first)).isEqualTo(JobState.completed);
        assertThat(listed(bench.client).getValue(Types.jobId)).isEqualTo(second);
        assertThat(bench.client.state(second)).isEqualTo(JobState.completed);
        assertThat(listed(bench.client)).isNull();
        assertThat(bench.client.printer().getValue(Types.printerState)).isEqualTo(PrinterState.idle);
    }

    @Test
    void aJobLingersOnlyForItsOwnHost() throws Exception {
        LingeringJobs lingering = new LingeringJobs(server.spool(), Duration.ofHours(1));
        Ticket ticket = new Ticket("Soup", "ann", "192.168.1.7", Settings.NONE);
        lingering.follow(
                server.spool().intake().submit(printer, ticket, new ByteArrayInputStream(slip(1)), Format.SNIFFED));
        awaitEmptySpool();

        assertThat(lingering.of(new Visitor(InetAddress.getByName("192.168.1.7"), false)))
                .hasSize(1);
        assertThat(lingering.of(new Visitor(InetAddress.getByName("192.168.1.8"), false)))
                .isEmpty();
    }

    @Test
    void aJobThatNobodyAsksAboutStopsLingering(@TempDir Path state) throws IOException {
        try (PrintServer byDefault = Servers.start(state)) {
            IppClient client = IppClient.of(byDefault.port(), "virtual");
            client.print(slip(1));

            patiently().until(() -> client.printer().getValue(Types.printerState), PrinterState.idle::equals);
            assertThat(listed(client)).isNull();
        }
    }

    @Test
    void anEmptyPrinterWithAFallbackGetsTheJobAndItsEndIsSeen() throws Exception {
        try (Bench bar = new Bench("socket generic-80")) {
            bar.plugInto(server);
            patiently()
                    .until(() -> server.printers().named(bar.name).orElseThrow().hasAnswered());
            bench.plugInto(server, "fallback=" + bar.name, "fallback-after=1s");
            bench.printer.inject(Event.PAPER_OUT);
            bench.awaitReason("media-empty");
            assertThat(bench.client.printerReasons()).containsExactly("media-empty-warning", "media-needed-warning");

            phone.print(slip(1));
            awaitEmptySpool();

            assertThat(afterOneMoreLook()).isEqualTo(Verdict.SUCCESS);
            assertThat(bar.paper()).endsWith("1");

            bar.printer.inject(Event.COVER_OPEN);
            bar.awaitReason("cover-open");
            assertThat(bench.client.printer().getValue(Types.printerState)).isEqualTo(PrinterState.stopped);
            assertThat(bench.client.printerReasons()).containsExactly("media-empty", "media-needed");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "4x6in, na_index-4x6_4x6in, na_index-4x6_4x6in, 10160",
        "54x86mm, om_card_54x86mm, om_card_54x86mm, 5400",
        "100x148mm, jpn_hagaki_100x148mm, jpn_hagaki_100x148mm, 10000",
        "100x150mm, om_label_100x150mm, jpn_hagaki_100x148mm, 10000",
        "56x30mm, om_label_56x30mm, om_card_54x86mm, 5400"
    })
    void aLabelIsOfferedWithTheNearestSizeThatAndroidKnows(String label, String own, String known, String width) {
        bench.plugInto(server, "label=" + label);

        AttributeGroup offer = bench.client.printer();

        assertThat(offer.getString(Types.mediaDefault)).isEqualTo(own);
        assertThat(offer.getStrings(Types.mediaReady)).startsWith(own).endsWith(known);
        assertThat(offer.getStrings(Types.mediaSupported)).contains(own, known);
        assertThat(offer.getValues(Types.mediaColReady))
                .last()
                .extracting(media -> media.getMediaSize().getXDimension())
                .hasToString(width);
        var strict = bench.client.request(Operation.validateJob, Types.ippAttributeFidelity.of(true));
        assertThat(bench.client
                        .send(strict.putJobAttributes(Types.media.of(own)))
                        .getCode())
                .isZero();
    }

    private Verdict afterOneMoreLook() {
        assertThat(phone.look()).isEqualTo(Verdict.PRINTING);
        return phone.look();
    }

    private static void awaitEmptySpool() {
        patiently().until(() -> server.spool().queue().isEmpty());
    }

    private static AttributeGroup listed(IppClient client) {
        return client.send(client.request(Operation.getJobs)).get(Tag.jobAttributes);
    }

    private byte[] slip(int number) {
        return Slips.document(bench.profile, number);
    }
}
