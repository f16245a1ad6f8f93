package rollcast.testing;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.NotFoundException;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.Result;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.multi.GenericMultipleBarcodeReader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import rollcast.picture.Bitmap;

/** Scans paper. */
public final class Barcodes {
    private static final int MARGIN = 32;

    private Barcodes() {}

    public static List<String> on(Bitmap paper) {
        int width = paper.width() + 2 * MARGIN;
        int[] pixels = new int[width * paper.height()];
        Arrays.fill(pixels, 0xFFFFFF);
        for (int y = 0; y < paper.height(); y++) {
            for (int x = 0; x < paper.width(); x++) {
                if (paper.isInk(x, y)) {
                    pixels[y * width + MARGIN + x] = 0;
                }
            }
        }
        var picture = new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, paper.height(), pixels)));
        try {
            return Arrays.stream(new GenericMultipleBarcodeReader(new MultiFormatReader())
                            .decodeMultiple(picture, Map.of(DecodeHintType.TRY_HARDER, true)))
                    .map(Result::getText)
                    .toList();
        } catch (NotFoundException e) {
            return List.of();
        }
    }
}
