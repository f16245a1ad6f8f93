package rollcast.escpos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandSplitterTest {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

    @ParameterizedTest
    @CsvSource({
        "text, 41",
        "LF, 0a",
        "ESC @, 1b 40",
        "ESC SP, 1b 20 01",
        "ESC p, 1b 70 00 32 32",
        "ESC D, 1b 44 08 10 00",
        "ESC *, 1b 2a 21 01 00 1b 40 1b",
        "ESC *, 1b 2a 00 02 00 1b 40",
        "DLE EOT, 10 04 01",
        "DLE DC4, 10 14 01 00 01",
        "DLE DC4, 10 14 08 01 03 14 01 06 02 08",
        "DC2 V, 12 56 02 00 01 02 03 04",
        "DC2 *, 12 2a 02 01 01 02",
        "GS v, 1d 76 30 00 01 00 02 00 1d 56",
        "GS V, 1d 56 01",
        "GS V, 1d 56 42 00",
        "GS k, 1d 6b 04 31 32 00",
        "GS k, 1d 6b 49 02 31 32",
        "GS *, 1d 2a 01 01 01 02 03 04 05 06 07 08",
        "GS ( H, 1d 28 48 06 00 30 30 31 32 33 34",
        "ESC &, 1b 26 03 41 42 01 1b 40 1b 02 01 02 03 04 05 06",
        "ESC &, 1b 26 03 42 41",
        "ESC W, 1b 57 00 00 00 00 78 00 30 00",
        "ESC FF, 1b 0c",
        "ESC c, 1b 63 35 01",
        "ESC Z, 1b 5a 00 4d 03 02 00 1b 40",
        "FS q, 1c 71 02 01 00 01 00 01 02 03 04 05 06 07 08 01 00 01 00 01 02 03 04 05 06 07 08",
        "FS q, 1c 71 02 ff ff ff ff",
        "FS g, 1c 67 31 00 00 00 00 00 02 00 1b 40",
        "FS g, 1c 67 32 00 00 00 00 00 02 00",
        "GS k, 1d 6b 20 00 01 41 42 00",
        "GS k, 1d 6b 61 00 01 02 00 00 00",
        "GS g, 1d 67 32 00 14 00",
        "GS z, 1d 7a 30 00 00",
        "GS ^, 1d 5e 01 00 00",
        "GS C, 1d 43 31 01 00 09 00 01 01",
        "GS C, 1d 43 3b 31 3b 39 39 3b 3b 3b 31 3b",
        "GS D, 1d 44 30 53 30 01 01 31 42 4d 08 00 00 00 1b 40",
        "GS Q, 1d 51 30 00 02 00 01 00 1b 40",
        "DLE EOT, 10 04 07 01",
        "DLE EOT, 10 04 08 03",
        "GS 8 L, 1d 38 4c 02 00 00 00 30 32"
    })
    void knowsWhereACommandEnds(String name, String hex) throws IOException {
        CommandSplitter splitter = splitter(HEX.parseHex(hex + " 1b 32"));
        Instruction first = splitter.next().orElseThrow();
        assertThat(first.name()).isEqualTo(name);
        assertThat(first.known()).isTrue();
        assertThat(splitter.next().orElseThrow().name()).isEqualTo("ESC 2");
        assertThat(splitter.next()).isEmpty();

        byte[] whole = HEX.parseHex(hex);
        for (int length = 1; length < whole.length; length++) {
            CommandSplitter cutOff = splitter(Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> {
                        cutOff.next();
                        cutOff.skipData();
                    })
                    .isInstanceOf(EOFException.class);
        }
    }

    @Test
    void aUserKanjiIs24DotsSquare() throws IOException {
        assertThat(splitter(HEX.parseHex("1c 32 fe a1")).next().orElseThrow().dataBytes())
                .isEqualTo(24 * 24 / 8);
    }

    @Test
    void aHugeLengthTakesNoMemory() throws IOException {
        Instruction command =
                splitter(HEX.parseHex("1d 76 30 00 ff ff ff ff")).next().orElseThrow();
        assertThat(command.dataBytes()).isEqualTo(65535L * 65535);
    }

    private static CommandSplitter splitter(byte[] bytes) {
        return new CommandSplitter(new ByteArrayInputStream(bytes), 16);
    }
}
