package rollcast.layout.segment;

import java.util.Arrays;
import java.util.Collection;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** The smallest convex shape around some boxes, as its first and last column in each row. */
final class ConvexHull {
    private static final int NONE = Integer.MAX_VALUE;

    private final Box bounds;
    private final int[] lefts;

    /** The last columns, negated so that both sides are found in the same way. */
    private final int[] rights;

    /** The hull of the boxes, of which there must be at least one. */
    ConvexHull(Collection<Box> boxes) {
        bounds = boxes.stream().reduce(Box::union).orElseThrow();
        lefts = new int[bounds.height()];
        rights = new int[bounds.height()];
        Arrays.fill(lefts, NONE);
        Arrays.fill(rights, NONE);
        for (Box box : boxes) {
            for (int row = box.top() - bounds.top(); row < box.bottom() - bounds.top(); row++) {
                lefts[row] = Math.min(lefts[row], box.left());
                rights[row] = Math.min(rights[row], -box.right());
            }
        }
        makeConvex(lefts);
        makeConvex(rights);
    }

    /** Makes one side convex: from each corner, the next is the one with the lowest slope. */
    private static void makeConvex(int[] side) {
        for (int from = 0, to; from < side.length - 1; from = to) {
            to = side.length - 1;
            for (int row = to - 1; row > from; row--) {
                to = side[row] != NONE && slope(side, from, row) < slope(side, from, to) ? row : to;
            }
            for (int row = from + 1; row < to; row++) {
                side[row] = side[from] + (int) Math.round(slope(side, from, to) * (row - from));
            }
        }
    }

    private static double slope(int[] side, int from, int to) {
        return (double) (side[to] - side[from]) / (to - from);
    }

    boolean contains(Box box) {
        int first = box.top() - bounds.top();
        int last = first + box.height() - 1;
        return bounds.contains(box)
                && box.left() >= Math.max(lefts[first], lefts[last])
                && -box.right() >= Math.max(rights[first], rights[last]);
    }

    /** The part of a picture that lies in it, on white. */
    Greymap cutFrom(Greymap picture) {
        Greymap cut = new Greymap(bounds.width(), bounds.height());
        for (int row = 0; row < lefts.length; row++) {
            int y = row;
            Box.between(lefts[row], bounds.top() + row, -rights[row], bounds.top() + row + 1)
                    .within(picture.bounds())
                    .ifPresent(run -> cut.paste(picture, run, run.left() - bounds.left(), y));
        }
        return cut;
    }
}
