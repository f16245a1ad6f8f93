package rollcast.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import rollcast.layout.Mark.Blot;
import rollcast.picture.Box;

/** Measures a page's body text from the shapes of its lines. */
final class BodyText {
    /** How much of the type size the tall letters take in common typefaces. */
    static final double ASCENT_SHARE = 0.72;

    private static final double IDEOGRAPH_SHARE = 0.92;

    /** Text that is smaller than the size found, such as a footnote, is at most this share of all. */
    private static final double SMALL_PRINT = 0.25;

    private static final double GUTTER_MM = 3.5;
    private static final double USUAL_EM_MM = 3.5;

    /** On a page of text, words make up at least this share of the width of all blots. */
    private static final double LEAST_IN_WORDS = 0.4;

    private static final double SMALLEST_EM_MM = 0.8;
    private static final double SPECK_MM = 0.6;
    private static final double SHORTEST_TEXT_MM = 10;

    private record Phrase(double em, int length) {}

    private BodyText() {}

    /** The type size in dots; or nothing, if the marks do not look like lines of upright text. */
    static OptionalDouble em(Group page, double dotsPerMm) {
        Group letters = page.only(Blot.class::isInstance);
        List<Phrase> phrases = new ArrayList<>();
        collect(letters, dotsPerMm, phrases);
        phrases.sort(Comparator.comparingDouble(Phrase::em));
        long length = phrases.stream().mapToLong(Phrase::length).sum();
        long all = letters.marks().stream()
                .filter(mark -> mark.box().height() > SPECK_MM * dotsPerMm)
                .mapToLong(mark -> mark.box().width())
                .sum();
        if (length < LEAST_IN_WORDS * all || length < SHORTEST_TEXT_MM * dotsPerMm) {
            return OptionalDouble.empty();
        }
        long passed = 0;
        for (Phrase phrase : phrases) {
            passed += phrase.length();
            if (passed >= SMALL_PRINT * length) {
                return OptionalDouble.of(phrase.em());
            }
        }
        return OptionalDouble.empty();
    }

    private static void collect(Group group, double dotsPerMm, List<Phrase> into) {
        for (Group line : Lines.of(group, USUAL_EM_MM * dotsPerMm / 2)) {
            List<Group> parts = line.splitAtGaps(GUTTER_MM * dotsPerMm);
            if (parts.size() > 1) {
                parts.forEach(part -> collect(part, dotsPerMm, into));
            } else if (line.isText() && isOneLine(line)) {
                // Smoothing adds about a row to each letter.
                double em = line.isIdeographic()
                        ? (line.box().height() - 1) / IDEOGRAPH_SHARE
                        : (line.ascent() - 1) / ASCENT_SHARE;
                if (em > SMALLEST_EM_MM * dotsPerMm) {
                    into.add(new Phrase(em, wordLength(line)));
                }
            }
        }
    }

    /** Across text that lies on its side, letters are a line apart, and make no words. */
    private static int wordLength(Group line) {
        return line.splitAtGaps(0.5 * line.box().height()).stream()
                .map(Group::box)
                .filter(word -> word.width() > 1.8 * line.ascent())
                .mapToInt(Box::width)
                .sum();
    }

    /** Lines that slant, or stand on their side, run together into heaps far taller than their letters. */
    static boolean isOneLine(Group line) {
        int[] heights = line.marks().stream()
                .mapToInt(mark -> mark.box().height())
                .sorted()
                .toArray();
        return line.box().width() >= 1.5 * line.box().height()
                && line.box().height() < 2.2 * heights[heights.length - 1];
    }
}
