package rollcast.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;

/** The send window: data that was sent and may still be in the printer's buffer. It is divided into stretches. */
final class SendWindow {
    /** The commands between two markers. {@code marker} is the index of the marker that follows; 0 for none. */
    record Stretch(int bytes, int rows, long marker, long earliestPrintedAt, boolean endsPage) {}

    private final Deque<Stretch> closed = new ArrayDeque<>();

    // The totals of all stretches, and of the last one, which is still open. Only this class writes them.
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

    /** Removes the oldest stretches that are printed, and returns the number of pages that end in them. */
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
