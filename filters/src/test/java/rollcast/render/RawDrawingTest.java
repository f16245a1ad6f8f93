package rollcast.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Source;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt.Ending;
import rollcast.language.Command;
import rollcast.language.Printout;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

/** A printer is sent only what it can take, and a drawing keeps everything. Bytes are written as Latin-1 text. */
class RawDrawingTest {
    static final String CUT = "\035VB\0";
    static final String BEEP = "\033B\003\001";
    static final String GRAPHICS = "\035(L\016\0000p0\001\0011\020\0\002\0\360\360\360\360\035(L\002\00002";
    static final String WIDE_LINE = "Soup" + " ".repeat(40) + "4.50\n";

    @ParameterizedTest
    @CsvSource({"generic-58, 0", "generic-58, 6", "qr23, 2", "tl24, 0"})
    void aCutBecomesAFeedPastTheTearBar(String id, int blankLines) throws Exception {
        Printout printout = render(id, "", "TOTAL 4.50\n" + "\n".repeat(blankLines) + "\035VA\003");

        assertThat(text(printout)).contains("TOTAL 4.50\n").doesNotContain("\035V");
        assertThat(Printed.decode(profile(id), printout.bytes()).receipts())
                .singleElement()
                .satisfies(receipt -> {
                    assertThat(receipt.ending()).isEqualTo(Ending.TORN);
                    assertThat(profile(id).mm(receipt.paper().height()))
                            .as("no paper is wasted")
                            .isLessThan(45);
                });
    }

    @Test
    void aCutOrASignalThatThePrinterLacksBecomesItsOwnOrAWarning() throws Exception {
        assertThat(text(render("wtp", "", "soup\n\035V\0"))).endsWith(CUT);
        assertThat(text(render("generic-80", "", "soup\n\035Va\0"))).endsWith(CUT);
        assertThat(text(render("epson-tm-t20", "", "soup\n" + BEEP))).isEqualTo("soup\n\033(A\003\0a\001\002");
        assertThat(text(render("generic-58", "", "soup\n\020\024\001\001\002"))).isEqualTo("soup\n\033p\001d\310");

        Printout mute = render("pt-2", "", "soup\n" + BEEP + "\033p\00022");
        assertThat(text(mute)).isEqualTo("soup\n");
        assertThat(mute.warnings()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "generic-58, '', 'raw, drawn'",
        "generic-80, '', 'raw, drawn'",
        "xprinter-80, '', 'raw, drawn'",
        "epson-tm-t20, '', raw",
        "epson-tm-t20, till-drawing=always, 'raw, drawn'",
        "generic-58, till-drawing=never, raw"
    })
    void aLogoInEpsonsCommandIsDrawnWhereItWouldPrintAsLetters(String id, String settings, String layout)
            throws Exception {
        Printout printout = render(id, settings, GRAPHICS + CUT);

        assertThat(printout.layout()).isEqualTo(layout);
        assertThat(ink(id, printout).height()).isEqualTo(2);
    }

    @Test
    void theSettingsOfACodeThatIsNotPrintedNeedNoDrawing() throws Exception {
        assertThat(text(render("generic-58", "", "\035(k\003\0001C\004soup\n"))).isEqualTo("soup\n");
    }

    @ParameterizedTest
    @CsvSource({"generic-58, ''", "wtp, ''", "generic-58, till-columns=48", "generic-58, till-dots=576"})
    void aLineForWiderPaperKeepsItsAmountBesideItsItem(String id, String settings) throws Exception {
        Bitmap line = ink(id, render(id, settings, WIDE_LINE + CUT));

        assertThat(line.height()).isLessThan(24);
        assertThat(line.toGreymap().inkBox().orElseThrow().width())
                .isGreaterThan(profile(id).dots() - 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Tea\t2\t\t\t\t7.20\n", "\033D\036\050\0Tea\t2\t7.20\n"})
    void aLineWithTabsForWiderPaperDoesNotWrap(String line) throws Exception {
        assertThat(ink("generic-58", render("generic-58", "", line + CUT)).height())
                .isLessThan(24);
    }

    @Test
    void aColumnTooManyLeavesACentredTitleInTheMiddle() throws Exception {
        String receipt = "\033a\001MENU\n\033a\0Tea" + " ".repeat(42) + "7.20\n" + CUT;

        Greymap paper = ink("generic-80", render("generic-80", "", receipt)).toGreymap();

        Box title = paper.part(new Box(0, 0, paper.width(), 12)).inkBox().orElseThrow();
        assertThat(title.right() - title.width() / 2).isBetween(288 - 4, 288 + 4);
    }

    @Test
    void tabsThatFitTheHeadNeedNoDrawing() throws Exception {
        assertThat(render("generic-58", "", "Tea\t2\t\t7.20\n").layout()).isEqualTo("raw");
    }

    @Test
    void aPictureWhoseBlankSideIsPastTheHeadIsSentNarrowerAndNotShrunk() throws Exception {
        String header = "\035v0\0\110\0\050\0";

        Printout printout = render("generic-58", "", header + ("\377".repeat(30) + "\0".repeat(42)).repeat(40) + CUT);

        assertThat(text(printout)).doesNotContain(header);
        assertThat(printout.warnings()).isEmpty();
        assertThat(ink("generic-58", printout).toGreymap().inkBox()).contains(new Box(0, 0, 240, 40));
    }

    @Test
    void proseThatWrapsIsNotTakenForWiderPaper() throws Exception {
        assertThat(render("generic-58", "", "Thank you for shopping with us.  Come again!\n")
                        .layout())
                .isEqualTo("raw");
    }

    @Test
    void aPictureWiderThanTheHeadKeepsItsRightEdge() throws Exception {
        String row = "\377".repeat(20) + "\0".repeat(46) + "\377".repeat(6);

        Bitmap picture = ink("wtp", render("wtp", "", "\035v0\0\110\0\060\0" + row.repeat(48) + CUT));

        assertThat(picture.isInk(0, 9) && picture.isInk(511, 9) && !picture.isInk(300, 9))
                .isTrue();
    }

    @Test
    void aDrawingKeepsItsLastFeedItsBeepAndItsDrawerInTheirOrder() throws Exception {
        String pulse = "\033p\001\031\372";

        Printout printout = render("generic-58", "till-dots=576", pulse + WIDE_LINE + "\n".repeat(6) + BEEP);

        assertThat(text(printout)).startsWith(pulse).endsWith(BEEP);
        assertThat(printout.commands().filter(command -> command.kind() == Command.Kind.DRAWER))
                .hasSize(1);
        assertThat(printout.rows() - ink("generic-58", printout).height()).isGreaterThanOrEqualTo(6 * 30);
    }

    @Test
    void aDrawingLeavesAPictureThatOnlyThePrinterHasToThePrinter() throws Exception {
        Printout printout = render("kmp22", "", "\033a\001\034p\001\0" + GRAPHICS);

        assertThat(text(printout)).contains("\033a\001\034p\001\0\033a\0");
        assertThat(printout.warnings()).isEmpty();
    }

    @Test
    void aJobThatComesToNothingStillHasACommand(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("job"), BEEP, ISO_8859_1);

        assertThat(Pipeline.render(List.of(new Source(file, Source.ESC_POS)), profile("qr23"), Settings.NONE)
                        .pages())
                .singleElement()
                .matches(page -> !page.isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "48, 3, ''",
        "48, 3, till-dots=576",
        "49, 16, ''",
        "49, 5, till-dots=576",
        "53, 5, ''",
        "54, 5, till-dots=576"
    })
    void codesScanOnANarrowHead(int kind, int moduleDots, String settings) throws Exception {
        String data = "https://example.org/receipts/2024/0042";
        String code = symbol(kind, "C" + (char) moduleDots) + symbol(kind, "P0" + data) + symbol(kind, "Q0");

        assertThat(scan(ink("generic-58", render("generic-58", settings, "\033a\001" + code + CUT))))
                .isEqualTo(data);
    }

    @ParameterizedTest
    @ValueSource(strings = {"generic-58", "kmp22"})
    void aBarcodeThatIsTooWideGetsNarrowerBars(String id) throws Exception {
        assertThat(scan(ink(id, render(id, "", "\035w\003\035kI\016{BORDER-004217" + CUT))))
                .isEqualTo("ORDER-004217");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ORDER-2026-000123", "A-TRACKING-NUMBER-THAT-IS-TOO-LONG-FOR-ANY-BARS"})
    void aBarcodeThatWouldNeedBarsOfOneDotRunsAlongTheRoll(String data) throws Exception {
        Bitmap bars = ink(
                "generic-58",
                render("generic-58", "", "\035h\100\035kI" + (char) (data.length() + 2) + "{B" + data + CUT));

        assertThat(bars.height()).isEqualTo(2 * (11 * data.length() + 35));
        Bitmap turned = new Bitmap(bars.height(), bars.width());
        for (int y = 0; y < bars.height(); y++) {
            for (int x = 0; x < bars.width(); x++) {
                if (bars.isInk(x, y)) {
                    turned.ink(y, x);
                }
            }
        }
        assertThat(scan(turned)).isEqualTo(data);
    }

    @Test
    void pageModePutsACodeBesideItsText() throws Exception {
        String qr = symbol(49, "C\005") + symbol(49, "P0voucher") + symbol(49, "Q0");
        String left = "\033W\0\0\0\0\310\0\170\0";
        String right = "\033W\004\001\0\0\170\0\170\0";

        Printout printout = render("qr23", "", "\033L" + left + "\035$\060\0Voucher 10.00\n" + right + qr + "\f" + CUT);

        Bitmap page = ink("qr23", printout);
        assertThat(printout.warnings()).isEmpty();
        assertThat(scan(page)).isEqualTo("voucher");
        assertThat(page.height()).isEqualTo(21 * 5);
        assertThat(page.toGreymap()
                        .part(new Box(0, 24, 200, 24))
                        .inkBox()
                        .orElseThrow()
                        .width())
                .isGreaterThan(140);
    }

    @Test
    void theThaiVowelAmKeepsItsRing() throws Exception {
        assumeThaiFont();
        String settings = "till-drawing=always&code-page=cp874";

        assertThat(ink("qr23", render("qr23", settings, "\271\323\n")))
                .isEqualTo(ink("qr23", render("qr23", settings, "\271\355\322\n")));
    }

    @Test
    void pageModeTurnsItsText() throws Exception {
        Box word = ink("qr23", render("qr23", "", "\033L\033W\0\0\0\0\144\0\310\0\033T\001Voucher\f" + CUT))
                .toGreymap()
                .inkBox()
                .orElseThrow();

        assertThat(word.height()).isBetween(72, 84);
        assertThat(word.right()).isLessThanOrEqualTo(24);
    }

    @ParameterizedTest
    @CsvSource({"1c2843020030 02, ''", "1c26 1c43ff, ''", "1b3901, ''", "'', code-page=utf-8"})
    void utf8IsDrawnAsItsCodePageIs(String hex, String settings) throws Exception {
        String mode = new String(HexFormat.of().parseHex(hex.replace(" ", "")), ISO_8859_1);

        assertThat(ink("qr23", render("qr23", settings, mode + "Caf\303\251 \320\226\n")))
                .isEqualTo(ink("qr23", render("qr23", "till-drawing=always", "\033t\020Caf\351 \033t\007\206\n")));
    }

    @ParameterizedTest
    @ValueSource(ints = {22, 26, 47, 255})
    void everyNumberOfTheThaiPageIsDrawnAlike(int page) throws Exception {
        assumeThaiFont();
        String settings = "till-drawing=always&code-page=cp874";
        String dish = "\274\321\264\344\267\302|\n";

        Bitmap paper = ink("qr23", render("qr23", settings, "\033t" + (char) page + dish));

        assertThat(paper).isEqualTo(ink("qr23", render("qr23", settings, "\033t\025" + dish)));
        assertThat(paper.toGreymap().inkBox().orElseThrow().right())
                .as("the vowel takes no column")
                .isBetween(5 * 12, 6 * 12);
    }

    @ParameterizedTest
    @CsvSource({
        "generic-80, cp858, 1c2e1b7413",
        "generic-80, cp866, 1c2e1b7411",
        "rongta-80, cp866, 1c2e1b7407",
        "wtp, cp850, 1b7402",
        "generic-58, gbk, 1c26"
    })
    void theCodePageIsSetAfterEachReset(String id, String page, String hex) throws Exception {
        String setUp = new String(HexFormat.of().parseHex(hex), ISO_8859_1);

        assertThat(text(render(id, "code-page=" + page, "\325\n\033@\325\n")))
                .isEqualTo(setUp + "\325\n\033@" + setUp + "\325\n");
    }

    @Test
    void aCodePageThatThePrinterLacksIsDrawnOnlyWhereItIsNeeded() throws Exception {
        assertThat(render("wtp", "code-page=cp1251", "\325\n").layout()).isEqualTo("raw, drawn");
        assertThat(render("wtp", "code-page=cp1251", "tea\n").layout()).isEqualTo("raw");
        assertThat(render("qr23", "till-code-pages=epson", "\033t\021\206\n").layout())
                .isEqualTo("raw, drawn");
        assertThat(render("qr23", "till-code-pages=epson", "\033t\023\325\n").layout())
                .isEqualTo("raw");
    }

    @ParameterizedTest
    @CsvSource({
        "qr23, '', 17, cp1253",
        "rongta-80, '', 34, cp1256",
        "zjiang-58, '', 32, cp1255",
        "qr23, &till-code-pages=epson, 17, cp866",
        "generic-80, &till-code-pages=clone, 15, cp862"
    })
    void aDrawnReceiptHasTheCodePageThatTheTillsPrinterWouldSelect(String id, String moved, int number, String page)
            throws Exception {
        String word = "\341\342\343\n";

        assertThat(ink(id, render(id, "till-drawing=always" + moved, "\033t" + (char) number + word)))
                .isEqualTo(ink(id, render(id, "till-drawing=always&code-page=" + page, word)));
    }

    /** The bytes are two Chinese letters in GBK, and the barcode makes generic-58 draw the receipt. */
    @Test
    void lettersOfAnUnknownCodePageAreDrawnWithAWarning() throws Exception {
        String barcode = "\035kI\004{B12";
        String letters = "\302\314\262\350\n";

        assertThat(render("generic-58", "", "\033t\0" + letters + barcode).warningMessages())
                .containsExactly(MessageCode.CODE_PAGE_DOUBTFUL.with());
        assertThat(render("generic-58", "", letters).warnings()).isEmpty();
        assertThat(render("generic-58", "code-page=cp866", letters + barcode).warnings())
                .isEmpty();
        assertThat(render("generic-58", "", "\033t\021" + letters + barcode).warnings())
                .isEmpty();
        assertThat(render("generic-58", "", "Caf\202 \300\304\304\301\304\304\331\n\332\304\304\n" + barcode)
                        .warnings())
                .isEmpty();
    }

    /** The library receiptline begins every receipt with FS ( A. */
    @Test
    void aColourOrAChineseFontIsDrawnPlainWithNoWarning() throws Exception {
        Printout printout = render("qr23", "till-drawing=always", "\034(A\002\0000\0\033r\001soup\n");

        assertThat(printout.warnings()).isEmpty();
        assertThat(ink("qr23", printout)).isEqualTo(ink("qr23", render("qr23", "till-drawing=always", "soup\n")));
    }

    private static String symbol(int kind, String function) {
        return "\035(k" + (char) (function.length() + 1) + "\0" + (char) kind + function;
    }

    private static Profile profile(String id) {
        return Profiles.builtIn().get(id);
    }

    private static Printout render(String id, String settings, String bytes) throws Exception {
        return RawJob.render(
                new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)), profile(id), Settings.fromQuery(settings));
    }

    /** Without one, all Thai letters look alike. */
    private static void assumeThaiFont() throws Exception {
        assumeTrue(
                render("qr23", "till-drawing=always&code-page=cp874", "\271\n")
                        .warnings()
                        .isEmpty(),
                "needs a Thai font");
    }

    private static String text(Printout printout) {
        return new String(printout.bytes(), ISO_8859_1);
    }

    private static Bitmap ink(String id, Printout printout) {
        Printed printed = Printed.decode(profile(id), printout.bytes());
        assertThat(printed.faults()).isEmpty();
        return printed.receipts().get(0).paper().trimmed();
    }

    /** With the margin that the paper has beside the head. */
    private static String scan(Bitmap paper) throws Exception {
        Greymap sheet = new Greymap(paper.width() + 64, paper.height() + 64);
        sheet.paste(paper.toGreymap(), new Box(0, 0, paper.width(), paper.height()), 32, 32);
        int[] pixels = new int[sheet.width() * sheet.height()];
        Arrays.setAll(pixels, i -> 0x010101 * sheet.tone(i % sheet.width(), i / sheet.width()));
        BinaryBitmap image =
                new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(sheet.width(), sheet.height(), pixels)));
        return new MultiFormatReader()
                .decode(image, Map.of(DecodeHintType.TRY_HARDER, true))
                .getText();
    }
}
