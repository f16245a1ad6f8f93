package rollcast.language;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import rollcast.status.Condition;
import rollcast.status.Reply;
import rollcast.status.Status;

/** What an ESC/POS printer last said of itself, kept as the four answers to DLE EOT, whichever way it said it. */
final class EscPosSensors {
    private static final int FIXED_BITS = 0x12;

    private static final int DRAWER_PIN = 0x04;
    private static final int OFFLINE = 0x08;
    private static final int NOT_TAKEN = 0x80;

    private static final int COVER_OPEN = 0x04;
    private static final int STOPPED_AT_PAPER_END = 0x20;
    private static final int STOPPED_BY_ERROR = 0x40;

    private static final int CUTTER = 0x08;
    private static final int UNRECOVERABLE = 0x20;
    private static final int SELF_CLEARING = 0x40;

    private static final int PAPER_LOW = 0x0C;
    private static final int PAPER_OUT = 0x60;

    private final boolean seesReceipt;
    private int printer;
    private int stopCause;
    private int errors;
    private int paper;
    private boolean knowsPin;
    private boolean knowsPaper;
    private Status status = Status.HEALTHY;

    EscPosSensors(boolean seesReceipt) {
        this.seesReceipt = seesReceipt;
    }

    Status status() {
        return status;
    }

    /** The answer to DLE EOT n. */
    void answer(int n, int bits) {
        switch (n) {
            case 1 -> {
                if (any(printer, OFFLINE) && !any(bits, OFFLINE)) {
                    // A cause that came in a report would stay for ever if its own request is never answered.
                    stopCause = 0;
                    errors = 0;
                    paper &= ~PAPER_OUT;
                }
                printer = bits;
                knowsPin = true;
            }
            case 2 -> stopCause = bits;
            case 3 -> errors = bits;
            default -> {
                paper = bits;
                knowsPaper = true;
            }
        }
        status = read();
    }

    /** The first three bytes of an ASB frame. */
    void report(int first, int second, int third) {
        printer = (first & (DRAWER_PIN | OFFLINE)) | (printer & NOT_TAKEN);
        stopCause = moved(first, 0x20, COVER_OPEN)
                | moved(third, 0x0C, STOPPED_AT_PAPER_END)
                | moved(second, 0x6C, STOPPED_BY_ERROR);
        errors = second;
        paper = paperSensors(third);
        knowsPin = true;
        knowsPaper = true;
        status = read();
    }

    /** The answer to GS r 1. A QR23 sets its paper-end bits for low paper, so it counts only where nothing else tells. */
    Reply.Counted paperStatus(int bits) {
        int sensors = paperSensors(bits);
        boolean out = any(sensors, PAPER_OUT);
        Set<Condition> said =
                knowsPaper || sensors == 0 ? Set.of() : Set.of(out ? Condition.PAPER_OUT : Condition.PAPER_LOW);
        return new Reply.Counted(said, out);
    }

    private Status read() {
        // Some clones answer every request as they answer the first, where an open drawer would read as an open cover.
        boolean ignoresN = any(printer, FIXED_BITS) && stopCause == printer && errors == printer && paper == printer;
        Set<Condition> all = ignoresN ? EnumSet.noneOf(Condition.class) : causes();
        boolean offline = any(printer, OFFLINE);
        note(all, Condition.OFFLINE, offline && all.isEmpty());
        note(all, Condition.PAPER_LOW, !ignoresN && any(paper, PAPER_LOW) && !all.contains(Condition.PAPER_OUT));
        note(all, Condition.PAPER_NOT_TAKEN, seesReceipt && any(printer, NOT_TAKEN));
        return new Status(all, offline, false, knowsPin ? Optional.of(any(printer, DRAWER_PIN)) : Optional.empty());
    }

    private Set<Condition> causes() {
        Set<Condition> all = EnumSet.noneOf(Condition.class);
        // An open cover also sets the cutter bit on a TM-T20III, and the self-clearing one on a WTP-100.
        boolean open = any(stopCause, COVER_OPEN);
        note(all, Condition.COVER_OPEN, open);
        note(all, Condition.PAPER_OUT, any(stopCause, STOPPED_AT_PAPER_END) || any(paper, PAPER_OUT));
        note(all, Condition.CUTTER_JAM, any(errors, CUTTER) && !open);
        note(all, Condition.OVERHEATED, any(errors, SELF_CLEARING) && !open);
        note(all, Condition.BROKEN, any(errors, UNRECOVERABLE));
        note(all, Condition.ERROR, any(stopCause, STOPPED_BY_ERROR) && all.isEmpty());
        return all;
    }

    private static int paperSensors(int bits) {
        return moved(bits, 0x03, PAPER_LOW) | moved(bits, 0x0C, PAPER_OUT);
    }

    private static void note(Set<Condition> all, Condition condition, boolean holds) {
        if (holds) {
            all.add(condition);
        }
    }

    private static boolean any(int bits, int mask) {
        return (bits & mask) != 0;
    }

    private static int moved(int bits, int from, int to) {
        return any(bits, from) ? to : 0;
    }
}
