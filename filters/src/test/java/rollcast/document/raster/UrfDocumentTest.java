package rollcast.document.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.Source;

class UrfDocumentTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "2, 0, 40, 64",
        "0, 4, 40, 64",
        "-1, 0, 4000, 64",
        "0, 1, ff0000, 77",
        "0, 3, 404040, 64",
        "0, 5, 400040004000, 64",
        "0, 6, 000000bf, 64"
    })
    void pagesAreReadToTheEndOfTheFile(int count, int colourSpace, String pixel, int tone) throws Exception {
        assertThat(tonesOfTwoPages(count, colourSpace, pixel)).containsExactly(tone, tone);
    }

    @ParameterizedTest
    @CsvSource({"3, 0, 40, cut off", "2, 2, 404040, colours", "2, 1, 40404040, depth"})
    void aBadRasterIsRefused(int count, int colourSpace, String pixel, String reason) {
        assertThatThrownBy(() -> tonesOfTwoPages(count, colourSpace, pixel)).hasMessageContaining(reason);
    }

    private List<Integer> tonesOfTwoPages(int count, int colourSpace, String pixel) throws Exception {
        String header = "%02x%02x%020x%08x%08x%08x%016x".formatted(4 * pixel.length(), colourSpace, 0, 10, 10, 254, 0);
        String hex = "554e495241535400%08x".formatted(count) + (header + "0909" + pixel).repeat(2);
        Path file = Files.write(folder.resolve("raster"), HexFormat.of().parseHex(hex));
        List<Integer> tones = new ArrayList<>();
        try (Document document = Document.open(new Source(file, Format.SNIFFED))) {
            for (Optional<Page> page = document.nextPage(); page.isPresent(); page = document.nextPage()) {
                tones.add(page.get().draw(new Region(0, 0, 1, 1), 1, 1).tone(0, 0));
            }
        }
        return tones;
    }
}
