package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.List;

/** Where the columns or the rows of a table have gone, and with them every place between. */
final class CoordinateMap {
    private record Knot(int from, int to) {}

    private final List<Knot> knots = new ArrayList<>();

    /** Places come in order. One that would turn back is passed over. */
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
