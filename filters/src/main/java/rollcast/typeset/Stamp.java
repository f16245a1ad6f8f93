package rollcast.typeset;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import rollcast.picture.Greymap;

/**
 * The greys of one letter. Letters stand on whole dots, so each looks the same wherever it is and need be filled only
 * once.
 *
 * @param box where the greys go, from the left end of the baseline
 */
record Stamp(Greymap greys, Rectangle box) {
    private static final int MAX_KEPT = 1000;

    /** Enough for a letter of double width and height. */
    private static final int MAX_KEPT_PIXELS = 2048;

    private static final Map<Cell, Stamp> KEPT = new ConcurrentHashMap<>();

    static void press(Letter letter, int baselineDots, Greymap strip) {
        Stamp stamp = of(letter);
        strip.darken(stamp.greys, letter.leftDots() + stamp.box.x, baselineDots + stamp.box.y);
    }

    private static Stamp of(Letter letter) {
        Stamp stamp = KEPT.get(letter.cell());
        if (stamp == null) {
            stamp = fill(letter);
            if (stamp.box.width * stamp.box.height <= MAX_KEPT_PIXELS) {
                if (KEPT.size() >= MAX_KEPT) {
                    KEPT.clear();
                }
                KEPT.put(letter.cell(), stamp);
            }
        }
        return stamp;
    }

    private static Stamp fill(Letter letter) {
        Rectangle box = letter.outline().getBounds();
        AffineTransform toBox = AffineTransform.getTranslateInstance(-box.x, -box.y);
        return new Stamp(
                Strip.paint(List.of(letter.outline()), toBox, Math.max(1, box.width), Math.max(1, box.height)), box);
    }
}
