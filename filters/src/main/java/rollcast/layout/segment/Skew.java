package rollcast.layout.segment;

import java.util.Arrays;
import java.util.List;
import rollcast.layout.model.Mark;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * The slant of a scanned page. Even half a degree puts an amount beside the wrong item.
 *
 * @param slope rows down for each column across
 */
record Skew(double slope) {
    private static final double STEP = 0.001;
    private static final int STEPS = 60;
    private static final int MIN_LETTERS = 60;
    private static final double CLEARLY_BETTER = 1.25;

    /** The slope at which the bottoms of letters line up best, if that is clearly better than level. */
    static Skew of(List<? extends Mark> letters, Box sheet) {
        if (letters.size() < MIN_LETTERS) {
            return new Skew(0);
        }
        int pad = (int) (STEP * STEPS * sheet.width()) + 1;
        int[] feet = new int[sheet.height() + 2 * pad + 1];
        long level = sharpness(letters, 0, feet, pad);
        long best = level;
        int bestStep = 0;
        for (int step = -STEPS; step <= STEPS; step++) {
            long found = sharpness(letters, step * STEP, feet, pad);
            bestStep = found > best ? step : bestStep;
            best = Math.max(best, found);
        }
        return new Skew(best > CLEARLY_BETTER * level ? bestStep * STEP : 0);
    }

    boolean isLevel() {
        return slope == 0;
    }

    /** Deskews the sheet. Pixels are shifted and not blended, which at these angles keeps letters sharp. */
    Greymap straightened(Greymap sheet) {
        Box all = sheet.bounds();
        Greymap level = new Greymap(all.width() + pad(all.height()), all.height() + pad(all.width()));
        for (int y = 0; y < all.height(); y++) {
            for (int x = 0; x < all.width(); x++) {
                int across = x + shiftAcross(y, all);
                level.set(across, y + shiftDown(x, all), sheet.tone(x, y));
            }
        }
        return level;
    }

    private int shiftAcross(int y, Box sheet) {
        return (int) (slope * (slope > 0 ? y : y - sheet.height()));
    }

    private int shiftDown(int x, Box sheet) {
        return (int) (slope * (slope > 0 ? sheet.width() - x : -x));
    }

    private int pad(int length) {
        return (int) (Math.abs(slope) * length) + 1;
    }

    private static long sharpness(List<? extends Mark> letters, double slope, int[] feet, int pad) {
        Arrays.fill(feet, 0);
        long sum = 0;
        for (Mark letter : letters) {
            sum += feet[
                    pad
                            + (int) Math.round(
                                    letter.box().bottom() - slope * letter.box().left())]++;
        }
        return sum;
    }
}
