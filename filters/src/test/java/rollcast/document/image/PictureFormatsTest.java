package rollcast.document.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import rollcast.document.Document;
import rollcast.document.Page;
import rollcast.document.Pictures;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.picture.Greymap;

class PictureFormatsTest {
    private static final Path PICTURES = Path.of("src/test/pictures");

    @TempDir
    Path folder;

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(PICTURES)) {
            return files.filter(file -> file.toString().matches(".*\\.(gif|bmp|tiff|webp)"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyKindShowsTheSamePicture(Path file) throws Exception {
        assertQuarters(Files.readAllBytes(file));
    }

    @Test
    void aBmpOfFiveAndSixBitsKeepsItsGreys() throws Exception {
        BufferedImage image = new BufferedImage(64, 32, BufferedImage.TYPE_USHORT_565_RGB);
        image.getGraphics()
                .drawImage(ImageIO.read(PICTURES.resolve("colour.bmp").toFile()), 0, 0, null);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertThat(ImageIO.write(image, "bmp", bytes)).isTrue();

        assertQuarters(bytes.toByteArray());
    }

    @ParameterizedTest
    @MethodSource("files")
    void aFileThatIsCutOffIsRefused(Path file) throws Exception {
        byte[] bytes = Files.readAllBytes(file);

        assertThatThrownBy(() -> Pictures.open(folder, Arrays.copyOf(bytes, bytes.length / 3)))
                .hasMessageMatching("The picture is (damaged|cut off).*");
    }

    @Test
    void aFaxHasItsPagesAtTheirTrueSize() throws Exception {
        try (Document fax = Document.open(new Source(PICTURES.resolve("fax.tif"), "image/tiff"))) {
            Page first = fax.nextPage().orElseThrow();
            assertThat(first.widthMm()).isCloseTo(50.8, within(0.1));
            assertThat(first.heightMm()).isCloseTo(25.4, within(0.1));
            assertThat(first.draw(new Region(0, 0, 20, 10), 1, 1).tone(0, 0)).isZero();
            assertThat(fax.nextPage().orElseThrow().heightMm()).isCloseTo(50.8, within(0.1));
            assertThat(fax.nextPage()).isEmpty();
        }
    }

    @Test
    void aHeaderPastTheLimitIsRefusedBeforeItIsDecoded() throws Exception {
        byte[] gif = HexFormat.of().parseHex("474946383961" + "007f007f000000" + "2c00000000007f007f00" + "02003b");

        assertThatThrownBy(() -> Pictures.open(folder, gif)).hasMessageContaining("max-picture-megapixels");
    }

    @Test
    void aTinyWebpIsReadToItsLastBit() throws Exception {
        // All black, in fewer bytes than the decoder looks ahead.
        byte[] black = HexFormat.of()
                .parseHex("5249464622000000574542505650384c160000002f2bc13100071011fd0f0028d2ffff14d1ffd4ffaf01");
        Page page = Pictures.open(folder, black);
        assertThat(page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), 1, 1)
                        .tone(0, 0))
                .isZero();
    }

    private void assertQuarters(byte[] file) throws Exception {
        Page page = Pictures.open(folder, file);
        Greymap tones = page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), 64, 32);

        assertThat(page.widthMm() / page.heightMm()).isCloseTo(2, within(0.01));
        assertThat(tones.tone(16, 8)).isLessThan(45);
        assertThat(tones.tone(48, 8)).isGreaterThan(245);
        assertThat(tones.tone(16, 24)).isGreaterThan(245);
        assertThat(tones.tone(48, 24)).isBetween(110, 146);
    }
}
