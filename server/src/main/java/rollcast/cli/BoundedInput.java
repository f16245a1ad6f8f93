package rollcast.cli;

import java.io.IOException;
import java.io.InputStream;

/** A stream that ends after so many bytes of another. */
final class BoundedInput extends InputStream {
    private final InputStream in;
    private long leftBytes;

    BoundedInput(InputStream in, long maxBytes) {
        this.in = in;
        leftBytes = maxBytes;
    }

    @Override
    public int read() throws IOException {
        return leftBytes-- > 0 ? in.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = leftBytes > 0 ? in.read(into, offset, (int) Math.min(length, leftBytes)) : -1;
        leftBytes -= Math.max(0, count);
        return count;
    }
}
