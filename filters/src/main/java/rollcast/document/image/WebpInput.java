package rollcast.document.image;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * A WebP file, for a decoder that takes no notice of a file's end: it would make up bits for as long as the picture
 * asks for more. Here it may look a little way past the end, and fails if it goes on.
 */
final class WebpInput extends ImageInputStreamImpl {
    /** The decoder holds eight bytes, and looks at the eight after them. */
    private static final int LOOK_AHEAD_BYTES = 32;

    private final byte[] bytes;

    WebpInput(Path file) throws IOException {
        bytes = new byte[Math.toIntExact(Files.size(file) + LOOK_AHEAD_BYTES)];
        try (InputStream in = Files.newInputStream(file)) {
            in.readNBytes(bytes, 0, bytes.length);
        }
    }

    @Override
    public int read() throws IOException {
        return bytes[advance(1)] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = (int) Math.min(length, Math.max(1, bytes.length - streamPos));
        System.arraycopy(bytes, advance(count), into, offset, count);
        return count;
    }

    /** Moves on by that many bytes, and returns the previous position. */
    private int advance(int count) throws IOException {
        if (streamPos + count > bytes.length) {
            throw new IOException("The picture's data ends early");
        }
        bitOffset = 0;
        streamPos += count;
        return (int) streamPos - count;
    }
}
