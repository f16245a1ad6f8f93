package rollcast.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import rollcast.receipt.Area;
import rollcast.receipt.Block.Code;
import rollcast.receipt.Block.Code.Caption;
import rollcast.receipt.Symbology;

/** What ReceiptLine's property "option" says of codes. Its words come in any order, and a number's size tells its use. */
record ReceiptLineCodes(
        String kind, String level, int barModuleDots, int barDots, int qrModuleDots, boolean hasCaption) {
    /** The longest data of UPC-E and EAN-8, with the check digit. */
    private static final int SHORT_DIGITS = 8;

    static ReceiptLineCodes of(List<String> words) {
        return new ReceiptLineCodes(
                first(words, "upc|ean|jan|code39|itf|codabar|nw7|code93|code128|qrcode", "code128"),
                first(words, "[lmqh]", "l"),
                number(words, 2, 4, 2),
                number(words, 24, 240, 72),
                number(words, 3, 8, 3),
                words.contains("hri"));
    }

    Code code(String text, Area area) {
        String data = new String(text.getBytes(UTF_8), ISO_8859_1);
        if (kind.equals("qrcode")) {
            Symbology qr = Symbology.valueOf("QR_" + level.toUpperCase(Locale.ROOT));
            return new Code(qr, data, qrModuleDots, 0, Caption.NONE, area);
        }
        boolean isShort = data.length() <= SHORT_DIGITS;
        Symbology symbology = switch (kind) {
            case "upc" -> isShort ? Symbology.UPC_E : Symbology.UPC_A;
            case "ean", "jan" -> isShort ? Symbology.EAN_8 : Symbology.EAN_13;
            case "code39" -> Symbology.CODE_39;
            case "itf" -> Symbology.ITF;
            case "codabar", "nw7" -> Symbology.CODABAR;
            case "code93" -> Symbology.CODE_93;
            default -> Symbology.CODE_128;
        };
        return new Code(symbology, data, barModuleDots, barDots, hasCaption ? Caption.BELOW : Caption.NONE, area);
    }

    private static String first(List<String> words, String pattern, String usual) {
        return words.stream().filter(word -> word.matches(pattern)).findFirst().orElse(usual);
    }

    private static int number(List<String> words, int least, int most, int usual) {
        return words.stream()
                .filter(word -> word.matches("\\d{1,9}"))
                .map(Integer::parseInt)
                .filter(number -> number >= least && number <= most)
                .findFirst()
                .orElse(usual);
    }
}
