package rollcast.barcode;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.FormatException;
import com.google.zxing.PlanarYUVLuminanceSource;
import com.google.zxing.Reader;
import com.google.zxing.ReaderException;
import com.google.zxing.Result;
import com.google.zxing.aztec.AztecReader;
import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.GlobalHistogramBinarizer;
import com.google.zxing.oned.MultiFormatOneDReader;
import com.google.zxing.pdf417.PDF417Reader;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Modules that ZXing can read, turned as they are on the page. Bars are a single row or column. */
record DecodedSymbol(BitMatrix modules, BarcodeFormat format, String payload) {
    private static final Map<DecodeHintType, Object> BARS = Map.of(
            DecodeHintType.POSSIBLE_FORMATS,
            List.of(
                    BarcodeFormat.CODE_128,
                    BarcodeFormat.EAN_13,
                    BarcodeFormat.EAN_8,
                    BarcodeFormat.UPC_E,
                    BarcodeFormat.CODE_39,
                    BarcodeFormat.CODE_93,
                    BarcodeFormat.ITF));

    private static final int MARGIN = 12;
    private static final int ZOOM = 3;

    /** Start, two row indicators, one codeword and stop. */
    private static final int MIN_PDF417_MODULES = 86;

    private static final int PDF417_CODEWORD_MODULES = 17;
    private static final int MAX_PDF417_ROWS = 90;
    private static final int MAX_QR_MODULES = 177;
    private static final int MAX_OBLONG_DATA_MATRIX_HEIGHT = 26;
    private static final int MAX_DATA_MATRIX_MODULES = 144;

    /** The smallest has 15, of which the outermost line may be blank. */
    private static final int MIN_AZTEC_MODULES = 14;

    private interface SymbolDecoder {
        DecodedSymbol decode(BitMatrix turned) throws ReaderException;
    }

    static Optional<DecodedSymbol> read(BitMatrix modules) {
        int shorter = Math.min(modules.getWidth(), modules.getHeight());
        int longer = Math.max(modules.getWidth(), modules.getHeight());
        if (shorter == 1) {
            return decodeAnyWayUp(modules, turned -> of(modules, bars(turned)));
        }
        Optional<DecodedSymbol> symbol = decodeAnyWayUp(modules, turned -> qr(modules, turned))
                .or(() -> decodeAnyWayUp(modules, turned -> dataMatrix(modules, turned)));
        if (symbol.isEmpty() && shorter >= MIN_AZTEC_MODULES && longer - shorter <= 1) {
            symbol = attempt(modules, same -> of(modules, decodeAsImage(same, new AztecReader())));
        }
        if (symbol.isEmpty() && (isPdf417Wide(longer) || isPdf417Wide(shorter))) {
            symbol = attempt(modules, same -> of(modules, decodeAsImage(same, new PDF417Reader())));
        }
        return symbol;
    }

    static boolean isMatrixSize(int columns, int rows) {
        int shorter = Math.min(columns, rows);
        int longer = Math.max(columns, rows);
        return (longer - shorter <= 1 && longer <= MAX_QR_MODULES)
                || (shorter <= MAX_OBLONG_DATA_MATRIX_HEIGHT && longer <= MAX_DATA_MATRIX_MODULES)
                || (isPdf417Wide(columns) && rows <= MAX_PDF417_ROWS)
                || (isPdf417Wide(rows) && columns <= MAX_PDF417_ROWS);
    }

    private static boolean isPdf417Wide(int modules) {
        return modules >= MIN_PDF417_MODULES && modules % PDF417_CODEWORD_MODULES == 1;
    }

    boolean isBars() {
        return modules.getWidth() == 1 || modules.getHeight() == 1;
    }

    /** In modules, as each symbology's standard asks; one more where it asks for one or none. */
    int quietZone() {
        return switch (format) {
            case QR_CODE -> 4;
            case DATA_MATRIX, AZTEC, PDF_417 -> 2;
            case EAN_13 -> 11;
            default -> 10;
        };
    }

    boolean readsAs(DecodedSymbol other) {
        return format == other.format && payload.equals(other.payload);
    }

    private static Optional<DecodedSymbol> decodeAnyWayUp(BitMatrix modules, SymbolDecoder decoder) {
        Optional<DecodedSymbol> symbol = Optional.empty();
        for (int degrees = 0; degrees < 360 && symbol.isEmpty(); degrees += 90) {
            BitMatrix turned = modules.clone();
            turned.rotate(degrees);
            if (turned.getWidth() >= turned.getHeight()) {
                symbol = attempt(turned, decoder);
            }
        }
        return symbol;
    }

    private static Optional<DecodedSymbol> attempt(BitMatrix modules, SymbolDecoder decoder) {
        try {
            return Optional.of(decoder.decode(modules));
        } catch (ReaderException | IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException e) {
            // ZXing also answers some patterns that are no code with unchecked exceptions.
            return Optional.empty();
        }
    }

    private static DecodedSymbol of(BitMatrix modules, Result result) {
        return new DecodedSymbol(modules, result.getBarcodeFormat(), result.getText());
    }

    private static DecodedSymbol qr(BitMatrix modules, BitMatrix turned) throws ReaderException {
        if (turned.getWidth() != turned.getHeight()) {
            throw FormatException.getFormatInstance();
        }
        String payload =
                new com.google.zxing.qrcode.decoder.Decoder().decode(turned).getText();
        return new DecodedSymbol(modules, BarcodeFormat.QR_CODE, payload);
    }

    private static DecodedSymbol dataMatrix(BitMatrix modules, BitMatrix turned) throws ReaderException {
        String payload =
                new com.google.zxing.datamatrix.decoder.Decoder().decode(turned).getText();
        return new DecodedSymbol(modules, BarcodeFormat.DATA_MATRIX, payload);
    }

    private static Result bars(BitMatrix bars) throws ReaderException {
        BitArray row = new BitArray(bars.getWidth() + 2 * MARGIN);
        for (int x = 0; x < bars.getWidth(); x++) {
            if (bars.get(x, 0)) {
                row.set(MARGIN + x);
            }
        }
        return new MultiFormatOneDReader(BARS).decodeRow(0, row, BARS);
    }

    /** Decodes the modules as a picture, for the readers that take only that, and find the way up by themselves. */
    private static Result decodeAsImage(BitMatrix modules, Reader reader) throws ReaderException {
        int width = modules.getWidth() * ZOOM + 2 * MARGIN;
        int height = modules.getHeight() * ZOOM + 2 * MARGIN;
        BitMatrix picture = new BitMatrix(width, height);
        for (int y = 0; y < modules.getHeight(); y++) {
            for (int x = 0; x < modules.getWidth(); x++) {
                if (modules.get(x, y)) {
                    picture.setRegion(MARGIN + x * ZOOM, MARGIN + y * ZOOM, ZOOM, ZOOM);
                }
            }
        }
        var size = new PlanarYUVLuminanceSource(new byte[0], width, height, 0, 0, width, height, false);
        return reader.decode(new BinaryBitmap(new GlobalHistogramBinarizer(size) {
            @Override
            public BitMatrix getBlackMatrix() {
                return picture;
            }
        }));
    }
}
