package rollcast.raw;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import rollcast.escpos.LineState;
import rollcast.escpos.Op;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawReader;

/** Buffers a till's complete commands until they become a job, and tracks what they would do to the paper. */
final class ReceiptBuffer {
    private static final int MAX_SIGNALS = 8;
    private static final int LINE_UNITS = 30;

    private final List<RawCommand> signals = new ArrayList<>();
    private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private LineState line = new LineState();
    private boolean hasInk;
    private boolean hadInkAtRest;
    private boolean isLineInked;
    private boolean stores;
    private boolean isCut;
    private boolean beginsWithReset;
    private int lines;
    private int blankLines;

    void add(RawCommand command) {
        boolean isForPrinter = !line.isDeselected();
        boolean wasAtRest = line.isAtRest();
        hadInkAtRest = wasAtRest ? hasInk : hadInkAtRest;
        line.follow(command);
        bytes.writeBytes(command.bytes());
        if (!isForPrinter) {
            // A customer display behind the printer shows these.
            stores |= command.inks();
            return;
        }
        Role role = command.role();
        if (role == Role.RESETS && !wasAtRest) {
            // A reset clears the unfinished line, as when a Star printer's status request is taken for a letter.
            hasInk = hadInkAtRest;
            isLineInked = false;
        }
        beginsWithReset |= role == Role.RESETS && !hasInk;
        stores |= command.lasts();
        if (command.inks()) {
            hasInk = true;
            isLineInked = true;
            isCut = false;
            blankLines = 0;
        }
        if (role == Role.PRINTS) {
            int fed = command.op() == Op.FEED_LINES
                    ? command.at(2)
                    : command.op() == Op.FEED_UNITS ? (command.at(2) + LINE_UNITS - 1) / LINE_UNITS : 1;
            lines += fed;
            blankLines += Math.max(0, isLineInked ? fed - 1 : fed);
            isLineInked = false;
        }
        isCut |= role == Role.CUTS;
        if (command.isSignal() && signals.size() < MAX_SIGNALS) {
            signals.add(command);
        }
    }

    void dropPulses(int headDots) {
        byte[] all = bytes();
        bytes.reset();
        RawReader.forEach(all, headDots, command -> {
            if (command.role() != Role.OPENS_DRAWER) {
                bytes.writeBytes(command.bytes());
            }
        });
        signals.removeIf(signal -> signal.role() == Role.OPENS_DRAWER);
    }

    boolean hasInk() {
        return hasInk;
    }

    /** Whether it has anything that only a job can carry to the printer, or to a customer display behind it. */
    boolean needsJob() {
        return hasInk || isCut || stores;
    }

    boolean stores() {
        return stores;
    }

    /** Whether there is a cut after the last ink. */
    boolean isCut() {
        return isCut;
    }

    boolean beginsWithReset() {
        return beginsWithReset;
    }

    /** The drawer pulses and beeps in the buffer. */
    List<RawCommand> signals() {
        return List.copyOf(signals);
    }

    int lines() {
        return lines;
    }

    /** The number of blank lines after the last ink. */
    int blankLines() {
        return blankLines;
    }

    /** Whether the buffer can end here without splitting a line or a page. */
    boolean isAtRest() {
        return line.isAtRest() || line.isDeselected();
    }

    int size() {
        return bytes.size();
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }

    void clear() {
        bytes = new ByteArrayOutputStream();
        line = isAtRest() ? line : new LineState();
        signals.clear();
        hasInk = false;
        hadInkAtRest = false;
        isLineInked = false;
        stores = false;
        isCut = false;
        beginsWithReset = false;
        lines = 0;
        blankLines = 0;
    }
}
