package rollcast.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Receipt.Ending;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

@Timeout(120)
class EventTest {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");
    private static final Profile PROFILE = new Profile(
            "test",
            Settings.fromQuery(
                    "dots=64&blade-mm=1&buffer-bytes=64&cutter=gs-v-66&features=gs-a,dle-eot,gs-r,dle-enq,not-taken"));
    private static final String JOB = "1d 76 30 00 01 00 04 00 80 40 20 01 1d 56 42 00";

    private final List<Receipt> receipts = new CopyOnWriteArrayList<>();
    private final List<String> replies = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> dropped = new CompletableFuture<>();
    private final VirtualPrinter printer = VirtualPrinter.start(PROFILE, receipts::add);
    private VirtualPrinter.Connection connection = connect();

    @AfterEach
    void switchOff() {
        printer.close();
    }

    @ParameterizedTest
    @CsvSource({
        "PAPER_LOW, 10 00 03 00, 12 12 12 1e",
        "PAPER_OUT, 18 00 0f 00, 1a 32 12 7e",
        "COVER_OPEN, 38 00 00 00, 1a 16 12 12",
        "JAM, 18 08 00 00, 1a 52 1a 12",
        "OVERHEAT, 18 40 00 00, 1a 52 52 12",
        "BREAK_DOWN, 18 20 00 00, 1a 52 32 12",
        "DRAWER_OPEN, 14 00 00 00, 16 12 12 12",
        "LEAVE_RECEIPT, '', 92 12 12 12"
    })
    void reportsAndAnswers(Event event, String frame, String answers) throws IOException {
        send("1d 61 0f");
        replies.clear();
        printer.inject(event);
        send("10 04 01 10 04 02 10 04 03 10 04 04");
        assertThat(String.join(" ", replies)).isEqualTo((frame + " " + answers).strip());
    }

    @ParameterizedTest
    @CsvSource({"PAPER_OUT, LOAD", "COVER_OPEN, COVER_CLOSE", "OVERHEAT, COOL"})
    void stopsInsideABandAndGoesOn(Event stop, Event cure) throws IOException {
        printer.injectAfterRows(2, stop);
        send(JOB + " 1d 72 01");
        assertThat(printer.rowsMoved()).isEqualTo(2);
        assertThat(replies).isEmpty();
        printer.inject(cure);
        connection.drain();
        assertThat(replies).containsExactly("00");
        assertThat(receipts).isEqualTo(wholeJob());
    }

    @ParameterizedTest
    @CsvSource({"01, 12", "02, 2"})
    void recoversFromAJamWithOrWithoutItsBuffer(String how, long rows) throws IOException {
        printer.injectAfterRows(2, Event.JAM);
        send(JOB);
        send("10 05 " + how + " 1d 72 01");
        assertThat(printer.rowsMoved()).isEqualTo(rows);
        assertThat(replies).containsExactly("00");
        assertThat(printer.commandNames()).contains("DLE ENQ");
    }

    @Test
    void reportsOnlyWhatTheMaskSelectsUntilAReset() throws IOException {
        send("1d 61 08");
        printer.inject(Event.COVER_OPEN);
        printer.inject(Event.COVER_CLOSE);
        printer.inject(Event.PAPER_LOW);
        send("1b 40");
        printer.inject(Event.LOAD);
        assertThat(replies).containsExactly("10 00 00 00", "10 00 03 00");
    }

    @Test
    void canWithholdItsAnswers() throws IOException {
        printer.ignoreAsb(true);
        send("1d 61 0f 1d 72 01");
        printer.mute(true);
        send("10 04 01 1d 72 01");
        assertThat(replies).containsExactly("00");
        assertThat(printer.bytesReceived()).isEqualTo(12);
    }

    @Test
    void faultsAStatusCommandThatItLacks() throws IOException {
        send("1d 28 48 06 00 30 30 41 42 43 44");
        assertThat(replies).isEmpty();
        assertThat(printer.faults()).extracting(Fault::kind).containsExactly(Fault.Kind.UNKNOWN_COMMAND);
    }

    @Test
    void keepsItsPlaceInACommandWhenItHangsUp() throws IOException {
        send("1d 76 30 00 01 00 04 00 80 40");
        printer.inject(Event.HANG_UP);
        assertThat(dropped).isDone();
        assertThatIOException().isThrownBy(() -> send("00"));
        connection = connect();
        send("20 01 1d 56 42 00");
        assertThat(receipts).isEqualTo(wholeJob());
    }

    @Test
    void forgetsEverythingWithThePower() throws IOException {
        printer.injectAfterRows(2, Event.POWER_CYCLE);
        connection.write(HEX.parseHex("1d 61 0f " + JOB + " 1d 72 01"));
        dropped.join();
        connection = connect();
        send(JOB);
        printer.inject(Event.PAPER_LOW);
        assertThat(replies).containsExactly("10 00 00 00");
        assertThat(receipts).extracting(Receipt::ending).containsExactly(Ending.UNCUT, Ending.CUT);
        assertThat(receipts.subList(1, 2)).isEqualTo(wholeJob());
    }

    @Test
    void aSerialLineStaysUpAndLosesWhatFindsNoRoom() throws IOException {
        connection = printer.connectSerial(reply -> {});
        printer.inject(Event.HANG_UP);
        printer.inject(Event.COVER_OPEN);
        connection.write(new byte[64]);
        assertThat(printer.faults()).isEmpty();
        connection.write(new byte[1]);
        assertThat(printer.faults()).extracting(Fault::kind).containsExactly(Fault.Kind.OVERRUN);
    }

    private static List<Receipt> wholeJob() {
        return Printed.decode(PROFILE, HEX.parseHex(JOB)).receipts();
    }

    private VirtualPrinter.Connection connect() {
        return printer.connect(reply -> replies.add(HEX.formatHex(reply)), () -> dropped.complete(true));
    }

    private void send(String hex) throws IOException {
        connection.write(HEX.parseHex(hex));
        connection.awaitRest();
    }
}
