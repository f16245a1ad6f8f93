package rollcast.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import rollcast.layout.Mark.Blot;
import rollcast.picture.Box;

/**
 * Finds words by their pixels alone. Each letter joins its neighbours, so no line runs across the page. A gap that may
 * or may not be a space is taken for none, since two words that stay together say nothing false.
 */
final class PixelWords {
    /** In heights of the taller letter: about the widest space of a line. */
    private static final double REACH = 1.3;

    private static final double UNLIKE_HEIGHTS = 2.4;
    private static final int MOST_SPECKS = 3;
    private static final double NARROWEST_SPACE_EM = 0.16;

    /** Some Arabic letters do not join the next. */
    private static final double NARROWEST_ARABIC_SPACE_EM = 0.26;

    /** All digits of a typeface are this wide, so that a 1 has room on both sides. */
    private static final double DIGIT_EM = 0.56;

    private static final double POINT_BEARING_EM = 0.14;
    private static final double IDEOGRAPH_EM = 0.92;

    /** Going down through an ideograph meets more strokes than this, on average. */
    private static final double IDEOGRAPH_STROKES = 1.9;

    private static final double LONGEST_RUN_EM = 12;

    /** What is longer and has small letters is a web address. */
    private static final double LONGEST_WORD_EM = 22;

    /** Blots that stand over one another, such as an i and its dot. */
    private record Letter(List<Blot> blots, Box box) implements Boxed {}

    private final List<Letter> letters;
    private final int baseline;
    private final boolean ideographic;
    private final double size;
    private final Direction direction;

    private PixelWords(List<Blot> run, double usualSize) {
        letters = Boxed.splitAtGaps(run, 0).stream()
                .map(blots -> new Letter(blots, Boxed.bounds(blots)))
                .toList();
        Box box = Boxed.bounds(run);
        List<Box> bodies = new ArrayList<>(run.stream()
                .map(Blot::box)
                .filter(each -> 5 * each.height() >= 2 * box.height())
                .toList());
        bodies = bodies.isEmpty() ? new ArrayList<>(List.of(box)) : bodies;
        // Letters with tails are the fewer, and brackets reach as low, so the baseline lies in the upper half.
        bodies.sort(Comparator.comparingInt(Box::bottom));
        int foot = bodies.get(bodies.size() / 3).bottom();
        bodies.sort(Comparator.comparingInt(Box::top));
        // Smoothing adds about a row to each letter.
        int ascent = foot - bodies.get(bodies.size() / 12).top() - 1;
        ideographic = isIdeographic(run, box);
        boolean specks = run.size() <= MOST_SPECKS && box.height() < 0.35 * usualSize;
        baseline = specks ? box.bottom() + (int) (0.2 * usualSize) : foot;
        size = specks
                ? usualSize
                : Math.max(2, ideographic ? (box.height() - 1) / IDEOGRAPH_EM : ascent / Word.ASCENT_EM);
        direction = ideographic ? Direction.LEFT_TO_RIGHT : Script.direction(run, baseline, size);
    }

    /** @param usualSize stands for the size of a dash or a dot that is by itself */
    static List<Word> of(List<Blot> blots, Neighbours<Mark.Rule> walls, double usualSize) {
        Neighbours<Blot> all = new Neighbours<>(blots);
        for (Blot blot : blots) {
            Box box = blot.box();
            for (Blot other : all.in(box.grown((int) (REACH * box.height()), 0))) {
                Box next = other.box();
                if (next.height() <= box.height()
                        && box.height() <= UNLIKE_HEIGHTS * next.height()
                        && -box.gapDown(next) >= 0.6 * next.height()
                        && !Phrases.isWalled(box, next, walls)) {
                    all.join(blot, other);
                }
            }
        }
        for (List<Blot> group : all.groups()) {
            if (group.size() <= MOST_SPECKS) {
                joinNearestLetter(group, all, usualSize);
            }
        }
        List<PixelWords> runs =
                all.groups().stream().map(run -> new PixelWords(run, usualSize)).toList();
        boolean mayBeArabic = runs.stream().anyMatch(run -> run.direction == Direction.RIGHT_TO_LEFT);
        return runs.stream().flatMap(run -> run.words(mayBeArabic).stream()).toList();
    }

    /** Dots, accents and commas belong to the letter that they are nearest to, whatever else is level with them. */
    private static void joinNearestLetter(List<Blot> specks, Neighbours<Blot> all, double usualSize) {
        Box box = Boxed.bounds(specks);
        int reach = (int) Math.max(usualSize / 2, 2 * box.height());
        Blot nearest = null;
        double least = Double.MAX_VALUE;
        for (Blot other : all.in(box.grown(reach, reach))) {
            Box letter = other.box();
            double distance = Math.hypot(Math.max(0, box.gapAcross(letter)), 1.5 * Math.max(0, box.gapDown(letter)));
            if (letter.height() >= 1.7 * box.height() && distance < Math.min(least, 0.7 * letter.height())) {
                nearest = other;
                least = distance;
            }
        }
        if (nearest != null) {
            all.join(nearest, specks.get(0));
        }
    }

    private boolean isIdeographic(List<Blot> run, Box box) {
        long strokes = run.stream().mapToLong(Blot::crossings).sum();
        long columns = letters.stream().mapToInt(letter -> letter.box.width()).sum();
        long square = letters.stream()
                .map(Letter::box)
                .filter(each -> 4 * each.height() >= 3 * box.height() && each.width() > 0.8 * box.height())
                .mapToInt(Box::width)
                .sum();
        // Capitals are as square and as busy, but each is one blot.
        return columns > 2L * box.height()
                && strokes > IDEOGRAPH_STROKES * columns
                && square > 0.6 * columns
                && run.size() > 1.4 * letters.size();
    }

    private List<Word> words(boolean mayBeArabic) {
        int[] gaps = new int[letters.size()];
        for (int i = 1; i < gaps.length; i++) {
            gaps[i] = letters.get(i).box.gapAcross(letters.get(i - 1).box);
        }
        // In typewriter faces and spaced-out headings, the gaps inside a word are wide too.
        boolean merged = letters.stream().mapToInt(letter -> letter.box.width()).sum() > 0.8 * size * letters.size();
        double usual = merged ? 0 : Arrays.stream(gaps).sorted().toArray()[gaps.length / 2];

        double narrowest =
                mayBeArabic && direction != Direction.LEFT_TO_RIGHT ? NARROWEST_ARABIC_SPACE_EM : NARROWEST_SPACE_EM;
        double space =
                ideographic ? 0.45 * size : Math.max(narrowest * size, Math.min(usual + 0.13 * size, 0.6 * size));
        List<Word> words = new ArrayList<>();
        for (int first = 0, end = 1; end <= gaps.length; end++) {
            if (end == gaps.length || (gaps[end] - bearings(end) >= space && !startsThousands(end, gaps, space))) {
                List<Letter> word = letters.subList(first, end);
                double widthEm = Boxed.bounds(word).width() / size;
                if (ideographic && widthEm > LONGEST_RUN_EM) {
                    words.addAll(characters(word));
                } else if (widthEm > LONGEST_WORD_EM && direction == Direction.LEFT_TO_RIGHT) {
                    words.addAll(pieces(word));
                } else {
                    words.add(word(word, false));
                }
                first = end;
            }
        }
        return words;
    }

    /** How much of the gap before a letter is the room that a 1 or a decimal point brings with it. */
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

    /** Many countries write 1 200,00 with a space. */
    private boolean startsThousands(int at, int[] gaps, double space) {
        int end = at;
        while (end < letters.size()
                && isTall(letters.get(end).box)
                && (end == at || gaps[end] - bearings(end) < space)) {
            end++;
        }
        // Digits may touch, so they are measured and not counted.
        double digits = Boxed.bounds(letters.subList(at, end)).width() / (DIGIT_EM * size);
        return gaps[at] < 0.9 * size && isTall(letters.get(at - 1).box) && digits > 1.9 && digits < 3.7;
    }

    /** Whether it has a digit's height and proportions. */
    private boolean isDigit(Box letter) {
        return isTall(letter) && letter.width() < 0.88 * letter.height();
    }

    /** In a soft picture digits run together. Unlike small letters, nearly all of their columns reach the top. */
    private boolean isMergedDigits(Letter letter) {
        if (letter.box.width() < 0.88 * letter.box.height() || baseline - letter.box.top() < 0.64 * size) {
            return false;
        }
        BitSet high = new BitSet();
        for (Blot blot : letter.blots) {
            int[] runs = blot.runs();
            for (int i = 0; i < runs.length && runs[i] < letter.box.top() + 0.14 * size; i += 3) {
                high.set(runs[i + 1], runs[i + 2]);
            }
        }
        return letter.box.width() > 1.3 * letter.box.height() && high.cardinality() > 0.62 * letter.box.width();
    }

    private boolean isTall(Box letter) {
        return letter.height() > 0.64 * size && Math.abs(letter.bottom() - baseline) <= 0.1 * size + 1;
    }

    private boolean isPoint(Box letter) {
        return letter.width() < 0.35 * size
                && !isDigit(letter)
                && (letter.height() < 0.42 * size || letter.width() < 0.2 * size);
    }

    /** An ideograph can be in several pieces, which together are square. */
    private List<Word> characters(List<Letter> word) {
        List<Word> characters = new ArrayList<>();
        for (int first = 0, last = 0, end = 1; end <= word.size(); end++) {
            Box box = Boxed.bounds(word.subList(last, end));
            boolean full = end == word.size() || word.get(end).box.right() - box.left() > 1.05 * size;
            if (end == word.size() || (full && Math.min(box.width(), box.height()) > 0.82 * size)) {
                characters.add(word(word.subList(first, end), first > 0));
                first = end;
            }
            last = full ? end : last;
        }
        return characters;
    }

    /** An address may break between any two letters that cannot be digits. */
    private List<Word> pieces(List<Letter> address) {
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

    private Word word(List<Letter> word, boolean isSyllable) {
        List<Mark> marks = new ArrayList<>();
        word.forEach(letter -> marks.addAll(letter.blots));
        int top = word.stream()
                .filter(letter -> isDigit(letter.box))
                .mapToInt(letter -> letter.box.top())
                .min()
                .orElse(0);
        // An i has a dot, and a t is shorter.
        Predicate<Letter> isFigure =
                letter -> isDigit(letter.box) && letter.blots.size() == 1 && letter.box.top() - top <= 1;
        long digits = word.stream().filter(isFigure).count()
                + 2 * word.stream().filter(this::isMergedDigits).count();
        long others = word.stream()
                .filter(letter -> !isFigure.test(letter)
                        && !isMergedDigits(letter)
                        && !isPoint(letter.box)
                        && letter.box.height() > 0.3 * size)
                .count();
        boolean isNumber = digits > 3 * others || (digits >= 3 && others == 1 && !isFigure.test(word.get(0)));
        return new Word(marks, Boxed.bounds(marks), baseline, size, "", direction, isNumber, isSyllable);
    }
}
