package rollcast.layout.paint;

import java.util.ArrayList;
import java.util.List;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Shortens long runs of rows that are blank, or hold only the sides of a frame. */
public final class Blanks {
    private Blanks() {}

    public static Greymap shortened(Greymap picture, int longestRows, int toRows) {
        List<Box> kept = new ArrayList<>();
        int from = 0;
        for (int y = 0; y < picture.height(); y++) {
            int start = y;
            while (y < picture.height() && isBlank(picture, y, start)) {
                y++;
            }
            if (y - start > longestRows) {
                kept.add(Box.between(0, from, picture.width(), start + toRows));
                from = y;
            }
        }
        if (kept.isEmpty()) {
            return picture;
        }
        kept.add(Box.between(0, from, picture.width(), picture.height()));
        Greymap shorter =
                new Greymap(picture.width(), kept.stream().mapToInt(Box::height).sum());
        int top = 0;
        for (Box part : kept) {
            shorter.paste(picture, part, 0, top);
            top += part.height();
        }
        return shorter;
    }

    /** Whether a row is blank except for a frame's sides, which are near the edges and the same in every row. */
    private static boolean isBlank(Greymap picture, int y, int like) {
        int edge = picture.width() / 40;
        if (picture.nextDarker(edge, y, Greymap.PAPER) < picture.width() - edge) {
            return false;
        }
        for (int x = 0; x < edge; x++) {
            int mirror = picture.width() - 1 - x;
            if (picture.tone(x, y) != picture.tone(x, like) || picture.tone(mirror, y) != picture.tone(mirror, like)) {
                return false;
            }
        }
        return true;
    }
}
