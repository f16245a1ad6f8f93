package rollcast.halftone;

import java.util.Arrays;
import java.util.BitSet;
import rollcast.picture.Greymap;

/** The background of every tile of a picture. It is paper until something else is found there. */
final class BackgroundMap {
    private final TileGrid grid;
    private final Background[] backgrounds;

    private BackgroundMap(TileGrid grid) {
        this.grid = grid;
        this.backgrounds = new Background[grid.count()];
        Arrays.fill(backgrounds, Background.PAPER);
    }

    /** Each search takes the tiles that it accounts for out of those that are left for the next. */
    static BackgroundMap of(Greymap picture) {
        TileGrid grid = new TileGrid(picture);
        BackgroundMap map = new BackgroundMap(grid);
        BitSet unexplained = grid.covered();
        Watermarks.find(grid, unexplained, map);
        Panel.findAll(grid, unexplained, map);
        UnevenBackgrounds.find(grid, unexplained, map);
        Contones.find(grid, unexplained, map);
        return map;
    }

    Background at(int x, int y) {
        return backgrounds[grid.at(x, y)];
    }

    /** Where two meet in a tile, contone outranks grey, and grey outranks black or white. Of two tints, the darker stays. */
    void set(int tile, Background background) {
        Background old = backgrounds[tile];
        boolean replaces = background instanceof Background.Light light
                ? old instanceof Background.Light other && light.darkest() < other.darkest()
                : rank(background) >= rank(old);
        if (replaces) {
            backgrounds[tile] = background;
        }
    }

    /** The tiles around hold the edge of the same background. */
    void setAround(int tile, Background background) {
        grid.around(tile, near -> set(near, background));
    }

    void setAround(TileRegion region, Background background) {
        region.forEach(tile -> setAround(tile, background));
    }

    private static int rank(Background background) {
        if (background instanceof Background.Grey grey) {
            return grey.hasLightPrint() ? 2 : 1;
        }
        return background instanceof Background.Contone ? 3 : 0;
    }
}
