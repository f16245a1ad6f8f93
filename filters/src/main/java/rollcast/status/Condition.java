package rollcast.status;

/** Something about a printer that people should know, the most pressing first. */
public enum Condition {
    UNREACHABLE(true, "Cannot be reached"),
    COVER_OPEN(true, "The cover is open"),
    PAPER_OUT(true, "Out of paper"),
    CUTTER_JAM(true, "The cutter is jammed: clear it, then resume the printer"),
    OVERHEATED(true, "Too hot: it goes on when it has cooled"),
    BROKEN(true, "It has a fault: switch it off and on"),
    ERROR(true, "It reports an error"),
    OFFLINE(true, "Offline"),
    SILENT(true, "Not answering: check its power, cable, cover and paper"),
    PAPER_LOW(false, "Paper is low"),
    DRAWER_OPEN(false, "The cash drawer is open"),
    PAPER_NOT_TAKEN(false, "The last receipt was not taken");

    private final boolean stopsPrinting;
    private final String message;

    Condition(boolean stopsPrinting, String message) {
        this.stopsPrinting = stopsPrinting;
        this.message = message;
    }

    public boolean stopsPrinting() {
        return stopsPrinting;
    }

    public String message() {
        return message;
    }
}
