package rollcast.halftone;

import java.util.Arrays;
import rollcast.picture.Bitmap;
import rollcast.picture.Greymap;
import rollcast.setting.PrintSettings.Dither;

/** Turns greys into dots. */
public final class Halftone {
    /** Decides on the pixels that are neither paper nor black. It is asked row by row, from left to right. */
    interface Screen {
        boolean isInk(int x, int y, int tone);
    }

    /** A change of this much in darkness doubles the exponent of the tone curve. */
    private static final double DOUBLING = 35;

    private final Dither dither;
    private final int[] curve = new int[256];

    /** Darkness runs from 0 to 100. It bends the greys and leaves black and paper alone; 50 changes nothing. */
    public Halftone(Dither dither, int darkness) {
        this.dither = dither;
        double exponent = Math.pow(2, (darkness - 50) / DOUBLING);
        Arrays.setAll(curve, tone -> (int) Math.round(255 * Math.pow(tone / 255.0, exponent)));
    }

    public Bitmap dots(Greymap picture) {
        Screen screen = screen(picture);
        Bitmap dots = new Bitmap(picture.width(), picture.height());
        int width = picture.width();
        for (int y = 0; y < picture.height(); y++) {
            int x = 0;
            while (x < width) {
                int tone = picture.tone(x, y);
                if (tone >= Greymap.PAPER) {
                    x = picture.nextDarker(x, y, Greymap.PAPER);
                    continue;
                }
                if (tone == 0 || screen.isInk(x, y, tone)) {
                    dots.ink(x, y);
                }
                x++;
            }
        }
        return dots;
    }

    private Screen screen(Greymap picture) {
        return switch (dither) {
            case THRESHOLD -> (x, y, tone) -> curve[tone] < Tones.MIDDLE;
            case ORDERED -> (x, y, tone) -> curve[tone] < 4 * bayer(x, y) + 2;
            case DIFFUSION -> new ErrorDiffusion(picture.width(), curve);
            case AUTO -> AdaptiveScreen.of(picture, curve, new ErrorDiffusion(picture.width(), curve));
            case TEXT -> AdaptiveScreen.of(picture, curve, AdaptiveScreen.outlines(picture, curve));
        };
    }

    /** The rank, from 0 to 63, of a place in Bayer's 8 x 8 matrix. */
    private static int bayer(int x, int y) {
        int rank = 0;
        for (int bit = 0; bit < 3; bit++) {
            rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
        }
        return rank;
    }
}
