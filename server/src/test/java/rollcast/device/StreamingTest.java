package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.MINUTE;
import static rollcast.device.StepTimer.SECOND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.device.Shop.Station;
import rollcast.language.Command;
import rollcast.spool.Job;
import rollcast.spool.Job.Reason;
import rollcast.spool.Refusal;
import rollcast.transport.DeviceUri;

/** Asking the printer must not cost what a plain driver has: paper that runs through. On the virtual clock. */
class StreamingTest {
    private static final String CHEAP = "NO_REPORTS NO_NUMBERED_MARKER";
    private static final String MUTE = CHEAP + " NO_COUNTED_MARKER NO_QUERIES";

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

    static Stream<Arguments> printers() {
        return Stream.of("", CHEAP, MUTE, CHEAP + " NO_COUNTED_MARKER", CHEAP + " NO_QUERIES", "MERGES_NUMBERS")
                .flatMap(quirks -> Stream.of(
                        Arguments.of("generic-80", quirks, 2, 1.0),
                        Arguments.of("generic-80", quirks, 100, 1.5),
                        Arguments.of("generic-80", quirks, 20, 0.2),
                        Arguments.of("kmp22", quirks, 100, 1.0)));
    }

    @ParameterizedTest
    @MethodSource("printers")
    void threePagesRunThroughAtTheMotorsOwnSpeed(String model, String quirks, int answerMillis, double speed) {
        plugIn(model, Cable.NETWORK, quirks, "");
        printer.answerNanos = answerMillis * MILLI;
        printer.mmPerS *= speed;
        long[] firstRowAt = new long[1];
        printer.atRow.put(1L, () -> firstRowAt[0] = shop.nanos());

        shop.settle(shop.send(till, new Order(Order.Kind.PICTURE, 3, 3000, true, false)));

        assertThat(paper()).containsExactly("1", "1.1", "1.2");
        assertThat(printer.stopsInInk).isZero();
        assertThat((double) printer.tape.runs.get(2).endedAt - firstRowAt[0])
                .isLessThan(1.001 * printer.profile.mm(9000) / printer.mmPerS * SECOND);
    }

    @ParameterizedTest
    @CsvSource({"'', 2", "'', 100", "NO_COUNTED_MARKER, 2", "NO_COUNTED_MARKER, 100"})
    void aSerialLineStaysFull(String quirks, int answerMillis) {
        plugIn("generic-58", Cable.SERIAL, quirks, "");
        printer.answerNanos = answerMillis * MILLI;
        long[] firstRowAt = new long[1];
        printer.atRow.put(1L, () -> firstRowAt[0] = shop.nanos());

        shop.settle(shop.send(till, Order.picture(2000)));

        assertThat(paper()).containsExactly("1");
        assertThat((double) printer.tape.runs.get(0).endedAt - firstRowAt[0])
                .isLessThan(1.05 * 2000 * 48 / Cable.SERIAL.bytesPerSecond * SECOND);
    }

    @ParameterizedTest
    @ValueSource(strings = {CHEAP, CHEAP + " NO_COUNTED_MARKER", MUTE})
    void aPrinterIsNotAskedAgainWhatItDoesNotKnow(String quirks) {
        plugIn("generic-80", Cable.NETWORK, quirks, "");
        int inDiscovery = printer.commandsUnknown;

        shop.pass(600);
        shop.settle(shop.send(till, Order.picture(600)));
        shop.pass(600);

        assertThat(printer.commandsUnknown).isPositive().isEqualTo(inDiscovery);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", CHEAP, CHEAP + " NO_QUERIES"})
    void aPrinterThatDropsWhatDoesNotFitSpoilsOneJob(String quirks) {
        plugIn("generic-80", Cable.NETWORK, quirks + " DROPS_OVERFLOW", "");

        assertThat(shop.settle(shop.send(till, Order.picture(800))).reason()).isEqualTo(Reason.CONFIRMED);
        int lost = printer.bytesLost;
        assertThat(shop.settle(shop.send(till, Order.picture(800))).reason()).isEqualTo(Reason.CONFIRMED);

        assertThat(paper()).endsWith("[REPRINT] 1", "2");
        assertThat(printer.bytesLost).isPositive().isEqualTo(lost);
    }

    /** The picture that is left open needs more filler than the buffer holds, so the filler overruns it too. */
    @ParameterizedTest
    @ValueSource(ints = {100, 200, 255, 800})
    void itIsFoundOutWhateverIsMissingOfItsPicture(int rows) {
        plugIn("generic-80", Cable.NETWORK, CHEAP + " DROPS_OVERFLOW", "");
        int job = shop.send(till, Order.picture(rows));

        shop.pass(60);

        assertThat(shop.job(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(paper()).endsWith("[REPRINT] 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {CHEAP, MUTE})
    void itSpoilsNoneIfTheOwnerSaysSo(String quirks) {
        plugIn("generic-80", Cable.NETWORK, quirks + " DROPS_OVERFLOW", "pacing=slow");

        shop.settle(shop.send(till, Order.picture(800)));

        assertThat(paper()).containsExactly("1");
        assertThat(printer.bytesLost).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", CHEAP, MUTE})
    void aCanceledJobIsTakenBackFromTheLink(String quirks) throws Refusal {
        plugIn("generic-80", Cable.NETWORK, quirks, "");
        printer.atRow.put(100L, () -> setEmpty(true));
        int job = shop.send(till, Order.picture(500));
        shop.pass(30);

        shop.spool.cancel(job);
        shop.pass(30);
        assertThat(till.device.state().message().text()).matches("Out of paper|Stopped: check the paper and the cover");
        setEmpty(false);
        shop.settle(shop.send(till, Order.picture(20)));

        assertThat(paper()).containsExactly("1 part", "2");
        assertThat(printer.tape.runs.get(0).rows).isLessThanOrEqualTo(101 + printer.bufferBytes / 72);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", CHEAP, "NO_REPORTS MERGES_NUMBERS", "NO_QUERIES NO_REPORTS"})
    void aPowerCutBehindAnAdapterIsFoundInTheFirstJob(String quirks) {
        plugIn("generic-80", Cable.BRIDGE, quirks, "");
        printer.atRow.put(300L, () -> {
            printer.power(false);
            shop.after(2500 * MILLI, () -> printer.power(true));
        });

        assertThat(shop.settle(shop.send(till, Order.picture(2000))).reason()).isEqualTo(Reason.CONFIRMED);

        assertThat(paper()).startsWith("1 part").endsWith("[REPRINT] 1");
        assertThat(shop.printer(till).pacing().streams()).isTrue();
    }

    @Test
    void aPrinterThatComesOnJustAfterItsQueriesWereTriedIsAskedOnceMore() {
        till = shop.add("till", "generic-80", Cable.BRIDGE, "", List.of(Quirk.NO_REPORTS));
        till.hardware.power(false);
        shop.after(2200 * MILLI, () -> till.hardware.power(true));

        shop.pass(60);

        assertThat(shop.printer(till).proven().queries()).hasSize(4);
    }

    @Test
    void aShortTicketThatAPowerCutSwallowsIsPrintedAgainThoughNoMarkerIsKnown() {
        plugIn("generic-80", Cable.BRIDGE, CHEAP + " NO_COUNTED_MARKER", "");
        printer.atRow.put(20L, () -> {
            printer.power(false);
            shop.after(8000 * MILLI, () -> printer.power(true));
        });

        assertThat(shop.settle(shop.send(till, Order.picture(100))).reason()).isEqualTo(Reason.UNCONFIRMED);

        assertThat(paper()).containsExactly("1 part", "[REPRINT] 1");
    }

    @Test
    void aPrinterThatIgnoresQueriesWhileItPrintsGetsNoCopyAndIsSoonBelieved() {
        plugIn("generic-58", Cable.NETWORK, "DEAF_WHILE_PRINTING", "");

        List<Reason> reasons = IntStream.range(0, 4)
                .mapToObj(each ->
                        shop.settle(shop.send(till, Order.picture(2000))).reason())
                .toList();

        assertThat(reasons).endsWith(Reason.CONFIRMED, Reason.CONFIRMED);
        assertThat(paper()).containsExactly("1", "2", "3", "4");
        assertThat(printer.stopsInInk).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", CHEAP})
    void aSlowPrinterWithAFullBufferIsNotShownAsStopped(String quirks) {
        plugIn("generic-80", Cable.NETWORK, quirks, "raw=allow");
        printer.mmPerS = 18;

        for (Order order : List.of(Order.picture(3000), Order.text(900))) {
            int job = shop.send(till, order);
            shop.runUntil(
                    () -> till.device.state().isStopped() || !shop.job(job).isDue(), 10 * MINUTE);
            assertThat(shop.job(job).state()).isEqualTo(Job.State.COMPLETED);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", CHEAP})
    void aReprintLeavesOutThePagesThatWereConfirmedOnTheWay(String quirks) {
        plugIn("generic-80", Cable.NETWORK, quirks, "");
        printer.atRow.put(1500L, printer::hangUp);

        shop.settle(shop.send(till, new Order(Order.Kind.PICTURE, 3, 600, true, false)));

        assertThat(paper()).containsExactly("1", "1.1", "1.2 part", "[REPRINT] 1.2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", CHEAP, MUTE})
    void aRealTimePulseDoesNotWaitForTheEndOfALongPicture(String quirks) {
        plugIn("generic-80", Cable.NETWORK, quirks, "");
        printer.mmPerS = 60;
        shop.send(till, Order.picture(4000));
        shop.pass(1);

        List<Command> pulse = List.of(Command.plain(new byte[] {0x10, 0x14, 1, 0, 1}, 0));
        till.device.mailbox().ask(new DeviceAction(pulse, true, shop.nanos() + 3 * SECOND, new CompletableFuture<>()));
        shop.pass(3);

        assertThat(printer.pulsesByJob).hasSize(1);
        assertThat(paper()).containsExactly("1");
        assertThat(printer.stopsInInk).isZero();
    }

    private void plugIn(String model, Cable cable, String quirks, String settings) {
        List<Quirk> all = Arrays.stream(quirks.split(" ", -1))
                .filter(name -> !name.isEmpty())
                .map(Quirk::valueOf)
                .toList();
        till = shop.add("till", model, cable, settings, all);
        printer = till.hardware;
        shop.pass(15);
    }

    private void setEmpty(boolean empty) {
        printer.empty = empty;
        printer.sense();
    }

    private List<String> paper() {
        shop.runUntil(printer::isIdle, MINUTE);
        return printer.tape.read();
    }

    @Test
    void aUsbSerialPrinterThatWasOffAtTheStartIsStreamedTo(@TempDir Path dev) throws IOException {
        Station till = shop.add("till", "generic-80", Cable.SERIAL, "", List.of());
        Path byId = dev.resolve("usb-Printer-if00");
        shop.printers.update(shop.printer(till), "till", DeviceUri.parse("serial:" + byId));
        assertThat(shop.printer(till).pacing().streams()).isFalse();

        Files.createSymbolicLink(byId, Files.createFile(dev.resolve("ttyACM0")));
        shop.pass(10);
        assertThat(shop.printer(till).pacing().streams()).isTrue();
    }
}
