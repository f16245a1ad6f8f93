package rollcast.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.document.DocumentException;
import rollcast.message.MessageCode;
import rollcast.picture.Greymap;
import rollcast.receipt.Area;
import rollcast.receipt.Block;
import rollcast.receipt.Block.Code;
import rollcast.receipt.Block.Code.Caption;
import rollcast.receipt.Block.Row;
import rollcast.receipt.Column;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Symbology;

/** The pictures and codes of ePOS-Print. */
final class EposGraphics {
    private static final int MAX_SIDE_DOTS = 65_535;
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|\\\\)");

    /** The tone that Epson's SDK means by each of the sixteen levels, which it bends to suit a thermal head. */
    private static final int[] GREY_TONES = {0, 2, 5, 12, 25, 45, 75, 110, 150, 185, 215, 238, 250, 255, 255, 255};

    /** Kinds that ePOS-Print has and ZXing cannot write. */
    private static final Pattern NOT_DRAWN = Pattern.compile("(gs1_databar|maxicode)_\\w{1,40}");

    private static final Map<String, Symbology> BARCODES = Map.ofEntries(
            entry("upc_a", Symbology.UPC_A),
            entry("upc_e", Symbology.UPC_E),
            entry("ean13", Symbology.EAN_13),
            entry("jan13", Symbology.EAN_13),
            entry("ean8", Symbology.EAN_8),
            entry("jan8", Symbology.EAN_8),
            entry("code39", Symbology.CODE_39),
            entry("itf", Symbology.ITF),
            entry("codabar", Symbology.CODABAR),
            entry("code93", Symbology.CODE_93),
            entry("code128", Symbology.CODE_128_WITH_SETS),
            entry("code128_auto", Symbology.CODE_128),
            entry("gs1_128", Symbology.GS1_128));
    private static final Map<String, Caption> CAPTIONS =
            Map.of("none", Caption.NONE, "above", Caption.ABOVE, "below", Caption.BELOW, "both", Caption.BOTH);

    /** Every scanner that reads a rarer form of a kind also reads its usual one. */
    private static final Map<String, Symbology> SYMBOLS = Map.ofEntries(
            entry("qrcode_model_1", Symbology.QR_M),
            entry("qrcode_model_2", Symbology.QR_M),
            entry("qrcode_micro", Symbology.QR_M),
            entry("pdf417_standard", Symbology.PDF_417),
            entry("pdf417_truncated", Symbology.PDF_417),
            entry("azteccode_fullrange", Symbology.AZTEC),
            entry("azteccode_compact", Symbology.AZTEC),
            entry("datamatrix_square", Symbology.DATA_MATRIX),
            entry("datamatrix_rectangle_8", Symbology.DATA_MATRIX),
            entry("datamatrix_rectangle_12", Symbology.DATA_MATRIX),
            entry("datamatrix_rectangle_16", Symbology.DATA_MATRIX));

    private static final Map<String, Symbology> QR_LEVELS =
            Map.of("level_l", Symbology.QR_L, "level_q", Symbology.QR_Q, "level_h", Symbology.QR_H);

    private EposGraphics() {}

    /** The data must be as long as the size says before any pixel is made. */
    static Block image(Element image, Area area, ReceiptBuilder draft) throws DocumentException {
        int width = image.number("width", 1, MAX_SIDE_DOTS, 0);
        int height = image.number("height", 1, MAX_SIDE_DOTS, 0);
        int depth = image.choice("mode", Map.of("mono", 1, "gray16", 4), 1);
        byte[] data;
        try {
            data = Base64.getDecoder().decode(image.text().replaceAll("\\s+", ""));
        } catch (IllegalArgumentException e) {
            throw image.fault(MessageCode.ELEMENT_NOT_BASE64);
        }
        long paddedBits = ((long) width * depth + 7) / 8 * 8;
        // Odoo does not pad its rows to whole bytes.
        long rowBits = paddedBits * height <= data.length * 8L ? paddedBits : (long) width * depth;
        if (width == 0 || height == 0 || rowBits * height > data.length * 8L) {
            throw image.fault(MessageCode.IMAGE_INCOMPLETE);
        } else if (paddedBits * height < data.length * 8L) {
            draft.warn(MessageCode.IMAGE_DATA_LEFT_OUT.with());
        }
        return new Block.Picture(() -> unpacked(data, width, height, depth, rowBits), area);
    }

    /** In one bit, 1 is black. In four, 0 is. */
    private static Greymap unpacked(byte[] data, int width, int height, int depth, long rowBits) {
        Greymap picture = new Greymap(width, height);
        int most = (1 << depth) - 1;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                long bit = y * rowBits + (long) x * depth;
                int level = (data[(int) (bit / 8)] >> (8 - depth - (int) (bit % 8))) & most;
                picture.set(x, y, depth == 1 ? (1 - level) * Greymap.WHITE : GREY_TONES[level]);
            }
        }
        return picture;
    }

    static Block code(Element code, Area area, ReceiptBuilder draft) throws DocumentException {
        String type = code.attributes().getOrDefault("type", "");
        if (type.isEmpty()) {
            throw code.fault(MessageCode.ELEMENT_NEEDS_TYPE);
        } else if (NOT_DRAWN.matcher(type).matches()) {
            draft.warn(MessageCode.SYMBOL_AS_TEXT.with(type));
            Span data = new Span(code.text(), Style.NORMAL);
            return new Row(List.of(new Column(area, List.of(data), Column.Wrap.LETTERS)), List.of());
        } else if (code.name().equals("barcode")) {
            return new Code(
                    code.choice("type", BARCODES, Symbology.CODE_128),
                    data(code),
                    code.number("width", 1, 6, 3),
                    code.number("height", 1, 255, 162),
                    code.choice("hri", CAPTIONS, Caption.NONE),
                    area);
        }
        Symbology kind = code.choice("type", SYMBOLS, Symbology.QR_M);
        // A till may write 0 for a length that it leaves to the printer.
        int moduleDots = code.number("width", 0, 255, 0);
        return new Code(
                kind == Symbology.QR_M
                        ? QR_LEVELS.getOrDefault(code.attributes().getOrDefault("level", ""), kind)
                        : kind,
                data(code),
                moduleDots == 0 ? 3 : moduleDots,
                0,
                Caption.NONE,
                area);
    }

    /** Its bytes: text as UTF-8, in which \xnn is one byte and two backslashes are one. */
    private static String data(Element code) {
        return ESCAPE.matcher(new String(code.text().getBytes(UTF_8), ISO_8859_1))
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) == null ? "\\" : Character.toString(HexFormat.fromHexDigits(escape.group(1)))));
    }
}
