package rollcast.halftone;

import java.util.ArrayDeque;
import java.util.Deque;
import rollcast.picture.Greymap;

/**
 * Diffuses areas of grey, such as photos, and cuts everything else halfway between paper and the darkest ink nearby,
 * which keeps text, pale text and hairlines solid. It judges by tones alone, so a tinted panel or a very heavy grey
 * letter counts as a photo.
 */
final class AutoScreen implements Halftone.Screen {
    /** The side of the squares that are judged: wider than the stroke of a headline. */
    private static final int CELL = 12;

    /** Tones up to this one are black ink rather than a grey. */
    private static final int DARK_TONE = 48;

    /** Marks paler than this, on their own, are taken for noise. */
    private static final int FAINT = 232;

    /** A cell shows some paper, or is covered mostly in greys, or mostly in black ink. */
    private enum Cover {
        OPEN,
        GREY,
        DARK
    }

    private final Greymap picture;
    private final int columns;
    private final int rows;
    private final boolean[] shaded;
    private final Diffusion diffusion;

    AutoScreen(Greymap picture) {
        this.picture = picture;
        this.columns = (picture.width() + CELL - 1) / CELL;
        this.rows = (picture.height() + CELL - 1) / CELL;
        this.shaded = new boolean[columns * rows];
        this.diffusion = new Diffusion(picture.width());
        boolean[] dark = new boolean[columns * rows];
        Deque<Integer> spreading = new ArrayDeque<>();
        for (int cell = 0; cell < dark.length; cell++) {
            Cover cover = cover(cell % columns * CELL, cell / columns * CELL);
            dark[cell] = cover == Cover.DARK;
            if (cover == Cover.GREY) {
                spreading.add(cell);
            }
        }
        while (!spreading.isEmpty()) {
            shadeAround(spreading.remove(), dark, spreading);
        }
    }

    @Override
    public boolean isInk(int x, int y, int tone) {
        if (shaded[y / CELL * columns + x / CELL]) {
            return diffusion.isInk(x, y, tone);
        }
        return tone < Halftone.MIDDLE || (tone < FAINT && 2 * tone <= darkestAround(x, y) + Greymap.WHITE);
    }

    private int darkestAround(int x, int y) {
        int least = Greymap.WHITE;
        for (int v = Math.max(0, y - 1); v <= Math.min(picture.height() - 1, y + 1); v++) {
            for (int u = Math.max(0, x - 1); u <= Math.min(picture.width() - 1, x + 1); u++) {
                least = Math.min(least, picture.tone(u, v));
            }
        }
        return least;
    }

    private Cover cover(int left, int top) {
        if (left + CELL > picture.width() || top + CELL > picture.height()) {
            return Cover.OPEN;
        }
        int greys = 0;
        for (int y = top; y < top + CELL; y++) {
            for (int x = left; x < left + CELL; x++) {
                int tone = picture.tone(x, y);
                if (tone >= Greymap.PAPER) {
                    return Cover.OPEN;
                }
                greys += tone > DARK_TONE ? 1 : 0;
            }
        }
        return 3 * greys > 2 * CELL * CELL ? Cover.GREY : Cover.DARK;
    }

    /** The cells around a grey one hold the edges of the same area, and dark ones that touch it are its shadows. */
    private void shadeAround(int cell, boolean[] dark, Deque<Integer> spreading) {
        int column = cell % columns;
        int row = cell / columns;
        for (int y = Math.max(0, row - 1); y <= Math.min(rows - 1, row + 1); y++) {
            for (int x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
                int near = y * columns + x;
                if (dark[near] && !shaded[near]) {
                    spreading.add(near);
                }
                shaded[near] = true;
            }
        }
    }
}
