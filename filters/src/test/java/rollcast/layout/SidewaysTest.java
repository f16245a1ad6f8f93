package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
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
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.layout.model.Trace;
import rollcast.layout.segment.PageAnalysis;
import rollcast.layout.sideways.Sideways;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** Where a page that is laid along a 58 mm roll is cut, and what is repeated. */
class SidewaysTest {
    private static final Profile ROLL = Profiles.builtIn().get("generic-58");

    private final PDFont font = new PDType1Font(FontName.HELVETICA);
    private MadePage made;

    @TempDir
    Path folder;

    @BeforeEach
    void startPage() throws Exception {
        made = new MadePage();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLongTableIsCutBetweenItsRowsAndOnlyAHeadingIsRepeated(boolean headed) throws Exception {
        for (int row = 0; row < 40; row++) {
            for (int column = 0; column < 8; column++) {
                String cell = column == 0 ? "Garden hose" : row == 0 && headed ? "Amount" : row + "1" + column + ".50";
                write(cell, 40 + 68 * column, 60 + 14 * row);
            }
        }

        List<List<String>> pieces = pieces();

        assertThat(pieces).hasSizeGreaterThan(2).allMatch(piece -> piece.contains("Amount") == headed);
        assertThat(pieces.stream().flatMap(List::stream).filter(cell -> cell.endsWith(".50")))
                .hasSize(7 * (headed ? 39 : 40))
                .doesNotHaveDuplicates();
    }

    @Test
    void aTableNeverGetsTheHeadingOfTheOneAboveIt() throws Exception {
        for (int row = 0; row < 30; row++) {
            for (int column = 0; column < 8; column += row < 2 ? 1 : 2) {
                write(
                        row == 0 ? "Carrier" : row == 2 ? "Amount" : row + "1" + column + ".50",
                        40 + 68 * column,
                        60 + 18 * row);
            }
        }

        List<List<String>> pieces = pieces();

        assertThat(pieces.stream().filter(piece -> piece.contains("Carrier"))).hasSize(1);
        assertThat(pieces.stream().filter(piece -> piece.stream().anyMatch(cell -> cell.matches("\\d\\d1\\d.50"))))
                .hasSizeGreaterThan(1)
                .allMatch(piece -> piece.contains("Amount"));
    }

    @Test
    void anItemKeepsItsNotesAndEveryPieceOfItemsHasTheHeading() throws Exception {
        heading();
        for (int item = 0; item < 9; item++) {
            int y = 80 + 50 * item;
            row("Item " + (char) ('A' + item), y);
            write("Note on " + (char) ('A' + item), 40, y + 12);
            write("Discount: 2.00 off", 40, y + 24);
            write("Base: 75.00 each", 200, y + 24);
            write("Packed in boxes", 400, y + 24);
        }

        assertThat(pieces()).hasSizeGreaterThan(2).allSatisfy(piece -> {
            List<String> items =
                    piece.stream().filter(cell -> cell.startsWith("Item ")).toList();
            assertThat(piece).contains("Amount");
            assertThat(items).allMatch(item -> piece.contains(item.replace("Item", "Note on")));
            assertThat(piece.stream().filter("Packed in boxes"::equals)).hasSameSizeAs(items);
        });
    }

    @Test
    void fieldsRightUnderATableDoNotGetItsHeading() throws Exception {
        heading();
        for (int row = 1; row < 8; row++) {
            row("Garden hose", 60 + 14 * row);
        }
        for (int row = 8; row < 24; row++) {
            write("Total weight:", 40, 60 + 14 * row);
            write("100.0", 150, 60 + 14 * row);
            write("Parcels:", 290, 60 + 14 * row);
            write("24", 400, 60 + 14 * row);
        }

        assertThat(pieces())
                .hasSizeGreaterThan(1)
                .allMatch(piece -> piece.contains("Amount") == piece.contains("Garden hose"));
    }

    @Test
    void anAddressStaysOnOnePiece() throws Exception {
        List<String> lines =
                List.of("Deliver to", "Northgarden Ltd", "Orchard Road", "Northtown", "Westshire", "Wales", "Britain");
        for (int block = 0; block < 5; block++) {
            for (int line = 0; line < lines.size(); line++) {
                write(lines.get(line), 40, 60 + 100 * block + 12 * line);
                write("Leave it at the back door", 400, 60 + 100 * block + 12 * line);
            }
        }

        assertThat(pieces())
                .hasSizeGreaterThan(1)
                .allSatisfy(piece -> assertThat(piece.stream().filter("Deliver to"::equals))
                        .hasSameSizeAs(piece.stream().filter("Britain"::equals).toList())
                        .isNotEmpty());
    }

    @Test
    void aTimetableKeepsItsTitleAndItsShadedHeadingOfNumbers() throws Exception {
        for (int table = 0; table < 2; table++) {
            int top = 60 + 340 * table;
            made.write(table == 0 ? "Northbound" : "Southbound", font, 15, 40, top, 0);
            made.fill(40, top + 6, 520, 16, 0);
            made.fill(20, top + 22, 12, 290, 0.3f);
            for (int row = 0; row < 21; row++) {
                for (int column = 0; column < 8; column++) {
                    String cell = row == 0 ? (table + 1) + "0" + column : table + ":" + (10 + row);
                    made.write(cell, font, 10, 50 + 66 * column, top + 18 + 14 * row, row == 0 ? 1 : 0);
                }
            }
        }

        assertThat(pieces()).hasSizeGreaterThan(3).allSatisfy(piece -> {
            assertThat(piece.contains("101")).isEqualTo(piece.stream().anyMatch(cell -> cell.startsWith("0:")));
            assertThat(piece.contains("201")).isEqualTo(piece.stream().anyMatch(cell -> cell.startsWith("1:")));
            assertThat(piece.contains("Southbound")).isEqualTo(piece.contains("1:11"));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPieceClosesItsOwnBlanksOnlyUnderACopyOfItsHeading(boolean headed) throws Exception {
        for (int row = 0; row < 40; row++) {
            write(
                    row == 2 ? "Garden hose with a brass nozzle and a reel for the wall" : "Garden hose",
                    40,
                    60 + 14 * row);
            for (int column = 0; column < 4; column++) {
                write(row == 0 && headed ? "Amount" : row + "1" + column + ".50", 320 + 60 * column, 60 + 14 * row);
            }
        }

        List<Sideways.Piece> pieces = plan(analysis()).pieces();
        double share =
                (double) pieces.get(pieces.size() - 1).length() / pieces.get(0).length();

        assertThat(pieces).hasSizeGreaterThan(2);
        assertThat(share).isBetween(headed ? 0.5 : 1, headed ? 0.7 : 1);
    }

    private void heading() throws Exception {
        for (int column = 0; column < 6; column++) {
            write(column == 0 ? "Goods" : "Amount", 40 + 90 * column, 60);
        }
    }

    private void row(String item, int y) throws Exception {
        for (int column = 0; column < 6; column++) {
            write(column == 0 ? item : "12.50", 40 + 90 * column, y);
        }
    }

    private void write(String text, int x, int y) throws Exception {
        made.write(text, font, 10, x, y, 0);
    }

    private PageAnalysis analysis() throws Exception {
        Path file = Files.write(folder.resolve("made.pdf"), made.bytes());
        try (Document document = Document.open(new Source(file, Format.SNIFFED))) {
            return PageAnalysis.of(document.nextPage().orElseThrow(), ROLL).orElseThrow();
        }
    }

    private static Sideways plan(PageAnalysis analysis) {
        Sizes sizes = new AutoFit(ROLL, true, Trace.NONE).sizes(analysis, 0.79, true);
        Sideways plan = new Sideways(List.of(analysis.area()), analysis.parts()::backgroundTone, sizes, ROLL.dots());
        assertThat(plan.pieces()).allMatch(piece -> piece.height() * plan.scale() <= ROLL.dots());
        return plan;
    }

    /** The phrases that each piece shows whole. */
    private List<List<String>> pieces() throws Exception {
        PageAnalysis analysis = analysis();
        return plan(analysis).pieces().stream()
                .map(piece -> analysis.area().phrases().stream()
                        .filter(phrase -> piece.rows().stream().anyMatch(row -> row.contains(phrase.box()))
                                && piece.columns().stream().anyMatch(column -> column.contains(phrase.box())))
                        .map(Phrase::text)
                        .toList())
                .toList();
    }
}
