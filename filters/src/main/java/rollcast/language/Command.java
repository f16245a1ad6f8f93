package rollcast.language;

/**
 * Bytes that a printer must get whole. Between two commands, sending may pause, poll, cancel or resume.
 *
 * @param rows how far the command moves the paper, for pacing
 */
@SuppressWarnings("ArrayRecordComponent") // Commands are sent, never compared.
public record Command(Kind kind, byte[] bytes, int rows) {
    public enum Kind {
        /** Draws, feeds, cuts or sets a mode. */
        PLAIN,
        /** Opens the cash drawer, which a reprint must not do again. */
        DRAWER
    }

    public static Command plain(byte[] bytes, int rows) {
        return new Command(Kind.PLAIN, bytes, rows);
    }
}
