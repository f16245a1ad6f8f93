package rollcast.escpos;

import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.Map;

/** The modes that a till has set since its last reset, such as a code page or a downloaded logo. */
public final class Modes {
    public static final int MAX_BYTES = 256 * 1024;

    private final Map<String, byte[]> byKey = new LinkedHashMap<>();
    private final LineState line = new LineState();
    private int byteCount;

    public void follow(RawCommand command) {
        boolean heard = !line.isDeselected();
        line.follow(command);
        if (heard && command.role() == RawCommand.Role.RESETS) {
            byKey.clear();
            byteCount = 0;
        } else if (heard && command.role() == RawCommand.Role.SETS && !line.isDeselected()) {
            byte[] before = byKey.remove(command.modeKey());
            byteCount -= before == null ? 0 : before.length;
            if (byteCount + command.bytes().length <= MAX_BYTES) {
                byKey.put(command.modeKey(), command.bytes());
                byteCount += command.bytes().length;
            }
        }
    }

    public LineState line() {
        return line;
    }

    /** The commands that restore these modes after a reset. */
    public byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byKey.values().forEach(bytes::writeBytes);
        if (line.isDeselected()) {
            bytes.writeBytes(new byte[] {0x1B, '=', 2});
        }
        return bytes.toByteArray();
    }
}
