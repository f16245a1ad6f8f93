package rollcast.layout.segment;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Typography;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Tells capitals from digits, which are as tall and often as narrow. */
final class Capitals {
    private static final int INK = 170;

    private final Greymap shape;
    private final int width;
    private final int height;

    private Capitals(Blob blob) {
        this.shape = new Greymap(blob.box().width(), blob.box().height());
        blob.paint(shape, 0, 0);
        this.width = shape.width();
        this.height = shape.height();
    }

    /** Whether the blob has a feature that no digit has. C, G, I, J, O, Q, S and Z have none. */
    static boolean isLetter(Blob blob) {
        Capitals sign = new Capitals(blob);
        // A narrower sign is a bare 1, which is all stem.
        return 2 * sign.width > sign.height
                && (sign.hasStemFromCorner() || sign.isForked(0) || sign.isForked(sign.height - sign.height / 5));
    }

    /** The phrases, in which a table's headings are no numbers, though their capitals are too blurred to tell. */
    static List<Phrase> inHeadings(List<Phrase> phrases) {
        List<TextRow> lines = new PageArea(phrases, List.of()).textRows();
        Set<Phrase> headings = new HashSet<>();
        for (int at = 0; at + 1 < lines.size(); at++) {
            TextRow line = lines.get(at);
            boolean startsTable = at == 0
                    || lines.get(at - 1).cells().size() < line.cells().size()
                    || line.box().gapDown(lines.get(at - 1).box())
                            > 2 * line.box().gapDown(lines.get(at + 1).box());
            if (startsTable
                    && line.cells().size() > 2
                    && line.phrases().stream().filter(Phrase::isNumber).allMatch(Capitals::mayBeWord)
                    && lines.stream()
                            .skip(at + 1L)
                            .filter(next -> next.cells().size() > 1)
                            .limit(1)
                            .flatMap(next -> next.phrases().stream())
                            .anyMatch(cell -> cell.isNumber() && hasPoint(cell))) {
                headings.addAll(line.phrases());
            }
        }
        return phrases.stream()
                .map(each -> headings.contains(each)
                        ? Phrase.of(each.words().stream()
                                .map(word -> word.text().isEmpty() ? word.asLetters() : word)
                                .toList())
                        : each)
                .toList();
    }

    private static boolean mayBeWord(Phrase number) {
        return !number.hasGlyphs() && number.box().width() > number.size() && !hasPoint(number);
    }

    /** Whether it has a point or a comma. */
    private static boolean hasPoint(Phrase number) {
        return number.words().stream()
                .flatMap(word -> word.marks().stream())
                .anyMatch(mark -> number.baseline() - mark.box().top() < Typography.SHORTEST_LETTER_EM * number.size());
    }

    /** As in B, E, P and T: a square top left corner, and a stem of the full height at the left or under a bar. */
    private boolean hasStemFromCorner() {
        boolean hasBar = hasInk(width - 2, 0, 2, 2) && !hasInk(width - 2, height / 2, 2, height);
        return hasInk(0, 0, 2, 2)
                && IntStream.range(0, hasBar ? width * 2 / 3 : width / 3)
                        .anyMatch(x -> IntStream.range(1, height - 1).allMatch(y -> shape.tone(x, y) < INK));
    }

    /** As at the top of U and Y, and the foot of A: a fifth of the height with ink on both sides and none between. */
    private boolean isForked(int top) {
        int rows = height / 5;
        int edge = top == 0 ? 0 : height - 2;
        return hasInk(0, edge, width / 3, 2)
                && hasInk(width - width / 3, edge, width / 3, 2)
                && !hasInk(width / 2, top, 1, rows);
    }

    private boolean hasInk(int left, int top, int columns, int rows) {
        return new Box(left, top, columns, rows)
                .within(shape.bounds())
                .filter(box -> IntStream.range(box.top(), box.bottom())
                        .anyMatch(y -> shape.nextDarker(box.left(), y, INK) < box.right()))
                .isPresent();
    }
}
