package rollcast.emulator;

import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.pdf417.encoder.PDF417;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.util.Map;
import java.util.Optional;
import rollcast.picture.Bitmap;
import rollcast.receipt.Symbology;

/** Encodes two-dimensional codes, with one dot for each module. The result is empty if a code cannot hold the data. */
final class Matrices {
    static final String QR_LEVELS = "LMQH";

    /** A column of PDF417 is 17 modules wide. Its start, stop and row marks take 69 more. */
    private static final int COLUMN_MODULES = 17;

    private static final int FRAME_MODULES = 69;
    private static final int MAX_COLUMNS = 30;

    private Matrices() {}

    /** A version that is too small for the data gives way to the smallest that holds it. */
    static Optional<Bitmap> qr(String data, int version, int level) {
        if (data.isEmpty()) {
            return Optional.empty();
        }
        try {
            ByteMatrix modules = Encoder.encode(
                            data,
                            ErrorCorrectionLevel.valueOf(String.valueOf(QR_LEVELS.charAt(Math.max(0, level) & 3))),
                            version == 0 ? Map.of() : Map.of(EncodeHintType.QR_VERSION, version))
                    .getMatrix();
            return Optional.of(Dots.of(modules.getWidth(), modules.getHeight(), (x, y) -> modules.get(x, y) == 1));
        } catch (WriterException | IllegalArgumentException unfit) {
            return version == 0 ? Optional.empty() : qr(data, 0, level);
        }
    }

    /**
     * Encodes PDF417. It uses the columns that the till asks for if they fit, or else those that keep its modules as
     * wide as asked, or else as few as hold the data.
     *
     * @param columns 0 for any number
     * @param roomModules the width of the paper
     */
    static Optional<Bitmap> pdf417(String data, int columns, int level, int roomModules) {
        int fitting = Math.max(1, Math.min(MAX_COLUMNS, (roomModules - FRAME_MODULES) / COLUMN_MODULES));
        Optional<Bitmap> code =
                columns > 0 && columns <= fitting ? pdf417Within(data, columns, columns, level) : Optional.empty();
        for (int most = fitting; code.isEmpty() && !data.isEmpty() && most <= MAX_COLUMNS; most++) {
            code = pdf417Within(data, 1, most, level);
        }
        return code;
    }

    static Optional<Bitmap> of(Symbology kind, String data) {
        return kind.encode(data).map(Symbology.Symbol::modules);
    }

    private static Optional<Bitmap> pdf417Within(String data, int minColumns, int maxColumns, int level) {
        try {
            PDF417 encoder = new PDF417();
            encoder.setDimensions(maxColumns, minColumns, 90, 3);
            encoder.generateBarcodeLogic(data, level);
            // ZXing gives the last row first.
            byte[][] rows = encoder.getBarcodeMatrix().getMatrix();
            return Optional.of(Dots.of(rows[0].length, rows.length, (x, y) -> rows[rows.length - 1 - y][x] == 1));
        } catch (WriterException | IllegalArgumentException unfit) {
            return Optional.empty();
        }
    }
}
