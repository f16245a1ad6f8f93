package rollcast.http;

import java.io.IOException;
import java.io.InputStream;

/** Request bodies. */
public final class Bodies {
    private static final long MAX_SKIPPED_BYTES = 64L << 20;

    private Bodies() {}

    /** A client that is still sending a refused document would see a reset, and not the reason. */
    public static void skipRest(InputStream body) throws IOException {
        long left = MAX_SKIPPED_BYTES;
        while (left > 0 && body.read() >= 0) {
            left -= 1 + body.skip(left);
        }
    }
}
