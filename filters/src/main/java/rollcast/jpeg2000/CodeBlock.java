package rollcast.jpeg2000;

import java.util.ArrayList;
import java.util.List;

/** What the packets have brought for one code-block. */
final class CodeBlock {
    /** A run of passes that is coded as one, though it may come in several layers (T.800 B.10.7.2). */
    final List<List<ByteReader>> segments = new ArrayList<>();

    int planes;
    int passes;
    int lengthBits = 3;

    /** A segment's bytes, and two of the 0xFF that are understood to follow them (D.4.1). */
    byte[] segment(int index) {
        List<ByteReader> pieces = segments.get(index);
        byte[] data = new byte[pieces.stream().mapToInt(ByteReader::remaining).sum() + 2];
        int length = 0;
        for (ByteReader piece : pieces) {
            piece.copyTo(data, length);
            length += piece.remaining();
        }
        data[length] = (byte) 0xFF;
        data[length + 1] = (byte) 0xFF;
        return data;
    }
}
