package rollcast.layout.segment;

import java.util.List;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Parts two headings that are only a space apart, by the two columns of numbers that they are flush with. */
final class CloseHeadings {
    private static final double FLUSH_EM = 0.2;
    private static final double MAX_DROP_EM = 3;

    private CloseHeadings() {}

    static List<Phrase> parted(List<Phrase> phrases) {
        SpatialIndex<Phrase> numbers =
                new SpatialIndex<>(phrases.stream().filter(Phrase::isNumber).toList());
        return phrases.stream()
                .flatMap(phrase -> parted(phrase, numbers).stream())
                .toList();
    }

    private static List<Phrase> parted(Phrase phrase, SpatialIndex<Phrase> numbers) {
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
            double near = FLUSH_EM * phrase.size();
            if ((Math.abs(left.box().right() - columns.get(0).right()) <= near
                            && Math.abs(right.box().right() - columns.get(1).right()) <= near)
                    || (Math.abs(left.box().left() - columns.get(0).left()) <= near
                            && Math.abs(right.box().left() - columns.get(1).left()) <= near)) {
                return List.of(left, right);
            }
        }
        return List.of(phrase);
    }
}
