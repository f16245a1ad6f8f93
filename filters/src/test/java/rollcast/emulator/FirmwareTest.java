package rollcast.emulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Receipt.Ending;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

/** Each job draws the same two dots, in bytes written by hand. A bar stands for a line break. */
@Timeout(120)
class FirmwareTest {
    @ParameterizedTest
    @CsvSource({
        "12 76 02 00 01 00 00 00 00 00 00 00 80 00 00 00 00 00 00 00, 2",
        "12 2a 02 01 80 01, 2",
        "1b 33 10 1b 2a 21 01 00 80 00 00 1b 2a 21 07 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 40 00 00 0a, 24",
        "1d 28 4c 0c 00 30 70 30 01 01 31 08 00 02 00 80 01 1d 28 4c 02 00 30 32, 2",
        "1d 38 4c 0c 00 00 00 30 70 30 01 01 31 08 00 02 00 80 01 1d 28 4c 02 00 30 32, 2",
        "1b 37 07 50 02 1d 28 4b 02 00 31 00 12 2a 02 01 80 01 1d 50 00 1d 1b 4a 03, 23"
    })
    void drawsEscPos(String hex, int rows) {
        Printed printed =
                Printed.decode(profile("blade-mm=0"), HexFormat.ofDelimiter(" ").parseHex(hex));
        assertThat(printed.faults()).isEmpty();
        assertThat(printed.receipts()).extracting(Receipt::paper).containsExactly(dots(rows, 0));
    }

    @Test
    void aFormFeedEndsAReceipt() {
        byte[] job = HexFormat.of().parseHex("122a020180010c".repeat(2));
        assertThat(Printed.decode(profile("blade-mm=1&cutter=form-feed"), job).receipts())
                .containsExactly(new Receipt(dots(10, 8), Ending.TORN), new Receipt(dots(10, 8), Ending.TORN));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "tspl; SIZE 8 mm,1 mm|GAP 2 mm,0 mm|CLS|BITMAP 0,0,1,2,1,\177\376|PRINT 2,1|",
                "cpcl; ! 0 200 200 8 2|CG 1 2 0 0 \200\001|FORM|PRINT|",
                "cpcl; ! 0 200 200 8 2|EG 1 1 0 0 80|EG 1 1 7 1 80|FORM|PRINT|"
            })
    void eachLabelIsAReceipt(String language, String job) {
        Printed printed = Printed.decode(profile("language=" + language), lines(job));
        assertThat(printed.faults()).isEmpty();
        assertThat(printed.receipts()).hasSize(2).containsOnly(new Receipt(dots(8, 0), Ending.LABEL));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "tspl; SIZE 8 mm,1 dot|GAP 0,0|CLS|BITMAP 0,0,1,1,1,\177|PRINT 1|CLS|BITMAP 0,0,1,1,1,\376|PRINT 1|FEED 8|",
                "cpcl; ! 0 200 200 1 1|EG 1 1 0 0 80|PRINT|! 0 200 200 9 1|EG 1 1 0 0 01|PRINT|"
            })
    void formsOnContinuousPaperJoin(String language, String job) {
        Printed printed = Printed.decode(profile("blade-mm=1&language=" + language), lines(job));
        assertThat(printed.faults()).isEmpty();
        assertThat(printed.receipts()).containsExactly(new Receipt(dots(10, 8), Ending.TORN));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "tspl; UNKNOWN_COMMAND; BITMAP 0,0,many|",
                "tspl; UNKNOWN_COMMAND; CASHDRAWER 0,50,200|",
                "tspl; ENDS_INSIDE_COMMAND; BITMAP 0,0,9,9,1,abc",
                "tspl; REAL_TIME_IN_IMAGE; BITMAP 0,0,3,1,1,\033!?|",
                "cpcl; UNKNOWN_COMMAND; EG 1 1 0 0 zz|",
                "cpcl; INK_PAST_HEAD; EG 1 1 60 0 01|",
                "cpcl; INK_PAST_FORM; ! 0 200 200 1 1|EG 1 1 0 1 01|PRINT|"
            })
    void listsAFault(String language, Fault.Kind kind, String job) {
        assertThat(Printed.decode(profile("language=" + language), lines(job)).faults())
                .extracting(Fault::kind)
                .containsExactly(kind);
    }

    @Test
    void aTsplMillimetreIsEightRows() {
        assertThat(Printed.decode(profile("language=tspl"), lines("SIZE 8 mm,65 mm|GAP 3 mm|PRINT 1|"))
                        .receipts())
                .containsExactly(new Receipt(new Bitmap(64, 520), Ending.LABEL));
    }

    @Test
    void tsplTellsWhetherWorkIsLeft() throws IOException {
        List<Integer> replies = new CopyOnWriteArrayList<>();
        try (VirtualPrinter printer =
                VirtualPrinter.start(profile("language=tspl&features=tspl-status,drawer"), receipt -> {})) {
            VirtualPrinter.Connection connection = printer.connect(reply -> replies.add((int) reply[0]), () -> {});
            printer.inject(Event.PAPER_OUT);
            connection.write(lines("CASHDRAWER 0,50,200|\033!?"));
            printer.inject(Event.LOAD);
            connection.drain();
            connection.write(lines("\033!?\033!?"));
            assertThat(replies).containsExactly(0x24, 0, 0);
            assertThat(printer.drawerPulses()).isEqualTo(1);
        }
    }

    private static Bitmap dots(int rows, int top) {
        Bitmap paper = new Bitmap(64, rows);
        paper.ink(0, top);
        paper.ink(7, top + 1);
        return paper;
    }

    private static byte[] lines(String job) {
        return job.replace("|", "\r\n").getBytes(ISO_8859_1);
    }

    private static Profile profile(String facts) {
        return new Profile("test", Settings.fromQuery("dots=64&" + facts));
    }
}
