package rollcast.device;

import java.util.List;
import rollcast.language.Command;
import rollcast.language.Printout;
import rollcast.printer.Printer;

/** What may be left inside the printer from earlier jobs and links: half a command, a till's modes, or unprinted rows. */
final class PrinterBuffer {
    /** The longest command of the last task, until the printer is known to have all of it. */
    private int unconfirmedCommandBytes;

    private int openCommandBytes;
    private boolean needsReset = true;
    private long mayPrintUntil;

    /** Starts with the length of the longest command that the printer may be inside; 0 for none. */
    PrinterBuffer(int openCommandBytes) {
        this.openCommandBytes = openCommandBytes;
    }

    static byte[] filler(Printer printer, int byteCount) {
        return new Printout(printer.language().filler(byteCount), List.of(), "").bytes();
    }

    void beginTask(int longestCommandBytes) {
        unconfirmedCommandBytes = longestCommandBytes;
    }

    /** Records that all data that was sent has reached the printer. */
    void noteReceived() {
        unconfirmedCommandBytes = 0;
    }

    boolean mayAwaitBytes() {
        return unconfirmedCommandBytes > 0;
    }

    /** Records a closed link. A command may be incomplete, and others may use the printer until the next link. */
    void noteLinkEnded() {
        openCommandBytes = Math.max(openCommandBytes, unconfirmedCommandBytes);
        unconfirmedCommandBytes = 0;
        needsReset = true;
    }

    /** How much filler completes the command that the printer may be inside; 0 if it is outside any. */
    int openCommandBytes() {
        return openCommandBytes;
    }

    void noteFlushed() {
        openCommandBytes = 0;
    }

    /** Records that a reset is needed: the printer may hold a till's modes, or letters from an unknown command. */
    void noteDirty() {
        needsReset = true;
    }

    /** The reset to send before a job, if any. Our jobs set no modes, so it is then sent only if it costs no wait. */
    List<Command> takeReset(Printer printer, boolean isEmpty) {
        boolean isDue = needsReset || isEmpty;
        needsReset = false;
        return isDue ? printer.language().reset() : List.of();
    }

    /** Adds to the estimated printing time. The printer cannot begin this work before {@code arrivesAt}. */
    void addWork(long arrivesAt, long nanos) {
        mayPrintUntil = Math.max(mayPrintUntil, arrivesAt) + nanos;
    }

    void notePrinted() {
        mayPrintUntil = 0;
    }

    /** The time until which a slow printer may still be printing unconfirmed data. */
    long mayPrintUntil() {
        return mayPrintUntil;
    }
}
