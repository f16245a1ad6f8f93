package rollcast.halftone;

import java.util.Arrays;
import java.util.stream.IntStream;
import rollcast.picture.Greymap;

/** Floyd and Steinberg's error diffusion, in linear light. Black and paper take no error, so print beside a grey keeps its edges. */
final class ErrorDiffusion implements Halftone.Screen {
    /** Heated dots spread: where a share s of the dots is left white, about s to this power of the paper stays white. */
    private static final double DOT_GAIN = 1.8;

    /** For each tone, how many dots in 255 stay white. */
    private static final int[] WHITE_DOTS = IntStream.rangeClosed(0, Greymap.WHITE)
            .map(tone -> (int) Math.round(Greymap.WHITE * Math.pow(light(tone), 1 / DOT_GAIN)))
            .toArray();

    private final int[] curve;

    // Errors are in sixteenths of a tone, with a spare place at each end.
    private int[] here;
    private int[] below;
    private int row;

    ErrorDiffusion(int width, int[] curve) {
        this.curve = curve;
        this.here = new int[width + 2];
        this.below = new int[width + 2];
    }

    @Override
    public boolean isInk(int x, int y, int tone) {
        moveTo(y);
        int wanted = WHITE_DOTS[curve[tone]] + here[x + 1] / 16;
        boolean ink = wanted < Tones.MIDDLE;
        int error = ink ? wanted : wanted - Greymap.WHITE;
        here[x + 2] += 7 * error;
        below[x] += 3 * error;
        below[x + 1] += 5 * error;
        below[x + 2] += error;
        return ink;
    }

    /** The share of light that an sRGB tone stands for (IEC 61966-2-1). */
    private static double light(int tone) {
        double value = (double) tone / Greymap.WHITE;
        return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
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
