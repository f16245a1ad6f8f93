package rollcast.raw;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rollcast.escpos.Modes;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;

/**
 * The receipt that a till is writing. A till may set its code page or logo once and count on it all day, while other
 * jobs reset the printer, so each receipt begins with the modes that the till had set.
 */
final class ReceiptBuffer {
    /** What it holds when the receipt ends. */
    @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
    record Ended(Optional<byte[]> receipt, List<RawCommand> signals) {}

    private static final int MOST_SIGNALS = 8;

    private final Modes modes = new Modes();
    private final List<RawCommand> signals = new ArrayList<>();
    private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private boolean inkOnLine;
    private boolean prints;
    private boolean movesPaper;
    private boolean cut;

    /** Whether the receipt before was left uncut, so that a bare feed belongs to it. */
    private boolean paperHangs;

    void add(RawCommand command) {
        Role role = command.role();
        boolean isSelected = !modes.line().isDeselected();
        modes.follow(command);
        if (role == Role.RESETS && isSelected && !prints && signals.isEmpty()) {
            bytes.reset();
            movesPaper = false;
        }
        bytes.writeBytes(command.bytes());
        if (!isSelected) {
            // A customer display behind the printer shows these.
            prints |= command.inks();
            return;
        }
        boolean feeds = role == Role.PRINTS || role == Role.CUTS;
        inkOnLine = role != Role.RESETS && (inkOnLine || command.inks());
        prints |= (feeds && (inkOnLine || paperHangs)) || role == Role.CUTS || command.lasts();
        movesPaper |= feeds || role == Role.COMPOSES;
        cut |= role == Role.CUTS;
        if ((role == Role.OPENS_DRAWER || command.isBuzzer()) && signals.size() < MOST_SIGNALS) {
            signals.add(command);
        }
        // A till that only ever sets modes must not fill the memory.
        if (!hasContent() && bytes.size() > 2 * Modes.MAX_BYTES) {
            restart();
        }
    }

    /** Whether it would print, sound or open anything. */
    boolean hasContent() {
        return prints || inkOnLine || !signals.isEmpty();
    }

    boolean movesPaper() {
        return movesPaper && (prints || inkOnLine);
    }

    boolean isCut() {
        return cut;
    }

    /** Whether the receipt can end here without splitting a line. */
    boolean isAtRest() {
        return modes.line().isAtRest() || modes.line().isDeselected();
    }

    int size() {
        return bytes.size();
    }

    /** Ends the receipt and starts the next. What prints nothing is no receipt, but may hold a pulse or a buzz. */
    Ended take() {
        boolean isReceipt = prints || inkOnLine;
        Ended ended = isReceipt
                ? new Ended(Optional.of(bytes.toByteArray()), List.of())
                : new Ended(Optional.empty(), List.copyOf(signals));
        paperHangs = movesPaper() ? !cut : paperHangs;
        restart();
        return ended;
    }

    private void restart() {
        bytes = new ByteArrayOutputStream();
        bytes.writeBytes(modes.bytes());
        signals.clear();
        inkOnLine = false;
        prints = false;
        movesPaper = false;
        cut = false;
    }
}
