package rollcast.status;

import java.util.EnumSet;
import java.util.Set;

/** What a printer last said of itself, kept as the four answers to {@code DLE EOT}, whichever way it said it. */
public record Status(int printer, int stopCause, int errors, int paper, boolean busy) {
    public static final Status HEALTHY = new Status(0, 0, 0, 0, false);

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

    /** {@code GS a} */
    public static byte[] reportsOn(int mask) {
        return new byte[] {0x1D, 'a', (byte) mask};
    }

    public Status with(Query query, int bits) {
        return switch (query) {
            case PRINTER -> new Status(bits, stopCause, errors, paper, busy);
            case STOP_CAUSE -> new Status(printer, bits, errors, paper, busy);
            case ERRORS -> new Status(printer, stopCause, bits, paper, busy);
            case PAPER -> new Status(printer, stopCause, errors, bits, busy);
            case TSPL ->
                new Status(
                        0,
                        moved(bits, 0x40, COVER_OPEN)
                                | moved(bits, 0x04, STOPPED_AT_PAPER_END)
                                | moved(bits, 0x80, STOPPED_BY_ERROR),
                        0,
                        0,
                        any(bits, 0x20));
        };
    }

    public Status with(Reply.Frame frame) {
        return new Status(
                (frame.printer() & (DRAWER_PIN | OFFLINE)) | (printer & NOT_TAKEN),
                moved(frame.printer(), 0x20, COVER_OPEN)
                        | moved(frame.paper(), 0x0C, STOPPED_AT_PAPER_END)
                        | moved(frame.errors(), 0x6C, STOPPED_BY_ERROR),
                frame.errors(),
                moved(frame.paper(), 0x03, PAPER_LOW) | moved(frame.paper(), 0x0C, PAPER_OUT),
                busy);
    }

    /** A printer without paper does not reach {@code GS r}, so any sensor bit in its answer means "low". */
    public Status with(Reply.InBand reply) {
        return new Status(printer, stopCause, errors, moved(reply.bits(), 0x0F, PAPER_LOW), busy);
    }

    /** Whether that means open depends on the drawer. */
    public boolean isDrawerPinHigh() {
        return any(printer, DRAWER_PIN);
    }

    /** Whether {@link Query#STOP_CAUSE} alone will show when the printer can go on. */
    public boolean hasStopCause() {
        return any(stopCause, COVER_OPEN | STOPPED_AT_PAPER_END | STOPPED_BY_ERROR);
    }

    public boolean isStopped() {
        return conditions().stream().anyMatch(Condition::stopsPrinting);
    }

    public Set<Condition> conditions() {
        Set<Condition> all = EnumSet.noneOf(Condition.class);
        boolean out = any(stopCause, STOPPED_AT_PAPER_END) || any(paper, PAPER_OUT);
        // An open cover also sets the cutter bit on a TM-T20III, and the self-clearing one on a WTP-100.
        boolean open = any(stopCause, COVER_OPEN);
        note(all, Condition.COVER_OPEN, open);
        note(all, Condition.PAPER_OUT, out);
        note(all, Condition.CUTTER_JAM, any(errors, CUTTER) && !open);
        note(all, Condition.OVERHEATED, any(errors, SELF_CLEARING) && !open);
        note(all, Condition.BROKEN, any(errors, UNRECOVERABLE));
        note(all, Condition.ERROR, any(stopCause, STOPPED_BY_ERROR) && all.isEmpty());
        note(all, Condition.OFFLINE, any(printer, OFFLINE) && all.isEmpty());
        note(all, Condition.PAPER_LOW, any(paper, PAPER_LOW) && !out);
        note(all, Condition.PAPER_NOT_TAKEN, any(printer, NOT_TAKEN));
        return all;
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
