package rollcast.layout.segment;

import java.util.Arrays;
import java.util.Optional;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Recognises a photo, and extracts the print that a photo of paper shows. */
public final class Photo {
    /** A page has one flat tone over more than this share of it. */
    private static final double FLAT_SHARE = 0.2;

    /** The light is measured in squares that are wider than a stroke. */
    private static final int SQUARES_ACROSS = 36;

    /** A scanner lights the page evenly to within this share, and brightly. */
    private static final double EVEN_LIGHT = 0.8;

    private static final int DARKEST_SCAN = 150;

    /** The lines of a curled receipt differ by nearly this much, so a smaller slant is left as it is. */
    private static final int MIN_SLANT_DEGREES = 6;

    /** Beyond this slant, it is not known which way is up. */
    private static final int MAX_SLANT_DEGREES = 45;

    private final Greymap sheet;
    private final int side;

    private Photo(Greymap sheet) {
        this.sheet = sheet;
        this.side = Math.max(4, Math.min(sheet.width(), sheet.height()) / SQUARES_ACROSS);
    }

    /** The photo on the sheet; empty if the ink is that of a page, a screenshot or an evenly lit scan. */
    public static Optional<Photo> in(Greymap sheet, Box ink) {
        int[] counts = new int[Greymap.WHITE + 1];
        int samples = 0;
        for (int y = ink.top(); y < ink.bottom(); y += 7) {
            for (int x = ink.left(); x < ink.right(); x += 5, samples++) {
                counts[sheet.tone(x, y)]++;
            }
        }
        if (Arrays.stream(counts).max().orElseThrow() > FLAT_SHARE * samples) {
            return Optional.empty();
        }
        boolean showsWhite = Arrays.stream(counts, Greymap.PAPER, counts.length).sum() > FLAT_SHARE * samples;
        // The page's own edge may be smoothed into the white around it.
        return ink.grown(-2, -2)
                .within(ink)
                .map(sheet::part)
                .map(Photo::new)
                .filter(photo -> photo.isUnevenlyLit(showsWhite));
    }

    /**
     * Whether the light is uneven. A large white area is a page's own paper, unless something darker lies around it.
     */
    private boolean isUnevenlyLit(boolean showsWhite) {
        Lighting lighting = new Lighting(sheet, side);
        int[] all = lighting.tones(false);
        int[] edge = lighting.tones(true);
        return (showsWhite ? edge[edge.length * 2 / 3] : all[all.length / 10])
                <= Math.max(DARKEST_SCAN, EVEN_LIGHT * all[all.length * 9 / 10]);
    }

    /** The print on the paper that it shows, level and dark on white; empty if it is not mainly a picture of print. */
    public Optional<Greymap> print() {
        PrintInPhoto print = new PrintInPhoto(sheet, side);
        Slant slant = Slant.of(print.letters());
        int degrees = Math.abs(slant.degrees());
        return print.cut()
                .map(cut -> degrees < MIN_SLANT_DEGREES || degrees > MAX_SLANT_DEGREES ? cut : slant.levelled(cut))
                .flatMap(level -> level.inkBox().map(level::part));
    }
}
