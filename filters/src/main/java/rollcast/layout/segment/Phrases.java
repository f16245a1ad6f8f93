package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Joins words into phrases. It distinguishes a space from a gutter by the lines above and below. */
public final class Phrases {
    private static final double WIDEST_SPACE_EM = 1.0;
    public static final double WIDEST_JUSTIFIED_SPACE_EM = 2.2;

    /** The space after a sentence may be this many times as wide as the others of its line. */
    private static final double MAX_STRETCH = 3.5;

    /** After a column of numbers, a gap this many times as wide as the spaces beside it is a gutter. */
    private static final double MIN_STRETCH = 1.6;

    static final double NARROWEST_GUTTER_EM = 0.5;

    /** A full stop has so little ink that the space after it looks wider. */
    private static final double AFTER_ITEM_NUMBER_EM = 0.65;

    private static final double TOUCHING_EM = 0.12;
    private static final double ACCENT_REACH_EM = 0.5;
    private static final double LONGEST_UNBROKEN_EM = 17;

    /** A mark this many times as tall as a word beside it is a drawing, and no initial. */
    private static final double UNRELATED_SIZES = 6;

    private static final int DUST_DOTS = 2;
    private static final double LINE_EM = 2.2;

    /** A narrow gap is a gutter if this many other lines have it too. */
    private static final int GUTTER_LINES = 4;

    // Thresholds for when two words are on one line, and when their edges line up.
    private static final double WIDEST_ACCENT_EM = 0.6;
    private static final double LIKE_SIZES = 1.8;
    private static final double MIN_OVERLAP_EM = 0.3;
    private static final double DEEP_OVERLAP_EM = 0.4;
    private static final double ADJOINING_EM = 0.3;
    private static final double MAX_SIZE_RATIO = 1.4;
    private static final double FLUSH_EM = 0.15;
    private static final double CLEAR_SHARE = 0.9;
    private static final double SHORTEST_CHECK_BOX_EM = 0.62;

    private static final Pattern THOUSANDS = Pattern.compile("\\W?\\d{1,3} \\d{3}([.,]\\d+)?\\W?");
    private static final Pattern ITEM_NUMBER = Pattern.compile("\\d{1,3}\\.");
    private static final Pattern SIGN = Pattern.compile("[-+−–%\\p{Sc}]");

    private final SpatialIndex<Word> words;

    private Phrases(List<Word> words) {
        this.words = new SpatialIndex<>(words);
    }

    static List<Phrase> of(List<Word> found, SpatialIndex<Rule> verticalRules) {
        List<Word> words = withAccents(found);
        Phrases phrases = new Phrases(words);
        for (Word word : words) {
            int reach = (int) (WIDEST_JUSTIFIED_SPACE_EM * word.size());
            List<Word> after = phrases
                    .words
                    .in(word.box().union(word.xHeightBox()).grown(reach, 0))
                    .stream()
                    .filter(other -> !other.equals(word)
                            && other.box().left() >= word.box().left()
                            && isInLine(word, other))
                    .sorted(Boxed.FROM_THE_LEFT)
                    .toList();
            for (Word next : after) {
                if (!hasRuleBetween(word.box(), next.box(), verticalRules) && phrases.isSpace(word, next)) {
                    phrases.words.join(word, next);
                }
                if (next.box().right() > word.box().right()) {
                    break;
                }
            }
        }
        phrases.joinLoneMarks();
        return phrases.words.groups().stream()
                .map(line -> Phrase.of(glued(line)))
                .toList();
    }

    /** Joins a lone mark, such as a dash, to the line that it lies in. In a headline it is taken for small print. */
    private void joinLoneMarks() {
        List<List<Word>> lines = words.groups();
        SpatialIndex<Phrase> all = new SpatialIndex<>(
                lines.stream().filter(line -> line.size() > 1).map(Phrase::of).toList());
        lines.stream()
                .filter(line -> line.size() == 1 && line.get(0).text().isEmpty())
                .map(line -> line.get(0))
                .forEach(dash -> all.in(dash.box()).stream()
                        .filter(line -> line.xHeightBox().contains(dash.box()))
                        .findFirst()
                        .ifPresent(line -> words.join(line.words().get(0), dash)));
    }

    /** Joins each speck just above or below a word to it. A grain of dust with nothing near it is dropped. */
    private static List<Word> withAccents(List<Word> words) {
        SpatialIndex<Word> all = new SpatialIndex<>(words);
        Set<Word> dust = new HashSet<>();
        for (Word speck : words) {
            Box box = speck.box();
            // A comma, or the dots of Arabic letters, may have been found as a small word.
            all.in(box).stream()
                    .filter(word -> speck.text().isEmpty() && isPartOf(speck, word))
                    .findFirst()
                    .ifPresent(word -> all.join(word, speck));
            if (speck.isSpeck()
                    && box.width() < WIDEST_ACCENT_EM * speck.size()
                    && !SIGN.matcher(speck.text()).matches()) {
                boolean inLine = all.in(box.grown((int) speck.size(), 0)).stream()
                        .anyMatch(word -> !word.isSpeck() && word.xHeightBox().gapDown(box) < 0);
                Optional<Word> host = all.in(box.grown(1, (int) (ACCENT_REACH_EM * speck.size()))).stream()
                        .filter(word ->
                                !word.isSpeck() && (!inLine || word.box().gapDown(box) < TOUCHING_EM * word.size()))
                        .min(Comparator.comparingInt(
                                word -> Math.max(0, word.box().gapDown(box))
                                        + word.xHeightBox().gapDown(box)));
                host.ifPresent(word -> all.join(word, speck));
                if (host.isEmpty()
                        && speck.text().isEmpty()
                        && Math.max(box.width(), box.height()) <= DUST_DOTS
                        && all.in(box.grown((int) speck.size() / 2, (int) speck.size() / 2)).stream()
                                .allMatch(Word::isSpeck)) {
                    dust.add(speck);
                }
            }
        }
        return all.groups().stream()
                .map(group -> group.stream().reduce(Word::joined).orElseThrow())
                .filter(word -> !dust.contains(word))
                .toList();
    }

    /**
     * Whether a small word of pixels lies in another word. In South Asian scripts, a vowel can be taller than its word.
     */
    private static boolean isPartOf(Word part, Word word) {
        Box box = part.box();
        Box whole = word.box();
        boolean isSmall = 3 * box.width() < whole.height() * 2 * part.marks().size()
                && box.width() < 2 * whole.height()
                && 3 * box.height() < whole.height() * 2;
        boolean isVowel = !word.text().isEmpty() && box.width() < word.size() && box.height() < 2 * word.size();
        return (isSmall || isVowel) && whole.grown(0, box.height()).contains(box);
    }

    static boolean hasRuleBetween(Box one, Box other, SpatialIndex<Rule> verticalRules) {
        Box both = one.union(other);
        int left = Math.min(one.right(), other.right());
        return one.gapAcross(other) > 0
                && !verticalRules
                        .in(new Box(left, both.top() + both.height() / 2, one.gapAcross(other), 1))
                        .isEmpty();
    }

    private static boolean isInLine(Word one, Word other) {
        double smaller = Math.min(one.size(), other.size());
        boolean alike = Math.max(one.size(), other.size()) < LIKE_SIZES * smaller;
        if (Math.max(one.size(), other.size()) > UNRELATED_SIZES * smaller && !one.isSpeck() && !other.isSpeck()) {
            return false;
        }
        // By its pixels, a word whose letters all hang low seems smaller and lower than its line.
        double reach = alike && one.text().isEmpty() && other.text().isEmpty()
                ? NARROWEST_GUTTER_EM * Math.max(one.size(), other.size())
                : ADJOINING_EM * smaller;
        return (-one.xHeightBox().gapDown(other.xHeightBox()) > MIN_OVERLAP_EM * smaller
                        && (alike || Math.abs(one.baseline() - other.baseline()) < Typography.LEVEL_EM * smaller))
                || (one.box().gapDown(other.box()) < -DEEP_OVERLAP_EM * smaller
                        && Math.abs(one.box().gapAcross(other.box())) < reach);
    }

    private boolean isSpace(Word word, Word next) {
        double em = Math.min(Math.max(word.size(), next.size()), MAX_SIZE_RATIO * Math.min(word.size(), next.size()));
        int gap = next.box().left() - word.box().right();
        boolean opensItem = gap < AFTER_ITEM_NUMBER_EM * em
                && !next.isNumber()
                && ITEM_NUMBER.matcher(word.text()).matches();
        if (gap < NARROWEST_GUTTER_EM * em
                || opensItem
                || (gap < WIDEST_SPACE_EM * em
                        && THOUSANDS.matcher(word.text() + " " + next.text()).matches())) {
            return true;
        }
        List<Word> aligned = new ArrayList<>(alignedWords(word, next, em, -1));
        aligned.addAll(alignedWords(word, next, em, 1));
        if (gap < WIDEST_SPACE_EM * em) {
            if (gap <= MIN_STRETCH * widestSpaceBeside(word, next, gap) && isInProse(word, next, aligned, em)) {
                return true;
            }
            boolean followsNumbers = word.isNumber() || !isMostlyWords(before(aligned, em));
            boolean isGutter = aligned.size() >= GUTTER_LINES
                    ? !alignByChance(aligned, em)
                    : !aligned.isEmpty() && followsNumbers && gap > MIN_STRETCH * widestSpaceBeside(word, next, gap);
            return (word.isNumber() && next.isNumber()) ? aligned.isEmpty() : !isGutter;
        }
        Box between = word.xHeightBox().gutterTo(next.xHeightBox());
        return gap < WIDEST_JUSTIFIED_SPACE_EM * em
                && aligned.isEmpty()
                && !next.isNumber()
                && gap < MAX_STRETCH * widestSpaceBeside(word, next, gap)
                && words.in(between.grown(0, (int) em)).stream()
                        .anyMatch(other -> -other.box().gapAcross(between) > gap / 2);
    }

    /**
     * Whether a gap that lines share is outweighed by running text: its only other word stands inside a sentence, or it lies beyond a
     * blank while a nearer line runs across the gap.
     */
    private boolean isInProse(Word word, Word next, List<Word> aligned, double em) {
        if (aligned.size() == 1
                && words.in(aligned.get(0).xHeightBox().grown((int) (WIDEST_SPACE_EM * em), 0)).stream()
                                .filter(other -> !other.equals(aligned.get(0)) && !other.isNumber())
                                .count()
                        > 1) {
            return true;
        }
        int pitch = aligned.stream()
                .mapToInt(other -> Math.abs(other.baseline() - next.baseline()))
                .min()
                .orElse(0);
        Box gap = word.xHeightBox().gutterTo(next.xHeightBox());
        return !word.isNumber()
                && !next.isNumber()
                && words.in(gap.grown(0, pitch)).stream()
                        .anyMatch(other -> -other.box().gapAcross(gap) > gap.width() / 2
                                && Typography.EVEN_PITCH * Math.abs(other.baseline() - next.baseline()) < pitch);
    }

    /**
     * The widest nearby space, since a justified line stretches all of its spaces. With no other in reach, it is this
     * gap.
     */
    private int widestSpaceBeside(Word word, Word next, int gap) {
        Box both = word.xHeightBox().union(next.xHeightBox());
        List<Word> near = words.in(both.grown(gap, 0));
        return IntStream.of(-1, 1)
                .flatMap(side -> near.stream()
                        .filter(other -> side * (other.box().left() - both.left()) > 0)
                        .mapToInt(other -> other.box().gapAcross(both))
                        .filter(space -> space > 0)
                        .min()
                        .stream())
                .max()
                .orElse(gap);
    }

    /**
     * Whether spaces line up by chance, as in monospaced type. A table's gutter is ragged, or has numbers along one
     * side.
     */
    private boolean alignByChance(List<Word> aligned, double em) {
        List<Word> before = before(aligned, em);
        return before.size() == aligned.size() && isMostlyWords(before) && isMostlyWords(aligned);
    }

    /** The words on the other side of a gap that several lines share. */
    private List<Word> before(List<Word> aligned, double em) {
        return aligned.stream()
                .flatMap(word -> words.in(word.xHeightBox().grown((int) (WIDEST_SPACE_EM * em), 0)).stream()
                        .filter(other -> other.box().right() <= word.box().left())
                        .limit(1))
                .toList();
    }

    private static boolean isMostlyWords(List<Word> side) {
        return 2 * side.stream().filter(Word::isNumber).count() < Math.max(1, side.size());
    }

    /** The words in the lines above or below that are aligned with the next word, and follow the same gap. */
    private List<Word> alignedWords(Word word, Word next, double em, int way) {
        Box gap = word.box().gutterTo(next.box());
        Word last = next;
        List<Word> aligned = new ArrayList<>();
        while (aligned.size() < GUTTER_LINES) {
            Word from = last;
            Box line = next.box().moved(0, from.baseline() - next.baseline());
            Optional<Word> found = words.in(line.grown(0, (int) (LINE_EM * em))).stream()
                    .filter(other -> way * (other.baseline() - from.baseline()) > em / 2)
                    .min(Comparator.<Word>comparingInt(other -> way * other.baseline() / 4)
                            .thenComparing(Boxed.FROM_THE_LEFT))
                    .filter(other -> Math.abs(other.box().left() - next.box().left()) <= FLUSH_EM * em
                            || Math.abs(other.box().right() - next.box().right()) <= FLUSH_EM * em)
                    .filter(other -> isClearBefore(other, gap, em)
                            && (other.isNumber() || !(word.isNumber() && next.isNumber())));
            if (found.isEmpty()) {
                break;
            }
            last = found.get();
            aligned.add(last);
        }
        return aligned;
    }

    private boolean isClearBefore(Word word, Box gap, double em) {
        int end = Math.min(word.box().left(), gap.right());
        int width = (int) (CLEAR_SHARE * NARROWEST_GUTTER_EM * em);
        return end - width >= gap.left() - FLUSH_EM * em
                && words.in(new Box(
                                end - width,
                                word.xHeightBox().top(),
                                width,
                                word.xHeightBox().height()))
                        .isEmpty();
    }

    /** Merges words that touch, and a number's groups of digits, its sign and its currency. */
    private static List<Word> glued(List<Word> line) {
        line.sort(Boxed.FROM_THE_LEFT);
        List<Word> glued = new ArrayList<>();
        for (int i = 0; i < line.size(); i++) {
            int last = glued.size() - 1;
            Word word = line.get(i);
            if (last >= 0
                    && (touches(glued.get(last), word)
                            || isOneNumber(line.get(i - 1), word, glued.get(last))
                            || attaches(line, i, -1)
                            || (attaches(line, i - 1, 1)
                                    && (i == 1 || !attaches(line, i - 1, -1) || isShort(glued.get(last), word))))) {
                glued.set(last, glued.get(last).joined(word));
            } else {
                glued.add(word);
            }
        }
        return glued;
    }

    /**
     * Whether a check box, a bullet or a colon belongs to the neighbour on that side: the nearer one, or both if they
     * are equal.
     */
    private static boolean attaches(List<Word> line, int at, int side) {
        Word word = line.get(at);
        Box box = word.box();
        boolean isSymbol = word.text().isEmpty()
                ? isMinus(line, at)
                        || (word.marks().size() <= 2
                                && box.height() > SHORTEST_CHECK_BOX_EM * word.size()
                                && Math.abs(box.width() - box.height()) <= 2)
                : word.text().length() == 1
                        && !Character.isLetterOrDigit(word.text().charAt(0))
                        && !word.isSpeck();
        int other = at - side;
        return isSymbol
                && (!word.text().isEmpty() || !word.isListMark())
                && !word.isSyllable()
                && (other < 0
                        || other >= line.size()
                        || box.gapAcross(line.get(at + side).box())
                                <= box.gapAcross(line.get(other).box()) + 2);
    }

    /** Whether a dash is clearly nearer to the word after it than to the word before. */
    private static boolean isMinus(List<Word> line, int at) {
        Box dash = line.get(at).box();
        return line.get(at).isSpeck()
                && dash.width() > 2 * dash.height()
                && at > 0
                && at + 1 < line.size()
                && dash.gapAcross(line.get(at - 1).box())
                        > MIN_STRETCH * dash.gapAcross(line.get(at + 1).box());
    }

    private static boolean touches(Word word, Word next) {
        // Without glyphs, an Arabic letter that does not join the next may have been found as a word.
        boolean mayBeArabic = word.text().isEmpty()
                && (word.direction() == Direction.RIGHT_TO_LEFT || next.direction() == Direction.RIGHT_TO_LEFT);
        double reachEm = mayBeArabic ? PixelWords.NARROWEST_ARABIC_SPACE_EM : TOUCHING_EM;
        return word.box().gapAcross(next.box()) < (next.isSyllable() ? -1 : reachEm * word.size());
    }

    private static boolean isOneNumber(Word word, Word next, Word soFar) {
        return (word.isNumber() && isSign(next))
                || (isSign(word) && next.isNumber())
                || (word.isNumber() && next.isNumber() && !word.text().matches(".*[,;.]") && isShort(soFar, next));
    }

    /** Whether two words together still fit a narrow roll, so that they need no break between them. */
    private static boolean isShort(Word word, Word next) {
        return next.box().right() - word.box().left() < LONGEST_UNBROKEN_EM * next.size();
    }

    private static boolean isSign(Word word) {
        return word.text().isEmpty()
                ? word.isSpeck()
                : SIGN.matcher(word.text()).matches();
    }
}
