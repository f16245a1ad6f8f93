package rollcast.epos;

import java.util.Optional;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.status.Condition;

/**
 * A printer's state in ePOS-Print's terms.
 *
 * @param bits the four bytes of ESC/POS's automatic status, read from the last, with a few of the service's own
 * @param stop the code of what keeps it from printing
 */
record EposStatus(long bits, Optional<String> stop) {
    static final long NO_RESPONSE = 0x1;
    static final long PRINTED = 0x2;

    /** What every Epson sets. */
    private static final long FIXED = 0x0F00_0010;

    private static final long DRAWER_PIN_HIGH = 0x4;
    private static final long OFFLINE = 0x8;
    private static final long SPOOLER_STOPPED = 0x8000_0000L;

    private record Meaning(String code, long bits) {}

    static EposStatus of(Printer printer, DeviceState device) {
        long bits = FIXED | (device.drawerPinHigh() ? DRAWER_PIN_HIGH : 0);
        for (Condition condition : device.conditions()) {
            bits |= meaning(condition).bits() | (condition.stopsPrinting() ? OFFLINE : 0);
        }
        Optional<String> stop = device.conditions().stream()
                .filter(Condition::stopsPrinting)
                .map(condition -> meaning(condition).code())
                .findFirst();
        return printer.paused()
                ? new EposStatus(bits | OFFLINE | SPOOLER_STOPPED, Optional.of(stop.orElse("EX_SPOOLER")))
                : new EposStatus(bits, stop);
    }

    private static Meaning meaning(Condition condition) {
        return switch (condition) {
            case UNREACHABLE -> new Meaning("EX_BADPORT", NO_RESPONSE);
            case SILENT -> new Meaning("EX_TIMEOUT", NO_RESPONSE);
            case COVER_OPEN -> new Meaning("EPTR_COVER_OPEN", 0x20);
            case PAPER_OUT -> new Meaning("EPTR_REC_EMPTY", 0xC_0000);
            case PAPER_LOW -> new Meaning("", 0x3_0000);
            case CUTTER_JAM -> new Meaning("EPTR_CUTTER", 0x800);
            case OVERHEATED -> new Meaning("EPTR_AUTOMATICAL", 0x4000);
            case BROKEN -> new Meaning("EPTR_UNRECOVERABLE", 0x2000);
            case ERROR -> new Meaning("EPTR_MECHANICAL", 0x400);
            default -> new Meaning(EposResponse.SYSTEM_ERROR, 0);
        };
    }
}
