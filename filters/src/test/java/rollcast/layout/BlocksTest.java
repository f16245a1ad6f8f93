package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.layout.model.Blobs;
import rollcast.layout.model.Grid;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Strip;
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

        assertThat(strips()).noneMatch(Strip::isSideways);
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
        write("Thank you for your order", 60, 340);

        assertThat(strips()).noneMatch(Strip::isSideways);
        assertThat(reading()).containsExactly("Name and address of the customer", "Thank you for your order");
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

    private List<Strip> strips() throws Exception {
        Path file = folder.resolve("made.pdf");
        if (!Files.exists(file)) {
            Files.write(file, made.bytes());
        }
        try (Document document = Document.open(new Source(file, Format.SNIFFED))) {
            return Paper.of(document.nextPage().orElseThrow(), ROLL).strips;
        }
    }
}
