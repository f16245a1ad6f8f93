package rollcast.document;

import java.util.Arrays;
import java.util.Optional;

/** The kinds of document that Rollcast prints. */
public enum Format {
    PDF("application/pdf"),
    PWG_RASTER("image/pwg-raster");

    /** The media type of a document whose format is to be told from its first bytes. */
    public static final String SNIFFED = "application/octet-stream";

    private final String mediaType;

    Format(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }

    /** Parameters, such as a charset, are passed over. */
    public static Optional<Format> of(String mediaType) {
        String bare = mediaType.split(";", -1)[0].strip();
        return Arrays.stream(values())
                .filter(format -> format.mediaType.equalsIgnoreCase(bare))
                .findFirst();
    }
}
