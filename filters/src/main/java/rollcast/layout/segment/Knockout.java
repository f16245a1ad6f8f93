package rollcast.layout.segment;

import java.util.Collection;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Clears the picture behind dark words that are known from a PDF's glyphs, such as the labels of a pie chart. A printer
 * has no greys, so dark on dark would be lost.
 */
public final class Knockout {
    /** The halftone clears a lighter background by itself. */
    private static final int DARK_BACKGROUND = 170;

    /** Tones that differ by less than this look the same to a reader. */
    private static final int MIN_CONTRAST = 16;

    /** Letters taller than this can be read on any background. */
    private static final int TALLEST_DOTS = 64;

    private static final double STROKE_EM = 0.15;

    private Knockout() {}

    /** Clears behind every word. {@code placed} gives a word's box in the picture from its box on the sheet. */
    public static void clear(Greymap picture, Collection<Phrase> inset, UnaryOperator<Box> placed) {
        words(picture, inset, placed).forEach(word -> clear(picture, word));
    }

    /**
     * Clears only behind words on a wholly dark background, for a shrunk page. There the halftone does better with
     * words that a watermark only crosses.
     */
    public static void clearWhollyDark(Greymap picture, Collection<Phrase> inset, UnaryOperator<Box> placed) {
        words(picture, inset, placed)
                .filter(word -> Range.of(picture, word).lightest < DARK_BACKGROUND)
                .toList()
                .forEach(word -> clear(picture, word));
    }

    private static Stream<Box> words(Greymap picture, Collection<Phrase> inset, UnaryOperator<Box> placed) {
        return inset.stream()
                .flatMap(phrase -> phrase.words().stream())
                .filter(word -> !word.text().isEmpty())
                .flatMap(word -> placed.apply(word.box()).grown(2, 2).within(picture.bounds()).stream());
    }

    private static void clear(Greymap picture, Box word) {
        Greymap before = picture.part(word);

        Range all = Range.of(before, before.bounds());
        Range rim = Range.of(before, new Box(0, 0, word.width(), 1))
                .union(Range.of(before, new Box(0, word.height() - 1, word.width(), 1)));
        boolean isDarkPrint = all.darkest < rim.darkest - MIN_CONTRAST && all.lightest < rim.lightest + MIN_CONTRAST;
        if (!isDarkPrint || rim.darkest >= DARK_BACKGROUND || word.height() > TALLEST_DOTS) {
            return;
        }
        Greymap background = withoutStrokes(before, (int) Math.ceil(STROKE_EM * word.height()));
        for (int y = 0; y < word.height(); y++) {
            for (int x = 0; x < word.width(); x++) {
                int contrast = Math.max(MIN_CONTRAST, background.tone(x, y) - all.darkest);
                picture.set(
                        word.left() + x,
                        word.top() + y,
                        Math.min(Greymap.WHITE, (before.tone(x, y) - all.darkest) * Greymap.WHITE / contrast));
            }
        }
    }

    /** A morphological closing, which removes what is dark and narrow but keeps the edges of broad shapes. */
    private static Greymap withoutStrokes(Greymap picture, int radius) {
        return spread(spread(picture, radius, true), radius, false);
    }

    private static Greymap spread(Greymap picture, int radius, boolean light) {
        Greymap spread = new Greymap(picture.width(), picture.height());
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                Range near = Range.of(
                        picture,
                        new Box(x, y, 1, 1)
                                .grown(radius, radius)
                                .within(picture.bounds())
                                .orElseThrow());
                spread.set(x, y, light ? near.lightest : near.darkest);
            }
        }
        return spread;
    }

    private record Range(int darkest, int lightest) {
        static Range of(Greymap picture, Box box) {
            int darkest = Greymap.WHITE;
            int lightest = 0;
            for (int y = box.top(); y < box.bottom(); y++) {
                for (int x = box.left(); x < box.right(); x++) {
                    darkest = Math.min(darkest, picture.tone(x, y));
                    lightest = Math.max(lightest, picture.tone(x, y));
                }
            }
            return new Range(darkest, lightest);
        }

        Range union(Range other) {
            return new Range(Math.min(darkest, other.darkest), Math.max(lightest, other.lightest));
        }
    }
}
