package rollcast.language;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.picture.Bitmap;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

class FormsTest {
    @Test
    void writesTsplWithZeroAsInk() {
        assertThat(text(language("tl24-tspl", "label=56x30mm").picture(row(0x80, 0xFF)))
                        .split("\r\n", -1))
                .containsExactly(
                        "SIZE 56 mm,30 mm",
                        "GAP 3 mm",
                        "CLS",
                        "BITMAP 0,0,2,1,0,\177\0",
                        "BITMAP 0,239,1,1,0,\377",
                        "PRINT 1,1",
                        "");
    }

    @Test
    void writesCpclAndSeeksTheGapOnlyOnLabels() {
        assertThat(text(language("tl24-cpcl", "label=56x30mm").picture(row(0x80, 0xFF))))
                .isEqualTo("! 0 200 200 240 1\r\nCG 2 1 0 0 \200\377\r\nCG 1 1 0 239 \0\r\nFORM\r\nPRINT\r\n");
        assertThat(text(language("tl24-cpcl", "").picture(row(0x80)))).doesNotContain("FORM");
    }

    @Test
    void aTsplFormThatIsBrokenOffIsPrintedAgain() {
        assertThat(text(language("tl24-tspl", "").setup())).isEqualTo("SET REPRINT ON\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tl24-tspl", "tl24-cpcl"})
    void noCommandHidesInABitmap(String id) {
        Bitmap dots = row(0x1B, 0x21, 0xE4, 0xDE, 0x7E, 0x21, 0x81, 0xDE, 0x10, 0x14, 0xEF, 0xEB);
        assertThat(text(language(id, "").picture(dots))).doesNotContain("\033!", "~!", "\020\024");
    }

    @ParameterizedTest
    @CsvSource({"304, 304, 200", "307, 312, 192", "-1, 360, 144"})
    void continuousPaperIsSplitAtABlankRow(int blankRow, int firstRows, int secondRows) {
        Bitmap dots = black(500);
        if (blankRow >= 0) {
            dots.setRow(blankRow, new byte[dots.rowBytes()]);
        }
        assertThat(language("tl24-tspl", "").picture(dots))
                .filteredOn(command -> command.rows() > 0)
                .allMatch(command -> text(List.of(command)).startsWith("PRINT"))
                .extracting(Command::rows)
                .containsExactly(firstRows, secondRows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tl24-tspl", "tl24-cpcl"})
    void narrowBandsMakeShortCommands(String id) {
        Language language = Language.of(Profiles.builtIn().get(id).withBandsOf(1024), Settings.NONE);
        assertThat(language.picture(black(600))).allMatch(command -> command.bytes().length <= 1024 + 32);
        assertThat(text(language.flush())).matches("[\r\n]+");
    }

    private static Bitmap black(int rows) {
        Bitmap dots = new Bitmap(384, rows);
        byte[] ink = new byte[dots.rowBytes()];
        Arrays.fill(ink, (byte) 0xFF);
        IntStream.range(0, rows).forEach(y -> dots.setRow(y, ink));
        return dots;
    }

    private static Bitmap row(int... bytes) {
        Bitmap dots = new Bitmap(384, 1);
        dots.setRow(0, Bytes.bytes(bytes));
        return dots;
    }

    private static String text(List<Command> commands) {
        return commands.stream()
                .map(command -> new String(command.bytes(), ISO_8859_1))
                .collect(joining());
    }

    private static Language language(String id, String settings) {
        return Language.of(Profiles.builtIn().get(id), Settings.fromQuery(settings));
    }
}
