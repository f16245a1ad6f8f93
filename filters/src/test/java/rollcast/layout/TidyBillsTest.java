package rollcast.layout;

import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.HELVETICA;
import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.HELVETICA_BOLD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.layout.model.Grid;
import rollcast.layout.model.LayoutBlock.PlacedWord;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Phrase;
import rollcast.layout.segment.PageImage;
import rollcast.layout.segment.PaleWatermark;
import rollcast.picture.Box;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** Fields, tables, lists and ornaments as programs really draw them, on a 58 mm roll. */
class TidyBillsTest {
    private static final Profile ROLL = Profiles.builtIn().get("generic-58");
    private static final String WIDE =
            "Thank you for your order. Please check the goods on arrival, and tell us of any damage.";

    private final PDFont font = new PDType1Font(HELVETICA);
    private final PDFont bold = new PDType1Font(HELVETICA_BOLD);
    private MadePage made;

    @TempDir
    Path folder;

    @BeforeEach
    void startPage() throws Exception {
        made = new MadePage();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fieldsInTwoColumnsOfAGridGoOneUnderAnother(boolean asRaster) throws Exception {
        List<List<String>> rows = List.of(
                List.of("Invoice:", "INV/2026/00095920", "Order:", "ORD/2026/00065662"),
                List.of("Consignee:", "Northern Uniforms", "Customer:", "Southern Outfitters"),
                List.of("Port:", "Felixstowe harbour", "Shipped:", "Wednesday morning"));
        grid(List.of(40, 130, 290, 380, 550), List.of(100, 120, 140, 160));
        for (int row = 0; row < 3; row++) {
            cells(rows.get(row), List.of(44, 134, 294, 384), 114 + 20 * row);
        }

        assertThat(paper(asRaster).strips)
                .hasSize(2)
                .allMatch(strip -> !strip.isSideways() && strip.area().phrases().size() == 6);
    }

    @Test
    void aValueThatIsTooWideGoesUnderItsLabel() throws Exception {
        grid(List.of(40, 290, 550), List.of(100, 120, 140, 160));
        cells(List.of("Acknowledgement of the reservation", "2026-03-11/14:30:59/0000000417"), List.of(44, 294), 114);
        cells(List.of("Recommendation for the departure", "2026-03-12/08:15:00/0000000023"), List.of(44, 294), 134);
        cells(List.of("Number of seats", "2"), List.of(44, 294), 154);

        Paper paper = paper(false);

        assertThat(paper.strips).noneMatch(LayoutStrip::isSideways);
        assertThat(baseline(paper, "2026-03-11/14:30:59/0000000417"))
                .isBetween(baseline(paper, "reservation") + 1, baseline(paper, "Recommendation") - 1);
        assertThat(baseline(paper, "2")).isEqualTo(baseline(paper, "seats"));
    }

    @Test
    void labelsOfTwoLinesStayWithValuesThatThePdfDrawsAfterThem() throws Exception {
        for (int row = 0; row < 6; row++) {
            write("Nom du client numéro " + (row + 10), 40, 100 + 26 * row);
            write("Name of customer number " + (row + 10), 40, 112 + 26 * row);
            write("The " + "very ".repeat(row % 3) + "good grocer of the town", 240, 103 + 26 * row);
        }

        assertThat(paper(false).strips)
                .allMatch(strip -> strip.area().phrases().size() % 3 == 0
                        && strip.area().box().width() > 700);
    }

    @Test
    void rowsWithCentredNumbersAndASpreadsheetsCurrencyAreRecords() throws Exception {
        List<Integer> lefts = List.of(44, 184, 254, 324, 394, 464);
        grid(List.of(40, 180, 250, 320, 390, 460, 560), List.of(100, 120, 176, 232));
        for (int column = 0; column < lefts.size(); column++) {
            made.write(
                    List.of("Description", "Unit price", "Discount", "Net amount", "Tax amount", "Total")
                            .get(column),
                    bold,
                    10,
                    lefts.get(column),
                    114,
                    0);
        }
        for (int top : List.of(120, 176)) {
            write("Acrylic paints, large set", 44, top + 14);
            write("thirty-six colours in tubes", 44, top + 32);
            write("with brushes and a palette", 44, top + 50);
            cells(
                    List.of("1,243.0800", "1,000.0000", "2,486.1600", "1,571.8200", "$", "3,057.98"),
                    List.of(184, 254, 324, 394, 464, 515),
                    top + 32);
        }

        assertThat(paper(false).strips)
                .hasSize(2)
                .allMatch(strip -> strip.block().entries().size() == 6);
    }

    @Test
    void rowsNeverPrintBeforeTheirHeadings() throws Exception {
        cells(List.of("Pos", "Product", "Count", "Each", "Sum"), List.of(40, 120, 310, 410, 500), 100);
        made.fill(40, 112, 500, 1, 0);
        for (int row = 0; row < 4; row++) {
            // The third item runs into its count.
            String item = row == 2 ? "Coffee machine with a grinder and a milk frother 1" : "Kettle";
            cells(List.of("" + (row + 1), item, "159.99", "159.99"), List.of(40, 120, 410, 500), 134 + 16 * row);
            if (row != 2) {
                write("1", 338, 134 + 16 * row);
            }
        }
        cells(List.of("Discount", "-83.42"), List.of(120, 500), 198);

        assertThat(paper(false).reading()).containsSubsequence("Product", "Kettle");
    }

    @Test
    void typedLeadersNeverJoinTwoDishes() throws Exception {
        for (int row = 0; row < 4; row++) {
            made.write("Chicken with tomatoes and fresh basil......$1" + row + ".50", bold, 14, 40, 100 + 17 * row, 0);
        }

        assertThat(phrases(paper(false)))
                .filteredOn(Phrase::isNumber)
                .extracting(Phrase::text)
                .containsExactlyInAnyOrder("$10.50", "$11.50", "$12.50", "$13.50");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachItemOfAListStartsALineAndHangsFromItsNumber(boolean asRaster) throws Exception {
        for (int item = 1; item <= 3; item++) {
            write(
                    item + ". Pour the batter into the prepared pans and bake it for about half an hour",
                    40,
                    100 + 13 * item);
        }

        List<PlacedWord> words = paper(asRaster).strips.get(0).block().words();

        assertThat(words)
                .filteredOn(word -> word.box().left() < word.word().size() / 2)
                .hasSize(3);
    }

    @Test
    void aTallerBlankStaysTaller() throws Exception {
        write(WIDE, 40, 60);
        for (int line = 0; line < 4; line++) {
            write("Line" + line, 40, 100 + 22 * line + (line > 1 ? 25 : 0));
            write("10.00", 500, 100 + 22 * line + (line > 1 ? 25 : 0));
        }

        Paper paper = paper(false);

        assertThat(baseline(paper, "Line2") - baseline(paper, "Line1"))
                .isGreaterThan(baseline(paper, "Line1") - baseline(paper, "Line0") + 8);
    }

    @Test
    void aLineToSignOnAtTheEndKeepsItsRoom() throws Exception {
        write(WIDE, 40, 60);
        write("Signature of the landlord:", 380, 100);
        made.fill(370, 135, 130, 0.6, 0);

        LayoutStrip last = paper(false).strips.get(1);

        assertThat((last.block().rules().get(0).top()
                                - last.block().words().get(0).baseline())
                        * last.scale())
                .isGreaterThan(ROLL.rows(8));
    }

    @Test
    void aHeavyFrameDoesNotHoldThePageTogether() throws Exception {
        for (int line = 0; line < 10; line++) {
            write(WIDE, 70, 90 + 13 * line);
        }
        made.fill(40, 50, 520, 6, 0.4f);
        made.fill(40, 225, 520, 6, 0.4f);
        made.fill(40, 50, 6, 181, 0.4f);
        made.fill(554, 50, 6, 181, 0.4f);

        assertThat(paper(false).fitting.fitted().step()).isEqualTo(Step.REFLOW);
    }

    @Test
    void aPlainShapeThatRunsOffThePageIsLeftOut() throws Exception {
        for (int line = 0; line < 24; line++) {
            write(WIDE, 70, 160 + 13 * line);
        }
        for (int step = 0; step < 100; step++) {
            made.fill(0, step, 200 - 2 * step, 1.2, 0.3f);
        }

        assertThat(phrases(paper(false))).allMatch(Phrase::isText);
    }

    @Test
    void aLargePaleTotalIsNoWatermark() throws Exception {
        made.write("INVOICE", bold, 40, 40, 80, 0.65f);
        made.write("10,545.00", bold, 40, 340, 400, 0.65f);

        assertThat(PaleWatermark.on(
                        PageImage.of(made.asRaster(folder), Grid.square(ROLL)).orElseThrow()))
                .isEmpty();
    }

    @Test
    void aFieldStaysUnderTheTitleOfItsOwnPart() throws Exception {
        List<String> parts = List.of("Buyer", "Seller", "Carrier");
        for (int part = 0; part < parts.size(); part++) {
            int top = 100 + 56 * part;
            made.fill(40, top, 510, 0.6, 0);
            write(parts.get(part), 44, top + 10);
            made.write("Name of the firm:", font, 8, 44, top + 35, 0);
            write("NORTHERN UNIFORM COMPANY", 125, top + 35);
            made.write("Country code:", font, 8, 312, top + 35, 0);
            write("Land" + part, 392, top + 35);
        }

        assertThat(paper(false).reading()).containsSubsequence("Buyer", "Land0", "Seller", "Land1", "Carrier", "Land2");
    }

    @Test
    void aLettersFooterOfThreeBlocksStaysUpright() throws Exception {
        write(WIDE, 70, 100);
        cells(List.of("Northern Uniforms", "+44 (0) 12 34 56 789", "Acct. 123456789"), List.of(70, 260, 450), 700);
        cells(List.of("Harbourside 177", "office@uniforms.example", "Code 987654321"), List.of(70, 260, 450), 712);
        cells(List.of("33777 Northtown", "www.uniforms.example", "Northbank"), List.of(70, 260, 450), 724);

        assertThat(paper(false).reading()).containsSubsequence("33777 Northtown", "office@uniforms.example");
    }

    @Test
    void anAmountThatIsTypedOverDotsKeepsItsPoint() throws Exception {
        write(WIDE, 40, 100);
        write("Amount paid " + ".".repeat(60), 40, 130);
        write("12.50", 150, 129);

        assertThat(phrases(paper(false)).flatMap(phrase -> phrase.words().stream()))
                .filteredOn(word -> word.text().equals("12.50"))
                .singleElement()
                .matches(word ->
                        word.marks().stream().anyMatch(mark -> mark.box().height() < word.size() / 4));
    }

    @Test
    void aBroadWhiteLetterOnADarkPanelBecomesBlackLikeTheOthers() throws Exception {
        made.fill(20, 40, 550, 100, 0.05f);
        made.write("INVOICE", bold, 30, 40, 90, 1);
        made.write("INVOICE", bold, 30, 40, 200, 0);
        write(WIDE, 40, 260);

        List<Integer> letterHeights = phrases(paper(false))
                .filter(phrase -> phrase.text().equals("INVOICE"))
                .map(phrase -> phrase.words().get(0).marks().stream()
                        .mapToInt(mark -> mark.box().height())
                        .max()
                        .orElseThrow())
                .toList();
        assertThat(letterHeights).hasSize(2);
        assertThat(letterHeights.get(0)).isCloseTo(letterHeights.get(1), within(1));
    }

    @Test
    void labelsStayWithValuesThatHaveATitleOverThem() throws Exception {
        made.write("Quote", bold, 24, 450, 90, 0);
        for (int row = 0; row < 4; row++) {
            write("A line of the seller's long address, number " + row, 40, 82 + 13 * row);
            write(List.of("Number", "Date", "Seller", "Order").get(row), 390, 112 + 14 * row);
            write(
                    List.of("QT0001", "27/10/2026", "The counter at the north door", "00017")
                            .get(row),
                    440,
                    112 + 14 * row);
        }

        assertThat(paper(false).reading()).containsSubsequence("Number", "QT0001", "Date", "27/10/2026", "Seller");
    }

    @Test
    void columnsWithTheSameSubtitlesGoOnUnderTheirOwnTitles() throws Exception {
        for (int side = 0; side < 2; side++) {
            made.write(List.of("Seller", "Buyer").get(side), bold, 12, 40 + 280 * side, 100, 0);
            write("Tax: " + (side + 1), 40 + 280 * side, 116);
            made.write("Address", bold, 10, 40 + 280 * side, 154, 0);
            write("Street" + side + " 1, by the old market hall of the town", 40 + 280 * side, 167);
        }

        assertThat(paper(false).reading())
                .satisfiesAnyOf(
                        sideBySide ->
                                assertThat(sideBySide).map(String::valueOf).containsSequence("Address", "Address"),
                        inTurn -> assertThat(inTurn)
                                .map(String::valueOf)
                                .containsSubsequence("Seller", "Address", "Buyer", "Address"));
    }

    @Test
    void dotsInASentenceOfManyNumbersAreNoLeader() throws Exception {
        write("Please pay what is due........ 2115.10 or else 4118.15 by the end of the month", 40, 100);

        assertThat(phrases(paper(false))).hasSize(1);
    }

    private static Stream<Phrase> phrases(Paper paper) {
        return paper.strips.stream().flatMap(strip -> strip.area().phrases().stream());
    }

    /** The baseline of a word in its strip. */
    private static int baseline(Paper paper, String text) {
        return paper.strips.stream()
                .flatMap(strip -> strip.block().words().stream())
                .filter(word -> word.word().text().equals(text))
                .findFirst()
                .orElseThrow()
                .baseline();
    }

    private void grid(List<Integer> columns, List<Integer> rows) throws Exception {
        Box all = Box.between(columns.get(0), rows.get(0), columns.get(columns.size() - 1), rows.get(rows.size() - 1));
        for (int x : columns) {
            made.fill(x, all.top(), 0.6, all.height() + 0.6, 0);
        }
        for (int y : rows) {
            made.fill(all.left(), y, all.width(), 0.6, 0);
        }
    }

    private void cells(List<String> texts, List<Integer> lefts, double y) throws Exception {
        for (int at = 0; at < texts.size(); at++) {
            write(texts.get(at), lefts.get(at), y);
        }
    }

    private void write(String text, double x, double y) throws Exception {
        made.write(text, font, 10, x, y, 0);
    }

    private Paper paper(boolean asRaster) throws Exception {
        return asRaster ? Paper.of(made.asRaster(folder), ROLL) : Paper.of(made, folder, ROLL);
    }
}
