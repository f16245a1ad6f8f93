package rollcast.language;

import java.util.ArrayList;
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
        /** Draws, feeds or sets a mode. */
        PLAIN,
        /** Cuts, or is the last feed to the tear bar: no paper hangs after it. */
        CUT,
        /** Opens the cash drawer, which a reprint must not do again. */
        DRAWER,
        /** Resets the printer, which also stops its status reports. */
        RESET
    }

    public static Command plain(byte[] bytes, int rows) {
        return new Command(Kind.PLAIN, bytes, rows);
    }

    /** The same commands, of which the last is a {@link Kind#CUT}. */
    static List<Command> asCut(List<Command> commands) {
        List<Command> cut = new ArrayList<>(commands);
        if (!cut.isEmpty()) {
            Command last = cut.remove(cut.size() - 1);
            cut.add(new Command(Kind.CUT, last.bytes(), last.rows()));
        }
        return cut;
    }

    /** A pattern, repeated to at least {@code count} bytes, in commands that fit a small receive buffer. */
    static List<Command> filler(byte[] pattern, int count) {
        byte[] bytes = new byte[FILLER_BYTES];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = pattern[i % pattern.length];
        }
        return Collections.nCopies((count + bytes.length - 1) / bytes.length, plain(bytes, 0));
    }
}
