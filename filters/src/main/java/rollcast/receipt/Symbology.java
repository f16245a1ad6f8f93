package rollcast.receipt;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import rollcast.picture.Bitmap;

/** The kinds of code, each of which takes its data as an ESC/POS printer does. */
public enum Symbology {
    UPC_A,
    UPC_E,
    EAN_13,
    EAN_8,
    CODE_39,
    ITF,
    CODABAR,
    CODE_93,
    /** The data chooses its code sets, with a brace and a letter. */
    CODE_128_WITH_SETS,
    GS1_128,
    CODE_128,
    QR_L,
    QR_M,
    QR_Q,
    QR_H,
    PDF_417,
    AZTEC,
    DATA_MATRIX;

    /** ZXing's stand-in for FNC1. FNC2 to FNC4 follow it. */
    private static final char FNC1 = 0xF1;

    /** An application identifier, and the digits of its field up to a star. */
    private static final Pattern GS1_CHECK = Pattern.compile("(\\(\\d{2,4}\\) ?|^\\d\\d ?)(\\d+)\\*");

    /** The most that any of them holds: the digits of the largest QR code. */
    private static final int MAX_DATA = 7089;

    /**
     * A code as it is to be drawn.
     *
     * @param modules a dot for each; bars have one row
     * @param caption the readable line
     */
    public record Symbol(Bitmap modules, String caption) {}

    /** Encodes the data; empty if this kind cannot hold it. */
    public Optional<Symbol> encode(String data) {
        try {
            return data.isEmpty() || data.length() > MAX_DATA ? Optional.empty() : Optional.of(symbol(data));
        } catch (WriterException | IllegalArgumentException | IllegalStateException unfit) {
            return Optional.empty();
        }
    }

    private Symbol symbol(String data) throws WriterException {
        return switch (this) {
            case UPC_A -> write(BarcodeFormat.UPC_A, checked(data, 11));
            case UPC_E -> write(BarcodeFormat.UPC_E, upcE(data));
            case EAN_13 -> write(BarcodeFormat.EAN_13, checked(data, 12));
            case EAN_8 -> write(BarcodeFormat.EAN_8, checked(data, 7));
            case CODE_39 -> write(BarcodeFormat.CODE_39, code39(data));
            case ITF -> write(BarcodeFormat.ITF, data);
            case CODABAR -> write(BarcodeFormat.CODABAR, data);
            case CODE_93 -> write(BarcodeFormat.CODE_93, data);
            case CODE_128_WITH_SETS -> code128("", data);
            case GS1_128 -> data.contains("{C") ? code128(String.valueOf(FNC1), data) : gs1(data);
            case CODE_128 -> write(BarcodeFormat.CODE_128, data);
            case QR_L, QR_M, QR_Q, QR_H ->
                write(BarcodeFormat.QR_CODE, data, Map.of(EncodeHintType.ERROR_CORRECTION, name().substring(3)));
            case PDF_417 -> write(BarcodeFormat.PDF_417, data);
            case AZTEC -> write(BarcodeFormat.AZTEC, data);
            case DATA_MATRIX -> write(BarcodeFormat.DATA_MATRIX, data);
        };
    }

    private static Symbol write(BarcodeFormat format, String text) throws WriterException {
        return write(format, text, Map.of());
    }

    private static Symbol write(BarcodeFormat format, String text, Map<EncodeHintType, String> options)
            throws WriterException {
        Map<EncodeHintType, Object> hints = new HashMap<>(options);
        hints.put(EncodeHintType.MARGIN, 0);
        BitMatrix matrix = new MultiFormatWriter().encode(text, format, 0, 0, hints);
        Bitmap modules = new Bitmap(matrix.getWidth(), matrix.getHeight());
        for (int y = 0; y < modules.height(); y++) {
            for (int x = 0; x < modules.width(); x++) {
                if (matrix.get(x, y)) {
                    modules.ink(x, y);
                }
            }
        }
        return new Symbol(modules, text.replaceAll("[^ -~]", " "));
    }

    /** The check digit is worked out, whether or not one was sent. */
    private static String checked(String data, int digits) throws WriterException {
        if (!data.matches("\\d{" + digits + "}\\d?")) {
            throw new WriterException();
        }
        return data.substring(0, digits) + checkDigit(data.substring(0, digits));
    }

    private static int checkDigit(String digits) {
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            sum += (digits.charAt(i) - '0') * ((digits.length() - i) % 2 == 1 ? 3 : 1);
        }
        return Math.floorMod(-sum, 10);
    }

    /** Brackets and spaces stand only in the readable line, and a star is a check digit. A brace makes each a letter. */
    private static Symbol gs1(String data) throws WriterException {
        String checked = GS1_CHECK.matcher(data).replaceAll(field -> "$1$2" + checkDigit(field.group(2)));
        String bars = checked.replaceAll("(\\{\\{)|\\{([()*])|[() ]", "$1$2");
        String caption = checked.replaceAll("\\{([{()*])|\\{.", "$1");
        return new Symbol(code128(String.valueOf(FNC1), bars).modules(), caption.replaceAll("[^ -~]", " "));
    }

    /** ZXing would write other characters as pairs, which a scanner reads as they stand. */
    private static String code39(String data) throws WriterException {
        if (!data.matches("\\*?[0-9A-Z. $/+%-]+\\*?")) {
            throw new WriterException();
        }
        return data.replace("*", "");
    }

    /** A till may send the short form, or the UPC-A number whose zeros are to be left out. */
    private static String upcE(String data) throws WriterException {
        if (data.length() <= 8) {
            return data.length() == 6 ? "0" + data : data;
        }
        return checked(data, 11)
                .replaceFirst("^(...)([012])0000(...)(.)$", "$1$3$2$4")
                .replaceFirst("^(....)00000(..)(.)$", "$1$23$3")
                .replaceFirst("^(.....)00000(.)(.)$", "$1$24$3")
                .replaceFirst("^(......)0000([5-9].)$", "$1$2");
    }

    /** A brace starts a choice of code set or a function. In set C, a byte is two digits. */
    private static Symbol code128(String start, String data) throws WriterException {
        StringBuilder text = new StringBuilder(start);
        StringBuilder sets = new StringBuilder();
        char set = 'B';
        int at = 0;
        while (at < data.length()) {
            char next = data.charAt(at++);
            char escaped = next == '{' && at < data.length() ? data.charAt(at++) : '{';
            if (escaped >= 'A' && escaped <= 'C') {
                set = escaped;
                sets.append(set);
            } else if (escaped >= '1' && escaped <= '4') {
                text.append((char) (FNC1 + escaped - '1'));
            } else if (escaped == 'S') {
                sets.append(escaped);
            } else if (escaped != '{' || next > (set == 'C' ? 99 : 127)) {
                throw new WriterException();
            } else {
                text.append(set == 'C' ? "" + next / 10 + next % 10 : String.valueOf(next));
            }
        }
        // A till that keeps to one set gets the width that a printer would give it.
        return write(
                BarcodeFormat.CODE_128,
                text.toString(),
                sets.length() == 1 ? Map.of(EncodeHintType.FORCE_CODE_SET, String.valueOf(set)) : Map.of());
    }
}
