package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.layout.Sheet.PITCH;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.picture.Bitmap;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.PrintSettings.Fit;

class ReflowTest {
    final Sheet sheet = new Sheet();

    @ParameterizedTest
    @CsvSource({
        "receipt-80.pdf, generic-80, AS_IS",
        "label-4x6.pdf, generic-80, CROP",
        "sideways.pdf, generic-58, REFLOW",
        "receipt-letter.pdf, generic-80, CROP",
        "stock-landscape.pdf, generic-80, GUTTERS",
        "prose-letter.pdf, generic-80, REFLOW",
        "invoice-a4-gray-300.pwg, generic-58, REFLOW"
    })
    void theCheapestStepIsTaken(String sample, String profile, Step step) throws Exception {
        try (Document document = Document.open(new Source(Path.of("src/test/samples", sample), Format.SNIFFED))) {
            assertThat(fit(document.nextPage().orElseThrow(), profile, Fit.AUTO).step())
                    .isEqualTo(step);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"generic-80", "generic-58"})
    void twoColumnsAreReadInTurnUnderTheirTitle(String profile) throws Exception {
        sheet.line(150, 1500, 200, 7, 4);
        for (int left : new int[] {150, 860}) {
            for (int line = 0; line < 7; line++) {
                sheet.line(left, left + 660, 300 + line * PITCH, 4 + line % 3, 7, 5);
            }
        }

        assertThat(Sheet.read(fit(sheet, profile, Fit.REFLOW).picture(), false)).isEqualTo(inOrder());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTableKeepsItsRowsAndColumns(boolean ruled) throws Exception {
        table(ruled, 9, 3, 5);

        Fitted fitted = fit(sheet, "generic-80", Fit.REFLOW);

        assertThat(fitted.step()).isEqualTo(Step.GUTTERS);
        assertThat(Sheet.read(fitted.picture(), false)).isEqualTo(inOrder());
        Map<Integer, Box> boxes = Sheet.boxes(fitted.picture());
        for (int word = 4; word <= sheet.words; word++) {
            assertThat(boxes.get(word).left()).isEqualTo(boxes.get(word - 3).left());
        }
    }

    @Test
    void aSlantedScanKeepsEachAmountBesideItsItem() throws Exception {
        for (int row = 0; row < 12; row++) {
            for (int x : new int[] {150, 260, 1400}) {
                sheet.word(x, 300 + row * PITCH, 7);
            }
        }
        for (int x = 0; x < sheet.pixels.width(); x++) {
            Greymap column = sheet.pixels.part(new Box(x, 0, 1, 1000));
            sheet.pixels.paste(column, column.bounds(), x, x / 40);
        }

        Map<Integer, Box> boxes =
                Sheet.boxes(fit(sheet, "generic-80", Fit.REFLOW).picture());

        for (int item = 1; item < sheet.words; item += 3) {
            assertThat(boxes.get(item + 2).bottom() - boxes.get(item).bottom()).isBetween(-4, 4);
        }
    }

    @Test
    void rotateTurnsAWidePageAlongTheRoll() throws Exception {
        sheet.line(100, 1600, 300, 6);

        Box ink = fit(sheet, "generic-58", Fit.ROTATE).picture().inkBox().orElseThrow();

        assertThat(ink.width()).isBetween(20, 21);
        assertThat(ink.height()).isGreaterThan(1400);
    }

    @Test
    void aLongBlankShrinks() throws Exception {
        sheet.line(100, 600, 300, 6);
        sheet.line(100, 600, 2000, 6);

        assertThat(fit(sheet, "generic-80", Fit.AUTO).picture().height()).isLessThan(150);
    }

    private void table(boolean ruled, int... letters) {
        int pitch = 1400 / letters.length;
        for (int row = 0; row < 6; row++) {
            for (int column = 0; column < letters.length; column++) {
                sheet.word(160 + column * pitch, 330 + row * 50, letters[column]);
            }
        }
        for (int i = 0; ruled && i <= 6; i++) {
            sheet.pixels.fill(new Box(150, 296 + i * 50, pitch * letters.length + 1, 1), 0);
            sheet.pixels.fill(new Box(150 + Math.min(i, letters.length) * pitch, 296, 1, 300), 0);
        }
    }

    private List<Integer> inOrder() {
        return IntStream.rangeClosed(1, sheet.words).boxed().toList();
    }

    private static Fitted fit(Page page, String profile, Fit fit) throws Exception {
        Fitting fitting =
                new Layout(Profiles.builtIn().get(profile)).fit(page, fit, true).orElseThrow();
        assertThat(fitting.analysisFailed()).isFalse();
        return fitting.fitted();
    }

    /** The analysis draws a fine pattern again, enlarged, in case it is a code. That is where this page fails. */
    @ParameterizedTest
    @CsvSource({"AUTO, 1500, CROP", "REFLOW, 1500, CROP", "ROTATE, 1500, ROTATE", "AUTO, 600, CROP"})
    void aPageOnWhichTheAnalysisFailsIsScaledWhole(Fit fit, int right, Step step) throws Exception {
        sheet.line(150, right, 200, 7, 4);
        for (int bar = 0; bar < 40; bar++) {
            sheet.pixels.fill(new Box(150 + 4 * bar, 300, 2, 60), 0);
        }
        AtomicInteger failures = new AtomicInteger();
        Page failing = new Page() {
            @Override
            public double widthMm() {
                return sheet.widthMm();
            }

            @Override
            public double heightMm() {
                return sheet.heightMm();
            }

            @Override
            public Greymap draw(Region region, int columns, int rows) {
                if (columns / region.widthMm() > 16) {
                    throw new IllegalStateException("Failure " + failures.incrementAndGet());
                }
                return sheet.draw(region, columns, rows);
            }
        };

        Profile profile = Profiles.builtIn().get("generic-80");
        Fitting fitting = new Layout(profile).fit(failing, fit, true).orElseThrow();
        Fitted fitted = fitting.fitted();

        assertThat(fitting.warnings(new Bitmap(1, 1), profile))
                .singleElement()
                .asString()
                .contains("could not be analysed");

        assertThat(failures).hasValue(1);
        assertThat(fitted.step()).isEqualTo(step);
        assertThat(fitted.picture().width()).isEqualTo(576);
        assertThat(Sheet.boxes(fitted.picture()).keySet()).containsExactlyInAnyOrderElementsOf(inOrder());
    }
}
