package rollcast.barcode;

import static com.google.zxing.BarcodeFormat.AZTEC;
import static com.google.zxing.BarcodeFormat.CODE_128;
import static com.google.zxing.BarcodeFormat.CODE_39;
import static com.google.zxing.BarcodeFormat.CODE_93;
import static com.google.zxing.BarcodeFormat.DATA_MATRIX;
import static com.google.zxing.BarcodeFormat.EAN_13;
import static com.google.zxing.BarcodeFormat.EAN_8;
import static com.google.zxing.BarcodeFormat.ITF;
import static com.google.zxing.BarcodeFormat.PDF_417;
import static com.google.zxing.BarcodeFormat.QR_CODE;
import static com.google.zxing.BarcodeFormat.UPC_A;
import static com.google.zxing.BarcodeFormat.UPC_E;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.barcode.Sheet.DOT_MM;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.NotFoundException;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.GlobalHistogramBinarizer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.layout.Fitted;
import rollcast.layout.Layout;
import rollcast.layout.Step;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.PrintSettings.Fit;
import rollcast.setting.Settings;

class BarcodesTest {
    private static final Profile PROFILE = Profiles.builtIn().get("generic-80");
    private static final String LINK = "https://example.org/ticket/48151623?seat=42";
    private static final List<Map.Entry<BarcodeFormat, String>> CODES = List.of(
            Map.entry(QR_CODE, LINK),
            Map.entry(QR_CODE, "7"),
            Map.entry(DATA_MATRIX, LINK),
            Map.entry(DATA_MATRIX, "Lot 4711, best before the end of May"),
            Map.entry(AZTEC, LINK),
            Map.entry(PDF_417, LINK),
            Map.entry(CODE_128, "Rc-20481632"),
            Map.entry(EAN_13, "4006381333931"),
            Map.entry(EAN_8, "96385074"),
            Map.entry(UPC_A, "036000291452"),
            Map.entry(UPC_E, "01234565"),
            Map.entry(CODE_39, "BOX-42"),
            Map.entry(CODE_93, "BOX-42"),
            Map.entry(ITF, "15400141288763"));

    static Stream<Arguments> codes() {
        return CODES.stream()
                .flatMap(code -> Stream.of(1.4, 1.7, 2.0, 2.5, 3.3, 5.1)
                        .map(pixels -> Arguments.of(code.getKey(), code.getValue(), pixels)));
    }

    @ParameterizedTest
    @MethodSource("codes")
    void redrawsEachSymbologyAnyWayUp(BarcodeFormat format, String payload, double pixels) throws Exception {
        for (int degrees = 0; degrees < 360; degrees += 90) {
            BitMatrix modules = Sheet.encode(format, payload);
            modules.rotate(degrees);
            Sheet sheet = new Sheet();
            Region ink = sheet.add(modules, 5.03 + degrees / 97.0, 7.11 + degrees / 71.0, pixels * DOT_MM, 0);
            List<Barcode> found = Sheet.find(sheet, DOT_MM, DOT_MM);
            assertThat(found).as("turned by %d", degrees).hasSize(1);
            assertCovers(found.get(0).region(), ink);
            for (int dots : new int[] {384, 576}) {
                for (double scale : new double[] {0.37, 1.13}) {
                    Greymap picture = found.get(0).draw(scale, dots, PROFILE).orElseThrow();
                    assertThat(picture.width()).isLessThanOrEqualTo(dots);
                    assertThat(scan(picture, format)).isEqualTo(payload);
                }
            }
        }
    }

    @Test
    void keepsTheModulesOfThePageAndAddsAQuietZone() throws Exception {
        BitMatrix modules = Sheet.encode(QR_CODE, LINK);
        modules.flip(12, 14);
        Barcode code = only(modules, 0.9);
        Greymap picture = code.draw(0.2, 384, PROFILE).orElseThrow();
        assertThat(picture.width()).isEqualTo(4 * (modules.getWidth() + 8));
        BitMatrix drawn = new BitMatrix(modules.getWidth());
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                assertThat(picture.tone(x, y)).isIn(0, 255).isEqualTo(picture.tone(x / 4 * 4, y / 4 * 4));
                if (picture.tone(x, y) == 0) {
                    drawn.set(x / 4 - 4, y / 4 - 4);
                }
            }
        }
        assertThat(drawn).isEqualTo(modules);
        assertThat(code.draw(0.21, 384, PROFILE)).containsSame(picture);
        assertThat(code.draw(1, 40, PROFILE)).isEmpty();
    }

    @Test
    void turnsBarsThatAreTooWideAlongTheRoll() throws Exception {
        String payload = "Parcel-for-Room-12";
        Barcode code = only(Sheet.encode(CODE_128, payload), 0.3);
        Greymap across = code.draw(1, 576, PROFILE).orElseThrow();
        Greymap along = code.draw(1, 384, PROFILE).orElseThrow();
        assertThat(across.width()).isGreaterThan(across.height());
        assertThat(along.height()).isEqualTo(across.width());
        assertThat(scan(along, CODE_128)).isEqualTo(payload);
    }

    @Test
    void keepsModulesSquareWhenRowsAreFinerThanDots() throws Exception {
        Settings facts = PROFILE.facts()
                .with(
                        Profile.FACTS.stream()
                                .filter(fact -> fact.name().equals("dpi-along"))
                                .findFirst()
                                .orElseThrow(),
                        "406");
        Sheet sheet = new Sheet();
        sheet.add(Sheet.encode(QR_CODE, LINK), 5, 5, 0.53, 0);
        Barcode code = Sheet.find(sheet, DOT_MM, DOT_MM / 2).get(0);
        Greymap picture = code.draw(1, 576, new Profile("fine", facts)).orElseThrow();
        assertThat(picture.height()).isEqualTo(2 * picture.width());
    }

    @ParameterizedTest
    @CsvSource({"255, 0", "255, 160", "225, 70", "170, 20"})
    void leavesOutFramesCaptionsAndNeighbours(int paper, int tone) throws Exception {
        Sheet sheet = new Sheet().tinted(paper);
        Region first = sheet.add(Sheet.encode(EAN_8, "96385074"), 5, 5, 0.33, tone);
        Region second = sheet.add(Sheet.encode(EAN_13, "4006381333931"), 31, 5, 0.33, tone);
        Region matrix = sheet.add(Sheet.encode(QR_CODE, LINK), 5, 30, 0.6, tone);
        sheet.fill(new Region(8, 17.5, 10, 2), tone);
        sheet.fill(new Region(8, 30.5 + matrix.heightMm(), 10, 2), tone);
        for (int side = 0; side < 2; side++) {
            sheet.fill(new Region(4 + 20 * side, 29, 0.3, 25), tone);
            sheet.fill(new Region(4, 29 + 25 * side, 20, 0.3), tone);
        }
        List<Barcode> found = Sheet.find(sheet, DOT_MM, DOT_MM);
        assertThat(found).hasSize(3);
        assertCovers(found.get(0).region(), first);
        assertCovers(found.get(1).region(), second);
        assertCovers(found.get(2).region(), matrix);
        assertThat(sheet.drawings).isOne();
    }

    @Test
    void leavesTheEndsOfGuardBarsWithTheDigitsBetweenThem() throws Exception {
        Sheet sheet = new Sheet();
        Region bars = sheet.add(Sheet.encode(EAN_13, "4006381333931"), 5, 5, 0.33, 0);
        for (int guard : new int[] {0, 2, 46, 48, 92, 94}) {
            sheet.fill(new Region(5 + guard * 0.33, 17, 0.33, 1.65), 0);
        }
        sheet.fill(new Region(8, 17.4, 10, 2.5), 0);
        assertCovers(Sheet.find(sheet, DOT_MM, DOT_MM).get(0).region(), bars);
    }

    @ParameterizedTest
    @MethodSource("fattened")
    void takesOffTheFatThatARasteriserAdds(BarcodeFormat format, String payload) throws Exception {
        BitMatrix modules = Sheet.encode(format, payload);
        Sheet sheet = new Sheet();
        sheet.add(modules, 5, 5, 0.4, 0);
        sheet.add(modules, 5.12, modules.getHeight() == 1 ? 5 : 5.12, 0.4, 0);
        Greymap picture =
                Sheet.find(sheet, DOT_MM, DOT_MM).get(0).draw(0.5, 576, PROFILE).orElseThrow();
        assertThat(picture.inkBox().map(Box::width)).contains(3 * modules.getWidth());
        assertThat(scan(picture, format)).isEqualTo(payload);
    }

    static Stream<Arguments> fattened() {
        return Stream.of(
                Arguments.of(CODE_128, "Rc-20481632"), Arguments.of(CODE_39, "BOX-42"), Arguments.of(QR_CODE, LINK));
    }

    @ParameterizedTest
    @CsvSource({"1.6, 2", "2.3, 2", "2.7, 3"})
    void putsFineBarsOnWholeDotsAtTrueSize(double pixels, int dots) throws Exception {
        BitMatrix modules = Sheet.encode(CODE_128, "Rc-20481632");
        Sheet sheet = new Sheet().cutTo(80);
        sheet.add(modules, 15, 5, pixels * DOT_MM, 0);
        Fitted fitted = new Layout(PROFILE).fit(sheet, Fit.AUTO).orElseThrow();
        assertThat(fitted.step()).isEqualTo(Step.AS_IS);
        Box ink = fitted.picture().inkBox().orElseThrow();
        assertThat(ink.width()).isEqualTo(dots * modules.getWidth());
        for (int x = 0; x < ink.width(); x++) {
            assertThat(fitted.picture().tone(ink.left() + x, ink.height() / 2))
                    .isEqualTo(modules.get(x / dots, 0) ? 0 : 255);
        }
    }

    @Test
    void findsNothingInPatternsThatOnlyLookLikeCodes() throws Exception {
        Random random = new Random(5);
        for (int page = 0; page < 10; page++) {
            Sheet sheet = new Sheet();
            for (int place = 0; place < 9; place++) {
                int size = 10 + random.nextInt(30);
                BitMatrix noise = place % 2 == 0 ? new BitMatrix(size) : new BitMatrix(60 + size, 1);
                for (int i = 0; i < noise.getWidth() * noise.getHeight(); i++) {
                    if (i == 0 || random.nextBoolean()) {
                        noise.set(i % noise.getWidth(), i / noise.getWidth());
                    }
                }
                sheet.add(noise, 2 + place % 3 * 40, 2 + Math.floorDiv(place, 3) * 40, 0.3, 0);
            }
            assertThat(Sheet.find(sheet, DOT_MM, DOT_MM)).isEmpty();
            assertThat(sheet.drawings).isLessThanOrEqualTo(4);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ticket-a4.pdf, 132903058142, TL786629684035",
        "invoice-a4.pdf, 222216979451,",
        "invoice-a4-gray-300.pwg, 222216979451,",
        "label-4x6.pdf, 936763670064, TL538927980779",
        "receipt-on-a4.pdf, 576297123119, TL312993481164",
        "receipt-80-rgb-300.pwg, 695495266269, TL520396698329",
        "receipt-80-gray-300.urf, 695495266269, TL520396698329",
        "exif-rotated.jpg, 431080926782, TL161779824082",
        "prose-letter.pdf,,",
        "receipt-pale.pdf,,"
    })
    void readsTheSamples(String name, String receipt, String bars) throws Exception {
        List<String> payloads = new ArrayList<>();
        try (Document document = Document.open(new Source(Path.of("src/test/samples", name), Format.SNIFFED))) {
            for (Barcode code : Sheet.find(document.nextPage().orElseThrow(), DOT_MM, DOT_MM)) {
                payloads.add(scan(code.draw(0.45, 384, PROFILE).orElseThrow(), QR_CODE, CODE_128));
            }
        }
        assertThat(payloads)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Stream.ofNullable(receipt).map("https://example.org/r/%s?till=4&lang=en"::formatted),
                                Stream.ofNullable(bars))
                        .toList());
    }

    private static Barcode only(BitMatrix modules, double moduleMm) throws Exception {
        Sheet sheet = new Sheet();
        sheet.add(modules, 5, 5, moduleMm, 0);
        return Sheet.find(sheet, DOT_MM, DOT_MM).get(0);
    }

    /** A sliver too faint to count as ink may be left outside. */
    private static void assertCovers(Region region, Region ink) {
        assertThat(List.of(
                        ink.leftMm() - region.leftMm(),
                        ink.topMm() - region.topMm(),
                        region.leftMm() + region.widthMm() - ink.leftMm() - ink.widthMm(),
                        region.topMm() + region.heightMm() - ink.topMm() - ink.heightMm()))
                .allSatisfy(spareMm -> assertThat(spareMm / DOT_MM).isBetween(-0.1, 2.0));
    }

    /** As a scanner sees it: on a roll with margins, and held any way up. */
    private static String scan(Greymap picture, BarcodeFormat... formats) {
        BitMatrix roll = new BitMatrix(picture.width() + 80, picture.height() + 80);
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                if (picture.tone(x, y) == 0) {
                    roll.set(x + 40, y + 40);
                }
            }
        }
        for (int turns = 0; turns < 4; turns++, roll.rotate90()) {
            int width = roll.getWidth();
            int[] colours = new int[width * roll.getHeight()];
            Arrays.setAll(colours, i -> roll.get(i % width, i / width) ? 0xFF000000 : -1);
            var image = new BinaryBitmap(
                    new GlobalHistogramBinarizer(new RGBLuminanceSource(width, roll.getHeight(), colours)));
            try {
                return new MultiFormatReader()
                        .decode(image, Map.of(DecodeHintType.POSSIBLE_FORMATS, List.of(formats)))
                        .getText();
            } catch (NotFoundException e) {
                // The next turn may read.
            }
        }
        return "unreadable";
    }
}
