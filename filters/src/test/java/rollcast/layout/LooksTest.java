package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.profile.Profile.MM_PER_POINT;

import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.Page;
import rollcast.document.PicturePage;
import rollcast.document.Source;
import rollcast.halftone.Halftone;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.LayoutBlock.PlacedWord;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.PageArea;
import rollcast.layout.segment.PageAnalysis;
import rollcast.picture.Bitmap;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/** Small pages that are easy to print truly and badly. Each has one kind of fault that a shopkeeper would mind. */
class LooksTest {
    @ParameterizedTest
    @ValueSource(ints = {80, 58})
    void addressesGoOneUnderAnother(int roll) throws Exception {
        assertThat(upright("01-blocks-side-by-side.pdf", roll).reading())
                .containsSequence(
                        "Fernhill Orchard Company",
                        "14 Cider Press Lane",
                        "Upper Marlow UM4 7QT",
                        "Warehouse and returns")
                .containsSequence("Weekdays until four", "Bank details", "Example Savings Bank");
    }

    @ParameterizedTest
    @ValueSource(ints = {80, 58})
    void oneListFollowsTheOther(int roll) throws Exception {
        assertThat(upright("02-two-lists.pdf", roll).reading())
                .containsSubsequence("You need", "1 bay leaf", "Salt and pepper", "Method", "press them with a spoon.");
    }

    @ParameterizedTest
    @CsvSource({"03-receipt-80-edge-to-edge.pdf, 80, 40", "04-barcode-twice.pdf, 80, 47", "11-dashed-rule.pdf, 58, 51"})
    void aReceiptOrALabelStaysWholeWithOneCode(String name, int roll, int maxLengthMm) throws Exception {
        Paper paper = upright(name, roll);
        Bitmap dots = new Halftone(Settings.NONE.get(PrintSettings.DITHER), Settings.NONE.get(PrintSettings.DARKNESS))
                .dots(paper.picture());

        assertThat(paper.strips).isEmpty();
        assertThat(paper.fitting.codes()).hasSize(1);
        assertThat(paper.fitting.warnings(dots, profile(roll))).isEmpty();
        assertThat(dots.height()).isLessThan(profile(roll).rows(maxLengthMm));
    }

    @Test
    void aWideTableBecomesRecords() throws Exception {
        List<LayoutStrip> records = upright("05-wide-table.pdf", 58).strips.stream()
                .filter(LayoutStrip::isRecord)
                .toList();

        assertThat(records.stream().map(LooksTest::lines))
                .containsExactly(
                        List.of(
                                "Collected on 2026-03-02",
                                "Article Teapot",
                                "Colour Green",
                                "Shelf Upper",
                                "Ordered 4",
                                "Customer Hill Cafe",
                                "Packed 4"),
                        List.of(
                                "Collected on 2026-03-03",
                                "Article Saucer",
                                "Colour White",
                                "Shelf Lower",
                                "Ordered 12",
                                "Customer Hill Cafe",
                                "Packed 10"));
    }

    @ParameterizedTest
    @ValueSource(ints = {80, 58})
    void aBarBesideATitleIsShortened(int roll) throws Exception {
        Paper paper = upright("06-bar-beside-title.pdf", roll);

        assertThat(paper.strips.get(0).block().rules()).hasSize(1);
        assertThat(paper.fitting.smallestTextMm()).isGreaterThan(7 * MM_PER_POINT);
    }

    @ParameterizedTest
    @ValueSource(ints = {80, 58})
    void theLinesOfACellStayTogether(int roll) throws Exception {
        Paper paper = upright("07-two-line-cells.pdf", roll);
        PlacedWord trout = word(paper, "Baked");

        int first = trout.word().order();
        List<Integer> baselines = paper.strips.stream()
                .flatMap(strip -> strip.block().words().stream())
                .filter(word -> word.word().order() >= first
                        && word.word().order() <= word(paper, "fennel").word().order())
                .map(PlacedWord::baseline)
                .sorted()
                .toList();

        assertThat(baselines).hasSize(4);
        for (int at = 1; at < baselines.size(); at++) {
            assertThat(baselines.get(at) - baselines.get(at - 1))
                    .isBetween(0, (int) (1.5 * trout.word().size()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {80, 58})
    void aTableKeepsOneSetOfColumnsAcrossATallBlank(int roll) throws Exception {
        Paper paper = upright("08-table-cut-at-a-gap.pdf", roll);

        assertThat(paper.strips)
                .filteredOn(strip -> strip.area().phrases().size() > 1)
                .hasSize(1);
        for (String quantity : List.of("4", "7", "3", "9", "2")) {
            assertThat(word(paper, quantity).box().gapAcross(word(paper, "Qty").box()))
                    .isNegative();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {80, 58})
    void aPhonesScreenIsScaledWhole(int roll) throws Exception {
        try (Document document = open("09-phone-screen.png")) {
            Page screen = ((PicturePage) document.nextPage().orElseThrow()).sized(0.125, 0.125);

            assertThat(Paper.of(screen, profile(roll)).strips).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {80, 58})
    void roomToSignStays(int roll) throws Exception {
        Greymap paper = upright("10-room-to-sign.pdf", roll).picture();
        int tallest = 0;
        for (int y = 0, blank = 0; y < paper.height(); y++) {
            blank = paper.nextDarker(0, y, Greymap.PAPER) < paper.width() ? 0 : blank + 1;
            tallest = Math.max(tallest, blank);
        }

        assertThat(tallest).isGreaterThanOrEqualTo(profile(roll).rows(8));
    }

    @Test
    void aDashedRuleIsOneRuleWhereCellsMeet() throws Exception {
        try (Document document = open("11-dashed-rule.pdf")) {
            PageArea page = PageAnalysis.of(document.nextPage().orElseThrow(), profile(58))
                    .orElseThrow()
                    .area();

            assertThat(page.rules())
                    .singleElement()
                    .matches(rule -> rule.box().width() > 0.9 * page.box().width());
        }
    }

    private static List<String> lines(LayoutStrip strip) {
        return List.copyOf(strip.block().wordsAndHeadings().stream()
                .sorted(Boxed.FROM_THE_LEFT)
                .collect(Collectors.groupingBy(
                        PlacedWord::baseline,
                        TreeMap::new,
                        Collectors.mapping(placed -> placed.word().text(), Collectors.joining(" "))))
                .values());
    }

    /** The one that is furthest left. */
    private static PlacedWord word(Paper paper, String text) {
        return paper.strips.stream()
                .flatMap(strip -> strip.block().words().stream())
                .filter(placed -> placed.word().text().equals(text))
                .min(Boxed.FROM_THE_LEFT)
                .orElseThrow();
    }

    private static Paper upright(String name, int roll) throws Exception {
        try (Document document = open(name)) {
            Paper paper = Paper.of(document.nextPage().orElseThrow(), profile(roll));
            assertThat(paper.strips).noneMatch(LayoutStrip::isSideways);
            return paper;
        }
    }

    private static Document open(String name) throws Exception {
        return Document.open(new Source(Path.of("src/test/samples/looks", name), Format.SNIFFED));
    }

    private static Profile profile(int roll) {
        return Profiles.builtIn().get("generic-" + roll);
    }
}
