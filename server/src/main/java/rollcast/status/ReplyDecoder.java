package rollcast.status;

import java.util.Optional;

/** Sorts a printer's bytes into replies, however they are split or mixed. Bytes that fit no reply are dropped. */
public final class ReplyDecoder {
    private static final int XON = 0x11;
    private static final int XOFF = 0x13;
    private static final int FRAME_BYTES = 4;
    private static final String BLOCK_HEADERS = "_75;=";
    private static final String PROCESS_ID_HEADER = "7\"";
    private static final int MAX_BLOCK_BYTES = 82;

    private final StringBuilder frame = new StringBuilder();
    private final StringBuilder block = new StringBuilder();

    /** Gives the reply that this byte completes, if any. */
    public Optional<Reply> accept(byte value) {
        int bits = value & 0xFF;
        if (bits == XON || bits == XOFF) {
            return Optional.of(new Reply.Handshake(bits == XON));
        }
        if (frame.length() > 0 && (bits & 0x90) == 0) {
            return continueFrame(bits);
        }
        if (block.length() > 0 && (bits == 0 || bits >= 0x20) && block.length() < MAX_BLOCK_BYTES) {
            return continueBlock(bits);
        }
        // Anything half read was noise, such as a serial printer makes when it is switched on.
        frame.setLength(0);
        block.setLength(0);
        return begin(bits);
    }

    private Optional<Reply> begin(int bits) {
        // Epson keeps bit 7 clear, but others use it for "paper not taken".
        if ((bits & 0x13) == 0x12) {
            return Optional.of(new Reply.RealTime(bits));
        }
        if ((bits & 0x90) == 0) {
            return Optional.of(new Reply.InBand(bits));
        }
        if ((bits & 0x93) == 0x10) {
            frame.append((char) bits);
        } else if (BLOCK_HEADERS.indexOf(bits) >= 0) {
            block.append((char) bits);
        }
        return Optional.empty();
    }

    private Optional<Reply> continueFrame(int bits) {
        if (frame.append((char) bits).length() < FRAME_BYTES) {
            return Optional.empty();
        }
        Reply whole = new Reply.Frame(frame.charAt(0), frame.charAt(1), frame.charAt(2));
        frame.setLength(0);
        return Optional.of(whole);
    }

    private Optional<Reply> continueBlock(int bits) {
        if (bits != 0) {
            block.append((char) bits);
            return Optional.empty();
        }
        String whole = block.toString();
        block.setLength(0);
        return whole.startsWith(PROCESS_ID_HEADER)
                ? Optional.of(new Reply.ProcessId(whole.substring(PROCESS_ID_HEADER.length())))
                : Optional.empty();
    }
}
