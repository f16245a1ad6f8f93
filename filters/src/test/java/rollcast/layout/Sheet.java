package rollcast.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** An A4 page at 203 dpi on which each word has a tone of its own, so that a test can follow it to the roll. */
final class Sheet implements Page {
    static final int LETTER = 13;
    static final int SPACE = 9;
    static final int PITCH = 36;
    static final int MAX_WORDS = 150;

    private static final double DOT_MM = 25.4 / 203;

    final Greymap pixels = new Greymap(1678, 2374);
    int words;

    /** Writes a word, numbered from 1, and returns the column after it. */
    int word(int x, int baseline, int letters) {
        words++;
        for (int i = 0; i < letters; i++) {
            int height = i % 2 == 1 ? 20 : 15;
            pixels.fill(new Box(x + i * LETTER, baseline - height, LETTER - 2, height), words);
        }
        return x + letters * LETTER - 2;
    }

    /** Fills a line with words of the given lengths in turn, as far as they fit. */
    void line(int left, int right, int baseline, int... letters) {
        for (int x = left, i = 0; x + letters[i % letters.length] * LETTER <= right && words < MAX_WORDS; i++) {
            x = word(x, baseline, letters[i % letters.length]) + SPACE;
        }
    }

    /** Where each word is, by its number. */
    static Map<Integer, Box> boxes(Greymap picture) {
        Map<Integer, Box> boxes = new HashMap<>();
        for (int y = 0; y < picture.height(); y++) {
            for (int x = picture.nextDarker(0, y, 255); x < picture.width(); x = picture.nextDarker(x + 1, y, 255)) {
                boxes.merge(picture.tone(x, y), new Box(x, y, 1, 1), Box::union);
            }
        }
        boxes.remove(0);
        return boxes;
    }

    /** The words from the top, and in each line from the left or the right. */
    static List<Integer> read(Greymap picture, boolean rightToLeft) {
        Map<Integer, Box> boxes = boxes(picture);
        List<Integer> order = new ArrayList<>(boxes.keySet());
        order.sort(Comparator.<Integer>comparingInt(word -> boxes.get(word).bottom())
                .thenComparingInt(word -> boxes.get(word).left() * (rightToLeft ? -1 : 1)));
        return order;
    }

    @Override
    public double widthMm() {
        return pixels.width() * DOT_MM;
    }

    @Override
    public double heightMm() {
        return pixels.height() * DOT_MM;
    }

    /** The nearest pixel, so that no tone is blended. */
    @Override
    public Greymap draw(Region region, int columns, int rows) {
        Greymap drawn = new Greymap(columns, rows);
        for (int y = 0; y < rows; y++) {
            int v = (int) Math.floor((region.topMm() + (y + 0.5) * region.heightMm() / rows) / DOT_MM);
            for (int x = 0; x < columns && v >= 0 && v < pixels.height(); x++) {
                int u = (int) Math.floor((region.leftMm() + (x + 0.5) * region.widthMm() / columns) / DOT_MM);
                if (u >= 0 && u < pixels.width()) {
                    drawn.set(x, y, pixels.tone(u, v));
                }
            }
        }
        return drawn;
    }
}
