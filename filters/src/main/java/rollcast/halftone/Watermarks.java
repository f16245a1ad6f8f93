package rollcast.halftone;

import java.util.BitSet;
import java.util.OptionalInt;

/**
 * Finds watermarks whose strokes are no thicker than a headline's, and so would print solid. One is known by the dark
 * print that crosses it somewhere, and its other letters by having the same tone. That tone is taken from the means of
 * tiles, because a screen of fine dots shrinks to a mottled grey.
 */
final class Watermarks {
    /** What holds a square of so many tiles a side is left to be a panel, a sheet or a photo. */
    private static final int BROAD_TILES = 6;

    /** It takes a stroke of so many tiles, with print in so many, to show that a page has a watermark. */
    private static final int MIN_TILES = 8;

    private static final int MIN_PRINT_TILES = 2;

    /** A slanting or curved stroke takes up no more than this share of its bounds. */
    private static final double STROKE_FILL = 0.55;

    /** Print cuts a watermark into scraps, which under this size may have any shape. */
    private static final int SCRAP_TILES = 24;

    /** This share of a stroke's tiles show its tone in so many pixels. Blurred black text has only a grey mean. */
    private static final double MIN_EVEN = 0.3;

    private static final int EVEN_PIXELS = TileGrid.AREA * 7 / 8;

    private Watermarks() {}

    static void find(TileGrid grid, BitSet unexplained, BackgroundMap map) {
        BitSet tones = new BitSet();
        BitSet broad = new BitSet();
        for (TileRegion region :
                grid.regions(unexplained, tile -> grid.statistics(tile).mean() > Tones.NEAR_BLACK)) {
            if (region.holdsSquare(BROAD_TILES)) {
                region.forEach(broad::set);
            } else if (region.size() >= MIN_TILES && isStroke(region)) {
                overprintedGrey(grid, region).ifPresent(tones::set);
            }
        }
        for (int tone = tones.nextSetBit(0); tone >= 0; tone = tones.nextSetBit(tone + Tones.DRIFT)) {
            markLetters(grid, new Background.Grey(tone, false), broad, unexplained, map);
        }
    }

    /** A bar, a badge or a table's tint is not. */
    private static boolean isStroke(TileRegion region) {
        return region.fill() <= STROKE_FILL && !region.isRectilinear();
    }

    /** The tone of a region, if it is an even grey with dark print on it. */
    private static OptionalInt overprintedGrey(TileGrid grid, TileRegion region) {
        int[] means = region.tiles()
                .map(tile -> grid.statistics(tile).mean())
                .sorted()
                .toArray();
        int tone = means[means.length * 2 / 3];
        int even = region.count(tile -> grid.shows(tile, EVEN_PIXELS, tone, Tones.FAINT));
        int printed = region.count(tile -> grid.statistics(tile).darkest() < tone - Tones.CONTRAST);
        boolean grey = tone >= Tones.DARK_GREY && tone < Tones.PALE && even >= MIN_EVEN * region.size();
        return grey && printed >= MIN_PRINT_TILES ? OptionalInt.of(tone) : OptionalInt.empty();
    }

    private static void markLetters(
            TileGrid grid, Background.Grey grey, BitSet broad, BitSet unexplained, BackgroundMap map) {
        BitSet all = new BitSet();
        all.set(0, grid.count());
        for (TileRegion letter :
                grid.regions(all, tile -> grid.shows(tile, 2 * TileGrid.GLIMPSE, grey.tone(), Tones.FAINT))) {
            boolean bar = letter.size() >= SCRAP_TILES && letter.isRectangle();
            if (!bar
                    && letter.tiles().noneMatch(broad::get)
                    && letter.tiles().anyMatch(tile -> isThick(grid, tile, grey))) {
                map.setAround(letter, grey);
                letter.forEach(unexplained::clear);
            }
        }
    }

    /** A letter of a watermark covers some tile, which a bold heading of the same grey does not. */
    private static boolean isThick(TileGrid grid, int tile, Background.Grey grey) {
        return grid.isCovered(tile) && grid.shows(tile, TileGrid.AREA / 2, grey.tone(), Tones.FAINT);
    }
}
