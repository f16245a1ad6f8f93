package rollcast.halftone;

import java.util.Arrays;
import rollcast.picture.Greymap;

/** Cuts print halfway between its background and the strongest ink nearby, which keeps pale text and hairlines solid. */
final class AdaptiveScreen implements Halftone.Screen {
    /** A grey that is thicker than this, in pixels, is an area rather than a stroke. */
    private static final int STROKE_PIXELS = 7;

    private static final int HAIRLINE_PIXELS = 2;

    /** So many pixels are white round dark print on a grey, and so many black round light print. */
    private static final int HALO_PIXELS = 3;

    private static final int OUTLINE_PIXELS = 2;

    /** How far JPEG's ripples reach from a dark edge, and how much darker than they are that edge is. */
    private static final int RIPPLE_PIXELS = 5;

    private static final int RIPPLE_CONTRAST = 84;

    /** Where two black shapes meet, smoothing leaves a seam of up to a quarter of white. JPEG ripples as much. */
    private static final int SEAM_PERCENT = 40;

    private final Greymap picture;
    private final BackgroundMap backgrounds;
    private final Halftone.Screen shading;

    /** The darkest tone that is nearer to white than to black, as the darkness setting sees it. */
    private final int threshold;

    private AdaptiveScreen(Greymap picture, int[] curve, Halftone.Screen shading) {
        this.picture = picture;
        this.backgrounds = BackgroundMap.of(picture);
        this.shading = shading;
        this.threshold =
                (int) Arrays.stream(curve).filter(tone -> tone < Tones.MIDDLE).count();
    }

    /** Photos, gradients and broad greys go to the given screen. */
    static Halftone.Screen of(Greymap picture, int[] curve, Halftone.Screen shading) {
        boolean sliver = Math.min(picture.width(), picture.height()) < TileGrid.SIDE;
        return sliver ? (x, y, tone) -> true : new AdaptiveScreen(picture, curve, shading);
    }

    /** Shades without a pattern: dark is ink, and so is the darker side of an edge, so that no shape vanishes. */
    static Halftone.Screen outlines(Greymap picture, int[] curve) {
        return (x, y, tone) -> curve[tone] < Tones.MIDDLE || lightest(picture, x, y, 1) - tone >= Tones.FAINT / 2;
    }

    @Override
    public boolean isInk(int x, int y, int tone) {
        Background background = backgrounds.at(x, y);
        // Nearly all the pixels of a page are dark print on paper, or its smoothed edge.
        if (background == Background.PAPER && (tone < threshold || isFringe(x, y, tone))) {
            return tone < threshold;
        }
        return isInkOn(background, x, y, tone);
    }

    /** Whether a pixel on paper is outweighed by one of its four neighbours. */
    private boolean isFringe(int x, int y, int tone) {
        if (x == 0 || y == 0 || x == picture.width() - 1 || y == picture.height() - 1) {
            return false;
        }
        // isNearer(), solved for the ink.
        int outweighs = Greymap.WHITE * (tone - threshold) / (Greymap.WHITE - threshold);
        return picture.tone(x - 1, y) <= outweighs
                || picture.tone(x + 1, y) <= outweighs
                || picture.tone(x, y - 1) <= outweighs
                || picture.tone(x, y + 1) <= outweighs;
    }

    private boolean isInkOn(Background background, int x, int y, int tone) {
        if (background instanceof Background.Light light) {
            return isInkOnLight(x, y, tone, light);
        }
        if (background instanceof Background.Dark dark) {
            int seam = Math.max(Tones.FAINT, (dark.lightest() - dark.tone()) * SEAM_PERCENT / 100);
            return tone < dark.tone() + seam || isNearer(tone, dark.tone(), lightest(picture, x, y, 1));
        }
        if (background instanceof Background.Grey grey) {
            return isInkOnGrey(x, y, tone, grey);
        }
        return shading.isInk(x, y, tone);
    }

    private boolean isInkOnLight(int x, int y, int tone, Background.Light light) {
        if (!isMark(x, y, tone, light)) {
            return false;
        }
        boolean grey = tone >= Tones.MIDDLE && tone >= threshold && tone < Tones.NEAR_WHITE;
        if (!grey || !isArea(x, y, Math.min(light.darkest(), (tone + light.tone()) / 2 + Tones.FAINT / 2))) {
            return true;
        }
        // A stripe must not black out what is written on it.
        return tone >= Tones.LIGHT_GREY
                ? shading.isInk(x, y, tone)
                : tone - darkest(picture, x, y, HALO_PIXELS) < 2 * Tones.FAINT;
    }

    private boolean isInkOnGrey(int x, int y, int tone, Background.Grey grey) {
        if (grey.hasLightPrint()) {
            int lightest = lightest(picture, x, y, OUTLINE_PIXELS);
            if (lightest > grey.tone() + Tones.FAINT) {
                return isNearer(Math.max(tone, grey.tone()), grey.tone(), lightest);
            }
        }
        int print = grey.tone() - Tones.GRAIN;
        int ink = darkest(picture, x, y, 1);
        // A thin stroke beside the grey is print on paper. One of the grey's own tone is a corner of it, unless a
        // hairline.
        int edge = (grey.tone() + Greymap.WHITE) / 2;
        boolean besideGrey = Math.abs(ink - grey.tone()) <= Tones.FAINT ? isHairline(x, y, edge) : !isArea(x, y, edge);
        if (besideGrey) {
            return isInkOnLight(x, y, tone, Background.PAPER);
        }
        if (ink >= print) {
            return darkest(picture, x, y, HALO_PIXELS) >= print && shading.isInk(x, y, tone);
        }
        int paper = lightest(picture, x, y, HAIRLINE_PIXELS);
        if (paper - ink < Tones.GRAIN) {
            // Inside a darker shape, rather than at the edge of a letter.
            return tone <= Tones.NEAR_BLACK || shading.isInk(x, y, tone);
        }
        return tone < grey.tone() - Tones.FAINT && isNearer(tone, ink, paper);
    }

    private boolean isMark(int x, int y, int tone, Background.Light light) {
        int paper = light.tone();
        if (tone >= light.darkest()) {
            return false;
        }
        if (isNearer(tone, 0, paper)) {
            return true;
        }
        return isNearer(tone, darkest(picture, x, y, 1), paper)
                && (paper - tone >= Tones.FAINT + light.noise() / 2 || isFaintLine(x, y, tone, light.darkest()));
    }

    /** Whether what is darker than the limit is thicker here than a stroke. */
    private boolean isArea(int x, int y, int limit) {
        return extent(x, y, 1, 0, limit) > STROKE_PIXELS
                && extent(x, y, 0, 1, limit) > STROKE_PIXELS
                && Math.max(extent(x, y, 1, 1, limit), extent(x, y, 1, -1, limit)) >= STROKE_PIXELS;
    }

    private boolean isHairline(int x, int y, int limit) {
        return Math.min(extent(x, y, 1, 0, limit), extent(x, y, 0, 1, limit)) <= HAIRLINE_PIXELS;
    }

    /** How many pixels in a line through this one are darker than the limit, as far as that matters. */
    private int extent(int x, int y, int across, int down, int limit) {
        int count = 1;
        for (int way = -1; way <= 1; way += 2) {
            for (int i = 1; count <= STROKE_PIXELS && isDarker(x + way * i * across, y + way * i * down, limit); i++) {
                count++;
            }
        }
        return count;
    }

    /** Beyond the picture is paper, so a stroke along its edge is as thin as any other. */
    private boolean isDarker(int x, int y, int limit) {
        return x >= 0 && y >= 0 && x < picture.width() && y < picture.height() && picture.tone(x, y) < limit;
    }

    /** Whether a tone is nearer to the ink than to the paper. */
    private boolean isNearer(int tone, int ink, int paper) {
        return tone < paper && Greymap.WHITE * (tone - ink) < threshold * (paper - ink);
    }

    /** A faint pixel counts if it is part of a thin line, rather than a speck, a tint or a ripple beside dark print. */
    private boolean isFaintLine(int x, int y, int tone, int limit) {
        return (runs(x, y, 1, 0, limit)
                        || runs(x, y, 0, 1, limit)
                        || runs(x, y, 1, 1, limit)
                        || runs(x, y, 1, -1, limit))
                && lightest(picture, x, y, 2) >= limit
                && tone - darkest(picture, x, y, RIPPLE_PIXELS) < RIPPLE_CONTRAST;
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
