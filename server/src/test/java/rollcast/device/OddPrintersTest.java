package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.device.StepTimer.MINUTE;
import static rollcast.device.StepTimer.SECOND;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.device.Mailbox.Request;
import rollcast.device.Shop.Station;
import rollcast.printer.Proven;
import rollcast.spool.Job;
import rollcast.spool.Job.Reason;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.status.Condition;

/** Printers that are not what their profile says, on the virtual clock. */
class OddPrintersTest {
    Shop shop;
    Station till;
    SimulatedPrinter printer;

    @BeforeEach
    void open() throws IOException {
        shop = new Shop();
    }

    @AfterEach
    void close() throws IOException {
        shop.close();
    }

    @ParameterizedTest
    @CsvSource({
        "generic-58, NETWORK, TWO_QUERIES, CONFIRMED",
        "generic-58, NETWORK, OWN_STATUS_BYTE, CONFIRMED",
        "generic-58, NETWORK, OWN_STATUS_BYTE NO_COUNTED_MARKER, UNCONFIRMED",
        "generic-58, SERIAL, NO_QUERIES, CONFIRMED",
        "generic-58, SERIAL, NO_COUNTED_MARKER, UNCONFIRMED",
        "generic-58, SLOW_SERIAL, NO_QUERIES NO_COUNTED_MARKER, UNCONFIRMED",
        "generic-58, NETWORK, SAME_ANSWER, CONFIRMED",
        "generic-58, NETWORK, ALWAYS_OFFLINE, CONFIRMED",
        "generic-58, SERIAL, ALWAYS_HOT, CONFIRMED",
        "generic-58, SERIAL, DEAF_WHILE_PRINTING, CONFIRMED",
        "generic-58, SERIAL, DEAF_WHILE_PRINTING NO_COUNTED_MARKER, UNCONFIRMED",
        "generic-80, NETWORK, SLOW_ANSWERS, CONFIRMED",
        "generic-80, SERIAL, MERGES_NUMBERS, CONFIRMED",
        "generic-80, NETWORK, MERGES_NUMBERS NO_COUNTED_MARKER, CONFIRMED",
        "generic-80, NETWORK, RESET_WIPES, CONFIRMED"
    })
    void aHealthyPrinterPrintsEachJobOnce(String model, Cable cable, String quirks, Reason reason) {
        plugIn(model, cable, quirks);
        shop.pass(30);

        List<Integer> jobs = Stream.of(Order.picture(800), Order.text(30), Order.tillsPicture(300))
                .map(this::send)
                .toList();

        assertThat(jobs).allMatch(job -> shop.settle(job).reason() == reason);
        assertThat(paper()).containsExactly("1", "2", "3");
        assertThat(printer.bytesLost).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NO_NUMBERED_MARKER", "NO_NUMBERED_MARKER NO_QUERIES NO_REPORTS", "MERGES_NUMBERS"})
    void aSlowPrinterIsWaitedForAndItsSpeedIsLearnt(String quirks) {
        plugIn("generic-80", Cable.NETWORK, quirks);
        printer.mmPerS = 18;

        assertThat(shop.settle(send(Order.text(50))).reason()).isEqualTo(Reason.CONFIRMED);

        assertThat(paper()).containsExactly("1");
        assertThat(proven().speedMmPerS()).isBetween(12, 22);
    }

    @ParameterizedTest
    @CsvSource({"NETWORK, 40", "NETWORK, 7200", "SERIAL, 300"})
    void aPrinterThatNeverAdmitsToBeingEmptyIsWaitedForWithAMessage(Cable cable, int seconds) {
        plugIn("generic-80", cable, "NEVER_TELLS NO_NUMBERED_MARKER");
        at(100, () -> printer.empty = true);
        int job = send(Order.text(10));

        shop.pass(seconds);
        assertThat(shop.job(job).state()).isEqualTo(Job.State.PRINTING);
        assertThat(till.device.state().message().text())
                .matches("Stopped: check the paper and the cover|Not answering: check its .*");
        printer.empty = false;

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(paper()).containsExactly("1");
    }

    @ParameterizedTest
    @CsvSource({
        "NETWORK, NO_REPORTS NO_NUMBERED_MARKER, 590, Out of paper",
        "NETWORK, NO_REPORTS TWO_QUERIES, 590, Out of paper",
        "NETWORK, NO_QUERIES, 300, Out of paper",
        "SERIAL, NO_REPORTS NO_NUMBERED_MARKER, 300, Out of paper",
        "NETWORK, NO_REPORTS NO_NUMBERED_MARKER, 300, Stopped: check the paper and the cover",
        "NETWORK, NO_REPORTS NO_NUMBERED_MARKER NO_COUNTED_MARKER NO_QUERIES, 300, Stopped: check the paper and the cover"
    })
    void aPrinterThatRunsOutSaysSoByWhateverItHas(Cable cable, String quirks, int row, String message) {
        plugIn("generic-80", cable, quirks);
        at(row, () -> printer.empty = true);
        int job = send(Order.picture(600));

        shop.runUntil(() -> printer.empty, MINUTE);
        shop.pass(12);

        assertThat(till.device.state().message().text()).isEqualTo(message);
        printer.empty = false;
        printer.sense();
        assertThat(shop.settle(job).state()).isEqualTo(Job.State.COMPLETED);
        assertThat(paper()).containsExactly("1");
    }

    @Test
    void aResetNeverWipesWhatAPrinterWithNoMarkerHasYetToPrint() {
        plugIn("generic-80", Cable.NETWORK, "RESET_WIPES NO_REPORTS NO_NUMBERED_MARKER NO_COUNTED_MARKER");
        printer.mmPerS = 70;
        printer.bufferBytes = 1 << 16;

        Stream.of(Order.picture(600), Order.picture(600), Order.text(20), Order.picture(600))
                .map(this::send)
                .toList()
                .forEach(shop::settle);

        assertThat(paper()).containsExactly("1", "2", "3", "4");
    }

    @Test
    void rowsLostToAPaperEndInsideOneCommandArePrintedAgain() {
        plugIn("generic-80", Cable.SERIAL, "GOES_ON_EMPTY");
        at(100, () -> printer.empty = true);
        at(130, () -> printer.empty = false);

        assertThat(shop.settle(send(Order.tillsPicture(200))).reason()).isEqualTo(Reason.CONFIRMED);

        assertThat(paper()).endsWith("[REPRINT] 1");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 60, 110, 160, 210, 260})
    void aStopThatBeginsInTheMiddleOfAPollResendsNothing(int row) {
        plugIn("generic-58", Cable.NETWORK, "SLOW_ANSWERS NO_REPORTS");
        printer.mmPerS = 10;
        at(row, () -> printer.empty = true);
        int job = send(Order.picture(400));

        shop.pass(120);
        printer.empty = false;

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(paper()).containsExactly("1");
    }

    @Test
    void aQueryThatDiesDuringAStopDoesNotHideItsEnd() {
        plugIn("generic-58", Cable.SERIAL, "NO_REPORTS");
        shop.pass(30);
        printer.empty = true;
        int job = send(Order.picture(100));
        shop.pass(30);

        printer.quirks.add(Quirk.TWO_QUERIES);
        printer.empty = false;

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(paper()).containsExactly("1");
    }

    @Test
    void answersThatNothingAskedForConfirmNothing() {
        plugIn("generic-58", Cable.BRIDGE, "");
        at(200, () -> printer.say(0, 0, 0, 0, 0, 0));

        assertThat(shop.settle(send(Order.picture(400))).reason()).isEqualTo(Reason.UNCONFIRMED);
        assertThat(shop.settle(send(Order.picture(400))).reason()).isEqualTo(Reason.CONFIRMED);

        assertThat(paper()).containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GOES_ON_EMPTY", "GOES_ON_EMPTY NO_QUERIES"})
    void whatWasPrintedOnNoPaperIsPrintedAgain(String quirks) {
        plugIn("pt-2", Cable.SERIAL, quirks);
        at(200, () -> printer.empty = true);
        int job = send(Order.picture(800));

        shop.pass(60);
        assertThat(shop.job(job).state()).isEqualTo(Job.State.PENDING);
        assertThat(till.device.state().conditions()).containsExactly(Condition.PAPER_OUT);
        printer.empty = false;

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(paper()).containsExactly("1 part", "[REPRINT] 1");
    }

    @Test
    void aMarkerThatIsAnsweredDuringAStopConfirmsNothingFromThenOn() {
        plugIn("generic-58", Cable.NETWORK, "EARLY_MARKER");
        at(100, () -> printer.empty = true);
        int job = send(Order.picture(120));

        shop.pass(30);
        assertThat(shop.job(job).state()).isEqualTo(Job.State.PRINTING);
        printer.empty = false;

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.UNCONFIRMED);
        assertThat(paper()).containsExactly("1");
        shop.kill();
        assertThat(proven().earlyMarkers()).containsExactly("GS r");
        assertThat(shop.settle(send(Order.picture(20))).reason()).isEqualTo(Reason.UNCONFIRMED);
    }

    @ParameterizedTest
    @CsvSource({
        "pt-2, SERIAL, NOISY_POWER, 40, 35",
        "generic-58, SERIAL, NO_QUERIES, 900, 300",
        "generic-58, SLOW_SERIAL, NO_QUERIES NOISY_POWER, 200, 199",
        "generic-80, BRIDGE, , 900, 300",
        "generic-80, BRIDGE, MERGES_NUMBERS NO_COUNTED_MARKER, 900, 300",
        "generic-58, SERIAL, NO_COUNTED_MARKER, 900, 300"
    })
    void aPowerCutThatTheLinkDoesNotShowIsFoundOut(String model, Cable cable, String quirks, int rows, int row) {
        plugIn(model, cable, quirks);
        at(row, () -> printer.power(false));
        int job = send(Order.picture(rows));

        shop.runUntil(() -> printer.off, MINUTE);
        shop.pass(5);
        assertThat(shop.job(job).state()).isEqualTo(Job.State.PRINTING);
        printer.power(true);

        assertThat(shop.settle(job).state()).isEqualTo(Job.State.COMPLETED);
        assertThat(paper()).containsExactly("1 part", "[REPRINT] 1");
    }

    @Test
    void aTillsPictureThatCouldHideAPowerCutIsOnlySent() {
        plugIn("generic-58", Cable.SLOW_SERIAL, "");

        assertThat(shop.settle(send(Order.tillsPicture(100))).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(shop.settle(send(Order.tillsPicture(400))).reason()).isEqualTo(Reason.UNCONFIRMED);

        assertThat(paper()).containsExactly("1", "2");
    }

    @Test
    void aPrinterThatIsSilentWithItsCoverOpenIsNotSentTheJobAgain() {
        plugIn("generic-58", Cable.SERIAL, "SILENT_WHILE_OPEN NO_COUNTED_MARKER");
        at(100, () -> printer.open = true);
        int job = send(Order.picture(400));

        shop.pass(40);
        printer.open = false;
        printer.sense();

        assertThat(shop.settle(job).state()).isEqualTo(Job.State.COMPLETED);
        assertThat(paper()).containsExactly("1");
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 390})
    void theRecoveryCommandPassesTheHandshake(int row) {
        plugIn("generic-80", Cable.HANDSHAKE, "");
        at(row, () -> printer.jammed = true);
        int job = send(Order.picture(400));

        shop.pass(15);
        till.device.mailbox().ask(Request.RESUME);

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(printer.tape.hasWhole(job, 0)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({", false", ", true", "NO_COUNTED_MARKER, false", "NO_COUNTED_MARKER, true"})
    void aPrinterThatIsLeftInsideATillsPictureIsGotOutOfIt(String quirks, boolean serverDies) {
        plugIn("generic-58", Cable.NETWORK, quirks);
        at(40, () -> {
            printer.hangUp();
            if (serverDies) {
                attempt(shop.spool::cancel, 1);
                shop.after(0, shop::kill);
            }
        });
        shop.set(till, "on-doubt=hold");
        shop.settle(send(Order.tillsPicture(2000)));

        IntStream.range(0, 5).mapToObj(each -> send(Order.text(5))).toList().forEach(shop::settle);

        assertThat(paper()).containsExactly("1 part", "2", "3", "4", "5", "6");
    }

    @Test
    void aPrinterThatDropsWhatItCannotHoldIsSentLessAtOnce() {
        plugIn("generic-80", Cable.NETWORK, "DROPS_OVERFLOW");
        printer.bufferBytes = 2000;
        shop.pass(10);

        assertThat(shop.settle(send(Order.picture(800))).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(shop.settle(send(Order.picture(800))).reason()).isEqualTo(Reason.CONFIRMED);

        assertThat(paper()).endsWith("[REPRINT] 1", "2");
        assertThat(proven().windowBytes()).isBetween(1, 2000);
    }

    @Test
    void aStopThatOnlyAReportToldOfEndsWithAPowerCut() {
        plugIn("generic-80", Cable.SERIAL, "NO_QUERIES NO_NUMBERED_MARKER NO_COUNTED_MARKER");
        shop.pass(10);
        printer.jammed = true;
        printer.sense();
        shop.pass(1);
        int job = send(Order.picture(20));

        printer.power(false);
        shop.pass(5);
        printer.power(true);

        assertThat(shop.settle(job).state()).isEqualTo(Job.State.COMPLETED);
    }

    @Test
    void aBadMomentLowersNothing() {
        plugIn("generic-80", Cable.SERIAL, "");
        shop.settle(send(Order.picture(300)));
        Proven before = proven();

        printer.power(false);
        shop.kill();
        int job = send(Order.picture(20));
        shop.pass(3600);
        assertThat(shop.job(job).state()).isEqualTo(Job.State.PENDING);
        assertThat(till.device.state().conditions()).containsExactly(Condition.SILENT);
        printer.power(true);

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(proven()).isEqualTo(before);
    }

    @Test
    void aPrinterThatWasOffAtFirstProvesItselfLater() {
        plugIn("generic-80", Cable.SERIAL, "");
        printer.power(false);
        shop.pass(60);
        assertThat(proven()).isEqualTo(Proven.NOTHING);

        printer.power(true);
        shop.pass(15);

        assertThat(proven().markers()).containsExactly("GS ( H", "GS r");
    }

    @ParameterizedTest
    @CsvSource({
        "NO_NUMBERED_MARKER, CONFIRMED",
        "TWO_QUERIES, CONFIRMED",
        "NO_QUERIES, CONFIRMED",
        "NO_NUMBERED_MARKER NO_COUNTED_MARKER, UNCONFIRMED"
    })
    void aPrinterThatIsReplacedByAPoorerOneStillPrints(String lacks, Reason reason) {
        plugIn("generic-80", Cable.NETWORK, "");
        shop.settle(send(Order.picture(20)));
        Proven before = proven();

        printer.quirks.addAll(quirks(lacks));
        int job = send(Order.picture(20));
        shop.runUntil(() -> !shop.job(job).isDue(), 90 * SECOND);

        assertThat(shop.job(job).state()).isEqualTo(Job.State.COMPLETED);
        assertThat(shop.settle(send(Order.picture(20))).reason()).isEqualTo(reason);
        assertThat(proven()).isNotEqualTo(before);
    }

    @Test
    void aPrinterThatIsReplacedByAMuteOnePrintsOnceTheOldOneIsForgotten() {
        plugIn("generic-58", Cable.SERIAL, "");
        shop.settle(send(Order.picture(20)));
        printer.quirks.addAll(quirks("NO_QUERIES NO_COUNTED_MARKER"));
        shop.pass(5);
        int job = send(Order.picture(20));
        shop.pass(600);
        assertThat(shop.job(job).state()).isEqualTo(Job.State.PENDING);

        shop.forget(till);

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.UNCONFIRMED);
        assertThat(paper()).containsExactly("1", "2");
    }

    private void plugIn(String model, Cable cable, String quirks) {
        till = shop.add("till", model, cable, "raw=allow", quirks(quirks));
        printer = till.hardware;
    }

    private static List<Quirk> quirks(String names) {
        return names == null || names.isEmpty()
                ? List.of()
                : Arrays.stream(names.split(" ", -1)).map(Quirk::valueOf).toList();
    }

    private void at(long row, Runnable fault) {
        printer.atRow.put(row, () -> {
            fault.run();
            printer.sense();
        });
    }

    private static void attempt(Spool.Change change, int job) {
        try {
            change.apply(job);
        } catch (Refusal e) {
            throw new AssertionError(e);
        }
    }

    private int send(Order order) {
        return shop.send(till, order);
    }

    private Proven proven() {
        return shop.printer(till).proven();
    }

    private List<String> paper() {
        shop.runUntil(printer::isIdle, MINUTE);
        return printer.tape.read();
    }
}
