package rollcast.halftone;

import rollcast.picture.Greymap;

/** Cuts print halfway between its ground and the strongest ink nearby, which keeps pale text and hairlines solid. */
final class AutoScreen implements Halftone.Screen {
    /** A mark that differs from its ground by less than this is faint, and may be noise. */
    private static final int CLEAR = 28;

    /** From this tone up, only what is no thicker than {@link #STROKE} pixels prints solid. */
    static final int LIGHT_GREY = 175;

    private static final int STROKE = 7;

    /** So many pixels stay white round print on a darker grey. */
    private static final int HALO = 3;

    /** How far JPEG's ripples reach from a dark edge, in pixels. */
    private static final int RIPPLE = 5;

    private final Greymap picture;
    private final Grounds grounds;
    private final int[] curve;
    private final Halftone.Screen shading;

    private AutoScreen(Greymap picture, int[] curve, Halftone.Screen shading) {
        this.picture = picture;
        this.grounds = new Grounds(picture);
        this.curve = curve;
        this.shading = shading;
    }

    /** Photos, gradients and broad greys go to the given screen. */
    static Halftone.Screen of(Greymap picture, int[] curve, Halftone.Screen shading) {
        boolean sliver = Math.min(picture.width(), picture.height()) < Cells.SIDE;
        return sliver ? (x, y, tone) -> true : new AutoScreen(picture, curve, shading);
    }

    /** Shades without a pattern: dark is ink, and so is the darker side of an edge, so that no shape vanishes. */
    static Halftone.Screen outlines(Greymap picture, int[] curve) {
        return (x, y, tone) -> curve[tone] < Halftone.MIDDLE || lightest(picture, x, y, 1) - tone >= CLEAR / 2;
    }

    @Override
    public boolean isInk(int x, int y, int tone) {
        Ground ground = grounds.at(x, y);
        if (ground instanceof Ground.Light light) {
            return isMark(x, y, tone, light) && (!isBroadGrey(x, y, tone, light) || isInkOfGrey(x, y, tone));
        }
        if (ground instanceof Ground.Dark dark) {
            // Where two black shapes meet, smoothing leaves a seam of up to a quarter of white. JPEG ripples as much.
            int seam = Math.max(CLEAR, (dark.lightest() - dark.tone()) * 2 / 5);
            return tone < dark.tone() + seam || isNearer(tone, dark.tone(), lightest(picture, x, y, 1));
        }
        return shading.isInk(x, y, tone);
    }

    private boolean isMark(int x, int y, int tone, Ground.Light ground) {
        int paper = ground.tone();
        if (tone >= paper - ground.noise()) {
            return false;
        }
        if (isNearer(tone, 0, paper)) {
            return true;
        }
        return isNearer(tone, darkest(picture, x, y, 1), paper)
                && (paper - tone >= CLEAR + ground.noise() / 2 || isFaintLine(x, y, tone, ground));
    }

    /** A stripe or a watermark must not black out what is written on it. */
    private boolean isInkOfGrey(int x, int y, int tone) {
        return tone >= LIGHT_GREY ? shading.isInk(x, y, tone) : tone - darkest(picture, x, y, HALO) < 2 * CLEAR;
    }

    private boolean isBroadGrey(int x, int y, int tone, Ground.Light ground) {
        int limit = Math.min(ground.tone() - ground.noise(), (tone + ground.tone()) / 2 + CLEAR / 2);
        return curve[tone] >= Halftone.MIDDLE
                && tone >= Halftone.MIDDLE
                && tone < Grounds.NEAR_WHITE
                && extent(x, y, 1, 0, limit) > STROKE
                && extent(x, y, 0, 1, limit) > STROKE
                && Math.max(extent(x, y, 1, 1, limit), extent(x, y, 1, -1, limit)) >= STROKE;
    }

    /** How many pixels in a line through this one are darker than the limit, as far as that matters. */
    private int extent(int x, int y, int across, int down, int limit) {
        int count = 1;
        for (int way = -1; way <= 1; way += 2) {
            for (int i = 1; count <= STROKE && isDarker(x + way * i * across, y + way * i * down, limit); i++) {
                count++;
            }
        }
        return count;
    }

    /** Beyond the picture is paper, so a stroke along its edge is as thin as any other. */
    private boolean isDarker(int x, int y, int limit) {
        return x >= 0 && y >= 0 && x < picture.width() && y < picture.height() && picture.tone(x, y) < limit;
    }

    /** Whether a tone is nearer to the ink than to the paper, as the darkness setting sees it. */
    private boolean isNearer(int tone, int ink, int paper) {
        return tone < paper && curve[Greymap.WHITE * (tone - ink) / (paper - ink)] < Halftone.MIDDLE;
    }

    /** A faint pixel counts if it is part of a thin line, rather than a speck, a tint or a ripple beside dark print. */
    private boolean isFaintLine(int x, int y, int tone, Ground.Light ground) {
        int limit = ground.tone() - ground.noise();
        return (runs(x, y, 1, 0, limit)
                        || runs(x, y, 0, 1, limit)
                        || runs(x, y, 1, 1, limit)
                        || runs(x, y, 1, -1, limit))
                && lightest(picture, x, y, 2) >= limit
                && tone - darkest(picture, x, y, RIPPLE) < 3 * CLEAR;
    }

    private boolean runs(int x, int y, int across, int down, int limit) {
        return toneNear(x - across, y - down) < limit && toneNear(x + across, y + down) < limit;
    }

    private int toneNear(int x, int y) {
        return picture.tone(
                Math.max(0, Math.min(picture.width() - 1, x)), Math.max(0, Math.min(picture.height() - 1, y)));
    }

    private static int darkest(Greymap picture, int x, int y, int reach) {
        return least(picture, x, y, reach, 1);
    }

    private static int lightest(Greymap picture, int x, int y, int reach) {
        return -least(picture, x, y, reach, -1);
    }

    private static int least(Greymap picture, int x, int y, int reach, int sign) {
        int left = Math.max(0, x - reach);
        int right = Math.min(picture.width() - 1, x + reach);
        int bottom = Math.min(picture.height() - 1, y + reach);
        int least = Greymap.WHITE;
        for (int v = Math.max(0, y - reach); v <= bottom; v++) {
            for (int u = left; u <= right; u++) {
                least = Math.min(least, sign * picture.tone(u, v));
            }
        }
        return least;
    }
}
