package rollcast.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The documents in filters/src/test/samples. */
public final class Samples {
    private Samples() {}

    public static Path path(String name) {
        return Path.of("../filters/src/test/samples", name).toAbsolutePath().normalize();
    }

    public static byte[] bytes(String name) {
        try {
            return Files.readAllBytes(path(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
