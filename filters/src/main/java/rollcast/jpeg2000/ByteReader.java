package rollcast.jpeg2000;

import java.io.IOException;

/** A stretch of the file, read from its front. Numbers are big-endian. */
final class ByteReader {
    private final byte[] data;
    private final int end;
    private int position;

    ByteReader(byte[] data, int start, int end) {
        this.data = data;
        this.position = start;
        this.end = end;
    }

    static void require(boolean sound, String fault) throws IOException {
        if (!sound) {
            throw new IOException("The JPEG 2000 image " + fault);
        }
    }

    int remaining() {
        return end - position;
    }

    boolean startsWith(int marker) {
        return remaining() >= 2 && ((data[position] & 0xFF) << 8 | (data[position + 1] & 0xFF)) == marker;
    }

    int u8() throws IOException {
        require(position < end, "is cut off");
        return data[position++] & 0xFF;
    }

    int u16() throws IOException {
        return u8() << 8 | u8();
    }

    long u32() throws IOException {
        return (long) u16() << 16 | u16();
    }

    ByteReader take(long count) throws IOException {
        require(count >= 0 && count <= remaining(), "is cut off");
        int start = position;
        position += (int) count;
        return new ByteReader(data, start, position);
    }

    void copyTo(byte[] target, int offset) {
        System.arraycopy(data, position, target, offset, remaining());
    }
}
