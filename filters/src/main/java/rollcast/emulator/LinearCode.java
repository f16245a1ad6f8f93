package rollcast.emulator;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import java.util.Map;
import java.util.Optional;
import rollcast.picture.Bitmap;

/**
 * A 1D code of GS k.
 *
 * @param modules one row, with a dot for each of the narrowest bars
 * @param caption the readable line
 */
record LinearCode(Bitmap modules, String caption) {
    /** ZXing's stand-in for FNC1. FNC2 to FNC4 follow it. */
    private static final char FNC1 = 0xF1;

    /** Nothing if the system is not drawn, or cannot hold the data. */
    static Optional<LinearCode> of(int system, String data) {
        try {
            return Optional.of(
                    switch (system % 65) {
                        case 0 -> plain(BarcodeFormat.UPC_A, checked(data, 11));
                        case 1 -> plain(BarcodeFormat.UPC_E, upcE(data));
                        case 2 -> plain(BarcodeFormat.EAN_13, checked(data, 12));
                        case 3 -> plain(BarcodeFormat.EAN_8, checked(data, 7));
                        case 4 -> plain(BarcodeFormat.CODE_39, data.replaceAll("^\\*|\\*$", ""));
                        case 5 -> plain(BarcodeFormat.ITF, data.substring(0, data.length() / 2 * 2));
                        case 6 -> plain(BarcodeFormat.CODABAR, data);
                        case 7 -> plain(BarcodeFormat.CODE_93, data);
                        case 8 -> code128("", data);
                        case 9 -> code128(String.valueOf(FNC1), data);
                        case 14 -> plain(BarcodeFormat.CODE_128, data);
                        default -> throw new WriterException();
                    });
        } catch (WriterException | IllegalArgumentException unfit) {
            return Optional.empty();
        }
    }

    private static LinearCode plain(BarcodeFormat format, String text) throws WriterException {
        return new LinearCode(modules(format, text, Map.of(EncodeHintType.MARGIN, 0)), text);
    }

    private static Bitmap modules(BarcodeFormat format, String text, Map<EncodeHintType, ?> hints)
            throws WriterException {
        BitMatrix bars = new MultiFormatWriter().encode(text, format, 0, 1, hints);
        return Dots.of(bars.getWidth(), 1, bars::get);
    }

    /** The check digit is worked out, whether or not one was sent. */
    private static String checked(String data, int digits) throws WriterException {
        if (!data.matches("\\d{" + digits + "}\\d?")) {
            throw new WriterException();
        }
        int sum = 0;
        for (int i = 0; i < digits; i++) {
            sum += (data.charAt(i) - '0') * ((digits - i) % 2 == 1 ? 3 : 1);
        }
        return data.substring(0, digits) + Math.floorMod(-sum, 10);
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
    private static LinearCode code128(String start, String data) throws WriterException {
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
        Map<EncodeHintType, ?> hints = sets.length() == 1
                ? Map.of(EncodeHintType.MARGIN, 0, EncodeHintType.FORCE_CODE_SET, String.valueOf(set))
                : Map.of(EncodeHintType.MARGIN, 0);
        return new LinearCode(
                modules(BarcodeFormat.CODE_128, text.toString(), hints),
                text.toString().replaceAll("[^ -~]", " "));
    }
}
