package rollcast.device;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import rollcast.picture.Bitmap;

/** The word REPRINT between two rules. It is a stored picture, so that the server needs no fonts. */
public final class ReprintBand {
    private static final int RULE_ROWS = 4;
    private static final int GAP_ROWS = 10;
    private static final List<String> WORD = word();

    private ReprintBand() {}

    public static Bitmap across(int dots) {
        int wordTop = RULE_ROWS + GAP_ROWS;
        int lowerRule = wordTop + WORD.size() + GAP_ROWS;
        int left = (dots - WORD.get(0).length()) / 2;
        Bitmap band = new Bitmap(dots, lowerRule + RULE_ROWS + 2 * GAP_ROWS);
        for (int x = 0; x < dots; x++) {
            for (int y = 0; y < RULE_ROWS; y++) {
                band.ink(x, y);
                band.ink(x, lowerRule + y);
            }
            for (int y = 0; y < WORD.size(); y++) {
                if (WORD.get(y).startsWith("#", x - left)) {
                    band.ink(x, wordTop + y);
                }
            }
        }
        return band;
    }

    private static List<String> word() {
        try (InputStream in = Objects.requireNonNull(ReprintBand.class.getResourceAsStream("reprint.txt"))) {
            return new String(in.readAllBytes(), US_ASCII).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
