package rollcast.document.raster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.picture.Greymap;

class PwgDocumentTest {
    /** At 254 dpi a pixel is a tenth of a millimetre. */
    private static final int DPI = 254;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
             3,  1,  1, 00 00a0,                               0 255 0
            18,  1,  1, 00 00a0,                               255 0 255
             3,  8,  8, 00 ff ff40 80,                         0 191 255
            18,  8,  8, 00 0040 80,                            64 255 255
            18,  8,  8, 00 7f10,                               16 16 16
            18, 16, 16, 00 01 20ff 00 ff00,                    32 32 255
            19,  8, 24, 00 fe ff0000 00ff00 0000ff,            77 149 29
            19, 16, 48, 00 00 ffff00000000 80,                 77 255 255
             6,  8, 32, 00 ff 000000ff 00ffff00 80,            0 77 255
             6, 16, 64, 00 01 0000000000008000 80,             127 127 255
            """)
    void readsEveryKindOfPixel(int space, int bits, int pixelBits, String row, String tones) throws Exception {
        Greymap picture =
                drawAll(raster(page(3, 1, space, bits, pixelBits, row)), 3, 1).get(0);
        assertThat(String.join(
                        " ",
                        IntStream.range(0, 3)
                                .mapToObj(x -> "" + picture.tone(x, 0))
                                .toList()))
                .isEqualTo(tones);
    }

    @Test
    void readsPagesUntilTheFileEnds() throws Exception {
        byte[] raster = raster(page(1, 2, 18, 8, 8, "ff 0010"), page(1, 2, 18, 8, 8, "00 0020 00 0040"));
        assertThat(drawAll(raster, 1, 1)).extracting(page -> page.tone(0, 0)).containsExactly(0x10, 0x30);
    }

    @Test
    void drawsARegionFarDownAPageOfUnequalResolution() throws Exception {
        byte[] page = page(2, 1000, 18, 8, 8, "6380".repeat(7) + "63 0000 80" + "6380".repeat(2));
        ByteBuffer.wrap(page).putInt(280, 2 * DPI);
        try (Document document = open(raster(page))) {
            Greymap part = document.nextPage().orElseThrow().draw(new Region(-0.1, 32.5, 0.3, 10), 3, 2);
            assertThat(IntStream.range(0, 3).map(x -> part.tone(x, 1))).satisfies(row -> {
                assertThat(row.get(0)).isEqualTo(255);
                assertThat(row.get(1)).isBetween(127, 128);
                assertThat(row.get(2)).isEqualTo(255);
            });
        }
    }

    @Test
    void isCutOffWhereverItEndsEarly() {
        byte[] page = page(3, 2, 18, 8, 8, "00 fe010203 00 0200");
        ByteBuffer.wrap(page).putInt(452, 2);
        byte[] whole = raster(page, page);
        for (int length : new int[] {4, 100, 1800, 1803, 4 + page.length, whole.length - 1}) {
            assertThatThrownBy(() -> drawAll(Arrays.copyOf(whole, length), 1, 1))
                    .hasMessageContaining("cut off");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "372, 2000000000, too large",
        "376, 2000000000, too large",
        "372, -1, damaged",
        "276, 0, damaged",
        "392, 2000000000, damaged",
        "384, 4, colour depth",
        "400, 48, colours"
    })
    void refusesAHeaderThatCannotBeRight(int offset, int value, String reason) {
        byte[] page = page(3, 1, 18, 8, 8, "00 80");
        ByteBuffer.wrap(page).putInt(offset, value);
        assertThatThrownBy(() -> drawAll(raster(page), 1, 1))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void randomRowsAreDrawnOrRefused() throws Exception {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] rows = new byte[random.nextInt(600)];
            random.nextBytes(rows);
            try (Document document =
                    open(raster(page(37, 300, 19, 8, 24, HexFormat.of().formatHex(rows))))) {
                Greymap picture = document.nextPage().orElseThrow().draw(new Region(-1, -1, 9, 40), 7, 9);
                assertThat(picture.tone(6, 8)).isEqualTo(255);
            } catch (DocumentException e) {
                assertThat(e).hasMessageContaining("cut off");
            }
        }
    }

    private static byte[] page(int width, int height, int space, int bits, int pixelBits, String hexRows) {
        byte[] rows = HexFormat.of().parseHex(hexRows.replace(" ", ""));
        return ByteBuffer.allocate(1796 + rows.length)
                .putInt(276, DPI)
                .putInt(280, DPI)
                .putInt(372, width)
                .putInt(376, height)
                .putInt(384, bits)
                .putInt(388, pixelBits)
                .putInt(392, (width * pixelBits + 7) / 8)
                .putInt(400, space)
                .put(1796, rows)
                .array();
    }

    private static byte[] raster(byte[]... pages) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes("RaS2".getBytes(US_ASCII));
        Arrays.stream(pages).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private Document open(byte[] raster) throws Exception {
        return Document.open(new Source(Files.write(folder.resolve("test.pwg"), raster), "image/pwg-raster"));
    }

    private List<Greymap> drawAll(byte[] raster, int columns, int rows) throws Exception {
        List<Greymap> pictures = new ArrayList<>();
        try (Document document = open(raster)) {
            for (Optional<Page> next = document.nextPage(); next.isPresent(); next = document.nextPage()) {
                Page page = next.get();
                pictures.add(page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), columns, rows));
            }
        }
        return pictures;
    }
}
