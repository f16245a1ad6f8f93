package rollcast.layout.sideways;

import java.util.List;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.picture.Box;

/** The lines between which a sideways area may be cut, and what each cut would tear apart. */
final class Slices {
    /** Lines that are closer are one block, such as an address. */
    private static final double BLOCK_GAP_EM = 0.8;

    private static final double RULE_REACH_EM = 0.4;
    private static final double LARGE_TYPE = 1.3;
    private static final double TALLEST_GAP_UNDER_TITLE_EM = 2;

    private final List<Box> boxes;
    private final List<Rule> rules;
    private final double em;
    private final List<List<Phrase>> text;
    private final List<List<Box>> cells;
    private final int[] tornLines;

    /** Makes the slices from boxes that run right across the area, from the top. */
    Slices(PageArea area, List<Box> boxes, double em) {
        this.boxes = boxes;
        this.rules = area.rules().stream().filter(Rule::isHorizontal).toList();
        this.em = em;
        SpatialIndex<Phrase> all = new SpatialIndex<>(Phrase.textIn(area.phrases()));
        this.text = boxes.stream()
                .map(slice -> all.in(slice).stream()
                        .filter(phrase -> slice.contains(phrase.xHeightBox()))
                        .sorted(Boxed.FROM_THE_LEFT)
                        .toList())
                .toList();
        this.cells = text.stream()
                .map(line ->
                        Boxed.splitAtGaps(line, 1).stream().map(Boxed::bounds).toList())
                .toList();
        this.tornLines = new int[boxes.size()];
        for (int slice = 0; slice < boxes.size(); slice++) {
            countTears(slice, all);
        }
    }

    /**
     * Counts the lines that a cut would separate. Labels beside their numbers read as well on two pieces, but a number
     * under its label does not.
     */
    private void countTears(int slice, SpatialIndex<Phrase> all) {
        List<Phrase> line = text.get(slice);
        for (int at = 0; at < line.size(); at++) {
            Phrase phrase = line.get(at);
            boolean isField = line.size() > 1
                    && (at + 1 < line.size() ? line.get(at + 1) : phrase).isValue()
                    && line.stream().anyMatch(Phrase::isNumber);
            int reach = (int) (BLOCK_GAP_EM * phrase.size());
            int top = all.in(phrase.box().moved(0, -reach)).stream()
                    .filter(upper -> !isField || (phrase.isNumber() && !upper.isValue()))
                    .mapToInt(upper -> upper.xHeightBox().top())
                    .min()
                    .orElse(Integer.MAX_VALUE);
            for (int cut = slice; cut > 0 && boxes.get(cut).top() > top; cut--) {
                tornLines[cut]++;
            }
        }
    }

    int count() {
        return boxes.size();
    }

    /** The phrases of a slice, from the left. */
    List<Phrase> text(int slice) {
        return text.get(slice);
    }

    List<Box> cells(int slice) {
        return cells.get(slice);
    }

    int numbers(int slice) {
        return Phrase.countNumbers(text.get(slice));
    }

    /** How many lines a cut above a slice would separate from the line above them. */
    int tornLines(int slice) {
        return isRuledAbove(slice) ? 0 : tornLines[slice];
    }

    /**
     * Whether the slice is a title: a few words that are nearer to the line below than to the line above, or that start
     * a part of a form.
     */
    boolean isTitle(int slice) {
        List<Phrase> line = text.get(slice);
        return slice > 0
                && slice + 1 < count()
                && !line.isEmpty()
                && !line.get(0).isNumber()
                && (numbers(slice) == 0 || line.get(0).size() > LARGE_TYPE * em)
                && gapAbove(slice + 1) < TALLEST_GAP_UNDER_TITLE_EM * em
                && (gapAbove(slice) - em / 4 > gapAbove(slice + 1)
                        || (line.size() == 1
                                && isRuledAbove(slice)
                                && cells(slice + 1).size() > 1));
    }

    boolean startsRow(int slice) {
        return gapAbove(slice) > BLOCK_GAP_EM * em || isRuledAbove(slice);
    }

    int gapAbove(int slice) {
        return text.get(slice).isEmpty() || text.get(slice - 1).isEmpty()
                ? Integer.MAX_VALUE
                : Boxed.bounds(text.get(slice)).gapDown(Boxed.bounds(text.get(slice - 1)));
    }

    boolean isRuledAbove(int slice) {
        Box box = boxes.get(slice);
        // A rule beyond a line of small labels is not between them and their values.
        int reach = (int) Math.min(RULE_REACH_EM * em, Math.max(0, gapAbove(slice)) + 2.0);
        Box edge = new Box(box.left(), box.top(), box.width(), 0).grown(0, reach);
        return rules.stream()
                        .filter(rule -> rule.box().overlaps(edge))
                        .mapToInt(rule -> rule.box().width())
                        .sum()
                > box.width() / 2;
    }
}
