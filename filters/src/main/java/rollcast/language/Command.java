package rollcast.language;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Bytes that a printer must get whole. Between two commands, sending may pause, poll, cancel or resume.
 *
 * @param rows how far the command moves the paper, for pacing
 */
@SuppressWarnings("ArrayRecordComponent") // Commands are sent, never compared.
public record Command(Kind kind, byte[] bytes, int rows) {
    private static final int FILLER_BYTES = 256;

    public enum Kind {
        /** Draws, feeds, cuts or sets a mode. */
        PLAIN,
        /** Opens the cash drawer, which a reprint must not do again. */
        DRAWER
    }

    public static Command plain(byte[] bytes, int rows) {
        return new Command(Kind.PLAIN, bytes, rows);
    }

    /** One byte, repeated at least {@code count} times, in commands that fit any receive buffer. */
    static List<Command> filler(int value, int count) {
        byte[] bytes = new byte[Math.min(count, FILLER_BYTES)];
        Arrays.fill(bytes, (byte) value);
        return Collections.nCopies((count + bytes.length - 1) / bytes.length, plain(bytes, 0));
    }
}
