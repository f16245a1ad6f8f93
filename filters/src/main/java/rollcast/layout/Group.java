package rollcast.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import rollcast.layout.Mark.Blot;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/** Marks that lie together: a word, a line, a cell, a column or a whole page. */
record Group(List<Mark> marks, Box box) {

    /** Going down through an ideograph meets more strokes than this, on average. */
    private static final double IDEOGRAPH_STROKES = 1.9;

    static Group of(List<Mark> marks) {
        return new Group(marks, Mark.bounds(marks));
    }

    static Group join(Collection<Group> groups) {
        List<Mark> marks = new ArrayList<>();
        groups.forEach(group -> marks.addAll(group.marks));
        return of(marks);
    }

    Group only(Predicate<Mark> test) {
        return of(marks.stream().filter(test).toList());
    }

    Group withoutRules() {
        return only(mark -> !(mark instanceof Rule));
    }

    boolean isEmpty() {
        return marks.isEmpty();
    }

    boolean isRules() {
        return marks.stream().allMatch(Rule.class::isInstance);
    }

    boolean isText() {
        return !isRules() && marks.stream().allMatch(mark -> mark instanceof Blot || mark instanceof Rule);
    }

    boolean hasCode() {
        return marks.stream().anyMatch(Mark.Code.class::isInstance);
    }

    /** The parts that gaps of at least that width set apart, from the left. */
    List<Group> splitAtGaps(double gapDots) {
        List<Mark> sorted = new ArrayList<>(marks);
        sorted.sort(Comparator.comparingInt(mark -> mark.box().left()));
        List<Group> parts = new ArrayList<>();
        int first = 0;
        int right = 0;
        for (int i = 0; i < sorted.size(); i++) {
            Box next = sorted.get(i).box();
            if (i > first && next.left() - right >= gapDots) {
                parts.add(of(sorted.subList(first, i)));
                first = i;
            }
            right = i == first ? next.right() : Math.max(right, next.right());
        }
        if (first < sorted.size()) {
            parts.add(of(sorted.subList(first, sorted.size())));
        }
        return parts;
    }

    /** The row that most of a line's letters stand on. */
    int baseline() {
        List<Box> letters = marks.stream()
                .filter(mark -> !(mark instanceof Rule) && 5 * mark.box().height() >= 2 * box.height())
                .map(Mark::box)
                .sorted(Comparator.comparingInt(Box::bottom))
                .toList();
        // Letters with tails are the fewer, and brackets reach as low, so the answer lies in the upper half.
        return letters.isEmpty()
                ? box.bottom()
                : letters.get(letters.size() / 3).bottom();
    }

    /** From the baseline to the top of the tallest letter. */
    int ascent() {
        return baseline() - box.top();
    }

    /** Whether a line is set in Chinese or Japanese characters, which have more strokes than letters do. */
    boolean isIdeographic() {
        long strokes = 0;
        long columns = 0;
        int square = 0;
        for (Mark mark : marks) {
            if (mark instanceof Blot blot) {
                strokes += blot.crossings();
            }
        }
        List<Group> pieces = withoutRules().splitAtGaps(1);
        for (Group piece : pieces) {
            columns += piece.box.width();
            square += 4 * piece.box.height() >= 3 * box.height() ? piece.box.width() : 0;
        }
        return columns > 2L * box.height() && strokes > IDEOGRAPH_STROKES * columns && square > 0.7 * columns;
    }
}
