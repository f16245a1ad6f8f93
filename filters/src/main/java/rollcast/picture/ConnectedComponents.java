package rollcast.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Labels runs of ink that touch, corners included, by union-find. It keeps only a box and a count for each label, in one
 * array, because a dithered page has them by the hundred thousand.
 */
public final class ConnectedComponents {
    public interface Runs {
        /** The pixels of row {@code y} from {@code left} up to {@code right}. */
        void add(int y, int left, int right);
    }

    public record Component(Box box, int pixels) {}

    private static final int PARENT = 0;
    private static final int LEFT = 1;
    private static final int TOP = 2;
    private static final int RIGHT = 3;
    private static final int BOTTOM = 4;
    private static final int PIXELS = 5;
    private static final int FIELDS = 6;

    private int[] nodes = new int[FIELDS * 256];
    private int labels;

    // The left, right and label of each run, in the last row and in this one.
    private int[] above = new int[3 * 16];
    private int[] here = new int[3 * 16];
    private int aboveEnd;
    private int hereEnd;
    private int firstAbove;
    private int row = -1;

    /** Gives the runs that are darker than a tone, row by row and from the left. */
    public static void scan(Greymap picture, int tone, Runs runs) {
        for (int y = 0; y < picture.height(); y++) {
            for (int x = picture.nextDarker(0, y, tone); x < picture.width(); x = picture.nextDarker(x, y, tone)) {
                int left = x;
                while (x < picture.width() && picture.tone(x, y) < tone) {
                    x++;
                }
                runs.add(y, left, x);
            }
        }
    }

    /** Runs must come in the order of {@link #scan}. Gives the run's label. */
    public int add(int y, int left, int right) {
        if (y != row) {
            beginRow(y);
        }
        while (firstAbove < aboveEnd && above[firstAbove + 1] < left) {
            firstAbove += 3;
        }
        int label = -1;
        for (int run = firstAbove; run < aboveEnd && above[run] <= right; run += 3) {
            label = label < 0 ? root(above[run + 2]) : join(label, root(above[run + 2]));
        }
        label = label < 0 ? newLabel(left, y) : label;
        extend(label, left, right, y + 1, right - left);
        here = hereEnd < here.length ? here : Arrays.copyOf(here, 2 * hereEnd);
        here[hereEnd++] = left;
        here[hereEnd++] = right;
        here[hereEnd++] = label;
        return label;
    }

    /** Every label is below this. */
    public int labels() {
        return labels;
    }

    /** The one label that stands for all that have been joined with this one. */
    public int root(int label) {
        int root = label;
        while (nodes[FIELDS * root + PARENT] != root) {
            int grandparent = nodes[FIELDS * nodes[FIELDS * root + PARENT] + PARENT];
            nodes[FIELDS * root + PARENT] = grandparent;
            root = grandparent;
        }
        return root;
    }

    /** The components that are at least that many pixels wide or high. */
    public List<Component> atLeast(int length) {
        List<Component> found = new ArrayList<>();
        for (int label = 0, at = 0; label < labels; label++, at += FIELDS) {
            int longest = Math.max(nodes[at + RIGHT] - nodes[at + LEFT], nodes[at + BOTTOM] - nodes[at + TOP]);
            if (nodes[at + PARENT] == label && longest >= length) {
                Box box = Box.between(nodes[at + LEFT], nodes[at + TOP], nodes[at + RIGHT], nodes[at + BOTTOM]);
                found.add(new Component(box, nodes[at + PIXELS]));
            }
        }
        return found;
    }

    private void beginRow(int y) {
        int[] spare = above;
        above = here;
        here = spare;
        aboveEnd = y == row + 1 ? hereEnd : 0;
        hereEnd = 0;
        firstAbove = 0;
        row = y;
    }

    private int newLabel(int left, int top) {
        int at = FIELDS * labels;
        nodes = at < nodes.length ? nodes : Arrays.copyOf(nodes, 2 * at);
        nodes[at + PARENT] = labels;
        nodes[at + LEFT] = left;
        nodes[at + TOP] = top;
        return labels++;
    }

    /** The older of two roots stays, since it has the higher top. */
    private int join(int one, int other) {
        int older = Math.min(one, other);
        if (one != other) {
            int at = FIELDS * Math.max(one, other);
            nodes[at + PARENT] = older;
            extend(older, nodes[at + LEFT], nodes[at + RIGHT], nodes[at + BOTTOM], nodes[at + PIXELS]);
        }
        return older;
    }

    private void extend(int root, int left, int right, int bottom, int pixels) {
        int at = FIELDS * root;
        nodes[at + LEFT] = Math.min(nodes[at + LEFT], left);
        nodes[at + RIGHT] = Math.max(nodes[at + RIGHT], right);
        nodes[at + BOTTOM] = Math.max(nodes[at + BOTTOM], bottom);
        nodes[at + PIXELS] += pixels;
    }
}
