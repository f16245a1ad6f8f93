package rollcast.document;

import java.nio.file.Path;

/**
 * A document on disk.
 *
 * @param mediaType what its sender called it, or {@link Format#SNIFFED}
 */
public record Source(Path file, String mediaType) {}
