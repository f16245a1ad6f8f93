package rollcast.document;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A document on disk.
 *
 * @param mediaType what its sender called it, or {@link Format#SNIFFED}
 * @param password what unlocks it, or empty
 */
public record Source(Path file, String mediaType, String password) {
    /** The media type of bytes that are already in the printer's language. */
    public static final String ESC_POS = "application/vnd.epson-escpos";

    public static final List<String> RAW_TYPES = List.of(ESC_POS, "application/vnd.cups-raw");

    public static boolean isRaw(String mediaType) {
        return RAW_TYPES.contains(mediaType.split(";", -1)[0].strip().toLowerCase(Locale.ROOT));
    }

    public boolean isRaw() {
        return isRaw(mediaType);
    }

    public Source(Path file, String mediaType) {
        this(file, mediaType, "");
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return file + " (" + mediaType + ")";
    }
}
