package rollcast.halftone;

import java.util.BitSet;
import java.util.IntSummaryStatistics;
import rollcast.picture.Box;

/** Finds continuous tone: gradients, and photos, which are the covered tiles that nothing else accounts for. */
final class Contones {
    /** A photo holds a square of so many tiles a side. */
    private static final int PHOTO_TILES = 3;

    /** What takes up less of its bounds than this is a frame, and what it surrounds is no part of it. */
    private static final double PHOTO_FILL = 1.0 / 3;

    /** A gradient is at least so many tiles long, and runs through so many tones. */
    private static final int GRADIENT_TILES = 8;

    private static final int GRADIENT_TONES = 48;

    private Contones() {}

    static void find(TileGrid grid, BitSet unexplained, BackgroundMap map) {
        for (TileRegion photo : grid.regions(unexplained, tile -> true)) {
            if (photo.holdsSquare(PHOTO_TILES)) {
                if (photo.fill() >= PHOTO_FILL) {
                    // Its highlights and flat patches belong to it.
                    grid.around(photo.bounds(), tile -> map.set(tile, Background.CONTONE));
                } else {
                    map.setAround(photo, Background.CONTONE);
                }
            }
        }
        // Find a gradient as a whole, since each band looks like a panel, and its pale end like paper.
        for (TileRegion smooth :
                grid.regions(grid.covered(), tile -> grid.statistics(tile).isSmooth())) {
            if (isBareGradient(grid, smooth)) {
                map.setAround(smooth, Background.CONTONE);
            }
        }
    }

    private static boolean isBareGradient(TileGrid grid, TileRegion smooth) {
        Box bounds = smooth.bounds();
        if (Math.max(bounds.width(), bounds.height()) < GRADIENT_TILES || !smooth.isSolidRectangle()) {
            return false;
        }
        IntSummaryStatistics means =
                smooth.tiles().map(tile -> grid.statistics(tile).mean()).summaryStatistics();
        return means.getMax() - means.getMin() >= GRADIENT_TONES;
    }
}
