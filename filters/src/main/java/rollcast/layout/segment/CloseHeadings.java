package rollcast.layout.segment;

import java.util.List;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Splits two headings that are only a space apart, using the two columns of numbers below them. */
final class CloseHeadings {
    private static final double FLUSH_EM = 0.2;
    private static final double MAX_DROP_EM = 3;

    private CloseHeadings() {}

    static List<Phrase> parted(List<Phrase> phrases) {
        SpatialIndex<Phrase> numbers =
                new SpatialIndex<>(phrases.stream().filter(Phrase::isNumber).toList());
        return phrases.stream()
                .flatMap(phrase -> parted(phrase, numbers, phrases).stream())
                .toList();
    }

    private static List<Phrase> parted(Phrase phrase, SpatialIndex<Phrase> numbers, List<Phrase> all) {
        Box box = phrase.box();
        List<Word> words = phrase.words();
        if (words.size() < 2 || phrase.hasDigits()) {
            return List.of(phrase);
        }
        List<Box> columns = Boxed.splitAtGaps(
                        numbers.in(new Box(box.left(), box.bottom(), box.width(), (int) (MAX_DROP_EM * phrase.size()))),
                        1)
                .stream()
                .map(Boxed::bounds)
                .toList();
        for (int at = 1; at < words.size() && columns.size() == 2; at++) {
            Phrase left = Phrase.of(words.subList(0, at));
            Phrase right = Phrase.of(words.subList(at, words.size()));
            int flush = (isFlush(left, columns.get(0)) ? 1 : 0) + (isFlush(right, columns.get(1)) ? 1 : 0);
            boolean isOverEach =
                    left.box().gapAcross(columns.get(1)) > 0 && right.box().gapAcross(columns.get(0)) > 0;
            // In a row of other headings, it is enough that one of the two is aligned.
            if (isOverEach && flush >= (all.stream().filter(phrase::isLevelWith).count() > 2 ? 1 : 2)) {
                return List.of(left, right);
            }
        }
        return List.of(phrase);
    }

    private static boolean isFlush(Phrase heading, Box column) {
        Box box = heading.box();
        return Math.min(Math.abs(box.left() - column.left()), Math.abs(box.right() - column.right()))
                <= FLUSH_EM * heading.size();
    }
}
