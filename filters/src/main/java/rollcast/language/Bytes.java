package rollcast.language;

import java.io.ByteArrayOutputStream;
import rollcast.picture.Bitmap;

/** The parts of which commands are made. */
final class Bytes {
    static final int FF = 0x0C;
    static final int DLE = 0x10;
    static final int DC2 = 0x12;
    static final int ESC = 0x1B;
    static final int GS = 0x1D;

    private Bytes() {}

    /** The low byte of each value. */
    static byte[] bytes(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            whole.writeBytes(part);
        }
        return whole.toByteArray();
    }

    /** Row after row, each cut or padded to {@code rowBytes}. */
    static byte[] rows(Bitmap dots, int rowBytes) {
        byte[] data = new byte[rowBytes * dots.height()];
        for (int y = 0; y < dots.height(); y++) {
            System.arraycopy(dots.row(y), 0, data, y * rowBytes, Math.min(rowBytes, dots.rowBytes()));
        }
        return data;
    }
}
