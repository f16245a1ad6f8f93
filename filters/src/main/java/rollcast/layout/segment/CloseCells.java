package rollcast.layout.segment;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Splits two cells that are little more than a space apart, where other rows show that they are two columns. */
final class CloseCells {
    private static final double FLUSH_EM = 0.2;

    /** How far under its heading a number may be. In a row of headings, titles may come between. */
    private static final double MAX_LONE_DROP_EM = 3;

    private static final double MAX_DROP_EM = 8;
    private static final double NEAR_ROWS_EM = 12;
    private static final double WIDEST_HEADINGS_EM = 22;

    private static final double WIDER_THAN_SPACE = 1.6;

    private final SpatialIndex<Phrase> phrases;
    private final Box page;

    private CloseCells(List<Phrase> all) {
        this.phrases = new SpatialIndex<>(all);
        this.page = Boxed.bounds(all);
    }

    static List<Phrase> parted(List<Phrase> phrases) {
        return phrases.stream().flatMap(new CloseCells(phrases)::parted).toList();
    }

    private Stream<Phrase> parted(Phrase phrase) {
        List<Word> words = phrase.words();
        List<Box> numbers =
                words.size() < 2 || phrase.hasDigits() || phrase.box().width() > WIDEST_HEADINGS_EM * phrase.size()
                        ? List.of()
                        : numbersUnder(phrase);
        for (int at = 1; at < words.size(); at++) {
            boolean isWide = isWideGap(phrase, at);
            if (isWide || numbers.size() > 1) {
                Phrase left = Phrase.of(words.subList(0, at));
                Phrase right = Phrase.of(words.subList(at, words.size()));
                boolean isInRow = line(phrase).size() > 2;
                if ((numbers.size() > 1 && areHeadings(left, right, numbers, isInRow))
                        || (isWide && isInRow && areColumnsOfOtherRow(left, right))) {
                    return Stream.concat(parted(left), parted(right));
                }
            }
        }
        return Stream.of(phrase);
    }

    /** The numbers under a phrase, in the nearest row that has anything there. */
    private List<Box> numbersUnder(Phrase phrase) {
        Box box = phrase.box();
        List<Phrase> below =
                phrases.in(new Box(box.left(), box.bottom(), box.width(), (int) (MAX_DROP_EM * phrase.size())));
        return below.stream()
                .min(Boxed.FROM_THE_TOP)
                .filter(first -> line(phrase).size() > 2 || first.box().gapDown(box) < MAX_LONE_DROP_EM * phrase.size())
                .map(first -> below.stream()
                        .filter(each -> each.isNumber() && each.isLevelWith(first))
                        .sorted(Boxed.FROM_THE_LEFT)
                        .map(Phrase::box)
                        .toList())
                .orElse(List.of());
    }

    /** In a row of other headings, it is enough that one of the two is aligned with its numbers. */
    private static boolean areHeadings(Phrase left, Phrase right, List<Box> columns, boolean isInRow) {
        int flush = (isInLine(left, columns.get(0)) ? 1 : 0)
                + (isFlush(right, columns.get(1).union(columns.get(columns.size() - 1))) ? 1 : 0);
        return left.box().gapAcross(columns.get(1)) > 0
                && right.box().gapAcross(columns.get(0)) > 0
                && flush >= (isInRow ? 1 : 2);
    }

    /** Whether the gap before a word is clearly wider than the spaces next to it. */
    private static boolean isWideGap(Phrase phrase, int at) {
        List<Word> words = phrase.words();
        int gap = gapBefore(words, at);
        return gap >= Phrases.NARROWEST_GUTTER_EM * phrase.size()
                && IntStream.of(at - 1, at + 1)
                        .filter(other -> other > 0 && other < words.size())
                        .allMatch(other -> gap > WIDER_THAN_SPACE * gapBefore(words, other));
    }

    private static int gapBefore(List<Word> words, int at) {
        return words.get(at).box().gapAcross(words.get(at - 1).box());
    }

    /** Whether a near row has a cell in line with the right part, and another in line with the left part. */
    private boolean areColumnsOfOtherRow(Phrase left, Phrase right) {
        return phrases.in(right.box().grown(0, (int) (NEAR_ROWS_EM * right.size()))).stream()
                .filter(cell ->
                        !cell.isLevelWith(right) && cell.box().gapAcross(left.box()) > 0 && isInLine(right, cell.box()))
                .anyMatch(cell -> line(cell).stream()
                        .anyMatch(mate -> mate.box().gapAcross(right.box()) > 0
                                && mate.box().gapAcross(left.box()) < 0
                                && isInLine(left, mate.box())));
    }

    private List<Phrase> line(Phrase phrase) {
        Box rows = phrase.xHeightBox();
        return phrases.in(new Box(page.left(), rows.top(), page.width(), rows.height())).stream()
                .filter(phrase::isLevelWith)
                .toList();
    }

    private static boolean isInLine(Phrase part, Box cell) {
        int centres = part.box().left() + part.box().right() - cell.left() - cell.right();
        return isFlush(part, cell) || Math.abs(centres) <= 2 * FLUSH_EM * part.size();
    }

    private static boolean isFlush(Phrase part, Box column) {
        Box box = part.box();
        return Math.min(Math.abs(box.left() - column.left()), Math.abs(box.right() - column.right()))
                <= FLUSH_EM * part.size();
    }
}
