package rollcast.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.emulator.Papers.box;
import static rollcast.emulator.Papers.paper;

import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.picture.Bitmap;
import rollcast.setting.CodePage;

class TextTest {
    /** In reverse, a space is a solid cell. */
    @ParameterizedTest
    @CsvSource({
        "20 20, 0 0 24 24",
        "1b 4d 01 20 20, 0 0 18 24",
        "1b 21 01 20, 0 0 9 24",
        "1b 21 10 20, 0 0 12 48",
        "1b 21 20 20, 0 0 24 24",
        "1d 21 72 20, 0 0 96 72",
        "1b 56 01 20, 0 0 24 12",
        "1b 20 04 1d 21 10 20, 0 0 32 24",
        "1b 61 01 20, 186 0 12 24",
        "1b 61 32 20, 372 0 12 24",
        "20 1b 61 02, 0 0 12 24",
        "1d 4c 50 00 20, 80 0 12 24",
        "1d 4c 50 00 1d 57 64 00 1b 61 02 20, 168 0 12 24",
        "1b 24 20 00 20, 32 0 12 24",
        "1b 24 ff 7f 20, 0 0 12 24",
        "1b 24 20 00 1b 5c f6 ff 20, 22 0 12 24",
        "1d 50 1d 00 1b 24 02 00 20, 14 0 12 24",
        "09 20, 96 0 12 24",
        "1b 44 10 18 00 09 09 20, 288 0 12 24",
        "1b 44 00 09 20, 0 0 12 24",
        "20 0d 0a 20, 0 0 12 54",
        "1b 33 30 20 0a 20, 0 0 12 72",
        "1b 33 00 20 0a 20, 0 0 12 48",
        "1d 57 18 00 20 20 20, 0 0 24 54",
        "1b 7b 01 20, 372 0 12 24",
        "1c 26 a1 a1, 0 0 24 24",
        "1c 26 1c 53 02 03 1c 21 0c a1 a1, 0 0 58 48",
        "1d 42 00 1b 2d 02 20 20, 0 22 24 2",
        "1d 42 00 1b 21 80 20, 0 23 12 1",
        "1d 42 00 1b 26 03 41 41 02 00 00 00 00 ff 00 1b 25 01 41, 1 8 1 8",
        "1b 3d 02 20 20 0a 1b 3d 01 20, 0 0 12 24",
        "1d 21 11 20 1b 40 1d 42 01 20, 0 0 12 24"
    })
    void placesCells(String job, String ink) {
        assertThat(box(paper("1d 42 01" + job + "0a"))).isEqualTo(ink);
    }

    @ParameterizedTest
    @CsvSource({
        "9c, £, 12",
        "1b 74 10 80, €, 12",
        "1b 74 13 d5, €, 12",
        "1b 74 11 86, Ж, 12",
        "1b 74 07 86, Ж, 12",
        "1b 52 02 5b, Ä, 12",
        "1b 52 03 23, £, 12",
        "1c 26 a6 b8, Ω, 24",
        "1b 74 ff a6 b8, Ω, 24",
        "1c 26 1c 43 01 a3 5b, Ω, 24",
        "1c 26 1c 2e ea, Ω, 12",
        "1b 74 01 95, ─, 12",
        "1b 74 01 9c, ╭, 12",
        "1b 74 0d d5, €, 12",
        "1b 74 0b e5, λ, 12",
        "1b 74 01 1c 43 01 83 b6, Ω, 24"
    })
    void decodes(String job, char letter, int dots) throws IOException {
        Bitmap expected = new Bitmap(384, 30);
        Dots.copy(new Fonts(new CommandLog(fault -> {})).glyph(letter, dots), expected, 0, 0);
        assertThat(paper(job + "0a")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"CP866, 86, 1b 74 11 86", "GBK, a6 b8, 1c 26 a6 b8", "SHIFT_JIS, 83 b6, 1c 26 a6 b8"})
    void aPrinterStartsWithItsOwnPage(CodePage own, String job, String same) {
        Printed printed =
                Printed.decode(Papers.PROFILE, HexFormat.ofDelimiter(" ").parseHex("1b 40 " + job + " 0a"), own);
        assertThat(printed.receipts().get(0).paper()).isEqualTo(paper(same + "0a"));
    }

    @Test
    void aLetterThatNoFontHasIsListed() throws IOException {
        CommandLog log = new CommandLog(fault -> {});
        new Fonts(log).glyph(0x10FFFD, 12);
        assertThat(log.faults())
                .extracting(Fault::message)
                .containsExactly("Not drawn: letters that no font on this machine has");
    }

    @Test
    void boldAddsADotToEachStroke() {
        Bitmap plain = paper("<H> 0a");
        assertThat(paper("1b 45 01 <H> 0a"))
                .isEqualTo(Dots.of(384, 30, (x, y) -> plain.isInk(x, y) || (x > 0 && plain.isInk(x - 1, y))));
    }

    @Test
    void upsideDownTurnsTheWholeLine() {
        Bitmap plain = paper("<012> 1b 4a 10");
        assertThat(paper("1b 7b 01 <012> 1b 4a 10")).isEqualTo(Dots.turnedClockwise(Dots.turnedClockwise(plain)));
    }

    @Test
    void aFullLineIsFedOnce() {
        assertThat(paper("41".repeat(32) + "0a").height()).isEqualTo(30);
        assertThat(paper("41".repeat(33) + "0a").height()).isEqualTo(60);
    }

    @Test
    void aTillDrawsItsOwnKanji() {
        assertThat(box(paper("1c 32 fe a1" + "ff 00 00".repeat(24) + "1c 26 fe a1 0a")))
                .isEqualTo("0 0 24 8");
    }
}
