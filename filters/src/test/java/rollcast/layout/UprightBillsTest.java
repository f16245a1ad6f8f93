package rollcast.layout;

import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.HELVETICA;
import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.HELVETICA_BOLD;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.layout.model.LayoutBlock.PlacedWord;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Phrase;
import rollcast.layout.segment.PageAnalysis;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** The usual parts of a bill, which stay upright and tidy on a 58 mm roll. */
class UprightBillsTest {
    private static final Profile ROLL = Profiles.builtIn().get("generic-58");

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
    @ValueSource(
            strings = {
                "EXAMPLE-SUPPLIES-LTD | Reg : 2023.M11004 | VAT : 084148985H | Phone : 5550100 | Bank : Example",
                "Checksum 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08"
            })
    void aLongFooterWraps(String footer) throws Exception {
        write(footer, 40, 300);

        assertThat(paper(false).fitting.fitted().step()).isEqualTo(Step.REFLOW);
    }

    @ParameterizedTest
    @CsvSource({"DESCRIPTION, false", "UNIT PRICE, false", "TOTAL, false", "$300.00, true", "2468, true"})
    void capitalsAreToldFromDigitsByTheirPixels(String text, boolean isNumber) throws Exception {
        write(text, 40, 60);

        assertThat(PageAnalysis.of(made.asRaster(folder), ROLL)
                        .orElseThrow()
                        .area()
                        .phrases())
                .extracting(Phrase::isNumber)
                .containsExactly(isNumber);
    }

    @Test
    void aPaleWatermarkInARasterIsPrintedAboveThePage() throws Exception {
        made.slant("DRAFT", bold, 90, 170, 260, 0.75f);
        for (int row = 0; row < 12; row++) {
            write("Bread and coffee for the guests of the house in room " + row, 40, 80 + 18 * row);
            write("1" + row + ".50", 500, 80 + 18 * row);
        }

        Paper paper = paper(true);
        Greymap top = paper.picture().part(new Box(0, 0, ROLL.dots(), ROLL.rows(10)));

        assertThat(paper.fitting.fitted().step()).isEqualTo(Step.REFLOW);
        assertThat(top.inkBox().orElseThrow().width()).isBetween(ROLL.rows(10), ROLL.rows(19));
    }

    @Test
    void aRuleOverTwoBlocksIsDrawnOnce() throws Exception {
        write("Thank you for your order", 40, 240);
        made.fill(40, 300, 515, 0.6, 0);
        for (int line = 0; line < 3; line++) {
            write("Example Savings Bank, line " + line, 40, 314 + 12 * line);
            write("Registered in the county of " + "Kent".repeat(line + 1), 360, 314 + 12 * line);
        }

        List<LayoutStrip> strips = paper(false).strips;

        assertThat(strips.stream()
                        .flatMap(strip -> strip.block().rules().stream().map(rule -> rule.width() * strip.scale())))
                .singleElement()
                .matches(width -> width > ROLL.dots() - 2);
    }

    @Test
    void rowsAreEvenlySpacedWithOrWithoutDescenders() throws Exception {
        List<String> items = List.of("Dripper", "Filters", "Grinder", "Total");
        for (int row = 0; row < items.size(); row++) {
            write(items.get(row), 40, 300 + 24 * row);
            write("24.00", 500, 300 + 24 * row);
        }

        int[] baselines = paper(false).strips.get(0).block().words().stream()
                .filter(placed -> items.contains(placed.word().text()))
                .mapToInt(PlacedWord::baseline)
                .toArray();
        int[] pitches = IntStream.range(1, 4)
                .map(at -> baselines[at] - baselines[at - 1])
                .sorted()
                .toArray();

        assertThat(pitches[2] - pitches[0]).isLessThanOrEqualTo(2);
    }

    @Test
    void theRulesOfEmptyRowsAreLeftOut() throws Exception {
        for (int row = 0; row < 9; row++) {
            made.fill(40, 200 + 20 * row, 500, 0.6, 0);
        }
        for (int x : List.of(40, 400, 540)) {
            made.fill(x, 200, 0.6, 160.6, 0);
        }
        write("Bread", 45, 214);
        write("4.00", 500, 214);
        write("Total", 45, 354);
        write("4.00", 500, 354);

        assertThat(paper(false).strips.stream().flatMap(strip -> strip.block().rules().stream()))
                .filteredOn(rule -> rule.width() > rule.height())
                .hasSizeLessThanOrEqualTo(4);
    }

    @Test
    void aRowOfTotalsIsARecordUnderItsLabel() throws Exception {
        List<String> headings =
                List.of("Description", "Unit price", "Net amount", "Carriage paid", "Sales tax due", "Gross amount");
        for (int column = 0; column < headings.size(); column++) {
            made.write(headings.get(column), bold, 10, 40 + 88 * column, 260, 0);
            for (int row = 1; row <= 3; row++) {
                boolean isLabel = row == 3 && column == 1;
                if (row < 3 || column > 0) {
                    write(
                            column == 0 ? "Oak planks" : isLabel ? "Totals" : "1,2" + row + column + ",000.00",
                            40 + 88 * column,
                            260 + 18 * row);
                }
            }
        }

        List<LayoutStrip> strips = paper(false).strips;

        assertThat(strips).hasSize(3).allMatch(LayoutStrip::isRecord);
        assertThat(strips.get(2).block().entries().get(0).heading()).isEmpty();
    }

    @Test
    void underlinedTitlesStayOverTheirColumns() throws Exception {
        for (int x : List.of(40, 320)) {
            made.write(x == 40 ? "TRADITIONAL SANDWICHES" : "SANDWICHES OF THE HOUSE", font, 14, x, 260, 0);
            made.fill(x, 274, 220, 1, 0);
            for (int line = 0; line < 4; line++) {
                write(
                        (x == 40 ? "bread, cheese and " : "bread, bacon and ") + "green salad with tomatoes",
                        x,
                        294 + 13 * line);
            }
        }

        assertThat(paper(false).reading())
                .containsSequence("bread, cheese and green salad with tomatoes", "SANDWICHES OF THE HOUSE");
    }

    @Test
    void valuesThatAreOffTheirLinesStayWithTheirLabels() throws Exception {
        write("Thank you for asking us for a quotation, which you will find on this page", 40, 230);
        made.write("Quote", bold, 12, 300, 270, 0);
        made.write("Date", bold, 12, 300, 287, 0);
        write("f1f433d4-5fdb-4a6e-b1c2", 400, 270);
        write("26 January 2021, at 14:39", 400, 284);

        assertThat(paper(false).strips).anyMatch(strip -> strip.area().phrases().size() == 4);
    }

    private void write(String text, double x, double y) throws Exception {
        made.write(text, font, 10, x, y, 0);
    }

    private Paper paper(boolean asRaster) throws Exception {
        return asRaster ? Paper.of(made.asRaster(folder), ROLL) : Paper.of(made, folder, ROLL);
    }
}
