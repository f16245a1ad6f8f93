package rollcast.halftone;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** A picture as numbered squares that are wider than a stroke of body text. A square is measured when first asked. */
final class Cells {
    static final int SIDE = 8;
    static final int AREA = SIDE * SIDE;

    record Tones(int darkest, int mean, int lightest) {
        int range() {
            return lightest - darkest;
        }
    }

    /** Says whether a flood goes on from one cell into the next. */
    interface Step {
        boolean enters(int from, int to);
    }

    private final Greymap picture;
    private final int columns;
    private final int rows;
    private final Tones[] measured;

    /** The picture must be at least one cell wide and high. */
    Cells(Greymap picture) {
        this.picture = picture;
        this.columns = (picture.width() + SIDE - 1) / SIDE;
        this.rows = (picture.height() + SIDE - 1) / SIDE;
        this.measured = new Tones[columns * rows];
    }

    int count() {
        return measured.length;
    }

    int at(int x, int y) {
        return y / SIDE * columns + x / SIDE;
    }

    Tones tones(int cell) {
        if (measured[cell] == null) {
            int darkest = Greymap.WHITE;
            int lightest = 0;
            int sum = 0;
            int left = left(cell);
            int top = top(cell);
            for (int i = 0; i < AREA; i++) {
                int tone = picture.tone(left + i % SIDE, top + i / SIDE);
                darkest = Math.min(darkest, tone);
                lightest = Math.max(lightest, tone);
                sum += tone;
            }
            measured[cell] = new Tones(darkest, sum / AREA, lightest);
        }
        return measured[cell];
    }

    /** Whether a cell shows no pure white. Most cells of most pages fail at their first pixel. */
    boolean isCovered(int cell) {
        int left = left(cell);
        int top = top(cell);
        for (int i = 0; i < AREA; i++) {
            if (picture.tone(left + i % SIDE, top + i / SIDE) == Greymap.WHITE) {
                return false;
            }
        }
        return true;
    }

    /** Whether at least this many pixels of a cell are within the tolerance of a tone. */
    boolean shows(int cell, int pixels, int tone, int tolerance) {
        int left = left(cell);
        int top = top(cell);
        int found = 0;
        for (int i = 0; i < AREA && found < pixels; i++) {
            found += Math.abs(picture.tone(left + i % SIDE, top + i / SIDE) - tone) <= tolerance ? 1 : 0;
        }
        return found == pixels;
    }

    /** Whether some row of a cell is all lighter than a tone. */
    boolean hasRowAbove(int cell, int tone) {
        for (int y = top(cell); y < top(cell) + SIDE; y++) {
            if (picture.nextDarker(left(cell), y, tone) >= left(cell) + SIDE) {
                return true;
            }
        }
        return false;
    }

    /** The cells that can be reached from a seed by steps up, down, left and right. */
    List<Integer> flood(int seed, Step step) {
        List<Integer> reached = new ArrayList<>(List.of(seed));
        BitSet seen = new BitSet();
        seen.set(seed);
        for (int i = 0; i < reached.size(); i++) {
            int from = reached.get(i);
            for (int to : beside(from)) {
                if (!seen.get(to) && step.enters(from, to)) {
                    seen.set(to);
                    reached.add(to);
                }
            }
        }
        return reached;
    }

    /** The four neighbours. At the picture's edge, the cell stands in for the missing one. */
    int[] beside(int cell) {
        int column = cell % columns;
        return new int[] {
            column > 0 ? cell - 1 : cell,
            column < columns - 1 ? cell + 1 : cell,
            cell >= columns ? cell - columns : cell,
            cell + columns < count() ? cell + columns : cell
        };
    }

    /** Whether an area, whose cells are the members, holds a square of this many cells a side. */
    boolean holdsSquare(List<Integer> area, BitSet members, int side) {
        for (int corner : area) {
            boolean whole = corner % columns + side <= columns;
            for (int i = 0; whole && i < side * side; i++) {
                whole = members.get(corner + i / side * columns + i % side);
            }
            if (whole) {
                return true;
            }
        }
        return false;
    }

    /** In columns and rows of cells. */
    Box bounds(List<Integer> area) {
        int left = columns;
        int right = 0;
        int first = count();
        int last = 0;
        for (int cell : area) {
            left = Math.min(left, cell % columns);
            right = Math.max(right, cell % columns);
            first = Math.min(first, cell);
            last = Math.max(last, cell);
        }
        return new Box(left, first / columns, right - left + 1, last / columns - first / columns + 1);
    }

    /** Visits a cell and the eight around it. */
    void around(int cell, IntConsumer visit) {
        around(new Box(cell % columns, cell / columns, 1, 1), visit);
    }

    /** Visits a box of cells and those that touch it. */
    void around(Box box, IntConsumer visit) {
        for (int y = Math.max(0, box.top() - 1); y <= Math.min(rows - 1, box.bottom()); y++) {
            for (int x = Math.max(0, box.left() - 1); x <= Math.min(columns - 1, box.right()); x++) {
                visit.accept(y * columns + x);
            }
        }
    }

    // The last cells of a row or a column overlap their neighbours, so that all are whole.
    private int left(int cell) {
        return Math.min(cell % columns * SIDE, picture.width() - SIDE);
    }

    private int top(int cell) {
        return Math.min(cell / columns * SIDE, picture.height() - SIDE);
    }
}
