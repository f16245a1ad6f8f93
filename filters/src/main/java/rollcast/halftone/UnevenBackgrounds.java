package rollcast.halftone;

import java.util.BitSet;
import rollcast.halftone.TileGrid.Statistics;
import rollcast.picture.Greymap;

/** Finds backgrounds whose tone is noisy or drifts: scanned paper, and a dark page with a pattern or a gradient. */
final class UnevenBackgrounds {
    /** This many tiles of print are needed to distinguish a sheet from a sky or a wall. */
    private static final int MIN_PRINT_TILES = 8;

    /** The more the tone drifts, the more print it takes: this share of the tiles for each tone. */
    private static final double PRINT_PER_TONE = 0.001;

    /** Lamps at night are light marks too, so a dark sheet takes at least this share. */
    private static final double MIN_LIGHT_PRINT = 0.03;

    /** One tile in so many, at each end of a sheet's tones, does not count towards its drift. */
    private static final int OUTLIERS = 20;

    private final TileGrid grid;

    /** The tone of the sheet in each tile that one has reached. */
    private final int[] levels;

    private UnevenBackgrounds(TileGrid grid) {
        this.grid = grid;
        this.levels = new int[grid.count()];
    }

    static void find(TileGrid grid, BitSet unexplained, BackgroundMap map) {
        if (unexplained.isEmpty()) {
            return;
        }
        UnevenBackgrounds sheets = new UnevenBackgrounds(grid);
        for (boolean dark : new boolean[] {false, true}) {
            BitSet seeds = (BitSet) unexplained.clone();
            BitSet taken = new BitSet();
            for (int seed = seeds.nextSetBit(0); seed >= 0; seed = seeds.nextSetBit(seed + 1)) {
                Statistics tones = grid.statistics(seed);
                if (tones.isSmooth() && (dark ? tones.mean() <= Tones.DARK_GREY : tones.mean() >= Tones.DIM_PAPER)) {
                    TileRegion sheet = sheets.grow(seed, taken);
                    sheet.forEach(seeds::clear);
                    sheet.forEach(taken::set);
                    if (dark ? sheets.blacken(sheet, map) : sheets.whiten(sheet, map)) {
                        sheet.forEach(unexplained::clear);
                    }
                }
            }
        }
    }

    private TileRegion grow(int seed, BitSet taken) {
        levels[seed] = grid.statistics(seed).mean();
        return grid.grow(seed, (from, to) -> {
            if (taken.get(to)) {
                return false;
            }
            Statistics tones = grid.statistics(to);
            levels[to] = tones.continues(levels[from]) ? tones.mean() : levels[from];
            return tones.darkest() < Greymap.WHITE && grid.shows(to, 2 * TileGrid.GLIMPSE, levels[from], Tones.DRIFT);
        });
    }

    /** False if it is not paper, which has print on it or is all but white. */
    private boolean whiten(TileRegion sheet, BackgroundMap map) {
        ToneRange span = span(sheet);
        int printed = sheet.count(
                tile -> grid.statistics(tile).darkest() < levels[tile] - Tones.CONTRAST && sheet.surrounds(tile));
        boolean paper = (span.low() >= Tones.DIM_PAPER && isWritten(sheet, span, printed))
                || (span.low() >= Tones.PALE && span.drift() <= Tones.DRIFT)
                || span.low() >= Tones.NEAR_WHITE;
        if (paper) {
            int noise = Tones.DRIFT + grain(sheet);
            sheet.forEach(tile -> map.setAround(tile, new Background.Light(levels[tile], noise)));
        }
        return paper;
    }

    /** False if it is not a dark page, which has light print on it and no grain. */
    private boolean blacken(TileRegion sheet, BackgroundMap map) {
        int printed = sheet.count(
                tile -> grid.statistics(tile).lightest() > Math.max(Tones.DIM_PAPER, levels[tile] + Tones.CONTRAST)
                        && sheet.surrounds(tile));
        if (printed < MIN_LIGHT_PRINT * sheet.size()) {
            return false;
        }
        ToneRange span = span(sheet);
        boolean page = span.high() <= Tones.DARK_GREY && isWritten(sheet, span, printed) && grain(sheet) <= Tones.FLAT;
        if (page) {
            sheet.forEach(tile -> map.set(tile, new Background.Dark(levels[tile], Tones.PALE)));
        }
        return page;
    }

    private static boolean isWritten(TileRegion sheet, ToneRange span, int printedTiles) {
        return printedTiles >= Math.max(MIN_PRINT_TILES, PRINT_PER_TONE * span.drift() * sheet.size());
    }

    /** How far the pixels differ in a usual tile with no print. */
    private int grain(TileRegion sheet) {
        int[] ranges = sheet.tiles()
                .filter(tile -> grid.statistics(tile).isSmooth())
                .map(tile -> grid.statistics(tile).range())
                .sorted()
                .toArray();
        return ranges[ranges.length / 2];
    }

    private ToneRange span(TileRegion sheet) {
        int[] tones = sheet.tiles().map(tile -> levels[tile]).sorted().toArray();
        int outliers = tones.length / OUTLIERS;
        return new ToneRange(tones[outliers], tones[tones.length - 1 - outliers]);
    }

    private record ToneRange(int low, int high) {
        int drift() {
            return high - low;
        }
    }
}
