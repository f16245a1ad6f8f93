package rollcast.layout.model;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import rollcast.picture.Box;

/** A spatial index: finds the items in a part of a sheet without a full scan, and collects joined items into groups. */
public final class SpatialIndex<T extends Boxed> {
    private static final int TILE_DOTS = 64;

    private final List<T> all;
    private final Box bounds;
    private final int columns;
    private final List<List<T>> tiles = new ArrayList<>();
    private final IdentityHashMap<T, T> parents = new IdentityHashMap<>();

    public SpatialIndex(List<T> all) {
        this.all = all;
        this.bounds = Boxed.bounds(all);
        this.columns = column(bounds.right()) + 1;
        for (int tile = columns * (row(bounds.bottom()) + 1); tile > 0; tile--) {
            tiles.add(new ArrayList<>(0));
        }
        for (T each : all) {
            Box box = each.box();
            for (int row = row(box.top()); row <= row(box.bottom()); row++) {
                for (int column = column(box.left()); column <= column(box.right()); column++) {
                    tiles.get(row * columns + column).add(each);
                }
            }
        }
    }

    /** All that overlaps the box. */
    public List<T> in(Box box) {
        List<T> found = new ArrayList<>();
        for (int row = row(box.top()); row <= row(box.bottom()); row++) {
            for (int column = column(box.left()); column <= column(box.right()); column++) {
                for (T each : tiles.get(row * columns + column)) {
                    Box other = each.box();
                    // Only the first tile that the two share reports it.
                    if (other.overlaps(box)
                            && row(Math.max(box.top(), other.top())) == row
                            && column(Math.max(box.left(), other.left())) == column) {
                        found.add(each);
                    }
                }
            }
        }
        return found;
    }

    @SuppressWarnings("ReferenceEquality") // Two marks may look alike.
    public void join(T one, T other) {
        T root = root(one);
        T otherRoot = root(other);
        if (root != otherRoot) {
            parents.put(otherRoot, root);
        }
    }

    /** Everything, in the groups that were joined. */
    public List<List<T>> groups() {
        IdentityHashMap<T, Integer> numbers = new IdentityHashMap<>();
        Map<Integer, List<T>> groups = new LinkedHashMap<>();
        for (T each : all) {
            numbers.putIfAbsent(root(each), numbers.size());
            groups.computeIfAbsent(Objects.requireNonNull(numbers.get(root(each))), number -> new ArrayList<>())
                    .add(each);
        }
        return new ArrayList<>(groups.values());
    }

    private T root(T member) {
        T root = member;
        for (T parent = parents.get(root); parent != null; parent = parents.get(root)) {
            parents.put(root, parents.getOrDefault(parent, parent));
            root = parent;
        }
        return root;
    }

    private int column(int x) {
        return Math.max(0, Math.min(x - bounds.left(), bounds.width())) / TILE_DOTS;
    }

    private int row(int y) {
        return Math.max(0, Math.min(y - bounds.top(), bounds.height())) / TILE_DOTS;
    }
}
