package rollcast.jpeg2000;

import java.io.IOException;

/** A grid of numbers, coded as a pyramid of minima and revealed a little at a time (T.800 B.10.2). */
final class TagTree {
    private final SampleArea grid;

    /** For each level and node: twice its lower bound, plus one once that is known to be its value. */
    private final int[][] nodes;

    TagTree(SampleArea grid) {
        this.grid = grid;
        nodes = new int[33 - Integer.numberOfLeadingZeros(Math.max(grid.width(), grid.height()) - 1)][];
        for (int level = 0; level < nodes.length; level++) {
            nodes[level] = new int[across(level) * (((grid.height() - 1) >> level) + 1)];
        }
    }

    /** The number at a place, or the threshold if it is not below that. */
    int read(int x, int y, int threshold, Packets in) throws IOException {
        int bound = 0;
        for (int level = nodes.length - 1; level >= 0 && bound < threshold; level--) {
            int index = ((y - grid.y0()) >> level) * across(level) + ((x - grid.x0()) >> level);
            int node = Math.max(nodes[level][index], 2 * bound);
            while ((node & 1) == 0 && node >> 1 < threshold) {
                node += 2 - in.bit();
            }
            nodes[level][index] = node;
            bound = node >> 1;
        }
        return bound;
    }

    private int across(int level) {
        return ((grid.width() - 1) >> level) + 1;
    }
}
