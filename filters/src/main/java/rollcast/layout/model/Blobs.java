package rollcast.layout.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rollcast.layout.model.Mark.Blob;
import rollcast.picture.Box;
import rollcast.picture.ConnectedComponents;
import rollcast.picture.Greymap;

/** Finds the connected components of ink, each with all of its pixels. */
public final class Blobs {
    private int[] runs = new int[3 * 1024];
    private int[] labels = new int[1024];
    private int count;
    private final ConnectedComponents components = new ConnectedComponents();

    private Blobs() {}

    /** The blobs on a sheet. Tones below {@code paper} are ink. */
    public static List<Blob> on(Greymap sheet, int paper) {
        Blobs blobs = new Blobs();
        ConnectedComponents.scan(sheet, paper, blobs::add);
        return blobs.gather(sheet);
    }

    /** The blobs that remain of a blob, after part of the sheet has been erased. */
    public static List<Blob> leftOf(Blob blob, int paper) {
        Blobs blobs = new Blobs();
        int[] runs = blob.runs();
        for (int i = 0; i < runs.length; i += 3) {
            for (int x = runs[i + 1]; x < runs[i + 2]; x++) {
                int start = x;
                while (x < runs[i + 2] && blob.sheet().tone(x, runs[i]) < paper) {
                    x++;
                }
                if (x > start) {
                    blobs.add(runs[i], start, x);
                }
            }
        }
        return blobs.gather(blob.sheet());
    }

    /** Adds a run of ink. Runs come row by row, from the left. */
    private void add(int y, int start, int end) {
        if (count == labels.length) {
            runs = Arrays.copyOf(runs, 6 * count);
            labels = Arrays.copyOf(labels, 2 * count);
        }
        runs[3 * count] = y;
        runs[3 * count + 1] = start;
        runs[3 * count + 2] = end;
        labels[count++] = components.add(y, start, end);
    }

    private List<Blob> gather(Greymap sheet) {
        int[] sizes = new int[components.labels()];
        for (int run = 0; run < count; run++) {
            labels[run] = components.root(labels[run]);
            sizes[labels[run]] += 3;
        }
        int[][] members = new int[sizes.length][];
        int[] filled = new int[sizes.length];
        List<Blob> blobs = new ArrayList<>();
        for (int run = 0; run < count; run++) {
            int root = labels[run];
            if (filled[root] == 0) {
                members[root] = new int[sizes[root]];
            }
            System.arraycopy(runs, 3 * run, members[root], filled[root], 3);
            filled[root] += 3;
            if (filled[root] == sizes[root]) {
                blobs.add(new Blob(bounds(members[root]), members[root], sheet));
            }
        }
        return blobs;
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
