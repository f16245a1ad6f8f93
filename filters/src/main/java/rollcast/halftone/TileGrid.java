package rollcast.halftone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** A picture as numbered squares that are wider than a stroke of body text. A tile is measured when first asked. */
final class TileGrid {
    static final int SIDE = 8;
    static final int AREA = SIDE * SIDE;

    /** So many pixels of a background show in a tile, even between bold letters. */
    static final int GLIMPSE = AREA / 8;

    record Statistics(int darkest, int mean, int lightest) {
        int range() {
            return lightest - darkest;
        }

        /** Whether the tile has no edge in it. */
        boolean isSmooth() {
            return range() <= Tones.GRAIN;
        }

        /** Whether a background of this tone could have drifted into the tile's. */
        boolean continues(int tone) {
            return isSmooth() && Math.abs(mean - tone) <= Tones.DRIFT;
        }
    }

    /** Says whether a region grows from one tile into the next. */
    interface Growth {
        boolean enters(int from, int to);
    }

    private final Greymap picture;
    private final int columns;
    private final int rows;
    private final Statistics[] measured;
    private final BitSet covered = new BitSet();

    // Every grow() shares these, so that a small region of a long page is cheap.
    private final int[] queue;
    private final boolean[] queued;

    /** The picture must be at least one tile wide and high. */
    TileGrid(Greymap picture) {
        this.picture = picture;
        this.columns = (picture.width() + SIDE - 1) / SIDE;
        this.rows = (picture.height() + SIDE - 1) / SIDE;
        this.measured = new Statistics[columns * rows];
        this.queue = new int[columns * rows];
        this.queued = new boolean[columns * rows];
        for (int row = 0; row < rows; row++) {
            findCovered(row);
        }
    }

    int columns() {
        return columns;
    }

    int count() {
        return measured.length;
    }

    int at(int x, int y) {
        return y / SIDE * columns + x / SIDE;
    }

    Statistics statistics(int tile) {
        if (measured[tile] == null) {
            int darkest = Greymap.WHITE;
            int lightest = 0;
            int sum = 0;
            int left = left(tile);
            int top = top(tile);
            for (int y = top; y < top + SIDE; y++) {
                for (int x = left; x < left + SIDE; x++) {
                    int tone = picture.tone(x, y);
                    darkest = Math.min(darkest, tone);
                    lightest = Math.max(lightest, tone);
                    sum += tone;
                }
            }
            measured[tile] = new Statistics(darkest, sum / AREA, lightest);
        }
        return measured[tile];
    }

    /** Whether a tile shows no pure white. */
    boolean isCovered(int tile) {
        return covered.get(tile);
    }

    /** A copy of the set of covered tiles. */
    BitSet covered() {
        return (BitSet) covered.clone();
    }

    /** Whether at least this many pixels of a tile are within the tolerance of a tone. */
    boolean shows(int tile, int pixels, int tone, int tolerance) {
        int left = left(tile);
        int top = top(tile);
        int found = 0;
        for (int y = top; y < top + SIDE && found < pixels; y++) {
            for (int x = left; x < left + SIDE; x++) {
                found += Math.abs(picture.tone(x, y) - tone) <= tolerance ? 1 : 0;
            }
        }
        return found >= pixels;
    }

    /** Whether some row or column of a tile, and of its neighbours on both sides, is all in tones that pass a test. */
    boolean hasLine(int tile, IntPredicate tones) {
        int left = left(tile);
        int top = top(tile);
        for (int line = 0; line < SIDE; line++) {
            boolean row = true;
            boolean column = true;
            for (int i = -SIDE; i < 2 * SIDE && (row || column); i++) {
                row &= tones.test(picture.tone(Math.max(0, Math.min(picture.width() - 1, left + i)), top + line));
                column &= tones.test(picture.tone(left + line, Math.max(0, Math.min(picture.height() - 1, top + i))));
            }
            if (row || column) {
                return true;
            }
        }
        return false;
    }

    /** The tiles that can be reached from a seed by steps up, down, left and right. */
    TileRegion grow(int seed, Growth growth) {
        int size = 0;
        queue[size++] = seed;
        queued[seed] = true;
        for (int i = 0; i < size; i++) {
            for (int to : neighbours(queue[i])) {
                if (!queued[to] && growth.enters(queue[i], to)) {
                    queued[to] = true;
                    queue[size++] = to;
                }
            }
        }
        for (int i = 0; i < size; i++) {
            queued[queue[i]] = false;
        }
        return new TileRegion(this, Arrays.copyOf(queue, size));
    }

    /** The connected regions of those tiles of a set that pass a test. */
    List<TileRegion> regions(BitSet tiles, IntPredicate test) {
        List<TileRegion> regions = new ArrayList<>();
        BitSet left = (BitSet) tiles.clone();
        for (int seed = left.nextSetBit(0); seed >= 0; seed = left.nextSetBit(seed + 1)) {
            if (test.test(seed)) {
                TileRegion region = grow(seed, (from, to) -> left.get(to) && test.test(to));
                region.forEach(left::clear);
                regions.add(region);
            }
        }
        return regions;
    }

    /** Left, right, above and below. At the picture's edge, the tile stands in for the missing one. */
    int[] neighbours(int tile) {
        int column = tile % columns;
        return new int[] {
            column > 0 ? tile - 1 : tile,
            column < columns - 1 ? tile + 1 : tile,
            tile >= columns ? tile - columns : tile,
            tile + columns < count() ? tile + columns : tile
        };
    }

    /** Visits a tile and the eight around it. */
    void around(int tile, IntConsumer visit) {
        around(new Box(tile % columns, tile / columns, 1, 1), visit);
    }

    /** Visits a box of tiles and those that touch it. */
    void around(Box box, IntConsumer visit) {
        for (int y = Math.max(0, box.top() - 1); y <= Math.min(rows - 1, box.bottom()); y++) {
            for (int x = Math.max(0, box.left() - 1); x <= Math.min(columns - 1, box.right()); x++) {
                visit.accept(y * columns + x);
            }
        }
    }

    /** Most of a page is white, so only the tiles where the top line has ink are looked at. */
    private void findCovered(int row) {
        int top = top(row * columns);
        int x = picture.nextDarker(0, top, Greymap.WHITE);
        while (x < picture.width()) {
            int column = x / SIDE;
            if (!hasWhite(Math.min(column * SIDE, picture.width() - SIDE), top)) {
                covered.set(row * columns + column);
            }
            x = picture.nextDarker((column + 1) * SIDE, top, Greymap.WHITE);
        }
    }

    private boolean hasWhite(int left, int top) {
        for (int y = top; y < top + SIDE; y++) {
            for (int x = left; x < left + SIDE; x++) {
                if (picture.tone(x, y) == Greymap.WHITE) {
                    return true;
                }
            }
        }
        return false;
    }

    // The last tiles of a row or a column overlap their neighbours, so that all are whole.
    private int left(int tile) {
        return Math.min(tile % columns * SIDE, picture.width() - SIDE);
    }

    private int top(int tile) {
        return Math.min(tile / columns * SIDE, picture.height() - SIDE);
    }
}
