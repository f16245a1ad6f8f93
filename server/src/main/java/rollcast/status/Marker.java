package rollcast.status;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** A command that a printer answers only when it has worked through all that came before it. */
public enum Marker {
    /** {@code GS ( H}: the answer names the marker, and comes when all before it is on paper. */
    PROCESS_ID,
    /** {@code GS r 1}: answers are told apart only by counting. */
    PAPER_STATUS;

    private static final int IDS = 36 * 36 * 36 * 36;

    public byte[] bytes(long number) {
        return (this == PROCESS_ID ? "\035(H\006\00000" + id(number) : "\035r\001").getBytes(US_ASCII);
    }

    /** Four printable characters. */
    public static String id(long number) {
        return Long.toString(IDS + number % IDS, 36).substring(1);
    }
}
