package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.List;

/** Maps the old positions of a table's columns or rows to the new ones, and interpolates between them. */
final class CoordinateMap {
    private record Knot(int from, int to) {}

    private final List<Knot> knots = new ArrayList<>();

    /** Adds a pair of positions. They must come in order; a pair that would go backwards is ignored. */
    void add(int from, int to) {
        if (knots.isEmpty() || (from > knots.get(knots.size() - 1).from && to >= knots.get(knots.size() - 1).to)) {
            knots.add(new Knot(from, to));
        }
    }

    int moved(int place) {
        Knot before = knots.get(0);
        for (Knot knot : knots) {
            if (place <= knot.from) {
                return knot.from == before.from
                        ? knot.to
                        : before.to
                                + (int) Math.round((double) (place - before.from)
                                        * (knot.to - before.to)
                                        / (knot.from - before.from));
            }
            before = knot;
        }
        return before.to;
    }
}
