package rollcast.halftone;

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
    private static final int DARK = 48;

    /** Marks paler than this, on their own, are taken for noise. */
    private static final int FAINT = 232;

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
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                judge(column, row);
            }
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

    private void judge(int column, int row) {
        int right = Math.min(picture.width(), (column + 1) * CELL);
        int bottom = Math.min(picture.height(), (row + 1) * CELL);
        int inked = 0;
        int greys = 0;
        for (int y = row * CELL; y < bottom; y++) {
            for (int x = column * CELL; x < right; x++) {
                int tone = picture.tone(x, y);
                if (tone < Greymap.PAPER) {
                    inked++;
                    greys += tone > DARK ? 1 : 0;
                }
            }
        }
        if (inked == CELL * CELL && 3 * greys > 2 * inked) {
            shadeAround(column, row);
        }
    }

    /** The cells around a grey one hold the edges of the same area. */
    private void shadeAround(int column, int row) {
        for (int y = Math.max(0, row - 1); y <= Math.min(rows - 1, row + 1); y++) {
            for (int x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
                shaded[y * columns + x] = true;
            }
        }
    }
}
