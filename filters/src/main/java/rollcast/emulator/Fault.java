package rollcast.emulator;

/** Something in the bytes that would spoil a receipt, or that the virtual printer cannot show. */
public record Fault(Kind kind, String message) {
    public enum Kind {
        CUT_THROUGH_INK,
        UNKNOWN_COMMAND,
        REAL_TIME_IN_IMAGE,
        INK_PAST_HEAD,
        INK_PAST_FORM,
        ENDS_INSIDE_COMMAND,
        /** Bytes were lost, on a line with no handshake. */
        OVERRUN,
        /** Valid ESC/POS that is ignored. */
        NOT_DRAWN
    }
}
