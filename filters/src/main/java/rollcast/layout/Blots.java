package rollcast.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rollcast.layout.Mark.Blot;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Finds the groups of inked pixels that touch, corners included. */
final class Blots {
    private int[] runs = new int[3 * 1024];
    private int[] parents = new int[1024];
    private int count;
    private int firstAbove;

    private Blots() {}

    /** Tones below {@code paper} are ink. */
    static List<Blot> on(Greymap sheet, int paper) {
        Blots blots = new Blots();
        for (int y = 0; y < sheet.height(); y++) {
            for (int x = sheet.nextDarker(0, y, paper); x < sheet.width(); x = sheet.nextDarker(x, y, paper)) {
                int start = x;
                while (x < sheet.width() && sheet.tone(x, y) < paper) {
                    x++;
                }
                blots.add(y, start, x);
            }
        }
        return blots.gather(sheet);
    }

    /** What is left of a blot where the sheet has been wiped. */
    static List<Blot> leftOf(Blot blot, int paper) {
        Blots blots = new Blots();
        int[] runs = blot.runs();
        for (int i = 0; i < runs.length; i += 3) {
            for (int x = runs[i + 1]; x < runs[i + 2]; x++) {
                int start = x;
                while (x < runs[i + 2] && blot.sheet().tone(x, runs[i]) < paper) {
                    x++;
                }
                if (x > start) {
                    blots.add(runs[i], start, x);
                }
            }
        }
        return blots.gather(blot.sheet());
    }

    /** Runs come row by row, from the left. */
    private void add(int y, int start, int end) {
        if (count == parents.length) {
            runs = Arrays.copyOf(runs, 6 * count);
            parents = Arrays.copyOf(parents, 2 * count);
        }
        runs[3 * count] = y;
        runs[3 * count + 1] = start;
        runs[3 * count + 2] = end;
        parents[count] = count;
        while (runs[3 * firstAbove] < y - 1 || (runs[3 * firstAbove] == y - 1 && runs[3 * firstAbove + 2] < start)) {
            firstAbove++;
        }
        for (int above = firstAbove; runs[3 * above] == y - 1 && runs[3 * above + 1] <= end; above++) {
            int one = root(above);
            int other = root(count);
            parents[Math.max(one, other)] = Math.min(one, other);
        }
        count++;
    }

    private int root(int run) {
        while (parents[run] != run) {
            parents[run] = parents[parents[run]];
            run = parents[run];
        }
        return run;
    }

    private List<Blot> gather(Greymap sheet) {
        int[] sizes = new int[count];
        for (int run = 0; run < count; run++) {
            parents[run] = root(run);
            sizes[parents[run]] += 3;
        }
        int[][] members = new int[count][];
        int[] filled = new int[count];
        List<Blot> blots = new ArrayList<>();
        for (int run = 0; run < count; run++) {
            int root = parents[run];
            if (root == run) {
                members[root] = new int[sizes[root]];
            }
            System.arraycopy(runs, 3 * run, members[root], filled[root], 3);
            filled[root] += 3;
            if (filled[root] == sizes[root]) {
                blots.add(new Blot(bounds(members[root]), members[root], sheet));
            }
        }
        return blots;
    }

    static Box bounds(int[] runs) {
        int left = Integer.MAX_VALUE;
        int right = 0;
        for (int i = 0; i < runs.length; i += 3) {
            left = Math.min(left, runs[i + 1]);
            right = Math.max(right, runs[i + 2]);
        }
        return Box.between(left, runs[0], right, runs[runs.length - 3] + 1);
    }
}
