package rollcast.document.input;

import static rollcast.document.DocumentException.Problem.BROKEN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import rollcast.document.DocumentException;
import rollcast.message.MessageCode;

/** Reads a file that must not end early, from some offset on. Several may read one file, each at its own place. */
public final class FileInput {
    /** How much of a file is read to detect its format. PDF readers accept this much before the header. */
    public static final int SNIFFED_BYTES = 1024;

    private final FileChannel file;
    private final ByteBuffer buffer = ByteBuffer.allocate(32 * 1024).limit(0);
    private final MessageCode cutOff;
    private long bufferEnd;

    /**
     * Reads from that offset.
     *
     * @param cutOff the message if the file ends early
     */
    public FileInput(FileChannel file, long offset, MessageCode cutOff) {
        this.cutOff = cutOff;
        this.file = file;
        this.bufferEnd = offset;
    }

    public long offset() {
        return bufferEnd - buffer.remaining();
    }

    public boolean atEnd() throws IOException {
        if (!buffer.hasRemaining()) {
            bufferEnd += Math.max(0, file.read(buffer.clear(), bufferEnd));
            buffer.flip();
        }
        return !buffer.hasRemaining();
    }

    public int read() throws DocumentException, IOException {
        if (atEnd()) {
            throw new DocumentException(BROKEN, cutOff.with());
        }
        return buffer.get() & 0xFF;
    }

    public ByteBuffer read(int count) throws DocumentException, IOException {
        byte[] bytes = new byte[count];
        read(bytes, 0, count);
        return ByteBuffer.wrap(bytes);
    }

    public void read(byte[] into, int start, int count) throws DocumentException, IOException {
        for (int done = 0; done < count; ) {
            if (atEnd()) {
                throw new DocumentException(BROKEN, cutOff.with());
            }
            int part = Math.min(count - done, buffer.remaining());
            buffer.get(into, start + done, part);
            done += part;
        }
    }
}
