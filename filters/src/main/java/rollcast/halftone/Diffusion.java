package rollcast.halftone;

import java.util.Arrays;
import rollcast.picture.Greymap;

/** Floyd and Steinberg's error diffusion. Black and paper take no error, so print beside a grey keeps its edges. */
final class Diffusion implements Halftone.Screen {
    // Errors are in sixteenths of a tone, with a spare place at each end.
    private int[] here;
    private int[] below;
    private int row;

    Diffusion(int width) {
        this.here = new int[width + 2];
        this.below = new int[width + 2];
    }

    @Override
    public boolean isInk(int x, int y, int tone) {
        if (tone == 0) {
            return true;
        }
        moveTo(y);
        int wanted = tone + here[x + 1] / 16;
        boolean ink = wanted < Halftone.MIDDLE;
        int error = ink ? wanted : wanted - Greymap.WHITE;
        here[x + 2] += 7 * error;
        below[x] += 3 * error;
        below[x + 1] += 5 * error;
        below[x + 2] += error;
        return ink;
    }

    private void moveTo(int y) {
        for (; row < y; row++) {
            int[] spent = here;
            here = below;
            below = spent;
            Arrays.fill(below, 0);
        }
    }
}
