package rollcast.jpeg2000;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples are 22 by 18 pixels of {@link #pattern}, encoded by OpenJPEG's opj_compress. */
class DecoderTest {
    private interface Picture {
        int at(int x, int y, int channel);
    }

    @ParameterizedTest
    @CsvSource({
        "lrcp.j2k,3,0",
        "rlcp.j2k,3,0",
        "rpcl.j2k,3,0",
        "pcrl.j2k,3,0",
        "cprl.j2k,3,0",
        "tiles.jp2,3,0",
        "styles.j2k,1,0",
        "bypass.j2k,1,0",
        "four.j2k,4,0",
        "lossy.jp2,3,2"
    })
    void thePatternComesBack(String name, int channels, int tolerance) throws IOException {
        assertShows(sample(name), channels, tolerance, DecoderTest::pattern);
    }

    @Test
    void oneBitStaysOneBit() throws IOException {
        assertShows(sample("bilevel.j2k"), 1, 0, (x, y, c) -> pattern(x, y, c) / 255);
    }

    @Test
    void subsampledSyccBecomesRgb() throws IOException {
        assertShows(boxed("colr", "01000000000012", sample("subsampled.j2k")), 3, 1, (x, y, c) -> {
            int cb = pattern(x / 2, y / 2, 1) - 128;
            int cr = pattern(x / 2, y / 2, 2) - 128;
            double[] differences = {1.402 * cr, -0.344 * cb - 0.714 * cr, 1.772 * cb};
            return SampleArea.clamp(Math.round(pattern(x, y, 0) + differences[c]), 0, 255);
        });
    }

    @Test
    void aPaletteIsApplied() throws IOException {
        String entries = IntStream.range(0, 256)
                .mapToObj(i -> "%02x%02x%02x".formatted(i, i ^ 1, i ^ 2))
                .collect(Collectors.joining());
        byte[] mapped = boxed("cmap", "000001000000010100000102", sample("grey.j2k"));
        assertShows(boxed("pclr", "010003070707" + entries, mapped), 3, 0, (x, y, c) -> pattern(x, y, 0) ^ c);
    }

    @Test
    void channelsAreOrderedAndPaperShowsThrough() throws IOException {
        String alphaBlueGreenRed = "0004" + "000000010000" + "000100000003" + "000200000002" + "000300000001";
        assertShows(
                boxed("cdef", alphaBlueGreenRed, sample("four.j2k")),
                3,
                1,
                (x, y, c) -> 255 - (255 - pattern(x, y, 3 - c)) * pattern(x, y, 0) / 255);
    }

    @Test
    void aLargeImageLosesItsFinestLevel() throws IOException {
        Raster half = new Decoder(sample("grey.j2k"), 100).decode().getRaster();
        assertThat(new int[] {half.getWidth(), half.getHeight()}).containsExactly(11, 9);
        assertThat(half.getSample(5, 5, 0)).isCloseTo(pattern(10, 10, 0), within(20));
    }

    @ParameterizedTest
    @CsvSource({
        "8, 7fffffff, too large",
        "24, 00000000, misplaced tiles",
        "40, 4000, components",
        "42, 20, 16 bits",
        "45, ff5f, POC"
    })
    void aHeaderIsRefusedByName(int offset, String hex, String reason) throws IOException {
        byte[] file = sample("grey.j2k");
        ByteBuffer.wrap(file).put(offset, HexFormat.of().parseHex(hex));
        assertThatIOException().isThrownBy(() -> decode(file)).withMessageContaining(reason);
    }

    @Test
    void aFileCutOffBeforeItsEndMarkerIsRefused() throws IOException {
        byte[] file = sample("lossy.jp2");
        for (int length = 0; length < file.length - 2; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            assertThatIOException().isThrownBy(() -> decode(cut));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcrl.j2k", "tiles.jp2", "styles.j2k", "lossy.jp2", "subsampled.j2k"})
    void damageRaisesNothingButIoException(String name) throws IOException {
        Random random = new Random(2000);
        byte[] sound = sample(name);
        for (int i = 0; i < 500; i++) {
            byte[] file = sound.clone();
            for (int n = random.nextInt(3); n >= 0; n--) {
                file[random.nextInt(random.nextBoolean() ? 200 : file.length)] =
                        (byte) random.nextInt(random.nextBoolean() ? 4 : 256);
            }
            Throwable thrown = catchThrowable(() -> decode(file));
            if (thrown != null) {
                assertThat(thrown).isInstanceOf(IOException.class);
            }
        }
    }

    private static int pattern(int x, int y, int component) {
        return (x * 7 + y * 3 + component * 80 + x * y % 5 * 9) % 256;
    }

    private static void assertShows(byte[] file, int channels, int tolerance, Picture expected) throws IOException {
        Raster raster = decode(file);
        assertThat(new int[] {raster.getWidth(), raster.getHeight(), raster.getNumBands()})
                .containsExactly(22, 18, channels);
        for (int i = 0; i < 22 * 18; i++) {
            for (int c = 0; c < channels; c++) {
                assertThat(raster.getSample(i % 22, i / 22, c))
                        .isCloseTo(expected.at(i % 22, i / 22, c), within(tolerance));
            }
        }
    }

    private static byte[] boxed(String type, String hex, byte[] rest) {
        byte[] body = HexFormat.of().parseHex(hex);
        return ByteBuffer.allocate(8 + body.length + rest.length)
                .putInt(8 + body.length)
                .put(type.getBytes(US_ASCII))
                .put(body)
                .put(rest)
                .array();
    }

    private static Raster decode(byte[] file) throws IOException {
        return new Decoder(file, Decoder.WANTED_PIXELS).decode().getRaster();
    }

    private static byte[] sample(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/samples/jpeg2000", name));
    }
}
