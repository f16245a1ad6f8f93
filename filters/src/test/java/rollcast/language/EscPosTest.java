package rollcast.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

class EscPosTest {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");
    private static final String[] FORBIDDEN = {"10 04", "10 05", "10 14", "1b 3d"};

    static Stream<Profile> profiles() {
        return Stream.concat(
                Stream.of("generic-80", "generic-58", "kmp22").map(Profiles.builtIn()::get),
                Stream.of(
                                "dots=128&band-rows=16&cutter=gs-v-1",
                                "dots=216&band-rows=27&cutter=esc-i&raster=dc2-v",
                                "dots=64&band-rows=1&dpi=180&feed-units-per-inch=360",
                                "dots=64&feed-units-per-inch=360&cutter=gs-v-66")
                        .map(EscPosTest::profile));
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void anyPictureComesOutWithNoCommandHiddenInIt(Profile profile) {
        for (int seed = 0; seed < 40; seed++) {
            assertPrints(profile, awkwardPicture(profile.dots(), new Random(seed)), "seed " + seed);
        }
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void aGreyRampDoesNotOpenTheDrawer(Profile profile) {
        assertThat(assertPrints(profile, ramp(profile.dots(), 2000), "ramp")).isBetween(1, profile.dots() * 2);
    }

    @Test
    void writesGsV0TrimmedAtTheRightWithAGapOneByteWide() {
        assertThat(hex(language("dots=576").picture(picture(576, "80 01", "40", "", "", "", "", "ff"))))
                .containsExactly(
                        "1d 76 30 00 02 00 02 00 80 01 40 00",
                        "1d 76 30 00 01 00 04 00 00 00 00 00",
                        "1d 76 30 00 01 00 01 00 ff");
    }

    @Test
    void writesDc2VAtFullWidthAndFeedsWhereTheUnitIsKnown() {
        Language language = language("dots=64&raster=dc2-v&dpi=180&feed-units-per-inch=360");
        assertThat(hex(language.picture(picture(64, "80", "", "", "", "", ""))))
                .containsExactly("12 56 01 00 80 00 00 00 00 00 00 00", "1b 4a 0a");
    }

    @Test
    void breaksAPairThatTrimmingBringsTogether() {
        assertThat(hex(language("dots=576").picture(picture(576, "ff 10", "14 1b", "3d"))))
                .containsExactly("1d 76 30 00 02 00 03 00 ff 30 14 3b 3d 00");
    }

    @Test
    void joinsBandsBesideABlankRow() {
        Bitmap dots = picture(64, "ff", "ff", "ff", "", "ff", "ff", "ff");
        assertThat(language("band-rows=5").picture(dots))
                .extracting(Command::rows)
                .containsExactly(3, 4);
    }

    @Test
    void resetsApartFromTheSetup() {
        Language language = language("cutter=gs-v-66");
        assertThat(hex(language.reset())).containsExactly("1b 40");
        assertThat(language.setup()).isEmpty();
        assertThat(hex(language.cut())).endsWith("1d 56 42 00");
    }

    @Test
    void aStripeHoldsItsFeedAndIsGuardedColumnByColumn() {
        Bitmap dots = new Bitmap(64, 16);
        dots.ink(0, 0);
        dots.ink(1, 3);
        dots.ink(1, 13);
        assertThat(hex(language("raster=esc-star&dpi=180&feed-units-per-inch=360")
                        .picture(dots)))
                .containsExactly("1b 2a 21 08 00 80 00 00 30 04 00" + " 00".repeat(18) + " 1b 4a 30");
    }

    @Test
    void lowBitsGoFirstAndAreGuardedInThatOrder() {
        assertThat(hex(language("dots=64&raster=dc2-v-lsb").picture(picture(64, "80 08 20"))))
                .containsExactly("12 76 01 00 01 30 04 00 00 00 00 00");
    }

    @Test
    void graphicsAreStoredAndPrintedInOneCommand() {
        assertThat(hex(language("raster=gs-l").picture(picture(64, "80 01"))))
                .containsExactly("1d 28 4c 0c 00 30 70 30 01 01 31 10 00 01 00 80 01 1d 28 4c 02 00 30 32");
    }

    /** 10 + 5 * 206 is 0x0410, which is sent as DLE EOT. */
    @Test
    void graphicsWhoseLengthSpellsACommandGoInHalves() {
        Bitmap dots = picture(64, Collections.nCopies(206, "00 00 00 00 ff").toArray(String[]::new));
        assertThat(language("raster=gs-l").picture(dots))
                .extracting(Command::rows)
                .containsExactly(103, 103);
    }

    @ParameterizedTest
    @CsvSource({
        "esc-7, 0, 1b 37 09 28 02",
        "esc-7, 50, 1b 37 09 50 02",
        "esc-7, 100, 1b 37 09 a0 02",
        "gs-k, 0, 1d 28 4b 02 00 31 fa",
        "gs-k, 100, 1d 28 4b 02 00 31 06"
    })
    void darknessSetsTheHeat(String heat, int darkness, String command) {
        Language language = Language.of(profile("heat=" + heat), Settings.fromQuery("darkness=" + darkness));
        assertThat(hex(language.setup())).containsExactly(command);
    }

    /** Returns how many dots were added. */
    private static int assertPrints(Profile profile, Bitmap dots, String label) {
        Language language = Language.of(profile, Settings.NONE);
        List<Command> picture = language.picture(dots);
        List<Command> job = Stream.of(language.reset(), picture, language.cut())
                .flatMap(List::stream)
                .toList();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        job.forEach(command -> bytes.writeBytes(command.bytes()));
        assertThat(HEX.formatHex(bytes.toByteArray())).as(label).doesNotContain(FORBIDDEN);
        assertThat(picture.stream().mapToInt(Command::rows).sum()).isEqualTo(dots.height());
        assertThat(picture).allMatch(command -> command.bytes()[0] == 0x1B || command.rows() <= profile.bandRows());

        Printed printed = Printed.decode(profile, bytes.toByteArray());
        assertThat(printed.faults()).as(label).isEmpty();
        assertThat(printed.receipts())
                .extracting(Receipt::ending)
                .containsExactly(profile.cutter() == Profile.Cutter.NONE ? Receipt.Ending.TORN : Receipt.Ending.CUT);
        Bitmap paper = printed.receipts().get(0).paper();
        assertThat(paper.height())
                .isEqualTo(job.stream().mapToInt(Command::rows).sum());
        return addedDots(dots, paper.rows(profile.bladeRows(), profile.bladeRows() + dots.height()), label);
    }

    private static int addedDots(Bitmap wanted, Bitmap paper, String label) {
        int added = 0;
        for (int y = 0; y < wanted.height(); y++) {
            byte[] want = wanted.row(y);
            byte[] got = paper.row(y);
            for (int i = 0; i < want.length; i++) {
                if (want[i] != got[i]) {
                    assertThat(want[i] << 8 | got[i]).as(label).isIn(0x1030, 0x1B3B);
                    added++;
                }
            }
        }
        return added;
    }

    /** Stretches of every width and height, with gaps between, mostly of the bytes that make up the pairs. */
    private static Bitmap awkwardPicture(int width, Random random) {
        byte[] likely = HEX.parseHex("10 10 1b 04 05 14 3d 01");
        Bitmap dots = new Bitmap(width, 1 + random.nextInt(600));
        int y = 0;
        while (y < dots.height()) {
            byte[] row = new byte[1 + random.nextInt(dots.rowBytes())];
            int bottom = Math.min(dots.height(), y + 1 + random.nextInt(random.nextBoolean() ? 30 : 300));
            while (y < bottom) {
                for (int i = 0; i < row.length; i++) {
                    row[i] = random.nextInt(5) == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
                }
                dots.setRow(y++, row);
            }
            y += random.nextInt(random.nextInt(4) == 0 ? 300 : 8);
        }
        return dots;
    }

    private static Bitmap ramp(int width, int height) {
        Random random = new Random(1);
        Bitmap dots = new Bitmap(width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (random.nextInt(height) < y) {
                    dots.ink(x, y);
                }
            }
        }
        return dots;
    }

    private static Bitmap picture(int width, String... rows) {
        Bitmap dots = new Bitmap(width, rows.length);
        for (int y = 0; y < rows.length; y++) {
            dots.setRow(y, HEX.parseHex(rows[y]));
        }
        return dots;
    }

    private static List<String> hex(List<Command> commands) {
        return commands.stream().map(command -> HEX.formatHex(command.bytes())).toList();
    }

    private static Language language(String facts) {
        return Language.of(profile(facts), Settings.NONE);
    }

    private static Profile profile(String facts) {
        return new Profile("test", Settings.fromQuery(facts));
    }
}
