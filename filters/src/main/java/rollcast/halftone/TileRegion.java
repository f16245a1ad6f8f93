package rollcast.halftone;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import rollcast.picture.Box;

/** Tiles that hang together, and their shape. */
final class TileRegion {
    /** A rectangle with round corners or a slight tilt still fills this share of its bounds. */
    private static final double RECTANGLE_FILL = 0.8;

    private final TileGrid grid;
    private final int[] tiles;
    private final int first;

    /** Counted from the first tile, since a long page can have thousands of regions. */
    private final BitSet members = new BitSet();

    TileRegion(TileGrid grid, int[] tiles) {
        this.grid = grid;
        this.tiles = tiles;
        this.first = Arrays.stream(tiles).min().orElseThrow();
        for (int tile : tiles) {
            members.set(tile - first);
        }
    }

    int size() {
        return tiles.length;
    }

    boolean contains(int tile) {
        return tile >= first && members.get(tile - first);
    }

    IntStream tiles() {
        return Arrays.stream(tiles);
    }

    void forEach(IntConsumer visit) {
        for (int tile : tiles) {
            visit.accept(tile);
        }
    }

    int count(IntPredicate test) {
        int count = 0;
        for (int tile : tiles) {
            count += test.test(tile) ? 1 : 0;
        }
        return count;
    }

    /** Whether a tile's four neighbours are all in the region. */
    boolean surrounds(int tile) {
        int[] near = grid.neighbours(tile);
        return contains(near[0]) && contains(near[1]) && contains(near[2]) && contains(near[3]);
    }

    /** Whether it holds a square of this many tiles a side. */
    boolean holdsSquare(int side) {
        int columns = grid.columns();
        for (int corner : tiles) {
            boolean whole = corner % columns + side <= columns;
            for (int i = 0; whole && i < side * side; i++) {
                whole = contains(corner + i / side * columns + i % side);
            }
            if (whole) {
                return true;
            }
        }
        return false;
    }

    /** In columns and rows of tiles. */
    Box bounds() {
        int columns = grid.columns();
        int left = columns;
        int right = 0;
        for (int tile : tiles) {
            left = Math.min(left, tile % columns);
            right = Math.max(right, tile % columns);
        }
        int top = first / columns;
        return new Box(left, top, right - left + 1, (first + members.length() - 1) / columns - top + 1);
    }

    /** The share of its bounds that it takes up. */
    double fill() {
        Box bounds = bounds();
        return (double) size() / (bounds.width() * bounds.height());
    }

    boolean isRectangle() {
        return fill() >= RECTANGLE_FILL;
    }

    /** Whether it is a rectangle with no hole in it. Its outermost tiles may be ragged. */
    boolean isSolidRectangle() {
        Box bounds = bounds();
        for (int row = bounds.top() + 1; row < bounds.bottom() - 1; row++) {
            int start = row * grid.columns() - first;
            if (members.nextClearBit(start + bounds.left() + 1) < start + bounds.right() - 1) {
                return false;
            }
        }
        return isRectangle();
    }

    /** Whether it is a rectangle, or its edges mostly run straight across and along, as those of a table's rows do. */
    boolean isRectilinear() {
        int edges = 0;
        int straight = 0;
        for (int tile : tiles) {
            int[] near = grid.neighbours(tile);
            for (int side = 0; side < near.length; side++) {
                if (!contains(near[side]) && grid.statistics(near[side]).darkest() > Tones.NEAR_BLACK) {
                    int along = side < 2 ? 2 : 0;
                    edges++;
                    straight += isEdge(near[along], side) && isEdge(near[along + 1], side) ? 1 : 0;
                }
            }
        }
        return 2 * straight >= edges || isRectangle();
    }

    private boolean isEdge(int tile, int side) {
        return contains(tile) && !contains(grid.neighbours(tile)[side]);
    }
}
