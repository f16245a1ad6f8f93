package rollcast.barcode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Ink that hangs together, such as a letter, a bar or the larger part of a matrix code. */
record Patch(Box box, int pixels) {
    double fill() {
        return (double) pixels / box.width() / box.height();
    }

    Patch transposed() {
        return new Patch(transposed(box), pixels);
    }

    static Box transposed(Box box) {
        return new Box(box.top(), box.left(), box.height(), box.width());
    }

    /** The patches darker than {@code tone} that are at least {@code length} pixels wide or high. */
    static List<Patch> all(Greymap sheet, int tone, int length) {
        Forest forest = new Forest();
        int[] above = new int[3 * (sheet.width() / 2 + 1)];
        int[] here = new int[above.length];
        int aboveEnd = 0;
        for (int y = 0; y < sheet.height(); y++) {
            int hereEnd = 0;
            int first = 0;
            int left = sheet.nextDarker(0, y, tone);
            while (left < sheet.width()) {
                int right = left + 1;
                while (right < sheet.width() && sheet.tone(right, y) < tone) {
                    right++;
                }
                while (first < aboveEnd && above[first + 1] < left) {
                    first += 3;
                }
                int patch = -1;
                for (int run = first; run < aboveEnd && above[run] <= right; run += 3) {
                    patch = forest.join(patch, above[run + 2]);
                }
                here[hereEnd++] = left;
                here[hereEnd++] = right;
                here[hereEnd++] = forest.add(patch, left, right, y);
                left = sheet.nextDarker(right, y, tone);
            }
            int[] spare = above;
            above = here;
            here = spare;
            aboveEnd = hereEnd;
        }
        return forest.patches(length);
    }

    /** Union-find over patches, in one array because a dithered page has them by the hundred thousand. */
    private static final class Forest {
        private static final int LEFT = 1;
        private static final int TOP = 2;
        private static final int RIGHT = 3;
        private static final int BOTTOM = 4;
        private static final int PIXELS = 5;
        private static final int SIZE = 6;

        private int[] nodes = new int[SIZE * 1024];
        private int end;

        /** Adds a run to a patch, or to a new one if {@code patch} is negative. */
        int add(int patch, int left, int right, int y) {
            int to = patch;
            if (to < 0) {
                nodes = end < nodes.length ? nodes : Arrays.copyOf(nodes, 2 * end);
                to = end;
                end += SIZE;
                nodes[to] = to;
                nodes[to + LEFT] = left;
                nodes[to + TOP] = y;
            }
            extend(to, left, right, y + 1, right - left);
            return to;
        }

        int join(int root, int other) {
            int found = other;
            while (nodes[found] != found) {
                nodes[found] = nodes[nodes[found]];
                found = nodes[found];
            }
            if (root < 0 || root == found) {
                return found;
            }
            // The older patch has the higher top.
            int older = Math.min(root, found);
            int newer = Math.max(root, found);
            nodes[newer] = older;
            extend(older, nodes[newer + LEFT], nodes[newer + RIGHT], nodes[newer + BOTTOM], nodes[newer + PIXELS]);
            return older;
        }

        private void extend(int patch, int left, int right, int bottom, int pixels) {
            nodes[patch + LEFT] = Math.min(nodes[patch + LEFT], left);
            nodes[patch + RIGHT] = Math.max(nodes[patch + RIGHT], right);
            nodes[patch + BOTTOM] = Math.max(nodes[patch + BOTTOM], bottom);
            nodes[patch + PIXELS] += pixels;
        }

        List<Patch> patches(int length) {
            List<Patch> patches = new ArrayList<>();
            for (int at = 0; at < end; at += SIZE) {
                Box box = Box.between(nodes[at + LEFT], nodes[at + TOP], nodes[at + RIGHT], nodes[at + BOTTOM]);
                if (nodes[at] == at && Math.max(box.width(), box.height()) >= length) {
                    patches.add(new Patch(box, nodes[at + PIXELS]));
                }
            }
            return patches;
        }
    }
}
