package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.document.Turn;
import rollcast.language.Printout;
import rollcast.layout.model.Grid;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.layout.paint.WholePage;
import rollcast.layout.segment.PageAnalysis;
import rollcast.layout.segment.PageImage;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.render.Pipeline;
import rollcast.setting.PrintSettings.Fit;
import rollcast.setting.Settings;

/** The ways of fitting that rearrange nothing, and what a job is told when even they fall short. */
class FaithfulWaysTest {
    private static final Profile ROLL_80 = Profiles.builtIn().get("generic-80");

    private final PDFont font = new PDType1Font(FontName.HELVETICA);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "invoice-a4.pdf,                      generic-80, fit=sideways,          sideways,",
        "small/09-label-with-unread-code.pdf, generic-80, fit=auto,              rotate,",
        "small/09-label-with-unread-code.pdf, generic-58, fit=auto,              rotate,   could not be checked",
        "small/23-full-bleed-card.pdf,        generic-58, fit=actual,            crop,",
        "invoice-a4.pdf,                      generic-80, fit=width,             width,    smaller than 5 pt",
        "label-4x6.pdf,                       generic-58, label=25x20mm,         label,    does not scan",
        "invoice-a4.pdf,                      generic-80, orientation=landscape, crop,     smaller than 5 pt"
    })
    void aJobSaysHowItWasFittedAndWhatWasLost(
            String name, String profile, String settings, String layout, String warning) throws Exception {
        Printout printout =
                Pipeline.render(List.of(sample(name)), Profiles.builtIn().get(profile), Settings.fromQuery(settings));

        assertThat(printout.layout()).isEqualTo(layout);
        if (warning == null) {
            assertThat(printout.warnings()).isEmpty();
        } else {
            assertThat(printout.warnings()).anyMatch(sentence -> sentence.contains(warning));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"", "'"})
    void quotationMarksAreNoSmallPrint(String quote) throws Exception {
        String cells = "|Item|,|Qty|,|Price|,|Date|\n|Flat white|,|2|,|3.50|,|2026-03-02|\n".replace("|", quote);
        Source text = new Source(Files.writeString(folder.resolve("cells.txt"), cells), Format.SNIFFED);

        assertThat(Pipeline.render(List.of(text), ROLL_80, Settings.NONE).warnings())
                .isEmpty();
    }

    @Test
    void lettersThatNoFontHasEarnAWarning() throws Exception {
        String pdf = """
                %PDF-1.4
                1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
                2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
                3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 200 50]/Contents 4 0 R/Resources<</Font<</F
                <</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding<</Differences[66/uni6F22]>>>>>>>>>> endobj
                4 0 obj <</Length 38>> stream
                BT /F 12 Tf 10 20 Td (Total B) Tj ET
                endstream endobj
                trailer <</Root 1 0 R>>
                %%EOF
                """;
        Source source = new Source(Files.writeString(folder.resolve("han.pdf"), pdf), Format.SNIFFED);

        assertThat(Pipeline.render(List.of(source), ROLL_80, Settings.NONE).warnings())
                .singleElement()
                .asString()
                .contains("letters are missing");
    }

    @Test
    void aReceiptWithMuchSmallPrintStaysDotForDot() throws Exception {
        MadePage made = new MadePage();
        for (int line = 0; line < 30; line++) {
            made.write(
                    line < 8 ? "Coffee beans 7.50" : "Goods may be returned within thirty days",
                    font,
                    line < 8 ? 9 : 4,
                    20,
                    20 + 10 * line,
                    0);
        }
        try (Document document = open(made)) {
            Page page = document.nextPage().orElseThrow();
            Page receipt = page.enlarged(new Region(0, 0, 80, page.heightMm()), 1);

            Greymap auto = fit(receipt, Fit.AUTO).picture();

            assertThat(tones(auto)).isEqualTo(tones(fit(receipt, Fit.ACTUAL).picture()));
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {0.7f, 1})
    void aWatermarkThatShowsIsPrintedOverThePageAndNoLongerAcrossIt(float grey) throws Exception {
        Greymap[] papers = new Greymap[2];
        for (int marked = 0; marked < 2; marked++) {
            MadePage made = new MadePage();
            if (marked == 1) {
                made.slant("CANCELLED", font, 60, 150, 300, grey);
            }
            for (int row = 0; row < 20; row++) {
                made.write("Coffee beans from the mountains", font, 10, 140, 60 + 14 * row, 0);
                made.write("7.50", font, 10, 520, 60 + 14 * row, 0);
            }
            try (Document document = open(made)) {
                papers[marked] =
                        fit(document.nextPage().orElseThrow(), Fit.AUTO).picture();
            }
        }

        int bannerRows = papers[1].height() - papers[0].height();
        assertThat(bannerRows).isBetween(grey < 1 ? 60 : 0, grey < 1 ? 120 : 0);
        assertThat(tones(papers[1].part(papers[0].bounds().moved(0, bannerRows))))
                .isEqualTo(tones(papers[0]));
    }

    @Test
    void darkWordsInADarkPictureGetAWhiteBackground() throws Exception {
        MadePage made = new MadePage();
        made.write("Where the money went in the last quarter of the year", font, 10, 40, 40, 0);
        for (int step = 0; step < 100; step++) {
            made.fill(40 + 5 * step, 60, 5, 60, 0.2f + 0.003f * step);
        }
        made.write("78.9%", font, 12, 60, 95, 0);
        made.write("Thank you", font, 10, 40, 150, 0);
        try (Document document = open(made)) {
            PageAnalysis analysis =
                    PageAnalysis.of(document.nextPage().orElseThrow(), ROLL_80).orElseThrow();
            Phrase picture = analysis.area().phrases().stream()
                    .filter(each -> !each.isText())
                    .findFirst()
                    .orElseThrow();

            Greymap word = ((Mark.Figure) picture.words().get(0).marks().get(0))
                    .picture()
                    .part(picture.inset()
                            .get(0)
                            .box()
                            .moved(-picture.box().left(), -picture.box().top()));

            assertThat(tones(word).stream().filter(tone -> tone > 200))
                    .hasSizeGreaterThan(tones(word).size() / 2);
            assertThat(tones(word).stream().filter(tone -> tone < 60))
                    .hasSizeGreaterThan(tones(word).size() / 12);
        }
    }

    @Test
    void theyGetItOnAPageThatIsScaledWholeToo() throws Exception {
        MadePage made = new MadePage();
        for (int step = 0; step < 50; step++) {
            made.fill(40 + 5 * step, 60, 5, 60, 0.2f + 0.003f * step);
        }
        made.write("78.9%", font, 16, 60, 95, 0);
        try (Document document = open(made)) {
            PageAnalysis analysis =
                    PageAnalysis.of(document.nextPage().orElseThrow(), ROLL_80).orElseThrow();

            Greymap paper = WholePage.draw(analysis, ROLL_80).roll().fitted().picture();

            Greymap inside = paper.part(paper.inkBox().orElseThrow().grown(-4, -4));
            assertThat(tones(inside).stream().filter(tone -> tone > 200)).hasSizeGreaterThan(1000);
        }
    }

    @Test
    void theHatchingOfALogoDoesNotTiltALevelPage() throws Exception {
        MadePage made = new MadePage();
        for (int line = 0; line < 8; line++) {
            made.write("Flat white with oat milk", font, 10, 40, 140 + 14 * line, 0);
        }
        for (int stroke = 0; stroke < 100; stroke++) {
            made.fill(40 + 4 * stroke, 40 + 0.12 * stroke, 1.5, 4 + stroke % 2 * 0.01, 0);
        }
        try (Document document = open(made)) {
            PageAnalysis analysis =
                    PageAnalysis.of(document.nextPage().orElseThrow(), ROLL_80).orElseThrow();

            assertThat(analysis.level(ROLL_80)).isSameAs(analysis);
        }
    }

    @Test
    void aShrunkMenuIsEnlargedThoughItsDishesAreInLargeType() throws Exception {
        MadePage made = new MadePage();
        for (int dish = 0; dish < 8; dish++) {
            made.write("Roast vegetables", font, 18, 40, 60 + 50 * dish, 0);
            made.write("with garlic and rosemary", font, 11, 40, 78 + 50 * dish, 0);
        }
        try (Document document = open(made)) {
            Page a4 = document.nextPage().orElseThrow();
            Page shrunk = a4.enlarged(PageImage.whole(a4), 72 / a4.widthMm());

            Fitting fitting = new Layout(ROLL_80).fit(shrunk, Fit.AUTO, true).orElseThrow();

            assertThat(fitting.smallestTextMm()).isGreaterThan(Sizes.MIN_PT * 25.4 / 72);
        }
    }

    @ParameterizedTest
    @CsvSource({"CLOCKWISE, true", "ANTICLOCKWISE, true", "CLOCKWISE, false", "ANTICLOCKWISE, false"})
    void textOnItsSideIsTurnedUpright(Turn turn, boolean hasGlyphs) throws Exception {
        try (Document document = Document.open(sample("prose-letter.pdf"))) {
            Page pdf = document.nextPage().orElseThrow();
            Greymap pixels = Grid.square(ROLL_80).draw(pdf, PageImage.whole(pdf));
            Page page = hasGlyphs ? pdf : new GreymapPage(pixels, pdf.widthMm(), pdf.heightMm());

            PageAnalysis analysis =
                    PageAnalysis.of(page.turned(turn), ROLL_80).orElseThrow().upright(ROLL_80);

            Region ink = PageAnalysis.of(page, ROLL_80).orElseThrow().ink();
            assertThat(analysis.ink().topMm()).isCloseTo(ink.topMm(), within(1.0));
            assertThat(analysis.ink().widthMm()).isCloseTo(ink.widthMm(), within(1.0));
        }
    }

    @Test
    void aPhotoOfAReceiptIsCroppedToItsPrintAndLitEvenly() throws Exception {
        try (Document document = Document.open(sample("small/22-a4-shrunk-by-cups.pdf"))) {
            Greymap print = fit(document.nextPage().orElseThrow(), Fit.AUTO).picture();
            Greymap photo = new Greymap(1200, 1000);
            Random grain = new Random(1);
            photo.paste(print, print.bounds(), 300, 250);
            for (int at = 0; at < 1200 * 1000; at++) {
                int x = at % 1200;
                int lit = (x < 220 || x > 960 ? 150 : 40 + photo.tone(x, at / 1200) * 215 / 255)
                        * (2000 - at / 1200)
                        / 2300;
                photo.set(x, at / 1200, lit + grain.nextInt(7));
            }

            Greymap paper = fit(new GreymapPage(photo, 150, 125), Fit.AUTO).picture();

            assertThat(paper.inkBox().orElseThrow().width()).isGreaterThan(520);
            assertThat(tones(paper).stream().filter(tone -> tone > 240).count())
                    .isGreaterThan(tones(paper).size() * 2L / 3);
        }
    }

    /** The table has a grain. The shadow has a hard edge, and covers the last third of the lines. */
    @ParameterizedTest
    @CsvSource({"0, 1", "12, 1", "-25, 1", "0, 0.7"})
    void aPhotoOfAReceiptIsLevelledAndLosesTheTableButNoLine(int degrees, double shadow) throws Exception {
        try (Document document = Document.open(sample("small/22-a4-shrunk-by-cups.pdf"))) {
            Greymap print = fit(document.nextPage().orElseThrow(), Fit.AUTO).picture();
            Greymap photo = new Greymap(1100, 1100);
            Random grain = new Random(1);
            double sin = Math.sin(Math.toRadians(degrees));
            double cos = Math.cos(Math.toRadians(degrees));
            for (int y = 0; y < 1100; y++) {
                for (int x = 0, wood = 0; x < 1100; x++) {
                    wood = x % 50 == 0 ? (y % 14 < 3 && grain.nextBoolean() ? 50 : 110) : wood;
                    int u = (int) ((x - 550) * cos + (y - 550) * sin) + print.width() / 2;
                    int v = (int) ((y - 550) * cos - (x - 550) * sin) + print.height() / 2;
                    Box dot = new Box(u, v, 1, 1);
                    int tone = print.bounds().contains(dot)
                            ? 40 + print.tone(u, v) * 170 / 255
                            : print.bounds().grown(50, 70).contains(dot) ? 210 : wood;
                    photo.set(x, y, (int) (tone * (y > 630 ? shadow : 1)) + grain.nextInt(9));
                }
            }

            Greymap paper = fit(new GreymapPage(photo, 138, 138), Fit.AUTO).picture();

            assertThat(paper.inkBox().orElseThrow().width()).isGreaterThan(520);
            assertThat(linesOf(paper)).isEqualTo(linesOf(print));
        }
    }

    private static long linesOf(Greymap picture) {
        return IntStream.range(0, picture.height())
                .filter(y -> picture.nextDarker(0, y, 128) < picture.width()
                        && (y == 0 || picture.nextDarker(0, y - 1, 128) >= picture.width()))
                .count();
    }

    @Test
    void aPhotoIsScaledAsItIs() throws Exception {
        Source photo = sample("small/21-calm-picture.jpg");
        long whole = Pipeline.render(List.of(photo), ROLL_80, Settings.fromQuery("fit=width"))
                .bytes()
                .length;

        Printout printout = Pipeline.render(List.of(photo), ROLL_80, Settings.NONE);

        assertThat(printout.layout()).isEqualTo("crop");
        assertThat((long) printout.bytes().length).isCloseTo(whole, within(whole / 50));
    }

    private static Fitted fit(Page page, Fit fit) throws Exception {
        return new Layout(ROLL_80).fit(page, fit).orElseThrow();
    }

    private static List<Integer> tones(Greymap picture) {
        List<Integer> tones = new ArrayList<>();
        for (int at = 0; at < picture.width() * picture.height(); at++) {
            tones.add(picture.tone(at % picture.width(), at / picture.width()));
        }
        return tones;
    }

    private Document open(MadePage made) throws Exception {
        return Document.open(new Source(Files.write(folder.resolve("made.pdf"), made.bytes()), Format.SNIFFED));
    }

    private static Source sample(String name) {
        return new Source(Path.of("src/test/samples", name), Format.SNIFFED);
    }
}
