package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.layout.model.Blobs;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Grid;
import rollcast.layout.model.LayoutBlock.PlacedWord;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Phrase;
import rollcast.layout.segment.GlyphWords;
import rollcast.layout.segment.Rules;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** Blocks side by side, their titles, and the ornaments between them, on a 58 mm roll. */
class BlocksTest {
    private static final Profile ROLL = Profiles.builtIn().get("generic-58");

    private final PDFont font = new PDType1Font(FontName.HELVETICA);
    private MadePage made;
    private Paper paper;

    @TempDir
    Path folder;

    @BeforeEach
    void startPage() throws Exception {
        made = new MadePage();
    }

    @Test
    void eachOfTwoBlocksFollowsItsOwnTitle() throws Exception {
        write("Savings account statement", 40, 64);
        write("Summary of the account", 360, 60);
        for (int line = 0; line < 4; line++) {
            write("Holder number " + (char) ('A' + line), 40, 92 + 13 * line);
            write("Opening balance", 360, 87 + 19 * line);
            write("8000.00", 510, 87 + 19 * line);
        }

        assertThat(reading())
                .containsSubsequence(
                        "Savings account statement", "Holder number D", "Summary of the account", "Opening balance");
    }

    @Test
    void theTwoListsOfAMenuFollowOneAnother() throws Exception {
        for (int line = 0; line < 12; line++) {
            entry(line, 5, "Lager from the tap", "Brown ales", 40);
            entry(line, 8, "Lemonade with ice", "Hot drinks", 320);
        }

        assertThat(strips()).noneMatch(LayoutStrip::isSideways);
        List<String> reading = reading();
        assertThat(reading.lastIndexOf("Lager from the tap")).isLessThan(reading.indexOf("Lemonade with ice"));
    }

    /** A line of a list that has a blank and then a title at one place. */
    private void entry(int line, int titleLine, String item, String title, int x) throws Exception {
        if (line != titleLine - 1) {
            write(line == titleLine ? title : item, x, 60 + 15 * line);
        }
        if (line != titleLine - 1 && line != titleLine) {
            write("3.50", x + 200, 60 + 15 * line);
        }
    }

    @Test
    void aNarrowGapAfterAColumnOfNumbersIsAGutter() throws Exception {
        List<List<String>> rows =
                List.of(List.of("Unit price", "Tax rate"), List.of("100.00", "VAT 20%"), List.of("0.20", "VAT 20%"));
        for (int row = 0; row < rows.size(); row++) {
            write("Whiteboard pens", 40, 60 + 18 * row);
            write(rows.get(row).get(0), 400 - MadePage.width(rows.get(row).get(0), font, 10), 60 + 18 * row);
            write(rows.get(row).get(1), 405.5, 60 + 18 * row);
        }

        assertThat(reading()).contains("Unit price", "Tax rate", "100.00", "0.20");
    }

    @Test
    void aFullStopOnASlantingUnderlineIsKept() {
        Greymap sheet = new Greymap(400, 60);
        for (int x = 20; x < 380; x++) {
            sheet.fill(new Box(x, 40 + x / 90, 1, 2), 0);
        }
        for (int x = 20; x < 300; x += 20) {
            sheet.fill(new Box(x, 22 + x / 90, 10, 19), 0);
        }
        Box stop = new Box(365, 41, 4, 3);
        sheet.fill(stop, 0);
        GlyphWords none = new GlyphWords(List.of(), Grid.square(ROLL));

        Greymap moved = new Greymap(400, 60);
        Rules.split(Blobs.on(sheet, 200).get(0), 200, 8, none).stream()
                .filter(mark -> mark instanceof Mark.Blob)
                .forEach(mark -> mark.paint(moved, mark.box().left(), mark.box().top()));

        assertThat(moved.tone(stop.left() + 1, stop.top() + 1)).isZero();
    }

    @Test
    void aWideGapAmongNarrowSpacesIsAGutter() throws Exception {
        write("Payment is due on delivery unless it was agreed otherwise", 40, 60);
        write("Discount if paid early", 40, 74);
        write("Insurance is required", 58 + MadePage.width("Discount if paid early", font, 10), 74);

        assertThat(reading()).contains("Discount if paid early", "Insurance is required");
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "=", ". ", "*", "bar", "sidebar"})
    void anOrnamentIsNeverLaidAlongTheRoll(String ornament) throws Exception {
        write("Name and address of the customer", 60, 60);
        switch (ornament) {
            case "bar" -> made.fill(0, 20, 595, 4, 0);
            case "sidebar" -> made.fill(0, 0, 20, 260, 0.4f);
            default ->
                write(
                        ornament.repeat((int) (480 / MadePage.width(ornament, font, 10)))
                                .strip(),
                        60,
                        90);
        }
        // The page ends under its last line. A shorter one would be a ticket, which stays whole.
        write("Thank you for your order", 60, 340);

        assertThat(strips()).noneMatch(LayoutStrip::isSideways);
        assertThat(reading()).containsExactly("Name and address of the customer", "Thank you for your order");
    }

    @Test
    void longColumnsPartThoughAPriceIsLevelWithTheOtherByChance() throws Exception {
        for (int line = 0; line < 14; line++) {
            write("Almond and blueberry with coconut " + (char) ('A' + line), 40, 60 + 13 * line);
            write(
                    line == 0 ? "$3.99" : "Papaya and melon with lychee and lime",
                    line == 0 ? 420 : 340,
                    60 + 16.3 * line);
        }

        assertThat(strips()).noneMatch(LayoutStrip::isSideways);
        assertThat(reading()).containsSequence("Almond and blueberry with coconut N", "$3.99");
    }

    @Test
    void aValueStaysWithItsLabelBesideALongerBlock() throws Exception {
        write("Direct debit from the account below:", 40, 60);
        write("the fifth of July", 450, 60);
        write("Example Savings Bank, 14 Cider Press Lane", 40, 73);
        write("Upper Marlow UM4 7QT, sort code 00 11 22", 40, 86);

        assertThat(reading()).containsSubsequence("the fifth of July", "Example Savings Bank, 14 Cider Press Lane");
    }

    @Test
    void aLabelKeepsTheValueNearItThoughOtherLinesStandOverBoth() throws Exception {
        write("Evening show in the large hall, doors at seven", 130, 60);
        write("Ada Example", 40, 76);
        write("Purchase date:", 40, 92);
        write("the fifth of July", 122, 92);

        assertThat(reading()).containsSequence("Purchase date:", "the fifth of July");
    }

    @Test
    void anAddressBesideFieldsIsNoColumnOfTheirs() throws Exception {
        List<String> cells = List.of(
                "Invoice number:",
                "64efaacb735f6457258135ef",
                "Ada",
                "Invoice date:",
                "2026/8/30",
                "1234 Cider Press Lane",
                "Balance due:",
                "$800.00",
                "Marlow");
        for (int at = 0; at < cells.size(); at++) {
            int row = at / 3;
            write(cells.get(at), 50 + 130 * (at % 3) + (at % 3 == 2 ? 60 : 0), 60 + 15 * row);
        }

        assertThat(reading()).endsWith("Ada", "1234 Cider Press Lane", "Marlow");
    }

    @Test
    void eachPictureOfACatalogueStaysWithItsText() throws Exception {
        for (int item = 0; item < 3; item++) {
            made.fill(40, 50 + 104 * item, 160, 100, 0.4f);
            write("Shirt " + (char) ('A' + item), 300, 60 + 104 * item);
            write("Cotton, in all sizes and in seven colours", 300, 74 + 104 * item);
        }

        assertThat(reading()).containsSubsequence("Shirt A", "", "Shirt B", "", "Shirt C");
    }

    @Test
    void numbersNeverComeBetweenTheLinesOfSeveralCells() throws Exception {
        List<String> cells = List.of(
                "Date",
                "Item name",
                "Number of days",
                "Price per day",
                "Total price",
                "Tue Oct 08",
                "Consulting and",
                "5",
                "200.00",
                "1000.00",
                "09:54 in 2026",
                "other services");
        for (int at = 0; at < cells.size(); at++) {
            int row = at / 5;
            write(cells.get(at), 40 + 100 * (at % 5), 60 + 13 * row + (row > 0 ? 6 : 0));
        }

        Map<String, Integer> baselines = strips().stream()
                .flatMap(strip -> strip.block().words().stream())
                .collect(Collectors.toMap(placed -> placed.word().text(), PlacedWord::baseline, Math::min));
        assertThat(baselines.get("1000.00"))
                .matches(row -> row <= baselines.get("Consulting") + 2 || row > baselines.get("services"));
    }

    @Test
    void anUnreadCodeStaysInOnePieceThoughSomeBarsRunTogether() throws Exception {
        write("Your ticket is confirmed. Show this code at the gate, with a proof of who you are.", 40, 60);
        for (int bar = 0; bar < 30; bar++) {
            made.fill(
                    300 + 5 * bar,
                    100,
                    bar / 2 == 7 || bar >= 28 ? 1 : 1 + bar % 3,
                    bar / 2 == 7 || bar >= 28 ? 45 : 30,
                    0);
        }
        made.fill(370, 140, 6, 5, 0);
        made.fill(440, 140, 6, 5, 0);
        write("Thank you for your order", 60, 340);

        assertThat(strips().stream().flatMap(strip -> strip.area().phrases().stream()))
                .filteredOn(phrase -> !phrase.isText())
                .singleElement()
                .matches(code -> code.box().width() > ROLL.rows(50));
    }

    @Test
    void theLabelOfATotalIsNoValueOfARecord() throws Exception {
        List<String> cells = List.of(
                "Article",
                "Colour",
                "Shelf number",
                "Sold by",
                "Unit price",
                "Line amount",
                "Teapot",
                "Sea green",
                "Upper left",
                "Hill Cafe",
                "1,004.50",
                "2,009.00",
                "",
                "",
                "",
                "",
                "VAT 20%:",
                "401.80");
        for (int at = 0; at < cells.size(); at++) {
            int row = at / 6;
            if (!cells.get(at).isEmpty()) {
                write(cells.get(at), 40 + 90 * (at % 6), 60 + 20 * row);
            }
        }

        assertThat(strips()).filteredOn(LayoutStrip::isRecord).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.5, 3, 4})
    void drawnBulletsStayWithTheirItems(double points) throws Exception {
        for (int item = 0; item < 4; item++) {
            made.fill(40, 50 + 24 * item, points, points, 0);
            write("Make sure that your travel documents are still valid when you come to the gate", 58, 60 + 24 * item);
        }
        write("of your flight", 58, 146);
        write("Thank you for your order", 40, 340);

        assertThat(strips()).allMatch(strip -> strip.area().phrases().stream().anyMatch(Phrase::hasGlyphs));
    }

    @Test
    void theFoldMarksOfALetterAreLeftOut() throws Exception {
        for (int line = 0; line < 3; line++) {
            write(
                    "thank you for working with us, and please find below the services that we agreed upon in",
                    70,
                    60 + 13 * line);
        }
        made.fill(10, 70, 12, 0.4, 0);
        write("Thank you for your order", 70, 340);

        assertThat(strips()).noneMatch(LayoutStrip::isSideways);
        assertThat(reading()).hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(floats = {0.7f, 0.83f})
    void whitePrintOnAColouredPageIsKeptBesideDarkPrint(float grey) throws Exception {
        made.fill(0, 0, 595, 842, grey);
        write("Thank you for your order, which we will send as soon as all of its parts have arrived here.", 40, 60);
        made.write("Pay nothing now", font, 12, 40, 100, 1);
        write("Thank you again", 40, 340);

        assertThat(reading()).contains("Pay nothing now");
    }

    @Test
    void theTitleOfATableFollowsBothBlocksAboveIt() throws Exception {
        for (int line = 0; line < 3; line++) {
            write("1" + line + " Cider Press Lane, Upper Marlow", 40, 60 + 13 * line);
            write("2" + line + " Canalside Estate, Lower Marlow Bottom", 330, 60 + 13 * line);
            write("Malt", 40, 130 + 13 * line);
            write("4.50", 200, 130 + 13 * line);
            write("9.00", 480, 130 + 13 * line);
        }
        write("Ingredients", 40, 112);

        assertThat(reading()).containsSubsequence("22 Canalside Estate, Lower Marlow Bottom", "Ingredients", "Malt");
    }

    @Test
    void twoHeadingsThatAreOnlyASpaceApartAreParted() throws Exception {
        write("Article", 40, 60);
        write("Price", 300, 60);
        write("Tax Quantity", 400, 60);
        write("Whiteboard pens", 40, 74);
        write("4.50", 300, 74);
        write("21", 400, 74);
        write("120", 430, 74);

        assertThat(reading()).contains("Tax", "Quantity");
    }

    @Test
    void theNumberOfAnItemStaysInItsPhrase() throws Exception {
        for (int line = 1; line < 7; line++) {
            made.write(line + ". Dark chocolate", made.unicode(), 10, 40, 60 + 15 * line, 0);
            write("30.95", 500, 60 + 15 * line);
        }

        assertThat(reading())
                .filteredOn(line -> line.matches("\\d\\. Dark chocolate"))
                .hasSize(6);
    }

    /** A browser draws a table's borders double, or as a box round each cell. */
    @ParameterizedTest
    @ValueSource(doubles = {1.1, 5})
    void theBordersOfCellsAreRules(double gapPt) throws Exception {
        List<String> cells =
                List.of("Dish", "Heads", "Price", "Jollof rice", "40", "212.00", "Tilapia", "25", "187.50");
        for (int at = 0; at < cells.size(); at++) {
            int column = at % 3;
            int row = at / 3;
            double left = 40 + 170 * column;
            double top = 50 + 22 * row;
            made.fill(left, top, 170 - gapPt, 0.5, 0.4f);
            made.fill(left, top + 22 - gapPt, 170 - gapPt, 0.5, 0.4f);
            made.fill(left, top, 0.5, 22 - gapPt, 0.4f);
            made.fill(left + 170 - gapPt, top, 0.5, 22.5 - gapPt, 0.4f);
            write(cells.get(at), left + 4, top + 12);
        }

        assertThat(strips()).noneMatch(LayoutStrip::isSideways);
        assertThat(reading()).containsExactlyInAnyOrderElementsOf(cells);
    }

    @Test
    void centredLinesStayCentredAndApart() throws Exception {
        List<String> lines = List.of(
                "Mango and passion fruit with peach and plum",
                "Green apple and kiwi with lemon and lychee",
                "Served cold");
        for (int line = 0; line < lines.size(); line++) {
            write(lines.get(line), 297 - MadePage.width(lines.get(line), font, 10) / 2, 60 + 13 * line);
        }
        write("All our drinks are made to order, from fruit that comes from the market each morning.", 100, 340);

        LayoutStrip strip = strips().get(0);
        Map<Integer, List<PlacedWord>> rows =
                strip.block().words().stream().collect(Collectors.groupingBy(PlacedWord::baseline));
        assertThat(rows.values()).allSatisfy(row -> {
            Box box = Boxed.bounds(row);
            assertThat((strip.left() + box.left() + box.width() / 2.0) * strip.scale())
                    .isCloseTo(ROLL.dots() / 2.0, within(6.0));
        });
        assertThat(rows.values()).anyMatch(row -> row.get(0).word().text().equals("Green"));
    }

    @Test
    void aFootersBannerIsNoBlackSlab() throws Exception {
        write("Thank you for your order, which we will send as soon as all of its parts have arrived here.", 40, 60);
        made.fill(0, 300, 595, 70, 0.3f);
        made.fill(500, 285, 60, 60, 0.6f);
        made.write("Everything for a smile", font, 12, 40, 340, 1);

        Greymap paper = paper().picture();
        long dark = IntStream.range(0, paper.height())
                .filter(y -> IntStream.range(0, paper.width())
                                .filter(x -> paper.tone(x, y) < 128)
                                .count()
                        > paper.width() / 4)
                .count();

        assertThat(strips()).noneMatch(LayoutStrip::isSideways);
        assertThat(dark).isLessThan(ROLL.rows(15));
    }

    private void write(String text, double x, double y) throws Exception {
        made.write(text, font, 10, x, y, 0);
    }

    private List<String> reading() throws Exception {
        return strips().stream()
                .flatMap(strip -> strip.area().phrases().stream().sorted(Comparator.comparingInt(Phrase::baseline)))
                .map(Phrase::text)
                .toList();
    }

    private List<LayoutStrip> strips() throws Exception {
        return paper().strips;
    }

    private Paper paper() throws Exception {
        if (paper == null) {
            paper = Paper.of(made, folder, ROLL);
        }
        return paper;
    }
}
