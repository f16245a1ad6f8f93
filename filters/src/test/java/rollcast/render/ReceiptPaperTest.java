package rollcast.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.HybridBinarizer;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt;
import rollcast.language.Printout;
import rollcast.markup.EposRequest;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

/** Markup all the way to the virtual printer's paper. */
class ReceiptPaperTest {
    private static final Profile ROLL = Profiles.builtIn().get("generic-58");
    private static final String RECEIPTLINE = Format.RECEIPTLINE.mediaType();
    private static final String MARKDOWN = Format.MARKDOWN.mediaType();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "barcode, upc_a, 03600029145, 036000291452",
        "barcode, upc_e, 01200000345, 01234505",
        "barcode, jan13, 400638133393, 4006381333931",
        "barcode, ean8, 9638507, 96385074",
        "barcode, code39, *AB-12*, AB-12",
        "barcode, itf, 12345678, 12345678",
        "barcode, codabar, A12345B, 12345",
        "barcode, code93, Ab 12, Ab 12",
        "barcode, code128, {Bab{C\\x0c\\x22, ab1234",
        "barcode, code128_auto, too long to lie across the roll, too long to lie across the roll",
        "barcode, gs1_128, 0104006381333931, 0104006381333931",
        "barcode, gs1_128, (01) 0400638133393*(10)A{(, 010400638133393110A(",
        "symbol, qrcode_model_2, Zoë &amp; 茶 \\\\, Zoë & 茶 \\",
        "symbol, pdf417_standard, order 42, order 42",
        "symbol, azteccode_fullrange, order 42, order 42",
        "symbol, datamatrix_square, order 42, order 42"
    })
    void everyKindOfCodeScans(String element, String type, String data, String read) throws Exception {
        Printout printout =
                epos("<%1$s type='%2$s' width='4' align='center'>%3$s</%1$s><cut/>".formatted(element, type, data));
        assertThat(scan(ink(printout))).isEqualTo(read);
        assertThat(printout.warnings()).isEmpty();
    }

    @Test
    void aCodeThatCannotBeDrawnIsItsTextAndAWarning() throws Exception {
        Printout printout = render("{c:12A; o:ean}", RECEIPTLINE, "");
        assertThat(ink(printout)).isEqualTo(ink(render("12A", RECEIPTLINE, "")));
        assertThat(printout.warnings()).singleElement().asString().contains("printed as text");
    }

    @Test
    void aPictureThatFitsKeepsEveryDotInEachMarkup() throws Exception {
        Bitmap noise = new Bitmap(ROLL.dots(), 40);
        Random random = new Random(1);
        IntStream.range(0, 9000).forEach(i -> noise.ink(random.nextInt(noise.width()), random.nextInt(40)));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(noise.toImage(), "png", png);
        String base64 = Base64.getEncoder().encodeToString(png.toByteArray());

        assertThat(ink(epos(image(noise) + "<cut/>"))).isEqualTo(noise);
        assertThat(ink(render("{image:" + base64 + "}", RECEIPTLINE, ""))).isEqualTo(noise);
        assertThat(ink(render("![](data:image/png;base64," + base64 + ")", MARKDOWN, "")))
                .isEqualTo(noise);
    }

    /** Each code has modules of two or three dots, which no plain shrinking would keep. */
    @ParameterizedTest
    @CsvSource({"512, 130, 190", "576, 100, 0", "576, 160, 400"})
    void aWidePictureIsShrunkWholeAndItsCodeScans(int width, int codeDots, int left) throws Exception {
        String address = "https://shop.example/pos/ticket?token=" + "0f3c9a7b".repeat(4);
        BitMatrix code = new MultiFormatWriter().encode(address, BarcodeFormat.QR_CODE, codeDots, codeDots);
        Bitmap picture = new Bitmap(width, codeDots + 20);
        for (int i = 0; i < codeDots * codeDots; i++) {
            if (code.get(i % codeDots, i / codeDots)) {
                picture.ink(left + i % codeDots, 20 + i / codeDots);
            }
        }
        IntStream.range(0, 4 * width).forEach(i -> picture.ink(i % width, i / width));

        Bitmap paper = ink(epos(image(picture) + "<cut/>"));
        assertThat(scan(paper)).isEqualTo(address);
        assertThat(IntStream.range(0, ROLL.dots())).allMatch(x -> paper.isInk(x, 1));
    }

    @Test
    void reversedTextIsWhiteOnBlackAndBoldIsDarker() throws Exception {
        long plain = dots(ink(render("|HHHH", RECEIPTLINE, "")));
        assertThat(dots(ink(render("|\"HHHH", RECEIPTLINE, "")))).isGreaterThan(plain * 5 / 4);
        assertThat(dots(ink(render("|`HHHH", RECEIPTLINE, "")))).isBetween(48 * 27 - 2 * plain, 48 * 27 - plain / 2);
    }

    @ParameterizedTest
    @CsvSource({
        "'a\n=\nb', '', 2",
        "'=\na\n=\n\n=\n', '', 1",
        "'a\n=\nb', copies=2, 4",
        "'a\n=\nb', page-ranges=2, 1",
        "'a\n=\nb', cut=none, 0"
    })
    void cutsEndPagesAndMakeNoBlankReceipt(String text, String settings, int cuts) throws Exception {
        assertThat(cuts(text, RECEIPTLINE, settings)).isEqualTo(cuts);
    }

    @Test
    void aTillsPaperMovesOnlyAsItSays() throws Exception {
        Printout open = epos("<text>a&#10;&#10;</text><feed unit='7'/>");
        assertThat(open.rows()).isEqualTo(30 + 30 + 7);
        assertThat(cuts("<epos-print><cut/><cut/></epos-print>", EposRequest.MEDIA_TYPE, ""))
                .isOne();
    }

    @Test
    void commandsNeedRawAndLeaveNoModeBehind() throws Exception {
        String text = "{x:\\x1ba\\x02\\x1dL\\x40\\x00}\n|left";
        assertThatThrownBy(() -> render(text, RECEIPTLINE, "")).hasMessageContaining("raw=allow");
        assertThat(ink(render(text, RECEIPTLINE, "raw=allow"))).isEqualTo(ink(render("|left", RECEIPTLINE, "")));
    }

    @Test
    void aCommandThatCannotBeSentOrTurnedCostsNoReceipt() throws Exception {
        Bitmap alone = ink(render("Tea", RECEIPTLINE, ""));
        Printout asking = render("Tea\n{x:\\x10\\x04\\x01}", RECEIPTLINE, "raw=allow");
        Printout turned = render("Tea\n{x:\\x1b@}", RECEIPTLINE, "raw=allow&orientation=reverse-portrait");
        assertThat(List.of(asking, turned))
                .allMatch(printout ->
                        ink(printout).equals(alone) && printout.warnings().size() == 1);
    }

    @Test
    void aReceiptCanBeTurnedAndIsSetAtALabelsWidth() throws Exception {
        Bitmap upright = ink(render("Tea | 2.50", RECEIPTLINE, "dither=threshold"));
        Bitmap turned = ink(render("Tea | 2.50", RECEIPTLINE, "dither=threshold&orientation=reverse-portrait"));
        assertThat(turned).isNotEqualTo(upright);
        assertThat(dots(turned)).isEqualTo(dots(upright));
        Bitmap label = ink(render("Tea | 2.50", RECEIPTLINE, "dither=threshold&label=30x20mm"));
        assertThat(dots(label)).isEqualTo(dots(upright));
        assertThat(IntStream.range(0, label.height()).map(label::inkedBytes)).allMatch(bytes -> bytes <= 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/plain", "text/markdown", "text/x-receiptline"})
    void aLetterThatNoFontHasIsAWarning(String type) throws Exception {
        assertThat(render("a \uDB80\uDC01", type, "").warnings())
                .singleElement()
                .asString()
                .contains("U+F0001");
    }

    @Test
    void whatIsTooLongTooLargeOrNotTextIsRefused() {
        assertThatThrownBy(() -> render("^^^^^^^" + "a".repeat(1_000_000), RECEIPTLINE, ""))
                .hasMessageContaining("max-length");
        assertThatThrownBy(() -> render("a".repeat(5 << 20), MARKDOWN, "")).hasMessageContaining("4 MB");
        assertThatThrownBy(() -> render("*a ".repeat(200_000), MARKDOWN, "")).hasMessageContaining("500000 characters");
        assertThatThrownBy(() -> render("|a".repeat(99) + "\n" + "|-".repeat(99) + "\nb".repeat(2999), MARKDOWN, ""))
                .hasMessageContaining("200000 cells");
        assertThatThrownBy(() -> render("{i:AAAA}", RECEIPTLINE, ""))
                .hasMessageContainingAll("nothing to print", "line 1");
        assertThatThrownBy(() -> render("%PDF-1.7\n", MARKDOWN, "")).hasMessageContaining("it is a PDF");
    }

    private Printout epos(String elements) throws Exception {
        return render("<epos-print>" + elements + "</epos-print>", EposRequest.MEDIA_TYPE, "");
    }

    private Printout render(String text, String type, String settings) throws Exception {
        Source source = new Source(Files.writeString(folder.resolve("receipt"), text), type);
        return Pipeline.render(List.of(source), ROLL, Settings.fromQuery(settings));
    }

    private static String image(Bitmap picture) {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        IntStream.range(0, picture.height()).forEach(y -> rows.writeBytes(picture.row(y)));
        return "<image width='%d' height='%d' align='center'>%s</image>"
                .formatted(
                        picture.width(), picture.height(), Base64.getEncoder().encodeToString(rows.toByteArray()));
    }

    private static Bitmap ink(Printout printout) {
        List<Receipt> receipts = Printed.decode(ROLL, printout.bytes()).receipts();
        assertThat(receipts).hasSize(1);
        return receipts.get(0).paper().trimmed();
    }

    /** The narrow printer has no cutter. */
    private long cuts(String text, String type, String settings) throws Exception {
        Source source = new Source(Files.writeString(folder.resolve("receipt"), text), type);
        return Pipeline.render(List.of(source), Profiles.builtIn().get("generic-80"), Settings.fromQuery(settings))
                .commands()
                .filter(command -> command.bytes()[0] == 0x1D && command.bytes()[1] == 'V')
                .count();
    }

    private static long dots(Bitmap paper) {
        return IntStream.range(0, paper.width() * paper.height())
                .filter(i -> paper.isInk(i % paper.width(), i / paper.width()))
                .count();
    }

    /** With the margins of the roll. A barcode along the roll is read from a turned copy. */
    private static String scan(Bitmap paper) throws Exception {
        int side = Math.max(paper.width(), paper.height()) + 96;
        boolean along = paper.height() > paper.width();
        int[] pixels = new int[side * side];
        Arrays.fill(pixels, 0xFFFFFF);
        for (int y = 0; y < paper.height(); y++) {
            for (int x = 0; x < paper.width(); x++) {
                int across = x + (side - paper.width()) / 2;
                int down = y + (side - paper.height()) / 2;
                pixels[along ? across * side + down : down * side + across] = paper.isInk(x, y) ? 0 : 0xFFFFFF;
            }
        }
        return new MultiFormatReader()
                .decode(
                        new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(side, side, pixels))),
                        Map.of(DecodeHintType.TRY_HARDER, true))
                .getText();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | <text>soup&#10;</text><cut/><feed line='1'/>",
                "1 | <text>soup&#10;</text><cut/><command>1b70001919</command>",
                "0 | <command>1b40 1b70001919</command>",
                "1 | <command>1b40 736f7570 0a</command>",
                "2 | <text>soup&#10;</text><cut/><text>tea&#10;</text><cut/>"
            })
    void theLogoHeadsOnlyPaperThatHasInk(int logos, String elements) throws Exception {
        Bitmap logo = new Bitmap(ROLL.dots(), 1);
        IntStream.range(0, ROLL.dots()).forEach(x -> logo.ink(x, 0));
        try (OutputStream out = Files.newOutputStream(folder.resolve("logo"))) {
            Logo.write(logo, out);
        }
        String settings = "raw=allow&"
                + Settings.NONE
                        .with(Logo.FILE, folder.resolve("logo").toString())
                        .toQuery();

        Printout printout = render("<epos-print>" + elements + "</epos-print>", EposRequest.MEDIA_TYPE, settings);

        assertThat(Printed.decode(ROLL, printout.bytes()).receipts().stream()
                        .map(Receipt::paper)
                        .flatMap(paper -> IntStream.range(0, paper.height()).mapToObj(paper::row)))
                .filteredOn(row -> Arrays.equals(row, logo.row(0)))
                .hasSize(logos);
    }

    @Test
    void aPulseAfterTheLastCutMakesNoBlankSlip() throws Exception {
        assertThat(cuts("soup\n=\n{x:\\x1bp\\x00\\x19\\x19}", RECEIPTLINE, "raw=allow"))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "<text>soup&#10;</text><cut/><feed/>, orientation=reverse-portrait",
        "<text>soup&#10;</text><cut/><feed/>, label=56x30mm",
        "<feed/><cut/>, orientation=reverse-portrait"
    })
    void blankPaperDoesNotLoseATillsCut(String elements, String settings) throws Exception {
        assertThat(cuts("<epos-print>" + elements + "</epos-print>", EposRequest.MEDIA_TYPE, settings))
                .isEqualTo(1);
    }
}
