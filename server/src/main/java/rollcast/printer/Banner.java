package rollcast.printer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import rollcast.emulator.Sketch;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.Setting;

/** Words between two rules. It is a stored picture, so that the server needs no fonts. */
public enum Banner {
    REPRINT,
    REROUTED,
    /** Follows what a printer may still have printed of a job that has gone to another. */
    DUPLICATE;

    private static final int RULE_ROWS = 4;
    private static final int GAP_ROWS = 10;

    public Bitmap across(int dots) {
        List<String> word = word();
        int wordTop = RULE_ROWS + GAP_ROWS;
        int lowerRule = wordTop + word.size() + GAP_ROWS;
        int left = (dots - word.get(0).length()) / 2;
        Bitmap banner = new Bitmap(dots, lowerRule + RULE_ROWS + 2 * GAP_ROWS);
        for (int x = 0; x < dots; x++) {
            for (int y = 0; y < RULE_ROWS; y++) {
                banner.ink(x, y);
                banner.ink(x, lowerRule + y);
            }
            for (int y = 0; y < word.size(); y++) {
                if (word.get(y).startsWith("#", x - left)) {
                    banner.ink(x, wordTop + y);
                }
            }
        }
        return banner;
    }

    /** A line for under {@link #REROUTED}. Nothing where Java cannot draw text, since the job matters more. */
    public static List<Bitmap> origin(Printer from, Profile profile) {
        try {
            return Sketch.heading(
                    profile,
                    MessageCode.FROM_PRINTER
                            .with(new Identity(from).displayName())
                            .text());
        } catch (IOException | RuntimeException | LinkageError | InternalError e) {
            LoggerFactory.getLogger(Banner.class).warn("A banner cannot name its printer", e);
            return List.of();
        }
    }

    private List<String> word() {
        try (InputStream in =
                Objects.requireNonNull(Banner.class.getResourceAsStream(Setting.keyword(this) + ".txt"))) {
            return new String(in.readAllBytes(), US_ASCII).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
