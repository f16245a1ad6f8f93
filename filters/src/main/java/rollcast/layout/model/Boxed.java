package rollcast.layout.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import rollcast.picture.Box;

/** Something that has a bounding box on a sheet. */
public interface Boxed {
    Comparator<Boxed> FROM_THE_LEFT = Comparator.comparingInt(each -> each.box().left());
    Comparator<Boxed> FROM_THE_TOP = Comparator.comparingInt(each -> each.box().top());

    Box box();

    static Box bounds(Collection<? extends Boxed> all) {
        Box bounds = null;
        for (Boxed each : all) {
            bounds = bounds == null ? each.box() : bounds.union(each.box());
        }
        return bounds == null ? new Box(0, 0, 0, 0) : bounds;
    }

    /** Splits into groups at gaps of at least that width, from the left. */
    static <T extends Boxed> List<List<T>> splitAtGaps(Collection<T> all, double gapDots) {
        List<T> sorted = new ArrayList<>(all);
        sorted.sort(FROM_THE_LEFT);
        List<List<T>> groups = new ArrayList<>();
        int right = Integer.MIN_VALUE;
        for (T each : sorted) {
            if (groups.isEmpty() || each.box().left() - right >= gapDots) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(each);
            right = Math.max(right, each.box().right());
        }
        return groups;
    }
}
