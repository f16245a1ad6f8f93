package rollcast.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.oned.Code128Reader;
import com.google.zxing.qrcode.QRCodeReader;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.DocumentException;
import rollcast.document.DocumentException.Problem;
import rollcast.document.Format;
import rollcast.document.Pdfs;
import rollcast.document.Source;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

class PipelineTest {
    private static final Path SAMPLES = Path.of("src/test/samples");
    private static final Profile ROLL_80 = Profiles.builtIn().get("generic-80");

    @TempDir
    Path folder;

    /** The lengths of the ink are as Poppler draws it. */
    @ParameterizedTest
    @CsvSource({
        "receipt-80.pdf, generic-80, 142.9, 695495266269, TL520396698329",
        "receipt-80-black-203.pwg, generic-80, 142.9, 695495266269, TL520396698329",
        "receipt-80-gray-203.pwg, generic-80, 142.9, 695495266269, TL520396698329",
        "receipt-80-rgb-300.pwg, generic-80, 142.9, 695495266269, TL520396698329",
        "receipt-80-gray-300.urf, generic-80, 142.9, 695495266269, TL520396698329",
        "receipt-58.pdf, generic-58, 143.5, 279437044707, TL505415943609",
        "receipt-58.pdf, kmp22, 143.5, 279437044707, TL505415943609"
    })
    void aReceiptComesOutAtTrueSizeAndItsCodesScan(String file, String model, double lengthMm, String qr, String bars)
            throws Exception {
        Profile profile = Profiles.builtIn().get(model);
        List<Bitmap> receipts = print(profile, "", new Source(SAMPLES.resolve(file), Format.SNIFFED));
        assertThat(receipts).hasSize(1);
        assertThat(profile.mm(receipts.get(0).height())).isCloseTo(lengthMm, within(0.5));
        BinaryBitmap scan = scan(receipts.get(0));
        Map<DecodeHintType, Boolean> everyRow = Map.of(DecodeHintType.TRY_HARDER, true);
        assertThat(new QRCodeReader().decode(scan, everyRow).getText()).contains(qr);
        assertThat(new Code128Reader().decode(scan, everyRow).getText()).isEqualTo(bars);
    }

    /** The pages hold 10, 0, 20 and 30 mm of ink. Uncut pages are 4 mm apart. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cut=job                          | 68
            copies=2                         | 68 68
            copies=2&cut=page                | 10 20 30 10 20 30
            copies=2&cut=none                | 140
            page-ranges=1,4-9&cut=page       | 10 30
            """)
    void copiesAreCollatedAndCut(String query, String lengthsMm) throws Exception {
        Source pdf = Pdfs.save(folder, bar(10), Pdfs.page(80, 100, ""), bar(20), bar(30));
        assertLengths(print(ROLL_80, query, pdf), lengthsMm);
    }

    @Test
    void theDocumentsOfAJobAreOneCopy() throws Exception {
        Source first = Pdfs.save(folder, bar(10), bar(50));
        Source second = Pdfs.save(folder, bar(20));
        assertLengths(print(ROLL_80, "copies=2&page-ranges=1", first, second), "34 34");
    }

    /** Each page holds a bar 20 mm wide and 50 mm long. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                      | 50 50 50 50
            1-:2:orientation=landscape                              | 50 20 50 20
            2:1-:orientation=landscape                              | 50 50 20 20
            1-:1-:orientation=landscape;1:2:orientation=portrait    | 20 50 20 20
            1:1:fit=width                                           | 45 50 50 50
            """)
    void overridesChangeOnlyTheirPages(String overrides, String lengthsMm) throws Exception {
        Source pdf = Pdfs.save(folder, bar(50), bar(50));
        String query = new Settings(Map.of("cut", "page", "overrides", overrides)).toQuery();
        assertLengths(print(ROLL_80, query, pdf, pdf), lengthsMm);
    }

    @ParameterizedTest
    @CsvSource({"cut=job, 30 20 10", "cut=page, 10 20 30", "copies=2, 30 20 10 30 20 10"})
    void anUpsideDownSlipIsPrintedFromItsLastPage(String query, String barsMm) throws Exception {
        Source pdf = Pdfs.save(folder, bar(10), bar(20), bar(30));

        assertLengths(inkedRuns(print(ROLL_80, query + "&orientation=reverse-portrait", pdf)), barsMm);
    }

    @Test
    void aLongUpsideDownTextBeginsWhereThePrintingEnds() throws Exception {
        Source text =
                new Source(Files.writeString(folder.resolve("list"), "H".repeat(40) + "\nH".repeat(250)), "text/plain");

        List<Bitmap> lines = inkedRuns(print(ROLL_80, "orientation=reverse-portrait", text));

        assertThat(lines).hasSize(251);
        assertThat(lines.subList(0, 250))
                .allMatch(line -> line.toGreymap().inkBox().orElseThrow().width() < 20);
    }

    @Test
    void aLabelTakesItsWholeLengthOnAPrinterThatCannotFindItsEdge() throws Exception {
        Source pdf = Pdfs.save(folder, bar(10), bar(10), bar(10));

        assertLengths(print(ROLL_80, "label=48x30mm", pdf), "78");
    }

    @Test
    void tooManyPagesAreRefusedBeforeAnyIsDrawn() throws Exception {
        Source pdf = Pdfs.save(folder, bar(50), bar(10), bar(10));

        assertRefused(Problem.UNPRINTABLE, "more than 2 pages", "max-pages=2&max-length=10mm", pdf);
        assertLengths(print(ROLL_80, "max-pages=2&page-ranges=2-", pdf), "24");
    }

    private static List<Bitmap> inkedRuns(List<Bitmap> slips) {
        List<Bitmap> runs = new ArrayList<>();
        for (Bitmap slip : slips) {
            for (int top = 0, y = 0; y <= slip.height(); y++) {
                if (y == slip.height() || slip.inkedBytes(y) == 0) {
                    if (y > top) {
                        runs.add(slip.rows(top, y));
                    }
                    top = y + 1;
                }
            }
        }
        return runs;
    }

    @Test
    void theLongestPagePrintsWhole() throws Exception {
        Source pdf = Pdfs.save(folder, Pdfs.page(80, 3276, "10 0 5 3276 re f"));
        Bitmap paper = print(ROLL_80, "", pdf).get(0);
        assertLengths(List.of(paper), "3276");
        for (int y = 0; y < paper.height(); y++) {
            assertThat(paper.isInk(60, y)).isTrue();
        }
    }

    @Test
    void maxLengthCountsCopiesAndStopsAtThePageThatPassesIt() throws Exception {
        Source pdf = Pdfs.save(folder, bar(50));
        Source neverOpened = new Source(folder.resolve("missing"), Format.SNIFFED);
        assertThat(print(ROLL_80, "max-length=100mm", pdf)).hasSize(1);
        assertRefused(Problem.UNPRINTABLE, "With 2 copies", "max-length=100mm&copies=2", pdf, neverOpened);
    }

    @Test
    void aJobWithNothingToPrintIsRefused() throws Exception {
        assertRefused(Problem.UNPRINTABLE, "blank", "", Pdfs.save(folder, Pdfs.page(80, 100, "")));
        assertRefused(Problem.UNPRINTABLE, "ends at page 1", "page-ranges=2-", Pdfs.save(folder, bar(10)));
        assertRefused(Problem.UNPRINTABLE, "no pages", "", Pdfs.save(folder));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            receipt-80.pdf          | 0    | application/pdf          | BROKEN      | empty
            receipt-80.pdf          | 0.5  | application/pdf          | BROKEN      | cut off
            receipt-80.pdf          | 0.99 | application/octet-stream | BROKEN      | cut off
            receipt-80-gray-203.pwg | 0.5  | image/pwg-raster         | BROKEN      | cut off
            receipt-80-gray-300.urf | 0.5  | image/urf                | BROKEN      | cut off
            exif-rotated.jpg        | 0.99 | image/jpeg               | BROKEN      | cut off
            transparent.png         | 0.99 | image/png                | BROKEN      | cut off
            transparent.png         | 1    | image/jpeg               | BROKEN      | but it is a PNG
            receipt-80.pdf          | 1    | image/pwg-raster         | BROKEN      | as a PWG raster, but it is a PDF
            note.txt                | 1    | application/pdf          | BROKEN      | as a PDF, but it is not one
            receipt-80.pdf          | 1    | text/plain               | BROKEN      | as a text file, but it is a PDF
            """)
    void aBadDocumentIsRefusedWithItsReason(String file, double share, String type, Problem problem, String reason)
            throws Exception {
        byte[] whole = Files.readAllBytes(SAMPLES.resolve(file));
        Path part = Files.write(folder.resolve(file), Arrays.copyOf(whole, (int) (whole.length * share)));
        assertRefused(problem, reason, "", new Source(part, type));
    }

    @Test
    void rubbishBetweenThePdfMarkersIsRefused() throws Exception {
        Path file = Files.writeString(folder.resolve("rubbish"), "%PDF-1.4\nrubbish\n%%EOF\n");
        assertRefused(Problem.BROKEN, "damaged", "", new Source(file, Format.SNIFFED));
    }

    private static void assertRefused(Problem problem, String reason, String query, Source... documents) {
        assertThatThrownBy(() -> print(ROLL_80, query, documents))
                .hasMessageContaining(reason)
                .isInstanceOfSatisfying(
                        DocumentException.class, e -> assertThat(e.problem()).isEqualTo(problem));
    }

    private static PDPage bar(int lengthMm) throws Exception {
        return Pdfs.page(80, 100, "10 20 20 " + lengthMm + " re f");
    }

    /** Each piece of paper, from its first ink to its last. */
    private static List<Bitmap> print(Profile profile, String query, Source... documents) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Pipeline.render(List.of(documents), profile, Settings.fromQuery(query))
                .commands()
                .forEach(command -> bytes.writeBytes(command.bytes()));
        Printed printed = Printed.decode(profile, bytes.toByteArray());
        assertThat(printed.faults()).isEmpty();
        return printed.receipts().stream()
                .map(Receipt::paper)
                .map(Bitmap::trimmed)
                .toList();
    }

    private static void assertLengths(List<Bitmap> receipts, String lengthsMm) {
        double[] wanted = Arrays.stream(lengthsMm.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(receipts.stream()
                        .mapToDouble(paper -> ROLL_80.mm(paper.height()))
                        .toArray())
                .containsExactly(wanted, within(1.0));
    }

    private static BinaryBitmap scan(Bitmap paper) {
        int[] colours = paper.toImage().getRGB(0, 0, paper.width(), paper.height(), null, 0, paper.width());
        return new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(paper.width(), paper.height(), colours)));
    }
}
