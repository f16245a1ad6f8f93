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

    /** @param openCommandBytes the longest command that the printer may be inside; 0 for none */
    PrinterBuffer(int openCommandBytes) {
        this.openCommandBytes = openCommandBytes;
    }

    static byte[] filler(Printer printer, int byteCount) {
        return new Printout(printer.language().filler(byteCount), List.of(), "").bytes();
    }

    void beginTask(int longestCommandBytes) {
        unconfirmedCommandBytes = longestCommandBytes;
    }

    /** All that was sent has reached the printer. */
    void noteReceived() {
        unconfirmedCommandBytes = 0;
    }

    boolean mayAwaitBytes() {
        return unconfirmedCommandBytes > 0;
    }

    /** Sending may have been cut off inside a command, and others may use the printer until the next link. */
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

    /** The printer may now hold a till's modes, or letters that it made of a command that it does not know. */
    void noteDirty() {
        needsReset = true;
    }

    /** Rollcast's own jobs set no modes, so between them a reset is sent only if it need not wait for the paper. */
    List<Command> takeReset(Printer printer, boolean isEmpty) {
        boolean isDue = needsReset || isEmpty;
        needsReset = false;
        return isDue ? printer.language().reset() : List.of();
    }

    /** The printer has been given that much more work, which it cannot begin before {@code arrivesAt}. */
    void addWork(long arrivesAt, long nanos) {
        mayPrintUntil = Math.max(mayPrintUntil, arrivesAt) + nanos;
    }

    void notePrinted() {
        mayPrintUntil = 0;
    }

    /** Until then, a slow printer may still be printing what it has not confirmed. */
    long mayPrintUntil() {
        return mayPrintUntil;
    }
}
