package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.profile.Profile.MM_PER_POINT;

import com.google.zxing.oned.Code128Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.Page;
import rollcast.document.Source;
import rollcast.document.Turn;
import rollcast.layout.segment.PageAnalysis;
import rollcast.layout.segment.SharedSheet;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** A parcel label on a sheet with instructions. */
class SharedSheetTest {
    private static final Profile ROLL = Profiles.builtIn().get("generic-80");
    private static final String ADVICE =
            "Cut the label out, and stick it flat on the largest side of the parcel, clear of any seam.";

    private final PDFont font = new PDType1Font(FontName.HELVETICA);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"NONE", "CLOCKWISE"})
    void theLabelStaysInOnePieceAndTheInstructionsAreSetAgain(Turn turn) throws Exception {
        try (Document document = sheet(400)) {
            Page page = document.nextPage().orElseThrow();
            Paper paper = Paper.of(page.turned(turn), ROLL);

            assertThat(paper.reading()).containsOnly(ADVICE);
            assertThat(paper.fitting.codes()).hasSize(1);
            // The side of its frame runs past the address and the code.
            assertThat(tallestLineMm(paper.picture())).isGreaterThan(50);
            assertThat(paper.fitting.smallestTextMm()).isGreaterThan(6.5 * MM_PER_POINT);
        }
    }

    @Test
    void aSlipThatIsWiderThanTallIsNoLabel() throws Exception {
        try (Document document = sheet(250)) {
            PageAnalysis sheet =
                    PageAnalysis.of(document.nextPage().orElseThrow(), ROLL).orElseThrow();

            assertThat(sheet.codes()).hasSize(1);
            assertThat(SharedSheet.of(sheet)).isEmpty();
        }
    }

    private static double tallestLineMm(Greymap paper) {
        int tallest = 0;
        for (int x = 0; x < paper.width(); x++) {
            for (int y = 0, run = 0; y < paper.height(); y++) {
                run = paper.tone(x, y) < Greymap.PAPER ? run + 1 : 0;
                tallest = Math.max(tallest, run);
            }
        }
        return tallest * ROLL.dotMm();
    }

    private Document sheet(int heightPt) throws Exception {
        MadePage made = new MadePage();
        for (int edge = 0; edge < 2; edge++) {
            made.fill(40, 40 + edge * heightPt, 281, 1, 0);
            made.fill(40 + edge * 280, 40, 1, heightPt, 0);
        }
        for (int line = 0; line < 3; line++) {
            made.write("Bo Example, 7 Sample Row", font, 10, 50, 70 + 14 * line, 0);
            made.write("Route North, van 12", font, 10, 220, 70 + 14 * line, 0);
            made.write(ADVICE, font, 11, 40, 520 + 30 * line, 0);
        }
        boolean[] bars = new Code128Writer().encode("ZX4471902318");
        for (int bar = 0; bar < bars.length; bar++) {
            if (bars[bar]) {
                made.fill(70 + 1.6 * bar, 160, 1.62, 60, 0);
            }
        }
        return Document.open(new Source(Files.write(folder.resolve("sheet.pdf"), made.bytes()), Format.SNIFFED));
    }
}
