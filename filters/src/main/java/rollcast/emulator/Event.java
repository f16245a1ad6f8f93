package rollcast.emulator;

/** Something that happens to a printer. */
public enum Event {
    PAPER_LOW,
    PAPER_OUT,
    /** A full roll is put in. */
    LOAD,
    COVER_OPEN,
    COVER_CLOSE,
    /** The cutter sticks, until DLE ENQ or a power cycle. */
    JAM,
    OVERHEAT,
    COOL,
    /** An error that only a power cycle ends. */
    BREAK_DOWN,
    DRAWER_OPEN,
    DRAWER_CLOSE,
    LEAVE_RECEIPT,
    TAKE_RECEIPT,
    /** The connection drops. The printer keeps its buffer, and its place inside a command. */
    HANG_UP,
    /** The connection drops, the printer forgets all that it was sent, and the paper so far goes to the tray. */
    POWER_CYCLE
}
