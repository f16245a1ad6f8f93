package rollcast.status;

/** One thing that an ESC/POS printer says. */
public sealed interface Reply {
    /** An automatic status frame (ASB). Its fourth byte means nothing to us. */
    record Frame(int printer, int errors, int paper) implements Reply {}

    /** The answer to {@code DLE EOT}. It does not say which request it answers. */
    record RealTime(int bits) implements Reply {}

    /** The one-byte answer to {@code GS r}, given when the printer reaches that command. */
    record InBand(int bits) implements Reply {}

    /** The answer to {@code GS ( H}. */
    record ProcessId(String id) implements Reply {}

    /** XON or XOFF. */
    record Handshake(boolean ready) implements Reply {}
}
