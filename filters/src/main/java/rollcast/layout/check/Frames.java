package rollcast.layout.check;

import java.util.List;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.picture.Box;

/**
 * Finds the frames and grids that set two phrases of one line apart.
 *
 * @param rules the horizontal rules
 */
record Frames(
        Neighbours neighbours,
        SpatialIndex<Phrase> phrases,
        SpatialIndex<Rule> rules,
        SpatialIndex<Rule> verticalRules) {
    private static final double FAR_FROM_GRID_EM = 12;
    private static final double FRAME_ABOVE_EM = 1.6;

    /** Whether the sides of two frames lie between them, with a blank that no rule crosses. */
    boolean areInSeparateFrames(Phrase left, Phrase right) {
        List<Rule> sides = verticalRules.in(left.xHeightBox().gutterTo(right.xHeightBox()));
        Box between = Boxed.bounds(sides);
        return sides.size() == 2
                && between.width() > right.size()
                && rules.in(new Box(between.left() + between.width() / 2, between.top(), 1, between.height())
                                .grown(0, 2))
                        .isEmpty()
                && sides.stream()
                        .allMatch(side -> !rules.in(side.box().grown(2, 2)).isEmpty());
    }

    /**
     * Whether the right phrase is in a row of a grid that ends far from the left one, and needs no label from there.
     */
    boolean isFarFromGrid(Phrase left, Phrase right) {
        Box side = Boxed.bounds(verticalRules.in(left.xHeightBox().gutterTo(right.xHeightBox())));
        List<Rule> joined = rules.in(side.grown(2, 2));
        boolean isFar = side.height() > 0
                && side.width() < right.size()
                && side.gapAcross(left.box()) > FAR_FROM_GRID_EM * right.size()
                && joined.size() > 1
                && joined.stream().allMatch(rule -> side.left() - rule.box().left() < right.size());
        Box near = right.box().grown(0, (int) right.size());
        boolean hasLabelInGrid = isFar
                && phrases.in(new Box(side.right(), near.top(), near.left() - side.right(), near.height())).stream()
                        .anyMatch(Phrase::isText);
        // The label of a row of totals has a colon, or is set like its numbers.
        boolean mayBeLabel = left.endsWithColon() || (right.isNumber() && Math.abs(left.size() - right.size()) < 1);
        return hasLabelInGrid
                || (isFar && !mayBeLabel && neighbours.beside(right, 1).isPresent());
    }

    /**
     * Whether a vertical rule as tall as the stretch separates labels and their numbers from what is on the left. A
     * table would have a vertical rule before its numbers too, or a heading that the vertical rule continues through.
     */
    boolean isBoxOfFields(Phrase left, Phrase right, List<Phrase> labels, Box stretch) {
        double em = right.size();
        return labels.size() > 2
                && verticalRules.in(left.xHeightBox().gutterTo(right.xHeightBox())).stream()
                        .anyMatch(verticalRule -> verticalRule.box().height() >= stretch.height()
                                && stretch.top() - verticalRule.box().top() < FRAME_ABOVE_EM * em)
                && rules.in(stretch).isEmpty()
                && neighbours.line(left).get(0).equals(left)
                && labels.stream()
                        .allMatch(label -> !label.isNumber()
                                && neighbours
                                        .beside(label, 1)
                                        .filter(value -> value.isNumber()
                                                && verticalRules
                                                        .in(label.xHeightBox().gutterTo(value.xHeightBox()))
                                                        .isEmpty())
                                        .isPresent());
    }

    /** Whether the right side is lines of words in one frame, which no rule joins to the left side. */
    boolean isBoxedNote(Phrase left, Phrase right, List<Phrase> lines) {
        Box note = Boxed.bounds(lines);
        return lines.size() > 2
                && note.width() > Relations.NARROWEST_PROSE_EM * right.size()
                && lines.stream().noneMatch(line -> neighbours.beside(line, 1).isPresent())
                && rules.in(note).isEmpty()
                && verticalRules.in(left.xHeightBox().gutterTo(right.xHeightBox())).stream()
                        .map(Rule::box)
                        .anyMatch(side -> {
                            List<Rule> joined = rules.in(side.grown(2, 2));
                            return side.height() >= note.height()
                                    && joined.size() > 1
                                    && joined.stream()
                                            .allMatch(rule -> rule.box().left()
                                                    > left.box().right());
                        });
    }
}
