package rollcast.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;

/** The part of a job that was sent, and is not known to have left the printer's buffer. It is kept in stretches. */
final class SendWindow {
    /** @param marker the place of the marker that follows it; 0 for none */
    record Stretch(int bytes, int rows, long marker, long earliestPrintedAt, boolean endsPage) {}

    private final Deque<Stretch> closed = new ArrayDeque<>();

    // Of all stretches, and of the last, which is still open. Only this class writes them.
    int bytes;
    int rows;
    int openBytes;
    int openRows;

    void add(int byteCount, int rowCount) {
        bytes += byteCount;
        rows += rowCount;
        openBytes += byteCount;
        openRows += rowCount;
    }

    void closeStretch(long marker, long earliestPrintedAt, boolean endsPage) {
        closed.add(new Stretch(openBytes, openRows, marker, earliestPrintedAt, endsPage));
        openBytes = 0;
        openRows = 0;
    }

    /** Removes the oldest stretches while they are printed, and gives the number of pages that end in them. */
    int release(Predicate<Stretch> isPrinted) {
        int pages = 0;
        while (!closed.isEmpty() && isPrinted.test(closed.getFirst())) {
            Stretch stretch = closed.removeFirst();
            bytes -= stretch.bytes();
            rows -= stretch.rows();
            pages += stretch.endsPage() ? 1 : 0;
        }
        return pages;
    }
}
