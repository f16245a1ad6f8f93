package rollcast.layout;

import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.HELVETICA;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.Document;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.PicturePage;
import rollcast.document.Region;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** What would only make the paper longer. */
class ShortPaperTest {
    private static final Profile ROLL = Profiles.builtIn().get("generic-80");

    private final PDFont font = new PDType1Font(HELVETICA);

    @TempDir
    Path folder;

    @Test
    void looseRowsAreTightened() throws Exception {
        assertThat(print(priceList(24)).height()).isLessThan(ROLL.rows(12 * 5.3));
    }

    /** The note ends in full stops, so its ink shows which way up it is. */
    @ParameterizedTest
    @CsvSource({"90, 300", "270, 120"})
    void aNoteInTheSideMarginIsPrintedLevel(int degrees, int baseline) throws Exception {
        MadePage page = priceList(24);
        page.turned("HHHH HHHH HHHH HHHH HHHH . . . . . . . .", font, 8, 25, baseline, 0, degrees);
        Greymap paper = print(page);
        int body = print(priceList(24)).height();
        Greymap note = paper.part(Box.between(0, body + 1, paper.width(), paper.height()));
        Box ink = note.inkBox().orElseThrow();
        Box tops = note.part(new Box(0, 0, note.width(), ink.top() + ink.height() / 2))
                .inkBox()
                .orElseThrow();

        assertThat(ink.height()).isLessThan(ROLL.rows(3));
        assertThat(ink.right() - tops.right()).isGreaterThan(40);
    }

    @Test
    void aTinyPictureIsNotBlownUp() throws Exception {
        MadePage page = new MadePage();
        for (int line = 0; line < 6; line++) {
            page.write("Bread and coffee 12.50", font, 10, 20, 20 + 24 * line, 0);
            // Specks between the lines, such as JPEG leaves.
            page.write("nun nun nun nun", font, 4, 20, 29 + 24 * line, 0);
        }
        try (Document document = page.open(folder)) {
            Page pdf = document.nextPage().orElseThrow();
            Greymap pixels = pdf.draw(new Region(0, 0, 50, 60), 142, 170);
            Page picture = new PicturePage(
                    new GreymapPage(pixels, 142 * ROLL.dotMm(), 170 * ROLL.dotMm()), 142, 170, false, false);
            int width = pixels.inkBox().orElseThrow().width();

            assertThat(Paper.of(picture, ROLL).picture().inkBox().orElseThrow().width())
                    .isBetween(2 * width, 9 * width / 2);
        }
    }

    private MadePage priceList(double pitch) throws Exception {
        MadePage page = new MadePage();
        for (int row = 0; row < 12; row++) {
            page.write("Bread and coffee", font, 10, 70, 80 + row * pitch, 0);
            page.write("1" + row % 10 + ".50", font, 10, 500, 80 + row * pitch, 0);
        }
        return page;
    }

    private Greymap print(MadePage page) throws Exception {
        return Paper.of(page, folder, ROLL).picture();
    }
}
