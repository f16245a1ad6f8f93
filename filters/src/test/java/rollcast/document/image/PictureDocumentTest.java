package rollcast.document.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.PicturePage;
import rollcast.document.Pictures;
import rollcast.document.Region;
import rollcast.picture.Greymap;

class PictureDocumentTest {
    private static final String EXIF = "457869660000";
    private static final IIOImage QUARTERS = Pictures.grey(64, 32, (x, y) -> 80 * (x / 32) + 160 * (y / 16));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "1, 64, 0 80 160 240", "2, 64, 80 0 240 160", "3, 64, 240 160 80 0", "4, 64, 160 240 0 80",
        "5, 32, 0 160 80 240", "6, 32, 160 0 240 80", "7, 32, 240 80 160 0", "8, 32, 80 240 0 160",
        "9, 64, 0 80 160 240"
    })
    void exifTurnsAPictureUpright(int orientation, int width, String tones) throws Exception {
        String bigEndian = "4d4d002a00000008000101120003000000010%03x000000000000".formatted(orientation);
        String littleEndian = "49492a000800000001001201030001000000%02x00000000000000".formatted(orientation);
        for (String tiff : new String[] {bigEndian, littleEndian}) {
            PicturePage picture =
                    open(Pictures.withSegment(Pictures.encode(QUARTERS, "jpeg", false), 0xE1, EXIF + tiff));
            assertThat(picture.pixelsAcross()).isEqualTo(width);
            assertQuarters(picture, tones);
        }
    }

    @Test
    void damagedExifIsPassedOver() throws Exception {
        byte[] jpeg = Pictures.withSegment(Pictures.encode(QUARTERS, "jpeg", false), 0xE1, EXIF + "4d4d002a7fffffff");
        assertQuarters(open(jpeg), "0 80 160 240");
    }

    @Test
    void exifGivesADensity() throws Exception {
        String tiff = "4d4d002a000000080002" + "011a00050000000100000026" + "011b00050000000100000026" + "00000000"
                + "000001fc00000002";
        PicturePage picture = open(Pictures.withSegment(Pictures.encode(QUARTERS, "jpeg", false), 0xE1, EXIF + tiff));
        assertThat(picture.widthMm()).isCloseTo(6.4, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpeg", "png"})
    void progressiveAndInterlacedPicturesAreWhole(String format) throws Exception {
        assertQuarters(open(Pictures.encode(QUARTERS, format, true)), "0 80 160 240");
    }

    /** Adobe stores inks inverted. The top half has no ink, and the bottom half is black. */
    @ParameterizedTest
    @CsvSource({"0, 255, 255", "2, 0, 128"})
    void cmykAndYcckAreNotInverted(int transform, int first, int others) throws Exception {
        WritableRaster inks = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 32, 32, 4, null);
        for (int i = 0; i < 32 * 32; i++) {
            inks.setPixel(i % 32, i / 32, new int[] {first, others, others, i / 32 < 16 ? 255 : 0});
        }
        byte[] jpeg = Pictures.encode(new IIOImage(inks, null, null), "jpeg", false);
        assertQuarters(open(Pictures.withSegment(jpeg, 0xEE, "41646f62650064000000000" + transform)), "255 255 0 0");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 40, '', 0 255",
        "4, 0, 48, '', 68 136",
        "16, 0, 40008000, '', 64 128",
        "1, 0, 40, tRNS:0000, 255 255",
        "4, 0, 48, tRNS:0004, 255 136",
        "8, 0, 0040, tRNS:0000, 255 64",
        "16, 0, 40004001, tRNS:4000, 255 64",
        "8, 2, 000000ff0000, tRNS:000000000000, 255 77",
        "16, 2, 000000000000ffff00000000, '', 0 77",
        "2, 3, 10, PLTE:000000ff0000 tRNS:80, 127 77",
        "8, 4, 00000080, '', 255 127",
        "16, 4, 0000000000008000, '', 255 127",
        "8, 6, 00000000ff0000ff, '', 255 77",
        "16, 6, 0000000000008000ffff00000000ffff, '', 127 77"
    })
    void everyKindOfPngLiesOnWhite(int bits, int colourType, String row, String chunks, String tones) throws Exception {
        assertQuarters(open(Pictures.png(2, 2, bits, colourType, row, chunks)), tones + " " + tones);
    }

    @Test
    void aLargePictureKeepsItsSizeWhenPixelsAreSkipped() throws Exception {
        PicturePage picture = open(Pictures.png(4800, 4801, 1, 0, "00".repeat(300) + "ff".repeat(300), ""));
        assertThat(picture.pixelsAcross()).isEqualTo(4800);
        assertQuarters(picture, "0 255 0 255");
    }

    @Test
    void billionsOfPixelsAreRefusedByTheHeaderAlone() throws Exception {
        assertRefused(Arrays.copyOf(Pictures.png(60_000, 60_000, 8, 0, "", ""), 33), "60000 x 60000");
        byte[] jpeg = Pictures.encode(QUARTERS, "jpeg", false);
        int frame = new String(jpeg, ISO_8859_1).indexOf("\377\300");
        assertRefused(ByteBuffer.wrap(jpeg).putInt(frame + 5, -1).array(), "65535 x 65535");
    }

    @ParameterizedTest
    @CsvSource({"jpeg, false", "jpeg, true", "png, false"})
    void aPictureCutOffAnywhereIsRefused(String format, boolean progressive) throws Exception {
        byte[] whole = Pictures.encode(QUARTERS, format, progressive);
        for (int length = 8; length < whole.length; length++) {
            assertRefused(Arrays.copyOf(whole, length), "cut off");
        }
    }

    @Test
    void aPictureThatEndsProperlyButLacksPixelsIsRefused() throws Exception {
        byte[] whole = Pictures.encode(Pictures.grey(200, 200, (x, y) -> x * y), "jpeg", false);
        int half = whole.length / 2;
        assertRefused(
                ByteBuffer.allocate(half + 2)
                        .put(whole, 0, half)
                        .putShort((short) 0xFFD9)
                        .array(),
                "damaged");
        assertRefused(Pictures.png(8, 8, 8, 0, "00", ""), "damaged");
    }

    private PicturePage open(byte[] bytes) throws Exception {
        return Pictures.open(folder, bytes);
    }

    private void assertRefused(byte[] bytes, String reason) {
        assertThatThrownBy(() -> open(bytes))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining(reason);
    }

    /** The tones are in reading order. A quarter must look the same when it is drawn alone. */
    private static void assertQuarters(Page page, String tones) throws Exception {
        double widthMm = page.widthMm() / 2;
        double heightMm = page.heightMm() / 2;
        double[] wanted =
                Arrays.stream(tones.split(" ")).mapToDouble(Double::parseDouble).toArray();
        Greymap whole = page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), 2, 2);
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(i -> whole.tone(i % 2, i / 2))
                        .toArray())
                .containsExactly(wanted, within(3.0));
        for (int i = 0; i < 4; i++) {
            int row = i / 2;
            Greymap quarter = page.draw(new Region((i % 2) * widthMm, row * heightMm, widthMm, heightMm), 1, 1);
            assertThat(quarter.tone(0, 0)).isCloseTo(whole.tone(i % 2, row), within(1));
        }
    }
}
