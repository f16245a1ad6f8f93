package rollcast.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.Document;
import rollcast.document.Page;
import rollcast.document.Pdfs;
import rollcast.document.Pictures;
import rollcast.document.Region;
import rollcast.layout.Layout;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.PrintSettings.Fit;
import rollcast.setting.Settings;

class PlacementTest {
    private static final Profile ROLL_80 = Profiles.builtIn().get("generic-80");

    @TempDir
    Path folder;

    /** Each picture is 1000 pixels tall. A tone of 00 is black, and 80 is grey. */
    @ParameterizedTest
    @CsvSource({
        "576, 80, 0, '', 576",
        "576, 80, 300, '', 576",
        "576, 80, 300, fit=actual, 390",
        "300, 80, 300, '', 203",
        "400, 80, 200, '', 400",
        "400, 00, 72, '', 400",
        "400, 80, 96, '', 576",
        "2000, 00, 72, '', 1728",
        "48, 80, 0, '', 96",
        "400, 80, 0, fit=actual, 400",
        "48, 80, 0, orientation=landscape, 1000",
        "2000, 80, 254, orientation=landscape, 800"
    })
    void aPictureTakesItsSize(int width, String tone, int dpi, String query, double dots) throws Exception {
        String density = "pHYs:%1$08x%1$08x01".formatted(Math.round(dpi / 0.0254));
        Page page = place(Pictures.open(folder, Pictures.png(width, 1000, 8, 0, tone.repeat(width), density)), query);
        assertThat(page.widthMm() * ROLL_80.dpiAcross() / Profile.MM_PER_INCH).isCloseTo(dots, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"0", "500"})
    void theInkOfAWidePictureFillsTheHead(int margin) throws Exception {
        String row = "ff".repeat(margin) + "80".repeat(2000 - 2 * margin) + "ff".repeat(margin);
        Page page = place(Pictures.open(folder, Pictures.png(2000, 100, 8, 0, row, "")), "");
        Greymap paper = new Layout(ROLL_80).fit(page, Fit.AUTO).orElseThrow().picture();
        assertThat(paper.inkBox().orElseThrow().width()).isCloseTo(576, within(2));
    }

    @Test
    void pixelsBecomeDotsWithNoBlur() throws Exception {
        byte[] png = Pictures.encode(Pictures.grey(576, 33, (x, y) -> 255 * ((x + y) % 2)), "png", false);
        Greymap paper = new Layout(ROLL_80)
                .fit(place(Pictures.open(folder, png), ""), Fit.AUTO)
                .orElseThrow()
                .picture();
        assertThat(paper.height()).isEqualTo(33);
        for (int i = 0; i < 576 * 33; i++) {
            assertThat(paper.tone(i % 576, i / 576)).isEqualTo(255 * ((i % 576 + i / 576) % 2));
        }
    }

    /** The page is 100 mm tall, with ink at its bottom left. */
    @ParameterizedTest
    @CsvSource({
        "80, portrait, 80, 0, 1", "80, landscape, 100, 1, 1", "80, reverse-landscape, 100, 0, 0",
        "80, reverse-portrait, 80, 1, 0", "150, landscape, 150, 0, 1", "150, reverse-landscape, 150, 0, 1"
    })
    void aPageTurnsUnlessTheClientHasTurnedIt(int widthMm, String orientation, double turnedMm, int inkX, int inkY)
            throws Exception {
        try (Document pdf = Document.open(Pdfs.save(folder, Pdfs.page(widthMm, 100, "0 0 20 20 re f")))) {
            Page page = place(pdf.nextPage().orElseThrow(), "orientation=" + orientation);
            assertThat(page.widthMm()).isCloseTo(turnedMm, within(0.01));
            Greymap drawn = page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), 20, 20);
            assertThat(drawn.tone(19 * inkX, 19 * inkY)).isZero();
        }
    }

    private static Page place(Page page, String query) {
        return Placement.place(page, ROLL_80, Settings.fromQuery(query));
    }
}
