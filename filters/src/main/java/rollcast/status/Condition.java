package rollcast.status;

import rollcast.message.MessageCode;

/** Something about a printer that people should know, the most pressing first. */
public enum Condition {
    UNREACHABLE(true, MessageCode.UNREACHABLE),
    COVER_OPEN(true, MessageCode.COVER_OPEN),
    PAPER_OUT(true, MessageCode.PAPER_OUT),
    CUTTER_JAM(true, MessageCode.CUTTER_JAM),
    OVERHEATED(true, MessageCode.OVERHEATED),
    BROKEN(true, MessageCode.PRINTER_BROKEN),
    ERROR(true, MessageCode.PRINTER_ERROR),
    OFFLINE(true, MessageCode.OFFLINE),
    SILENT(true, MessageCode.SILENT),
    PAPER_LOW(false, MessageCode.PAPER_LOW),
    DRAWER_OPEN(false, MessageCode.DRAWER_OPEN),
    PAPER_NOT_TAKEN(false, MessageCode.PAPER_NOT_TAKEN);

    private final boolean stopsPrinting;
    private final MessageCode code;

    Condition(boolean stopsPrinting, MessageCode code) {
        this.stopsPrinting = stopsPrinting;
        this.code = code;
    }

    public boolean stopsPrinting() {
        return stopsPrinting;
    }

    public String message() {
        return code.with().text();
    }

    public MessageCode code() {
        return code;
    }
}
