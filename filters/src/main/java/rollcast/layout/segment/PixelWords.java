package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/**
 * Finds words by their pixels alone. Each letter joins its neighbours, so no line runs across the page. A gap that may
 * or may not be a space is treated as none, since two words that stay together do no harm.
 */
final class PixelWords {
    /** How far a letter joins, in heights of the taller letter: about the widest space of a line. */
    private static final double REACH = 1.3;

    private static final double UNLIKE_HEIGHTS = 2.4;
    private static final int MAX_SPECKS = 3;
    private static final double NARROWEST_SPACE_EM = 0.16;

    /** The narrowest space in Arabic, where some letters do not join the next. */
    static final double NARROWEST_ARABIC_SPACE_EM = 0.26;

    /** All digits of a typeface are this wide, so that a 1 has room on both sides. */
    private static final double DIGIT_EM = 0.56;

    /** A gap that is much narrower than the usual space is inside a word, as beside a typewriter's l or t. */
    private static final double MIN_SPACE_SHARE = 0.6;

    // How many times as tall as an x a tall letter is.
    private static final double MIN_ASCENDER_RATIO = 1.25;
    private static final double MAX_ASCENDER_RATIO = 1.6;

    private static final double MAX_LETTER_GAP_EM = 0.45;
    private static final int MIN_OWN_SPACES = 3;
    private static final double POINT_BEARING_EM = 0.14;
    private static final double IDEOGRAPH_EM = 0.92;

    /** A vertical line through an ideograph crosses more strokes than this, on average. */
    private static final double IDEOGRAPH_STROKES = 1.9;

    private static final double LONGEST_RUN_EM = 12;

    /** A word that is longer than this and has small letters is a web address. */
    private static final double LONGEST_WORD_EM = 22;

    // The shapes of specks, digits and ideographs. An aspect is a width over a height.
    private static final double TALLEST_SPECK_EM = 0.35;
    private static final double LOWEST_QUOTE_SHARE = 0.55;
    private static final double SPECK_RISE_EM = 0.2;
    private static final double MIN_OVERLAP = 0.6;
    private static final double VERTICAL_WEIGHT = 1.5;
    private static final double LETTER_TO_SPECK = 1.7;
    private static final double SPECK_REACH = 0.7;
    private static final double SQUARE_ASPECT = 0.8;
    private static final double MIN_IN_SQUARES = 0.6;
    private static final double PIECES_IN_IDEOGRAPH = 1.4;
    private static final double WIDEST_LETTER_EM = 0.8;
    private static final double IDEOGRAPH_SPACE_EM = 0.45;
    private static final double WIDER_THAN_USUAL_EM = 0.13;
    private static final double SURE_SPACE_EM = 0.6;
    private static final double WIDEST_THOUSANDS_GAP_EM = 0.9;
    private static final double MIN_GROUP_DIGITS = 1.9;
    private static final double MAX_GROUP_DIGITS = 3.7;
    private static final double WIDEST_DIGIT_ASPECT = 0.88;
    private static final double DIGIT_TOP_EM = 0.14;
    private static final double MERGED_DIGITS_ASPECT = 1.3;
    private static final double MERGED_DIGITS_TOP_SHARE = 0.62;
    private static final double ON_BASELINE_EM = 0.1;
    private static final double WIDEST_POINT_EM = 0.35;
    private static final double TALLEST_COMMA_EM = 0.42;
    private static final double WIDEST_COLON_EM = 0.2;
    private static final double FULL_IDEOGRAPH_EM = 1.05;
    private static final double SMALLEST_IDEOGRAPH_EM = 0.82;

    /** Blobs that are above one another, such as an i and its dot. */
    private record LetterBlobs(List<Blob> blobs, Box box) implements Boxed {}

    private final List<LetterBlobs> letters;

    /** The gap before each letter. */
    private final int[] gaps;

    private final int baseline;
    private final boolean ideographic;
    private final double size;
    private final Direction direction;

    private PixelWords(List<Blob> run, double usualSize) {
        letters = Boxed.splitAtGaps(run, 0).stream()
                .map(blobs -> new LetterBlobs(blobs, Boxed.bounds(blobs)))
                .toList();
        gaps = new int[letters.size()];
        for (int i = 1; i < gaps.length; i++) {
            gaps[i] = letters.get(i).box.gapAcross(letters.get(i - 1).box);
        }
        Box box = Boxed.bounds(run);
        List<Box> bodies = new ArrayList<>(run.stream()
                .map(Blob::box)
                .filter(each -> 5 * each.height() >= 2 * box.height() && !isQuote(each, box))
                .toList());
        bodies = bodies.isEmpty() ? new ArrayList<>(List.of(box)) : bodies;
        // Few letters have descenders, and brackets reach as low, so the baseline is in the upper half of the sorted
        // bottoms.
        bodies.sort(Comparator.comparingInt(Box::bottom));
        int foot = bodies.get(bodies.size() / 3).bottom();
        bodies.sort(Comparator.comparingInt(Box::top));
        // Smoothing adds about a row to each letter.
        int ascent = ascent(bodies, foot) - 1;
        ideographic = isIdeographic(run, box);
        boolean specks = run.size() <= MAX_SPECKS && box.height() < TALLEST_SPECK_EM * usualSize;
        baseline = specks ? box.bottom() + (int) (SPECK_RISE_EM * usualSize) : foot;
        size = specks
                ? usualSize
                : Math.max(2, ideographic ? (box.height() - 1) / IDEOGRAPH_EM : ascent / Word.ASCENT_EM);
        direction = ideographic ? Direction.LEFT_TO_RIGHT : Script.direction(run, baseline, size);
    }

    /** The height of the tall letters, even if the line has only one. The bodies come from the top. */
    private static int ascent(List<Box> bodies, int foot) {
        int usual = foot - bodies.get(bodies.size() / 12).top();
        return bodies.stream()
                .filter(each -> Math.abs(each.bottom() - foot) <= 1)
                .mapToInt(each -> foot - each.top())
                .filter(rise -> rise > MIN_ASCENDER_RATIO * usual && rise < MAX_ASCENDER_RATIO * usual)
                .findFirst()
                .orElse(usual);
    }

    /** Whether the mark is a quote: a short stroke high in its line. It says nothing of the baseline or the size. */
    private static boolean isQuote(Box mark, Box line) {
        return 3 * mark.width() <= 2 * mark.height()
                && mark.bottom() - line.top() <= LOWEST_QUOTE_SHARE * line.height();
    }

    /**
     * Finds the words.
     *
     * @param usualSize the size to assume for a lone dash or dot
     */
    static List<Word> of(List<Blob> blobs, SpatialIndex<Mark.Rule> verticalRules, double usualSize) {
        SpatialIndex<Blob> all = new SpatialIndex<>(blobs);
        for (Blob blob : blobs) {
            Box box = blob.box();
            for (Blob other : all.in(box.grown((int) (REACH * box.height()), 0))) {
                Box next = other.box();
                if (next.height() <= box.height()
                        && box.height() <= UNLIKE_HEIGHTS * next.height()
                        && -box.gapDown(next) >= MIN_OVERLAP * next.height()
                        && !Phrases.hasRuleBetween(box, next, verticalRules)) {
                    all.join(blob, other);
                }
            }
        }
        for (List<Blob> group : all.groups()) {
            if (group.size() <= MAX_SPECKS) {
                joinNearestLetter(group, all, usualSize);
            }
        }
        List<PixelWords> runs =
                all.groups().stream().map(run -> new PixelWords(run, usualSize)).toList();
        boolean mayBeArabic = runs.stream().anyMatch(run -> run.direction == Direction.RIGHT_TO_LEFT);
        double pageSpaceEm = median(runs.stream().flatMapToDouble(run -> Arrays.stream(run.spacesEm(mayBeArabic))));
        return runs.stream()
                .flatMap(run -> run.words(mayBeArabic, pageSpaceEm).stream())
                .toList();
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
    }

    /** Joins dots, accents and commas to their nearest letter, whatever else is level with them. */
    private static void joinNearestLetter(List<Blob> specks, SpatialIndex<Blob> all, double usualSize) {
        Box box = Boxed.bounds(specks);
        int reach = (int) Math.max(usualSize / 2, 2 * box.height());
        Blob nearest = null;
        double least = Double.MAX_VALUE;
        for (Blob other : all.in(box.grown(reach, reach))) {
            Box letter = other.box();
            double distance =
                    Math.hypot(Math.max(0, box.gapAcross(letter)), VERTICAL_WEIGHT * Math.max(0, box.gapDown(letter)));
            // A long comma is nearly as tall as a small letter, but starts low and hangs under it.
            boolean hangs = specks.size() == 1
                    && box.bottom() > letter.bottom()
                    && box.height() < letter.height()
                    && 3 * box.width() <= 2 * box.height()
                    && 2 * (box.top() - letter.top()) > letter.height()
                    && box.gapDown(letter) < 0;
            if ((hangs || letter.height() >= LETTER_TO_SPECK * box.height())
                    && distance < Math.min(least, SPECK_REACH * letter.height())) {
                nearest = other;
                least = distance;
            }
        }
        if (nearest != null) {
            all.join(nearest, specks.get(0));
        }
    }

    private boolean isIdeographic(List<Blob> run, Box box) {
        long strokes = run.stream().mapToLong(Blob::crossings).sum();
        long columns = letters.stream().mapToInt(letter -> letter.box.width()).sum();
        long square = letters.stream()
                .map(LetterBlobs::box)
                .filter(each -> 4 * each.height() >= 3 * box.height() && each.width() > SQUARE_ASPECT * box.height())
                .mapToInt(Box::width)
                .sum();
        // Capitals are as square and have as many strokes, but each is one blob.
        return columns > 2L * box.height()
                && strokes > IDEOGRAPH_STROKES * columns
                && square > MIN_IN_SQUARES * columns
                && run.size() > PIECES_IN_IDEOGRAPH * letters.size();
    }

    /** The narrowest gap that may be a space, to judge by the gaps between letters. */
    private double leastSpace(boolean mayBeArabic) {
        // In typewriter faces and spaced-out headings, the gaps inside a word are wide too.
        boolean merged = letters.stream().mapToInt(letter -> letter.box.width()).sum()
                > WIDEST_LETTER_EM * size * letters.size();
        int[] sorted = Arrays.stream(gaps).sorted().toArray();
        // Where short words have run together, half of the gaps are spaces, and the others are hardly gaps at all.
        int middle = sorted[gaps.length * 2 / 5] <= 1 ? gaps.length * 2 / 5 : gaps.length / 2;
        double usual = merged ? 0 : sorted[middle];

        double narrowest =
                mayBeArabic && direction != Direction.LEFT_TO_RIGHT ? NARROWEST_ARABIC_SPACE_EM : NARROWEST_SPACE_EM;
        return ideographic
                ? IDEOGRAPH_SPACE_EM * size
                : Math.max(narrowest * size, Math.min(usual + WIDER_THAN_USUAL_EM * size, SURE_SPACE_EM * size));
    }

    private double[] spacesEm(boolean mayBeArabic) {
        double least = leastSpace(mayBeArabic);
        return Arrays.stream(gaps)
                .filter(gap -> gap >= least)
                .mapToDouble(gap -> gap / size)
                .toArray();
    }

    /** @param pageSpaceEm the page's usual space, which stands in where the run has too few of its own */
    private List<Word> words(boolean mayBeArabic, double pageSpaceEm) {
        double[] own = spacesEm(mayBeArabic);
        double usualEm = own.length < MIN_OWN_SPACES ? pageSpaceEm : median(Arrays.stream(own));
        double space = Math.max(leastSpace(mayBeArabic), Math.min(MIN_SPACE_SHARE * usualEm, MAX_LETTER_GAP_EM) * size);
        List<Word> words = new ArrayList<>();
        for (int first = 0, end = 1; end <= gaps.length; end++) {
            if (end == gaps.length
                    || (gaps[end] - bearings(end) >= space && !startsThousands(end, space) && !startsDecimals(end))) {
                List<LetterBlobs> word = letters.subList(first, end);
                double widthEm = Boxed.bounds(word).width() / size;
                if (ideographic && widthEm > LONGEST_RUN_EM) {
                    words.addAll(characters(word));
                } else if (widthEm > LONGEST_WORD_EM && (direction == Direction.LEFT_TO_RIGHT || !mayBeArabic)) {
                    words.addAll(pieces(word));
                } else {
                    words.add(word(word, false));
                }
                first = end;
            }
        }
        return words;
    }

    /** How much of the gap before a letter is the side bearing of a 1 or a decimal point. */
    private double bearings(int at) {
        Box left = letters.get(at - 1).box;
        Box right = letters.get(at).box;
        return (isDigit(left) || isPoint(left)) && (isDigit(right) || isPoint(right))
                ? bearing(left) + bearing(right)
                : 0;
    }

    private double bearing(Box letter) {
        return isPoint(letter) ? POINT_BEARING_EM * size : Math.max(0, DIGIT_EM * size - letter.width()) / 2;
    }

    /** Whether the gap follows a point or a comma between digits. A typewriter gives those as much room as a letter. */
    private boolean startsDecimals(int at) {
        return at > 1
                && gaps[at] < MAX_LETTER_GAP_EM * size
                && baseline - letters.get(at - 1).box.top() < Typography.SHORTEST_LETTER_EM * size
                && isNearlyTall(letters.get(at - 2).box)
                && isNearlyTall(letters.get(at).box)
                && gaps[at] <= 3 * gaps[at - 1];
    }

    /** Whether the gap separates thousands. Many countries write 1 200,00 with a space. */
    private boolean startsThousands(int at, double space) {
        int end = at;
        while (end < letters.size()
                && isNearlyTall(letters.get(end).box)
                && (end == at || gaps[end] - bearings(end) < space)) {
            end++;
        }
        // Digits may touch, so they are measured and not counted.
        double digits = Boxed.bounds(letters.subList(at, end)).width() / (DIGIT_EM * size);
        return gaps[at] < WIDEST_THOUSANDS_GAP_EM * size
                && isNearlyTall(letters.get(at - 1).box)
                && digits > MIN_GROUP_DIGITS
                && digits < MAX_GROUP_DIGITS;
    }

    /** Whether it has a digit's height and proportions. */
    private boolean isDigit(Box letter) {
        return isTall(letter) && letter.width() < WIDEST_DIGIT_ASPECT * letter.height();
    }

    /**
     * Whether the blob is digits that ran together in a blurred picture. Unlike small letters, nearly all their columns
     * reach the top.
     */
    private boolean isMergedDigits(LetterBlobs letter) {
        if (letter.box.width() < WIDEST_DIGIT_ASPECT * letter.box.height()
                || baseline - letter.box.top() < Typography.CAP_HEIGHT_EM * size) {
            return false;
        }
        BitSet high = new BitSet();
        for (Blob blob : letter.blobs) {
            int[] runs = blob.runs();
            for (int i = 0; i < runs.length && runs[i] < letter.box.top() + DIGIT_TOP_EM * size; i += 3) {
                high.set(runs[i + 1], runs[i + 2]);
            }
        }
        return letter.box.width() > MERGED_DIGITS_ASPECT * letter.box.height()
                && high.cardinality() > MERGED_DIGITS_TOP_SHARE * letter.box.width();
    }

    private boolean isTall(Box letter) {
        return letter.height() > Typography.CAP_HEIGHT_EM * size
                && Math.abs(letter.bottom() - baseline) <= ON_BASELINE_EM * size + 1;
    }

    /** The tip of a 1 may be too faint to count. */
    private boolean isNearlyTall(Box letter) {
        return isTall(Box.between(letter.left(), letter.top() - 1, letter.right(), letter.bottom()));
    }

    private boolean isPoint(Box letter) {
        return letter.width() < WIDEST_POINT_EM * size
                && !isDigit(letter)
                && (letter.height() < TALLEST_COMMA_EM * size || letter.width() < WIDEST_COLON_EM * size);
    }

    /** Splits a word into ideographs. One can be in several pieces, which together are square. */
    private List<Word> characters(List<LetterBlobs> word) {
        List<Word> characters = new ArrayList<>();
        for (int first = 0, last = 0, end = 1; end <= word.size(); end++) {
            Box box = Boxed.bounds(word.subList(last, end));
            boolean full = end == word.size() || word.get(end).box.right() - box.left() > FULL_IDEOGRAPH_EM * size;
            if (end == word.size() || (full && Math.min(box.width(), box.height()) > SMALLEST_IDEOGRAPH_EM * size)) {
                characters.add(word(word.subList(first, end), first > 0));
                first = end;
            }
            last = full ? end : last;
        }
        return characters;
    }

    /** Splits a web address into pieces. It may break between any two letters that cannot be digits. */
    private List<Word> pieces(List<LetterBlobs> address) {
        List<Word> pieces = new ArrayList<>();
        for (int first = 0, end = 1; end <= address.size(); end++) {
            if (end == address.size()
                    || (end - first > 3 && !isDigit(address.get(end).box) && !isPoint(address.get(end).box))) {
                pieces.add(word(address.subList(first, end), first > 0));
                first = end;
            }
        }
        return pieces;
    }

    private Word word(List<LetterBlobs> word, boolean isSyllable) {
        List<Mark> marks = new ArrayList<>();
        word.forEach(letter -> marks.addAll(letter.blobs));
        // A dollar sign reaches above and below the digits.
        int top = word.stream()
                .filter(letter -> isDigit(letter.box) && letter.box.bottom() <= baseline + 1)
                .mapToInt(letter -> letter.box.top())
                .min()
                .orElse(0);
        // An i has a dot, and a t is shorter.
        Predicate<LetterBlobs> isFigure = letter -> isDigit(letter.box)
                && letter.blobs.size() == 1
                && letter.box.top() - top <= 1
                && !Capitals.isLetter(letter.blobs.get(0));
        // A 4 touches its neighbour, and has too little top to show as a digit. A point inside the word shows it.
        boolean hasDecimals = word.stream()
                .limit(word.size() - 1L)
                .skip(1)
                .anyMatch(letter -> baseline - letter.box.top() < Typography.SHORTEST_LETTER_EM * size);
        Predicate<LetterBlobs> isFigures = letter -> isMergedDigits(letter)
                || (hasDecimals
                        && isTall(letter.box)
                        && letter.blobs.size() == 1
                        && letter.box.width() > letter.box.height());
        long digits = word.stream().filter(isFigure).count()
                + 2 * word.stream().filter(isFigures).count();
        long others = word.stream()
                .filter(letter -> !isFigure.test(letter)
                        && !isFigures.test(letter)
                        && !isPoint(letter.box)
                        && letter.box.height() > Typography.SHORTEST_LETTER_EM * size)
                .count();
        LetterBlobs last = word.get(word.size() - 1);
        boolean isPercent =
                last.blobs.size() > 1 && isTall(last.box) && !isPoint(last.box) && last.box.width() > DIGIT_EM * size;
        boolean hasUnit = others == 1
                && (digits >= 3 ? !isFigure.test(word.get(0)) || !isFigure.test(last) : digits > 0 && isPercent);
        boolean isNumber = digits > 3 * others || hasUnit;
        return new Word(
                marks, Boxed.bounds(marks), baseline, size, "", direction, isNumber, Word.UNORDERED, isSyllable);
    }
}
