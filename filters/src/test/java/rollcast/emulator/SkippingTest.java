package rollcast.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.emulator.Papers.PROFILE;
import static rollcast.emulator.Papers.print;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class SkippingTest {
    @ParameterizedTest
    @CsvSource({
        "1c 70 01 00, FS p",
        "1d 2a 01 01 ff ff ff ff ff ff ff ff 1b 40 1d 2f 00, GS /",
        "1d 5e 01 00 00, GS ^",
        "1d 6b 02 <12x> 00, GS k 2",
        "1d 28 6b 03 00 32 51 30, another kind",
        "1d 28 6b 03 00 31 51 30, no data"
    })
    void whatIsNotDrawnIsListedAndSpoilsNothing(String job, String note) {
        Printed printed = print(job + "<after> 0a");
        assertThat(printed.faults()).singleElement().satisfies(fault -> {
            assertThat(fault.kind()).isEqualTo(Fault.Kind.NOT_DRAWN);
            assertThat(fault.message()).contains(note);
        });
        assertThat(printed.receipts()).isEqualTo(print("<after> 0a").receipts());
    }

    @Test
    void thePreviewHasItsNotesUnderThePaper() throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(Preview.png(print("<A> 0a 1d 5e 01 00 00"), 384)));
        assertThat(image.getHeight()).as("a line, the tear and a note").isEqualTo(30 + 2 + 24);
        assertThat(Arrays.stream(image.getRGB(0, 32, 384, 24, null, 0, 384)).distinct())
                .containsExactlyInAnyOrder(0xFFFFFFFF, 0xFFFF8080);
    }

    @Test
    void endlessFeedingIsCutShort() {
        Printed printed = print("1d 50 01 01 1b 33 ff" + "<A> 1b 64 ff".repeat(10_000));
        assertThat(rows(printed)).isBetween(Printed.MAX_ROWS, Printed.MAX_ROWS + 10_000);
        assertThat(printed.faults()).extracting(Fault::message).containsExactly("Not drawn: all after the first 32 m");
    }

    /** Real command names with random arguments, since plain noise seldom gets past a header. */
    @Test
    void noiseBreaksNothing() {
        String[] starts = ("1b21 1d21 1b20 1b24 1b5c 1d4c 1d57 1d50 1b61 1b7b 1b56 1b44 09 0a 1b74 1b52 1c26 1c43 1c53"
                        + " 1b26 1b2501 1c32 1b2a 1d7630 1d2a 1d2f 1c7101 1c7001 122a 1d6b 1d6b49 1d6b04 1d6b20 1d6b61"
                        + " 1b5a 1d48 1d77 1d68 1d286b05003150 1d286b03003151 1d284c0b003070 1d284c0c003043"
                        + " 1d284c06003045 1d284c02003032 1d56 41 1b 1c 1d")
                .split(" ", -1);
        Random random = new Random(7);
        long rows = 0;
        for (int run = 0; run < 1500; run++) {
            ByteArrayOutputStream noise = new ByteArrayOutputStream();
            for (int command = 0; command < 30; command++) {
                noise.writeBytes(HexFormat.of().parseHex(starts[random.nextInt(starts.length)]));
                for (int left = random.nextInt(10); left > 0; left--) {
                    noise.write(random.nextInt(3) == 0 ? random.nextInt(256) : random.nextInt(3));
                }
            }
            int printed = rows(Printed.decode(PROFILE, noise.toByteArray()));
            assertThat(printed).isLessThan(2 * Printed.MAX_ROWS);
            rows += printed;
        }
        assertThat(rows).isPositive();
    }

    private static int rows(Printed printed) {
        return printed.receipts().stream()
                .mapToInt(receipt -> receipt.paper().height())
                .sum();
    }
}
