package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.Document;
import rollcast.document.Pdfs;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings.Fit;
import rollcast.setting.Settings;

class LayoutTest {
    private static final String ROLL_80 = "dots=576";

    @TempDir
    Path folder;

    /** The ink is a bar 100 mm long, which takes 799 rows at true size. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            80 mm with margins,      dots=576,                AUTO,    80,    4,  72,   0, 576,  799
            a little off,            dots=576,                AUTO,    80.2,  4.1, 72.1, 0, 576, 799
            58 mm with margins,      dots=384&paper-mm=58,    AUTO,    58,    5,  48,   0, 384,  799
            margins are kept,        dots=576,                AUTO,    80,   14,  10,  80,  80,  799
            ink in the left margin,  dots=576,                AUTO,    80,    0,  50,   0, 400,  799
            ink in the right margin, dots=576,                AUTO,    80,   30,  50, 176, 400,  799
            ink in both margins,     dots=576,                AUTO,    80,    0,  80,   1, 574,  717
            a narrow page,           dots=576,                AUTO,    58,    5,  48,  96, 384,  799
            a wide page,             dots=576,                AUTO,   210,   20, 144,   1, 574,  399
            little on a wide page,   dots=576,                AUTO,   210,   20,  40, 128, 320,  799
            another printer,         dots=512&dpi=180&dpi-along=360, AUTO, 80, 4, 72,   1, 510, 1417
            the page as wide as the head, dots=576,           WIDTH,   40,   10,  20, 144, 288, 1440
            true size,               dots=576,                ACTUAL, 210,   20,  72,   0, 576,  799
            true size in two strips, dots=576,                ACTUAL, 210,   20, 100,   0, 576, 1631
            """)
    void placesTheInk(
            String name,
            String facts,
            Fit fit,
            double pageMm,
            double leftMm,
            double inkMm,
            int left,
            int dots,
            int rows)
            throws Exception {
        Greymap picture = fit(facts, fit, pageMm, 200, leftMm + " 50 " + inkMm + " 100 re f");
        Box ink = picture.inkBox().orElseThrow();
        assertThat(picture.width()).isEqualTo(profile(facts).dots());
        assertThat(ink.left()).isCloseTo(left, within(1));
        assertThat(ink.width()).isCloseTo(dots, within(2));
        assertThat(ink.height()).isCloseTo(rows, within(2));
        assertThat(picture.height()).isCloseTo(ink.height(), within(2));
    }

    @ParameterizedTest
    @CsvSource({"3.9, 75.95", "0, 79.85"})
    void keepsHairlinesAtBothEdges(double leftMm, double rightMm) throws Exception {
        Greymap picture = fit(ROLL_80, Fit.AUTO, 80, 20, leftMm + " 0 .1 20 re " + rightMm + " 0 .1 20 re f");
        assertThat(Math.min(picture.tone(0, 50), picture.tone(1, 50))).isLessThan(160);
        assertThat(Math.min(picture.tone(574, 50), picture.tone(575, 50))).isLessThan(160);
    }

    @Test
    void aHugePageIsShrunkOrElseRefused() throws Exception {
        String square = "100 100 4000 4000 re f";
        assertThat(fit(ROLL_80, Fit.AUTO, 5000, 5000, square).height()).isCloseTo(576, within(2));
        assertThatThrownBy(() -> fit(ROLL_80, Fit.ACTUAL, 5000, 5000, square)).hasMessageContaining("too large");
    }

    private Greymap fit(String facts, Fit fit, double widthMm, double heightMm, String content) throws Exception {
        try (Document document = Document.open(Pdfs.save(folder, Pdfs.page(widthMm, heightMm, content)))) {
            return new Layout(profile(facts))
                    .fit(document.nextPage().orElseThrow(), fit)
                    .orElseThrow()
                    .picture();
        }
    }

    private static Profile profile(String facts) {
        return new Profile("test", Settings.fromQuery(facts));
    }
}
