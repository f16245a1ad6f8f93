package rollcast.layout.segment;

import java.util.List;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Finds words that lie on their side: there, a letter's nearest neighbour is above or below it. */
final class SidewaysText {
    private static final int MIN_LETTERS = 4;
    private static final double SMALLEST_LETTER_MM = 0.9;

    /** The widest gap between letters, in a letter's own size. Lines of upright text are further apart. */
    private static final double WIDEST_GAP = 0.33;

    private static final double MIN_OVERLAP = 0.6;
    private static final double MIN_WORD_ASPECT = 1.8;
    private static final double ASCENDER_STEP_EM = 0.12;

    private SidewaysText() {}

    static List<List<Blob>> words(List<Blob> blobs, double dotsPerMm) {
        List<Blob> letters = blobs.stream()
                .filter(blob -> blob.box().width() >= SMALLEST_LETTER_MM * dotsPerMm)
                .toList();
        SpatialIndex<Blob> all = new SpatialIndex<>(blobs);
        for (Blob letter : letters) {
            Box box = letter.box();
            int reach = (int) (WIDEST_GAP * box.width()) + 1;
            List<Blob> near = all.in(box.grown(reach, reach));
            int aside = reach;
            for (Blob other : near) {
                if (box.gapDown(other.box()) < 0
                        && box.gapAcross(other.box()) >= 0
                        && other.box().height() > reach) {
                    aside = Math.min(aside, box.gapAcross(other.box()));
                }
            }
            for (Blob other : near) {
                Box next = other.box();
                if (Math.abs(box.gapDown(next)) < aside
                        && -box.gapAcross(next) > MIN_OVERLAP * Math.max(box.width(), next.width())) {
                    all.join(letter, other);
                }
            }
        }
        return all.groups().stream()
                .filter(word -> word.size() >= MIN_LETTERS
                        && Boxed.bounds(word).height()
                                > MIN_WORD_ASPECT * Boxed.bounds(word).width())
                .toList();
    }

    /**
     * How many more neighbouring letters are aligned at the bottom than at the top. It is negative for upside-down
     * text.
     */
    static int uprightness(List<Phrase> phrases) {
        int votes = 0;
        for (Phrase phrase : phrases) {
            for (Word word : phrase.words()) {
                List<Box> letters = word.marks().stream()
                        .sorted(Boxed.FROM_THE_LEFT)
                        .map(Mark::box)
                        .filter(box -> box.height() > Typography.SHORTEST_LETTER_EM * word.size())
                        .toList();
                for (int i = 1; i < letters.size(); i++) {
                    double step = ASCENDER_STEP_EM * word.size();
                    votes += Math.abs(letters.get(i).top() - letters.get(i - 1).top()) > step ? 1 : 0;
                    votes -= Math.abs(letters.get(i).bottom()
                                            - letters.get(i - 1).bottom())
                                    > step
                            ? 1
                            : 0;
                }
            }
        }
        return votes;
    }
}
