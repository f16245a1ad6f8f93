package rollcast.halftone;

import java.util.BitSet;
import java.util.function.IntPredicate;
import rollcast.halftone.TileGrid.Statistics;
import rollcast.picture.Greymap;

/** A fill of one flat tone. It prints white, black or grey to suit what is printed on it. */
final class Panel {
    /** In a photo, one tone can run through many tiles without filling even this share of them. */
    private static final double MIN_FILLED = 0.25;

    /** With more than this share of its edge soft, it is a band of a gradient or a calm patch of a photo. */
    private static final double MAX_SOFT_EDGE = 0.1;

    /** A tint that hugs its words has less than this share of its tiles inside it. */
    private static final double HUGGING_INTERIOR = 0.25;

    /** So many tiles a side make a shape rather than the stroke of a headline: in a light grey, and in a darker one. */
    private static final int BROAD_LIGHT_TILES = 3;

    private static final int BROAD_DARK_TILES = 5;

    /** An irregular grey of so many tiles with dark detail is a logo rather than a tint, even if it is narrow. */
    private static final int LOGO_TILES = 24;

    /** The tiles that a letter and a short word take up. */
    private static final int LETTER_TILES = 3;

    private static final int WORD_TILES = 8;

    /** Dark and light print are mixed if the rarer is this share of both. */
    private static final double MIN_MIXED = 0.125;

    /** A light grey prints black only if this share of it has light print, and none of it dark. */
    private static final double MIN_REVERSED = 1.0 / 32;

    // How far print differs from its panel.
    private static final int DARKER = 20;
    private static final int LIGHTER = 30;

    private final TileGrid grid;
    private final TileRegion region;
    private final int tone;

    private Panel(TileGrid grid, TileRegion region, int tone) {
        this.grid = grid;
        this.region = region;
        this.tone = tone;
    }

    static void findAll(TileGrid grid, BitSet unexplained, BackgroundMap map) {
        BitSet seeds = (BitSet) unexplained.clone();
        BitSet flat = new BitSet();
        for (int seed = seeds.nextSetBit(0); seed >= 0; seed = seeds.nextSetBit(seed + 1)) {
            int tone = grid.statistics(seed).lightest();
            if (grid.shows(seed, TileGrid.AREA / 2, tone, Tones.FLAT)) {
                TileRegion region = grid.grow(seed, (from, to) -> grid.shows(to, TileGrid.GLIMPSE, tone, Tones.FLAT));
                // A tile that shows this tone among darker print may still seed the lighter background around it.
                region.forEach(tile -> {
                    if (seeds.get(tile) && grid.statistics(tile).lightest() <= tone + Tones.FLAT) {
                        seeds.clear(tile);
                    }
                });
                Panel panel = new Panel(grid, region, tone);
                if (panel.hasSoftEdge()) {
                    region.forEach(unexplained::set);
                } else if (panel.isFilled()) {
                    region.forEach(flat::set);
                    panel.classify(map);
                }
            }
        }
        unexplained.andNot(flat);
    }

    private boolean isFilled() {
        return region.count(tile -> grid.shows(tile, TileGrid.AREA / 2, tone, Tones.FLAT / 2))
                >= MIN_FILLED * region.size();
    }

    private boolean hasSoftEdge() {
        int edges = 0;
        int soft = 0;
        for (int tile : region.tiles().toArray()) {
            for (int near : grid.neighbours(tile)) {
                if (!region.contains(near)) {
                    Statistics beyond = grid.statistics(near);
                    edges++;
                    soft += beyond.darkest() < Greymap.WHITE && beyond.continues(tone) ? 1 : 0;
                }
            }
        }
        return soft > MAX_SOFT_EDGE * edges;
    }

    private void classify(BackgroundMap map) {
        if (tone <= Tones.NEAR_BLACK) {
            blacken(map);
            return;
        }
        boolean hugging = tone >= Tones.DIM_PAPER && region.count(region::surrounds) < HUGGING_INTERIOR * region.size();
        IntPredicate printable = hugging ? grid::isCovered : region::surrounds;
        int lighter = region.count(this::hasLightPrint);
        // The rules of a table's grid are no reason to keep its heading grey.
        IntPredicate isRule = tile -> lighter >= WORD_TILES && grid.hasLine(tile, dot -> dot < tone - DARKER);
        int darker = region.count(printable.and(this::hasDarkPrint).and(isRule.negate()));
        boolean tint = darker > 0 && darker >= lighter;
        if (tone >= Tones.NEAR_WHITE) {
            // On plain paper, so faint a shape prints as its outline.
            if (tint || tone >= Greymap.PAPER) {
                whiten(map);
            }
            return;
        }
        boolean light = tone >= Tones.LIGHT_GREY;
        boolean broad = region.holdsSquare(light ? BROAD_LIGHT_TILES : BROAD_DARK_TILES);
        boolean logo = darker > 0 && tone < Tones.PALE && region.size() >= LOGO_TILES;
        boolean drawing = (broad || logo) && (light || lighter < WORD_TILES) && !region.isRectilinear();
        boolean mixed = Math.min(darker, lighter) >= Math.max(LETTER_TILES, (int) (MIN_MIXED * (darker + lighter)));
        boolean reversed = darker == 0 && lighter >= Math.max(LETTER_TILES, MIN_REVERSED * region.size());
        if (darker + lighter == 0) {
            // What is narrower is a stroke of a headline, and prints solid like any other.
            if (broad) {
                map.setAround(region, Background.CONTONE);
            }
        } else if (drawing || mixed) {
            keepGrey(map);
        } else if (tint) {
            whiten(map);
        } else if (light && !reversed) {
            keepGrey(map);
        } else {
            blacken(map);
        }
    }

    private void whiten(BackgroundMap map) {
        map.setAround(region, new Background.Light(tone, Tones.DRIFT));
    }

    private void blacken(BackgroundMap map) {
        int lightest = region.tiles()
                .filter(region::surrounds)
                .map(tile -> grid.statistics(tile).lightest())
                .reduce(tone <= Tones.NEAR_BLACK ? Tones.PALE : tone, Math::max);
        Background dark = new Background.Dark(tone, lightest);
        // At its edge a darker panel prints solid as any stroke does, but a light one would be diffused.
        region.tiles()
                .filter(tile -> tone >= Tones.LIGHT_GREY || region.surrounds(tile))
                .forEach(tile -> map.set(tile, dark));
    }

    private void keepGrey(BackgroundMap map) {
        if (tone < Tones.DARK_GREY) {
            // Halos would glare in so dark a drawing.
            map.setAround(region, Background.CONTONE);
            return;
        }
        map.setAround(region, new Background.Grey(tone, false));
        Background behindLightPrint = new Background.Grey(tone, true);
        region.tiles().filter(this::hasLightPrint).forEach(tile -> map.setAround(tile, behindLightPrint));
    }

    private boolean hasDarkPrint(int tile) {
        return grid.statistics(tile).darkest() < tone - DARKER && !hasLightPrint(tile);
    }

    /** JPEG's ripples go the other way from print, but not as far. A long light line is the edge of a stripe. */
    private boolean hasLightPrint(int tile) {
        Statistics tones = grid.statistics(tile);
        int height = tones.lightest() - tone;
        return height > Math.max(LIGHTER, tone - tones.darkest())
                && region.surrounds(tile)
                && !grid.hasLine(tile, dot -> dot >= tone + LIGHTER)
                && grid.shows(tile, TileGrid.GLIMPSE / 2, tones.lightest(), height / 3);
    }
}
