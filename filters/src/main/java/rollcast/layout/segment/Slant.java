package rollcast.layout.segment;

import java.util.Comparator;
import java.util.List;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.SpatialIndex;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * The angle of the print in a photo, which may be far larger than a scan's {@link Skew}.
 *
 * @param degrees by which its lines are turned clockwise, from -90 to 89
 */
record Slant(int degrees) {
    private static final int MIN_LETTERS = 40;
    private static final int SPREAD_DEGREES = 4;

    /** At least this share of the letters must agree. */
    private static final double MIN_SHARE = 0.25;

    /**
     * Finds the slant from each letter's nearest neighbour, which is mostly in its own line. Level if the letters do
     * not agree.
     */
    static Slant of(List<Blob> letters) {
        SpatialIndex<Blob> all = new SpatialIndex<>(letters);
        int[] votes = new int[180];
        for (Blob letter : letters) {
            Box box = letter.box();
            int size = Math.max(box.width(), box.height());
            all.in(box.grown(size / 2, size / 2)).stream()
                    .map(Blob::box)
                    .filter(other -> !other.equals(box))
                    .min(Comparator.comparingDouble(other -> Math.hypot(across(box, other), down(box, other))))
                    .ifPresent(next -> {
                        long angle = Math.round(Math.toDegrees(Math.atan2(down(box, next), across(box, next))));
                        for (int near = -SPREAD_DEGREES; near <= SPREAD_DEGREES; near++) {
                            votes[Math.floorMod(angle + near + 90, 180)]++;
                        }
                    });
        }
        int best = 90;
        for (int at = 0; at < votes.length; at++) {
            best = votes[at] > votes[best] ? at : best;
        }
        boolean agree = letters.size() >= MIN_LETTERS && votes[best] >= MIN_SHARE * letters.size();
        return new Slant(agree ? sharpest(letters, best - 90) : 0);
    }

    /** The angle near a guess at which most letters share their lines. */
    private static int sharpest(List<Blob> letters, int guess) {
        int reach = letters.stream()
                .mapToInt(letter -> letter.box().right() + letter.box().bottom())
                .max()
                .orElseThrow();
        int best = guess;
        long most = 0;
        for (int degrees = guess - SPREAD_DEGREES; degrees <= guess + SPREAD_DEGREES; degrees++) {
            double sin = Math.sin(Math.toRadians(degrees));
            double cos = Math.cos(Math.toRadians(degrees));
            int[] lines = new int[reach + 1];
            long pairs = 0;
            for (Blob letter : letters) {
                Box box = letter.box();
                double row = (box.top() + box.height() / 2.0) * cos - (box.left() + box.width() / 2.0) * sin;
                pairs += lines[(int) (reach + row) / 4]++;
            }
            best = pairs > most ? degrees : best;
            most = Math.max(most, pairs);
        }
        return best;
    }

    /** The picture turned back, on white. */
    Greymap levelled(Greymap picture) {
        double sin = Math.sin(Math.toRadians(degrees));
        double cos = Math.cos(Math.toRadians(degrees));
        Greymap level = new Greymap((int) (picture.width() * Math.abs(cos) + picture.height() * Math.abs(sin)), (int)
                (picture.width() * Math.abs(sin) + picture.height() * Math.abs(cos)));
        for (int y = 0; y < level.height(); y++) {
            for (int x = 0; x < level.width(); x++) {
                double across = x - level.width() / 2.0;
                double down = y - level.height() / 2.0;
                level.set(
                        x,
                        y,
                        tone(
                                picture,
                                picture.width() / 2.0 + across * cos - down * sin,
                                picture.height() / 2.0 + across * sin + down * cos));
            }
        }
        return level;
    }

    /** The tone at that point, by bilinear interpolation. */
    private static int tone(Greymap picture, double u, double v) {
        if (u < 0 || v < 0 || u >= picture.width() - 1 || v >= picture.height() - 1) {
            return Greymap.WHITE;
        }
        int x = (int) u;
        int y = (int) v;
        double upper = picture.tone(x, y) + (u - x) * (picture.tone(x + 1, y) - picture.tone(x, y));
        double lower = picture.tone(x, y + 1) + (u - x) * (picture.tone(x + 1, y + 1) - picture.tone(x, y + 1));
        return (int) Math.round(upper + (v - y) * (lower - upper));
    }

    private static double across(Box from, Box to) {
        return (to.left() + to.right() - from.left() - from.right()) / 2.0;
    }

    private static double down(Box from, Box to) {
        return (to.top() + to.bottom() - from.top() - from.bottom()) / 2.0;
    }
}
