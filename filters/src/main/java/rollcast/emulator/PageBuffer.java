package rollcast.emulator;

import org.jspecify.annotations.Nullable;
import rollcast.picture.Bitmap;
import rollcast.picture.Box;

/**
 * The page that a printer composes in page mode (ESC L), and prints as a whole. Items sit on a baseline within an area,
 * which may be turned. An item that would cross the top of the area is moved down, so that it stays whole.
 */
final class PageBuffer {
    /** More than any printer's page. */
    private static final int MAX_ROWS = 4096;

    private final int headDots;
    private @Nullable Bitmap ink;
    private Box area;

    /** The bottom of the lowest area that the till has set and written in. */
    private int rows;

    private boolean hasOwnArea;

    /** ESC T: quarter turns, anticlockwise. */
    private int turns;

    private int baseline;

    PageBuffer(int headDots) {
        this.headDots = headDots;
        this.area = new Box(0, 0, headDots, MAX_ROWS);
    }

    /** Sets the print area. An area that is wholly off the page is ignored. */
    void setArea(int left, int top, int width, int height) {
        if (left < headDots && top < MAX_ROWS && width > 0 && height > 0) {
            area = new Box(left, top, Math.min(width, headDots - left), Math.min(height, MAX_ROWS - top));
            hasOwnArea = height < MAX_ROWS;
            baseline = 0;
        }
    }

    void turn(int quarters) {
        turns = quarters;
        baseline = 0;
    }

    /** The length of a line, in the direction of writing. */
    int lineDots() {
        return turns % 2 == 0 ? area.width() : area.height();
    }

    int baseline() {
        return baseline;
    }

    /** A place outside the area is ignored. */
    void moveTo(int row) {
        baseline = row >= 0 && row <= depth() ? row : baseline;
    }

    void feed(int count) {
        baseline = Math.min(2 * MAX_ROWS, baseline + count);
    }

    /** Draws a piece, and returns whether it lies within the area. */
    boolean put(Bitmap piece, int left) {
        Bitmap page = ink == null ? new Bitmap(headDots, MAX_ROWS) : ink;
        ink = page;
        baseline = Math.max(baseline, piece.height());
        int top = baseline - piece.height();
        boolean fits = true;
        for (int y = 0; y < piece.height(); y++) {
            for (int x = 0; x < piece.width(); x++) {
                if (piece.isInk(x, y)) {
                    fits &= ink(page, left + x, top + y);
                }
            }
        }
        return fits;
    }

    /** Clears the area, for the command CAN. */
    void clearArea() {
        Bitmap page = ink;
        for (int y = area.top(); page != null && y < area.bottom(); y++) {
            byte[] row = page.row(y);
            page.setRow(
                    y,
                    Dots.of(headDots, 1, (x, unused) -> Dots.isSet(row, x) && (x < area.left() || x >= area.right()))
                            .row(0));
        }
    }

    /** The page down to the bottom of its areas, or of its ink if the till has set none. */
    Bitmap picture() {
        int height = Math.max(rows, hasOwnArea ? area.bottom() : 0);
        return ink == null ? new Bitmap(headDots, height) : ink.rows(0, height);
    }

    private int depth() {
        return turns % 2 == 0 ? area.height() : area.width();
    }

    private boolean ink(Bitmap page, int along, int down) {
        if (along >= lineDots() || down >= depth()) {
            return false;
        }
        int x = switch (turns) {
            case 0 -> area.left() + along;
            case 1 -> area.left() + down;
            case 2 -> area.right() - 1 - along;
            default -> area.right() - 1 - down;
        };
        int y = switch (turns) {
            case 0 -> area.top() + down;
            case 1 -> area.bottom() - 1 - along;
            case 2 -> area.bottom() - 1 - down;
            default -> area.top() + along;
        };
        page.ink(x, y);
        rows = Math.max(rows, hasOwnArea ? area.bottom() : y + 1);
        return true;
    }
}
