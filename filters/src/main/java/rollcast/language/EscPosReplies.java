package rollcast.language;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.profile.Profile;
import rollcast.status.Query;
import rollcast.status.Reply;
import rollcast.status.ReplyReader;
import rollcast.status.Status;

/** Tells the replies of an ESC/POS printer apart by their fixed bits. */
final class EscPosReplies implements ReplyReader {
    private static final int XON = 0x11;
    private static final int XOFF = 0x13;
    private static final int FRAME_BYTES = 4;
    private static final String BLOCK_HEADERS = "_75;=";
    private static final Pattern PROCESS_ID = Pattern.compile("7\"([0-9a-z]{4})");
    private static final int MAX_BLOCK_BYTES = 82;

    private final EscPosSensors sensors;
    private final boolean mayReport;
    private final StringBuilder frame = new StringBuilder();
    private final StringBuilder block = new StringBuilder();

    EscPosReplies(Profile profile) {
        sensors = new EscPosSensors(profile.has(Profile.Feature.NOT_TAKEN));
        mayReport = profile.has(Profile.Feature.GS_A);
    }

    @Override
    public Optional<Reply> accept(byte value, Optional<Query> asked) {
        int bits = value & 0xFF;
        if (bits == XON || bits == XOFF) {
            return Optional.empty();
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
        return begin(bits, asked);
    }

    @Override
    public Status status() {
        return sensors.status();
    }

    private Optional<Reply> begin(int bits, Optional<Query> asked) {
        // Epson keeps bit 7 clear, but others use it for "paper not taken".
        if ((bits & 0x13) == 0x12) {
            asked.ifPresent(query -> sensors.answer(EscPosStatus.QUERIES.indexOf(query) + 1, bits));
            return Optional.of(new Reply.Answer());
        }
        if ((bits & 0x90) == 0) {
            return Optional.of(sensors.paperStatus(bits));
        }
        if ((bits & 0x93) == 0x10 && mayReport) {
            frame.append((char) bits);
        } else if (BLOCK_HEADERS.indexOf(bits) >= 0) {
            block.append((char) bits);
        } else {
            return Optional.of(new Reply.Noise());
        }
        return Optional.empty();
    }

    /** The fourth byte of a frame means nothing to us. */
    private Optional<Reply> continueFrame(int bits) {
        if (frame.append((char) bits).length() < FRAME_BYTES) {
            return Optional.empty();
        }
        sensors.report(frame.charAt(0), frame.charAt(1), frame.charAt(2));
        frame.setLength(0);
        return Optional.of(new Reply.Report());
    }

    private Optional<Reply> continueBlock(int bits) {
        if (bits != 0) {
            block.append((char) bits);
            return Optional.empty();
        }
        Matcher id = PROCESS_ID.matcher(block.toString());
        block.setLength(0);
        return Optional.of(
                id.matches()
                        ? new Reply.Numbered(Integer.parseInt(id.group(1), EscPosStatus.ID_RADIX))
                        : new Reply.Noise());
    }
}
