package rollcast.raw;

import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import rollcast.escpos.LineState;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;

/**
 * The ticket that a till is writing. A till may set its code page or logo once and count on it all day, while other
 * jobs reset the printer, so each ticket begins with the modes that the till had set.
 */
final class Draft {
    private static final int MAX_MODE_BYTES = 256 * 1024;

    private final Map<String, byte[]> modes = new LinkedHashMap<>();
    private final LineState line = new LineState();
    private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private boolean movesPaper;
    private boolean acts;
    private boolean cut;

    void add(RawCommand command) {
        Role role = command.role();
        boolean heard = !line.isDeselected();
        line.follow(command);
        if (role == Role.RESETS && heard) {
            modes.clear();
        } else if (role == Role.SETS && heard && !line.isDeselected()) {
            remember(command);
        }
        boolean hasContent = hasContent();
        if (!hasContent
                && (role == Role.NOTHING
                        || (heard && !line.isDeselected() && (role == Role.SETS || role == Role.RESETS)))) {
            beginWith(command);
        } else {
            bytes.writeBytes(command.bytes());
            movesPaper |= heard && (role == Role.COMPOSES || role == Role.PRINTS || role == Role.CUTS);
            acts = true;
        }
        cut |= role == Role.CUTS && heard;
    }

    boolean hasContent() {
        return acts;
    }

    boolean movesPaper() {
        return movesPaper;
    }

    boolean isCut() {
        return cut;
    }

    /** Whether the ticket can end here without splitting a line. */
    boolean isAtRest() {
        return line.isAtRest() || line.isDeselected();
    }

    int size() {
        return bytes.size();
    }

    /** Ends the ticket and starts the next. Gives nothing if it would do nothing. */
    Optional<byte[]> take() {
        Optional<byte[]> ticket = hasContent() ? Optional.of(bytes.toByteArray()) : Optional.empty();
        restart();
        movesPaper = false;
        acts = false;
        cut = false;
        return ticket;
    }

    /** A till that only ever sets modes must not fill the memory. */
    private void beginWith(RawCommand command) {
        if (command.role() == Role.RESETS) {
            bytes.reset();
        }
        bytes.writeBytes(command.bytes());
        if (bytes.size() > 2 * MAX_MODE_BYTES) {
            restart();
        }
    }

    private void restart() {
        bytes = new ByteArrayOutputStream();
        modes.values().forEach(bytes::writeBytes);
        if (line.isDeselected()) {
            bytes.writeBytes(new byte[] {0x1B, '=', 2});
        }
    }

    private void remember(RawCommand command) {
        modes.remove(command.modeKey());
        if (modes.values().stream().mapToInt(mode -> mode.length).sum() + command.bytes().length <= MAX_MODE_BYTES) {
            modes.put(command.modeKey(), command.bytes());
        }
    }
}
