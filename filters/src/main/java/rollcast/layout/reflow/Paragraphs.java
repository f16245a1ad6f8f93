package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rollcast.layout.model.Alignment;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Lines of text, to be wrapped at a narrower width. A line that ended for lack of room is joined with the next. */
final class Paragraphs {
    private static final double LEADING_EM = 1.2;
    private static final double SPACE_EM = 0.3;
    private static final double WIDEST_SPACE_EM = 0.5;

    /** A line shorter than this was ended by its writer, and not by wrapping. */
    private static final double SHORTEST_FULL_LINE_EM = 11;

    private static final double SHORTEST_PROSE_EM = 30;
    private static final double PARAGRAPH_GAP_EM = 0.45;
    private static final double SMALLEST_SIZE_RATIO = 0.7;
    private static final double LARGEST_SIZE_RATIO = 1.42;
    private static final double WIDEST_LIST_MARK_EM = 1.3;
    private static final double SAME_WIDTH_EM = 0.15;
    private static final double NEARLY_FULL = 0.85;

    private static final Pattern SMALL_LETTERS = Pattern.compile("\\p{Ll}+,?");
    private static final Pattern HYPHENATED = Pattern.compile(".*\\p{L}[-\\u2010\\u00AD]");

    /** A word, and the space between it and the one that is read before it. */
    private record Spaced(Word word, int space) {}

    private final List<Phrase> lines;
    private final Box own;
    private final boolean rightToLeft;

    private Paragraphs(List<Phrase> lines, boolean rightToLeft) {
        this.lines = lines;
        this.own = Boxed.bounds(lines);
        this.rightToLeft = rightToLeft;
    }

    /** Reads the phrases as paragraphs. Empty if they are not such lines, or if their direction is not certain. */
    static Optional<Paragraphs> of(List<Phrase> phrases, Direction ofPage) {
        List<Phrase> lines = phrases.stream().sorted(Boxed.FROM_THE_TOP).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (!lines.get(i).isText()
                    || (i > 0
                            && lines.get(i)
                                            .xHeightBox()
                                            .gapDown(lines.get(i - 1).xHeightBox())
                                    < 0)) {
                return Optional.empty();
            }
        }
        Direction direction = Phrase.direction(lines);
        // A line of Arabic may be mostly a Latin name.
        direction = lines.size() == 1 && has(lines, ofPage) ? ofPage : direction;
        Alignment flush = flush(lines);
        boolean guessed = lines.stream().noneMatch(Phrase::hasGlyphs);
        if (direction == Direction.UNKNOWN) {
            direction = guessed
                            && flush == Alignment.RIGHT
                            && Boxed.bounds(lines).width() > 20 * lines.get(0).size()
                    ? Direction.UNKNOWN
                    : ofPage;
        }
        if (guessed && ofPage == Direction.LEFT_TO_RIGHT && flush == Alignment.LEFT) {
            // Capitals and quotation marks can look like Hebrew, but that is not ragged on the right.
            direction = ofPage;
        }
        // Without glyphs, labels in capitals can be mistaken for Hebrew, and they are often right-aligned.
        if (guessed
                && direction == Direction.RIGHT_TO_LEFT
                && ofPage != Direction.RIGHT_TO_LEFT
                && Boxed.bounds(lines).width()
                        < SHORTEST_PROSE_EM * lines.get(0).size()) {
            return Optional.empty();
        }
        if (direction == Direction.UNKNOWN
                || (guessed
                        && direction == Direction.RIGHT_TO_LEFT
                        && flush != Alignment.RIGHT
                        && (flush == Alignment.LEFT || (ofPage == Direction.LEFT_TO_RIGHT && lines.size() == 1)))) {
            return Optional.empty();
        }
        return Optional.of(new Paragraphs(lines, direction == Direction.RIGHT_TO_LEFT));
    }

    private static boolean has(List<Phrase> lines, Direction direction) {
        return direction != Direction.UNKNOWN
                && lines.stream()
                        .flatMap(line -> line.words().stream())
                        .anyMatch(word -> word.direction() == direction);
    }

    /** The side to which ragged lines are aligned; the centre if they are aligned to neither, or to both. */
    private static Alignment flush(List<Phrase> lines) {
        int votes = 0;
        for (int i = 1; i < lines.size(); i++) {
            Box above = lines.get(i - 1).box();
            Box line = lines.get(i).box();
            votes += Math.abs(line.left() - above.left()) < lines.get(i).size() / 4 ? 1 : 0;
            votes -= Math.abs(line.right() - above.right()) < lines.get(i).size() / 4 ? 1 : 0;
        }
        return votes > 0 ? Alignment.LEFT : votes < 0 ? Alignment.RIGHT : Alignment.CENTRE;
    }

    int widestWord() {
        return widestWord(lines);
    }

    static int widestWord(List<Phrase> phrases) {
        return phrases.stream()
                .flatMap(line -> line.words().stream())
                .mapToInt(word -> word.box().width())
                .max()
                .orElse(0);
    }

    /** Wraps the lines, which were in {@code frame}. The width must hold the widest word. */
    LayoutBlock set(Box frame, int dots) {
        Alignment alignment = alignment(frame);
        LayoutBlock block = new LayoutBlock();
        int gap = 0;
        for (int first = 0, end; first < lines.size(); first = end) {
            end = first + 1;
            while (end < lines.size() && runsOn(end, first, alignment, dots)) {
                end++;
            }
            List<Phrase> paragraph = lines.subList(first, end);
            Direction base = rightToLeft ? Direction.RIGHT_TO_LEFT : Direction.LEFT_TO_RIGHT;
            boolean foreign = !has(paragraph, base)
                    && paragraph.get(0).hasGlyphs()
                    && Phrase.direction(paragraph) != Direction.UNKNOWN;
            boolean backwards = rightToLeft != foreign;
            LayoutBlock wrapped = wrap(paragraph, backwards, alignment, dots);
            block.append(wrapped, gap);
            if (end < lines.size()) {
                boolean broken = end - first > 1 || lines.get(first).box().width() > dots;
                gap = Math.max(
                        broken ? (int) (PARAGRAPH_GAP_EM * lines.get(first).size()) : 1,
                        lines.get(end).box().top() - lines.get(end - 1).box().bottom());
            }
        }
        return block;
    }

    private Alignment alignment(Box frame) {
        Alignment flush = flush(lines);
        double em = lines.get(0).size();
        Alignment natural = rightToLeft ? Alignment.RIGHT : Alignment.LEFT;
        if (lines.size() == 1 && opening(lines.get(0)).isListMark() && own.width() > SHORTEST_FULL_LINE_EM * em) {
            // An item of a list is in the middle of the page only by chance.
            return natural;
        }
        if (lines.stream().anyMatch(line -> own.width() - line.box().width() > 2 * em)
                && lines.stream()
                        .allMatch(line ->
                                Math.abs(line.box().left() + line.box().right() - own.left() - own.right()) < em)) {
            return Alignment.CENTRE;
        }
        long full = lines.stream()
                .filter(line -> own.width() - line.box().width() < em / 4)
                .count();
        if (full > 1 && 2 * full > lines.size()) {
            return natural;
        }
        if (flush != Alignment.CENTRE) {
            return flush;
        }
        Phrase shortest = lines.get(0);
        for (Phrase line : lines) {
            shortest = line.box().width() < shortest.box().width() ? line : shortest;
        }
        // A long line that is only indented reaches the right margin too.
        boolean isIndented = own.width() > NEARLY_FULL * frame.width()
                && own.left() - frame.left() > frame.right() - own.right() + em;
        return Alignment.of(shortest.box(), own, em, isIndented ? natural : Alignment.of(own, frame, em, natural));
    }

    private boolean runsOn(int at, int first, Alignment alignment, int dots) {
        Phrase line = lines.get(at - 1);
        Phrase next = lines.get(at);
        int room = switch (alignment) {
            case LEFT -> own.right() - line.box().right();
            case RIGHT -> line.box().left() - own.left();
            case CENTRE -> own.width() - line.box().width();
        };
        double sizes = line.size() / next.size();
        return line.box().width() > dots
                && (line.box().width() > SHORTEST_FULL_LINE_EM * line.size()
                        || SMALL_LETTERS.matcher(opening(next).text()).matches())
                && room < opening(next).box().width() + line.size()
                && next.baseline() - line.baseline() < Typography.EVEN_PITCH * minPitch() + 1
                && sizes > SMALLEST_SIZE_RATIO
                && sizes < LARGEST_SIZE_RATIO
                && !startsItem(opening(next), opening(lines.get(first)))
                && !startsField(next)
                && (line.box().width() > SHORTEST_PROSE_EM * line.size() || mayContinue(next, line, alignment))
                && (startsSmall(next)
                        || !(differInWeight(line, next)
                                || (alignment == Alignment.CENTRE
                                        && line.box().width() < SHORTEST_PROSE_EM * line.size())))
                && !opening(next).startsWithListMark()
                && !(opening(next).isNumber() && opening(lines.get(first)).isNumber())
                && !(closing(line).isNumber()
                        && (closing(next).isNumber() || opening(next).isNumber()));
    }

    /**
     * Whether a line may continue a short one. It does not if it starts further out, as the next item of a list does, or
     * is only an internet address. One that starts with a capital does only if other lines are nearly full too.
     */
    private boolean mayContinue(Phrase next, Phrase line, Alignment alignment) {
        if (next.words().size() == 1 && opening(next).isInternetAddress()) {
            return false;
        }
        boolean startsFurtherOut = !rightToLeft
                && alignment == Alignment.LEFT
                && next.box().left() < line.box().left() - line.size() / 2;
        return !(startsFurtherOut
                        && !SMALL_LETTERS.matcher(opening(next).text()).matches())
                && (startsSmall(next)
                        || next.text().chars().noneMatch(Character::isLowerCase)
                        || lines.stream()
                                        .filter(each -> each.box().width() > NEARLY_FULL * own.width())
                                        .count()
                                > 1);
    }

    /** Whether the line may continue a sentence. Without glyphs, and in scripts without capitals, any line may. */
    private boolean startsSmall(Phrase line) {
        String word = opening(line).text();
        return word.isEmpty() || !Character.isUpperCase(word.charAt(0));
    }

    private static boolean differInWeight(Phrase one, Phrase other) {
        return Phrase.isBolder(List.of(one), List.of(other)) || Phrase.isBolder(List.of(other), List.of(one));
    }

    private static boolean startsField(Phrase line) {
        return line.words().stream()
                        .limit(2)
                        .anyMatch(word -> Phrase.of(List.of(word)).endsWithColon())
                && (!line.hasGlyphs() || Character.isUpperCase(line.text().charAt(0)));
    }

    private int minPitch() {
        return IntStream.range(1, lines.size())
                .map(at -> lines.get(at).baseline() - lines.get(at - 1).baseline())
                .min()
                .orElse(0);
    }

    private Word opening(Phrase line) {
        return line.words().get(rightToLeft ? line.words().size() - 1 : 0);
    }

    private Word closing(Phrase line) {
        return line.words().get(rightToLeft ? 0 : line.words().size() - 1);
    }

    /**
     * Whether the word starts a list item. Items begin alike, with a bullet or a number: a short word of the same size.
     */
    private static boolean startsItem(Word first, Word firstAbove) {
        return first.box().width() < WIDEST_LIST_MARK_EM * first.size()
                && !first.text().matches("\\p{L}+")
                && Math.abs(first.box().width() - firstAbove.box().width()) <= SAME_WIDTH_EM * first.size()
                && Math.abs(first.box().height() - firstAbove.box().height()) <= 1;
    }

    /** Joins and wraps the phrases, in the order given. The width must hold the widest word. */
    static LayoutBlock wrap(List<Phrase> paragraph, boolean rightToLeft, Alignment alignment, int dots) {
        List<Spaced> words = new ArrayList<>();
        for (Phrase line : paragraph) {
            boolean hyphenated = !words.isEmpty()
                    && HYPHENATED
                            .matcher(words.get(words.size() - 1).word().text())
                            .matches();
            words.addAll(inReadingOrder(line, rightToLeft, hyphenated));
        }
        LayoutBlock block = new LayoutBlock();
        int baseline = 0;
        int indent = alignment == Alignment.LEFT && !rightToLeft ? hangingIndent(words, dots) : 0;
        for (int first = 0, end; first < words.size(); first = end) {
            int start = first == 0 ? 0 : indent;
            int width = start + words.get(first).word().box().width();
            for (end = first + 1; end < words.size() && width + advance(words.get(end)) <= dots; end++) {
                width += advance(words.get(end));
            }
            List<Spaced> line = new ArrayList<>(words.subList(first, end));
            int rise = line.stream()
                    .mapToInt(each ->
                            baseline(each.word(), paragraph) - each.word().box().top())
                    .max()
                    .orElse(0);
            int pitch = (int) Math.round(LEADING_EM * paragraph.get(0).size());
            baseline = first == 0 ? rise : Math.max(baseline + pitch, block.height() + 1 + rise);
            List<Word> order = new ArrayList<>(line.stream().map(Spaced::word).toList());
            reverseForeignRuns(order, rightToLeft);
            int done = start;
            for (int i = 0; i < order.size(); i++) {
                Word word = order.get(i);
                done += (i == 0 ? 0 : line.get(i).space()) + word.box().width();
                int x = alignment.offset(dots - width)
                        + (rightToLeft ? width - done : done - word.box().width());
                block.put(
                        word,
                        x,
                        baseline - baseline(word, paragraph) + word.box().top());
            }
        }
        return block;
    }

    /** The indent that keeps an item's further lines clear of its bullet or number, if there is room for one. */
    private static int hangingIndent(List<Spaced> words, int dots) {
        if (words.size() < 2 || !words.get(0).word().isListMark()) {
            return 0;
        }
        int indent = words.get(0).word().box().width() + words.get(1).space();
        return words.stream().allMatch(each -> indent + each.word().box().width() <= dots) ? indent : 0;
    }

    /** The baseline of the word's line, so that a raised or lowered word keeps its offset. */
    private static int baseline(Word word, List<Phrase> paragraph) {
        Phrase nearest = paragraph.get(0);
        for (Phrase line : paragraph) {
            nearest = Math.abs(line.baseline() - word.baseline()) < Math.abs(nearest.baseline() - word.baseline())
                    ? line
                    : nearest;
        }
        return nearest.baseline();
    }

    private static List<Spaced> inReadingOrder(Phrase line, boolean rightToLeft, boolean endsWord) {
        List<Word> words = new ArrayList<>(line.words());
        if (rightToLeft) {
            Collections.reverse(words);
        }
        List<Word> read = new ArrayList<>(words);
        reverseForeignRuns(read, rightToLeft);
        // A hyphenated word, or text that has no spaces, needs no space where two lines are joined.
        double first = endsWord || (words.size() > 1 && words.get(1).isSyllable()) ? SPACE_EM / 3 : SPACE_EM;
        List<Spaced> spaced = new ArrayList<>(List.of(new Spaced(read.get(0), (int) Math.ceil(first * line.size()))));
        for (int i = 1; i < words.size(); i++) {
            // Justified text has wide spaces, which a ragged line does not need.
            int gap = words.get(i).box().gapAcross(words.get(i - 1).box());
            spaced.add(new Spaced(read.get(i), (int) Math.min(gap, WIDEST_SPACE_EM * line.size())));
        }
        return spaced;
    }

    /** Reverses each run of words that are read the other way, with the numbers between them (UAX #9, N1 and L2). */
    private static void reverseForeignRuns(List<Word> words, boolean rightToLeft) {
        Direction foreign = rightToLeft ? Direction.LEFT_TO_RIGHT : Direction.RIGHT_TO_LEFT;
        for (int first = 0; first < words.size(); first++) {
            if (words.get(first).direction() == foreign
                    && !words.get(first).text().isEmpty()) {
                int last = first;
                for (int at = first;
                        at < words.size() && words.get(at).direction().vote() != -foreign.vote();
                        at++) {
                    last = words.get(at).direction() == foreign ? at : last;
                }
                Collections.reverse(words.subList(first, last + 1));
                first = last;
            }
        }
    }

    private static int advance(Spaced each) {
        return each.space() + each.word().box().width();
    }
}
