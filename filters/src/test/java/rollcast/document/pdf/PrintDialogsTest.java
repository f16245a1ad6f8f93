package rollcast.document.pdf;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.Page;
import rollcast.document.Pdfs;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.picture.Greymap;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

/**
 * What dialogs and CUPS do to a page. The samples are made-up pages as the real programs sent them. A sample's name
 * gives the program and its paper.
 */
class PrintDialogsTest {
    static final int DOTS_PER_MM = 4;

    @TempDir
    Path folder;

    /** A page with the glyphs that have ink on it. */
    record Seen(Page page, List<PlacedGlyph> glyphs, List<String> warnings) {
        String text() {
            return glyphs.stream().map(PlacedGlyph::text).collect(joining());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "chromium-a4-long, 127.0.0.1, 2/3",
        "chromium-80-long, 12/25/26, 4/4",
        "chromium-a4-receipt, Order77, 1/1",
        "chromium-a4-arabic-title, 12/25/26, 1/1",
        "firefox-a4-long, http://127, 2of3",
        "firefox-a4-file-arabic-title, ///srv, 2of3",
        "firefox-80, 12/25/26, 1of1"
    })
    void aBrowsersHeaderAndFooterAreLeftOutUnlessTheyAreAskedFor(String sample, String words, String number)
            throws Exception {
        assertThat(text(read(sample, ""))).contains("Total").doesNotContain(words, number);
        assertThat(text(read(sample, "headers=keep"))).contains("Total", words, number);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chromium-a4-own-margin-boxes | 12/25/26,9:11AMOrder77
            chromium-a4-own-margin-boxes | https://shop.example/o/77
            chromium-a4-own-margin-boxes | 2/2
            chromium-a4-own-footer       | https://shop.example/o/771/1
            chromium-a4-own-template     | https://shop.example/o/11/1
            firefox-a4-own-footer        | https://shop.example/o/771/1
            firefox-a4-long              | Thankyou.25/12/2026
            calc-a4                      | Page1
            """)
    void aDocumentsOwnDatePageNumberAndFooterStay(String sample, String own) throws Exception {
        assertThat(text(read(sample, ""))).contains(own);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chromium-a4-long", "firefox-a4-long"})
    void thePagesOfALongReceiptJoinWithTheirRowsEvenlySpaced(String sample) throws Exception {
        List<Seen> pages = read(sample, "");

        assertThat(pages).hasSize(1);
        double[] amountsMm = pages.get(0).glyphs().stream()
                .filter(glyph -> glyph.text().equals(".") && glyph.region().leftMm() > 150)
                .mapToDouble(glyph -> glyph.region().topMm())
                .toArray();
        assertThat(amountsMm).hasSize(76);
        assertThat(IntStream.range(1, amountsMm.length).mapToObj(row -> amountsMm[row] - amountsMm[row - 1]))
                .allSatisfy(pitchMm -> assertThat(pitchMm).isCloseTo(amountsMm[1] - amountsMm[0], within(1.0)));
    }

    @Test
    void theShortPagesThatAReceiptsStyleSheetAsksForAreJoined() throws Exception {
        assertThat(read("chromium-a4-pages-of-58x100", ""))
                .singleElement()
                .extracting(Seen::text)
                .asString()
                .contains("CAFELUNA", "TOTAL");
    }

    @ParameterizedTest
    @CsvSource({
        "chromium-a4-long, cut=page",
        "chromium-a4-long, page-ranges=2-",
        "chromium-a4-long, label=56x30mm",
        "chromium-a4-tickets, ''"
    })
    void pagesThatTheJobOrTheDocumentSetsApartAreNotJoined(String sample, String settings) throws Exception {
        assertThat(read(sample, settings)).hasSize(3);
    }

    @Test
    void aVeryLongReceiptIsJoinedInStretchesThatKeepEveryLine() throws Exception {
        PDPage[] pages = new PDPage[12];
        for (int page = 0; page < pages.length; page++) {
            pages[page] = page(80, 297, lines(5, 290, 57, "Tea"));
        }

        List<Seen> seen = read(Pdfs.save(folder, pages), "");

        assertThat(seen).extracting(each -> each.page().seamMm().isPresent()).containsExactly(false, true);
        assertThat(seen).extracting(Seen::text).containsOnly("Tea".repeat(6 * 57));
    }

    @Test
    void pagesWithColumnsOfProseAreNotJoined() throws Exception {
        String line = "illicit little lists fill it till";
        String columns = lines(2, 290, 57, line) + lines(42, 290, 57, line);

        assertThat(read(Pdfs.save(folder, page(80, 297, columns), page(80, 297, columns)), ""))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "lp-a4-short, 80, 40",
        "lp-80-short, 80, 40",
        "lp-a4-3276mm, 80, 3276",
        "lp-a4-landscape, 297, 210",
        "lp-a4-cropped-label, 80, 71",
        "viewer-a4-receipt, 80, 200",
        "chromium-a4-receipt, 80, 150"
    })
    void aPageThatWasPutOnASheetIsUprightAndOfItsOwnSizeAgain(String sample, double widthMm, double heightMm)
            throws Exception {
        Seen seen = read(sample, "").get(0);

        assertThat(seen.page().widthMm()).isCloseTo(widthMm, within(1.0));
        assertThat(seen.page().heightMm()).isCloseTo(heightMm, within(1.0));
        assertThat(seen.glyphs()).isNotEmpty().allMatch(glyph -> glyph.degrees() == 0);
        assertThat(seen.warnings()).isEmpty();
    }

    @Test
    void aPageThatCupsTurnedToFitALabelStaysTurned() throws Exception {
        assertThat(read("lp-80-short", "label=40x80mm").get(0).page().widthMm()).isCloseTo(40, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({
        "viewer-80-invoice, Rubberseal382.1720.74",
        "lp-80-unscaled-invoice, Rubberseal382.1720.74",
        "writer-80, Total936.60"
    })
    void textThatADialogClippedButLeftInTheFileIsShown(String sample, String line) throws Exception {
        Seen seen = read(sample, "").get(0);

        assertThat(seen.text()).contains(line);
        assertThat(seen.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "chromium-80-clipped, A4 or Letter",
        "chromium-58-clipped, A4 or Letter",
        "chromium-a4-clipped, landscape",
        "firefox-80-clipped, A4 or Letter"
    })
    void textThatABrowserCutOffEarnsAWarningWithTheCure(String sample, String cure) throws Exception {
        assertThat(read(sample, "").get(0).warnings())
                .singleElement()
                .asString()
                .contains("cut off", cure);
    }

    @Test
    void textThatAWebPageClipsItselfEarnsNoWarning() throws Exception {
        Seen seen = read("chromium-80-ellipsis", "").get(0);

        assertThat(seen.text()).contains("Total4.00").doesNotContain("Skip");
        assertThat(seen.warnings()).isEmpty();
    }

    @Test
    void amountsAndTheEndOfALineBesideAnyPageAreShown() throws Exception {
        PDPage amounts = page(80, 60, lines(5, 50, 2, "Tea") + lines(100, 50, 2, "2.80"));
        PDPage clipped = page(80, 60, "0 0 80 60 re W n" + lines(70, 50, 1, "Ring twice"));

        assertThat(read(Pdfs.save(folder, amounts, clipped), ""))
                .extracting(Seen::text)
                .containsExactly("TeaTea2.802.80", "Ringtwice");
    }

    @Test
    void linesThatAllEndAtTheEdgeEarnAWarning() throws Exception {
        assertThat(read(Pdfs.save(folder, page(80, 60, lines(74, 50, 3, "Total"))), "")
                        .get(0)
                        .warnings())
                .singleElement()
                .asString()
                .contains("cut off");
    }

    @Test
    void pagesThatWereCroppedOnPurposeStayCropped() throws Exception {
        String priced = lines(5, 50, 2, "Tea") + lines(100, 50, 2, "2.80");
        PDPage byCropBox = page(210, 60, priced);
        byCropBox.setCropBox(new PDRectangle(80 * Pdfs.MM, 60 * Pdfs.MM));
        PDPage withBleed = page(80, 60, priced);
        withBleed.setTrimBox(new PDRectangle(3 * Pdfs.MM, 3 * Pdfs.MM, 74 * Pdfs.MM, 54 * Pdfs.MM));
        PDPage toAnyWidth = page(90, 60, priced);
        PDPage onTwoSides = page(80, 60, priced + lines(5, 100, 1, "Fold here"));
        PDPage oneOfTwoLabels = page(80, 60, lines(5, 50, 2, "Tea") + lines(100, 50, 2, "Coffee"));
        PDPage byItsOwnClip = page(80, 60, "0 40 40 20 re W n" + priced);

        List<Seen> seen =
                read(Pdfs.save(folder, byCropBox, withBleed, toAnyWidth, onTwoSides, oneOfTwoLabels, byItsOwnClip), "");

        assertThat(seen).hasSize(6).allSatisfy(page -> {
            assertThat(page.text()).isEqualTo("TeaTea");
            assertThat(page.warnings()).isEmpty();
        });
    }

    private static String lines(double leftMm, double topMm, int count, String text) {
        return " BT /F 3.5 Tf 5 TL " + leftMm + " " + topMm + " Td " + ("(" + text + ") Tj T* ").repeat(count) + "ET ";
    }

    private static PDPage page(double widthMm, double heightMm, String content) throws IOException {
        PDPage page = Pdfs.page(widthMm, heightMm, content);
        page.getResources().put(COSName.getPDFName("F"), new PDType1Font(Standard14Fonts.FontName.HELVETICA));
        return page;
    }

    private static String text(List<Seen> pages) {
        return pages.stream().map(Seen::text).collect(joining());
    }

    private static List<Seen> read(String sample, String settings) throws DocumentException, IOException {
        return read(new Source(Path.of("src/test/samples/dialogs", sample + ".pdf"), Format.SNIFFED), settings);
    }

    private static List<Seen> read(Source source, String settings) throws DocumentException, IOException {
        List<Seen> pages = new ArrayList<>();
        try (Document document =
                Document.open(source, Profiles.builtIn().get(Profiles.DEFAULT_ID), Settings.fromQuery(settings))) {
            for (Optional<Page> next = document.nextPage(); next.isPresent(); next = document.nextPage()) {
                Page page = next.get();
                Greymap sheet = page.draw(
                        new Region(0, 0, page.widthMm(), page.heightMm()),
                        (int) Math.round(page.widthMm() * DOTS_PER_MM),
                        (int) Math.round(page.heightMm() * DOTS_PER_MM));
                List<PlacedGlyph> inked = page.glyphs().stream()
                        .filter(glyph -> !glyph.text().isBlank() && hasInk(sheet, glyph.region()))
                        .toList();
                pages.add(new Seen(page, inked, page.warnings()));
            }
        }
        return pages;
    }

    private static boolean hasInk(Greymap sheet, Region region) {
        int left = (int) Math.max(0, region.leftMm() * DOTS_PER_MM);
        int right = (int) Math.min(sheet.width(), (region.leftMm() + region.widthMm()) * DOTS_PER_MM + 1);
        int top = (int) Math.max(0, region.topMm() * DOTS_PER_MM);
        int bottom = (int) Math.min(sheet.height(), (region.topMm() + region.heightMm()) * DOTS_PER_MM);
        return left < right
                && IntStream.range(top, bottom).anyMatch(y -> sheet.nextDarker(left, y, Greymap.PAPER) < right);
    }
}
