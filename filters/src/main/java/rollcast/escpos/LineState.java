package rollcast.escpos;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** Tracks a till's commands, to find the places where other commands may be inserted. */
public final class LineState {
    private boolean composing;
    private boolean pageMode;
    private boolean deselected;

    public void follow(RawCommand command) {
        if (command.op() == Op.SELECT_DEVICE) {
            deselected = (command.at(2) & 1) == 0;
        }
        if (deselected) {
            return;
        }
        switch (command.role()) {
            case COMPOSES -> composing = true;
            case PRINTS, CUTS, RESETS -> composing = false;
            default -> {}
        }
        switch (command.op()) {
            case PAGE_MODE -> pageMode = true;
            case FORM_FEED, STANDARD_MODE, RESET -> pageMode = false;
            default -> {}
        }
    }

    /** Whether nothing waits in the printer for a later command. */
    public boolean isAtRest() {
        return !composing && !pageMode && !deselected;
    }

    public boolean isInPageMode() {
        return pageMode;
    }

    /** Whether the till is sending to a customer display behind the printer. */
    public boolean isDeselected() {
        return deselected;
    }

    /** The commands that print whatever waits in the printer, and leave it at rest. */
    public byte[] closing() {
        String select = deselected ? "\033=\001" : "";
        return (select + (pageMode ? "\f" : composing ? "\n" : "")).getBytes(US_ASCII);
    }
}
