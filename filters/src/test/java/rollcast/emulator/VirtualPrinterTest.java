package rollcast.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Receipt.Ending;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

@Timeout(120)
class VirtualPrinterTest {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** In both, the blade is 8 rows from the head. */
    private static final Profile CUTTER =
            profile("dots=64&blade-mm=1&buffer-bytes=64&cutter=gs-v-66&features=gs-a,dle-eot,gs-r,gs-h");

    private static final Profile TEAR_BAR = profile("dots=64&blade-mm=1&features=dle-eot");
    private static final String TWO_ROWS = "1d 76 30 00 01 00 02 00 80 01 ";
    private static final String CUT = "1d 56 42 00 ";

    private final List<Receipt> receipts = new CopyOnWriteArrayList<>();
    private final List<String> replies = new CopyOnWriteArrayList<>();

    @Test
    void printsTheSameOneByteAtATime() throws IOException {
        Bitmap paper = new Bitmap(64, 10);
        paper.ink(0, 8);
        paper.ink(7, 9);
        byte[] job = bytes((TWO_ROWS + CUT).repeat(20));
        try (VirtualPrinter printer = VirtualPrinter.start(CUTTER, receipts::add)) {
            VirtualPrinter.Connection connection = connect(printer);
            for (byte value : job) {
                connection.write(new byte[] {value});
                connection.drain();
            }
            assertThat(receipts).hasSize(20).containsOnly(new Receipt(paper, Ending.CUT));
            assertThat(printer.faults()).isEmpty();
        }
        assertThat(Printed.decode(CUTTER, job).receipts()).isEqualTo(receipts);
    }

    @ParameterizedTest
    @CsvSource({"'', 0", "10 04 01, 0", "1d 28 48 06 00 30 30 31 32 33 34, 0", "1d 72 01, 1", "1b 4a 01 1d 72 01, 0"})
    void onlyGsRBetweenInkedRowsStopsTheMotorInsideInk(String question, int stops) throws IOException {
        try (VirtualPrinter printer = VirtualPrinter.start(CUTTER, receipts::add)) {
            printer.pace(1);
            VirtualPrinter.Connection connection = connect(printer);
            connection.write(bytes((TWO_ROWS + question + " " + TWO_ROWS).replace("  ", " ")));
            connection.drain();

            assertThat(printer.takeMotion().stopsInInk()).isEqualTo(stops);
        }
    }

    /** The answer is delayed for longer than the motor can coast, so the second picture comes too late. */
    @Test
    void aHostThatWaitsForAnAnswerStarvesTheMotor() throws IOException {
        try (VirtualPrinter printer = VirtualPrinter.start(CUTTER, receipts::add)) {
            printer.pace(1);
            printer.delayAnswers(Duration.ofMillis(10));
            VirtualPrinter.Connection connection = connect(printer);
            connection.write(bytes(TWO_ROWS + "1d 28 48 06 00 30 30 31 32 33 34"));
            await().atMost(PATIENCE).until(() -> !replies.isEmpty());
            connection.write(bytes(TWO_ROWS));
            connection.drain();

            Motion motion = printer.takeMotion();
            assertThat(motion.stopsInInk()).isOne();
            assertThat(motion.time()).isGreaterThan(motion.motorTime());
        }
    }

    @Test
    void bytesThatWereReadyInTimeAreNotLate() throws IOException {
        try (VirtualPrinter printer = VirtualPrinter.start(CUTTER, receipts::add)) {
            printer.pace(1);
            printer.delayAnswers(Duration.ofMillis(10));
            VirtualPrinter.Connection connection = connect(printer);
            long readyAt = System.nanoTime();
            connection.write(bytes(TWO_ROWS + "1d 28 48 06 00 30 30 31 32 33 34"), readyAt);
            await().atMost(PATIENCE).until(() -> !replies.isEmpty());
            connection.write(bytes(TWO_ROWS), readyAt);
            connection.drain();

            assertThat(printer.takeMotion().stopsInInk()).isZero();
        }
    }

    @Test
    void aBareCutLeavesTheLastRowsForTheNextReceipt() {
        Printed printed = Printed.decode(CUTTER, bytes(TWO_ROWS + "1b 4a 07 1d 56 01"));
        assertThat(printed.faults()).extracting(Fault::kind).containsExactly(Fault.Kind.CUT_THROUGH_INK);
        assertThat(printed.receipts()).extracting(Receipt::ending).containsExactly(Ending.CUT, Ending.UNCUT);
        assertThat(printed.receipts().get(1).paper().isInk(7, 0)).isTrue();
        assertThat(Printed.decode(CUTTER, bytes(TWO_ROWS + "1b 4a 08 1d 56 01")).faults())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "UNKNOWN_COMMAND, 1b 01",
        "UNKNOWN_COMMAND, 1d 56 42 00",
        "REAL_TIME_IN_IMAGE, 1d 76 30 00 01 00 02 00 10 14",
        "REAL_TIME_IN_IMAGE, 12 56 01 00 00 00 1b 3d 00 00 00 00",
        "INK_PAST_HEAD, 1d 76 30 00 09 00 01 00 00 00 00 00 00 00 00 00 80",
        "ENDS_INSIDE_COMMAND, 1d 76 30 00 01 00 02 00 ff",
        "NOT_DRAWN, 1d 5e 01 00 00"
    })
    void listsAFault(Fault.Kind kind, String hex) {
        assertThat(Printed.decode(TEAR_BAR, bytes(hex)).faults())
                .extracting(Fault::kind)
                .containsExactly(kind);
    }

    @Test
    void noiseIsFaultedAndBreaksNothing() {
        Random random = new Random(7);
        byte[] likely = bytes("1b 1d 12 10 76 30 56 28 48 2a 6b 00 00 01 02");
        for (int run = 0; run < 500; run++) {
            byte[] noise = new byte[300];
            for (int i = 0; i < noise.length; i++) {
                noise[i] = random.nextInt(4) == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
            }
            assertThat(Printed.decode(CUTTER, noise).faults()).isNotEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "10 04 01, 12",
        "10 10 04 04, 12",
        "1d 76 30 00 08 00 01 00 10 04 02, 12",
        "1d 72 01, 00",
        "1d 61 00 1d 61 0f, 10 00 00 00",
        "1d 28 48 06 00 30 30 41 42 43 44, 37 22 41 42 43 44 00"
    })
    void answersAsAHealthyPrinter(String request, String reply) throws IOException {
        try (VirtualPrinter printer = VirtualPrinter.start(CUTTER, receipts::add)) {
            VirtualPrinter.Connection connection = connect(printer);
            connection.write(bytes(request));
            connection.drain();
            assertThat(replies).containsExactly(reply);
        }
    }

    @Test
    void theNextJobTearsOffOnlyWhatHasPassedTheBar() {
        Printed printed =
                Printed.decode(TEAR_BAR, bytes(TWO_ROWS + "1b 40 " + TWO_ROWS + "1b 4a 08 1b 40 " + TWO_ROWS));
        assertThat(printed.receipts()).extracting(Receipt::ending).containsExactly(Ending.TORN, Ending.UNCUT);
        assertThat(printed.receipts().get(0).paper().height()).isEqualTo(12);
    }

    @Test
    void anIdlePrinterGivesUpItsReceiptEvenWhilePolled() throws IOException {
        try (VirtualPrinter printer = VirtualPrinter.start(TEAR_BAR, receipts::add)) {
            VirtualPrinter.Connection connection = connect(printer);
            connection.write(bytes(TWO_ROWS + "1b 4a 08"));
            await().atMost(PATIENCE).until(() -> {
                connection.write(bytes("10 04 01"));
                return !receipts.isEmpty();
            });
            assertThat(receipts).extracting(Receipt::ending).containsExactly(Ending.TORN);
        }
    }

    @Test
    void aFullBufferHoldsTheWriterUntilItsConnectionCloses() throws Exception {
        CompletableFuture<Boolean> stuck = new CompletableFuture<>();
        CompletableFuture<Boolean> freed = new CompletableFuture<>();
        try (VirtualPrinter printer = VirtualPrinter.start(CUTTER, receipt -> {
            stuck.complete(true);
            freed.join();
        })) {
            VirtualPrinter.Connection connection = connect(printer);
            FutureTask<Boolean> writing = new FutureTask<>(() -> {
                connection.write(new byte[65]);
                return true;
            });
            try {
                connection.write(bytes(TWO_ROWS + CUT));
                stuck.get();
                Thread writer = new Thread(writing);
                writer.start();
                await().atMost(PATIENCE).until(() -> writer.getState() == Thread.State.TIMED_WAITING);
                connection.close();
                assertThat(writing)
                        .failsWithin(PATIENCE)
                        .withThrowableOfType(ExecutionException.class)
                        .withCauseInstanceOf(IOException.class);
            } finally {
                freed.complete(true);
            }
        }
    }

    @Test
    void paperThatIsNeverCutComesInBoundedPieces() {
        Printed printed = Printed.decode(CUTTER, bytes("1b 4a ff ".repeat(600) + TWO_ROWS));
        assertThat(printed.receipts())
                .extracting(receipt -> receipt.paper().height())
                .containsExactly(Roll.LONGEST_PIECE_ROWS, 8 + 600 * 255 + 2 - Roll.LONGEST_PIECE_ROWS);
    }

    private VirtualPrinter.Connection connect(VirtualPrinter printer) {
        return printer.connect(reply -> replies.add(HEX.formatHex(reply)), () -> {});
    }

    private static byte[] bytes(String hex) {
        return HEX.parseHex(hex.strip());
    }

    private static Profile profile(String facts) {
        return new Profile("test", Settings.fromQuery(facts));
    }
}
