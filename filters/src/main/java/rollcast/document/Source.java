package rollcast.document;

import java.nio.file.Path;

/**
 * A document on disk.
 *
 * @param mediaType what its sender called it, or {@link Format#SNIFFED}
 * @param password what unlocks it, or empty
 */
public record Source(Path file, String mediaType, String password) {
    public Source(Path file, String mediaType) {
        this(file, mediaType, "");
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return file + " (" + mediaType + ")";
    }
}
