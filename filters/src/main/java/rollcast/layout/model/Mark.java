package rollcast.layout.model;

import java.util.Arrays;
import java.util.List;
import rollcast.barcode.Barcode;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** A piece of a page that is moved whole. Every dot of ink belongs to one mark. */
public sealed interface Mark extends Boxed {
    /** Paints it with its top left corner at x, y. */
    void paint(Greymap onto, int x, int y);

    /**
     * Pixels that touch: a letter, a few, or part of one.
     *
     * @param runs three numbers for each run of pixels: row, first column, and the column after its last
     */
    @SuppressWarnings("ArrayRecordComponent") // Blobs are painted, never compared.
    record Blob(Box box, int[] runs, Greymap sheet) implements Mark {
        /** A darker tone is the body of a stroke, and not its smoothed edge. */
        private static final int STROKE = 170;

        @Override
        public void paint(Greymap onto, int x, int y) {
            for (int i = 0; i < runs.length; i += 3) {
                for (int column = runs[i + 1]; column < runs[i + 2]; column++) {
                    darken(onto, x + column - box.left(), y + runs[i] - box.top(), sheet.tone(column, runs[i]));
                }
            }
        }

        /** The total number of strokes that are crossed, going down each column. */
        public int crossings() {
            int count = 0;
            for (int i = 0; i < runs.length; i += 3) {
                for (int x = runs[i + 1]; x < runs[i + 2]; x++) {
                    boolean above = runs[i] > 0 && sheet.tone(x, runs[i] - 1) < STROKE;
                    count += sheet.tone(x, runs[i]) < STROKE && !above ? 1 : 0;
                }
            }
            return count;
        }

        /** The part of it in the rows from {@code top} up to {@code bottom}, which must hold some. */
        public Blob rows(int top, int bottom) {
            int from = 0;
            while (runs[from] < top) {
                from += 3;
            }
            int to = from;
            while (to < runs.length && runs[to] < bottom) {
                to += 3;
            }
            int[] part = Arrays.copyOfRange(runs, from, to);
            return new Blob(Blobs.bounds(part), part, sheet);
        }

        /**
         * Adds each run to a histogram of ink, in 16ths of a dot of solid black. The last bin takes all runs with more.
         */
        void countRunsByInk(int[] counts) {
            for (int i = 0; i < runs.length; i += 3) {
                int ink = 0;
                for (int x = runs[i + 1]; x < runs[i + 2]; x++) {
                    ink += Greymap.WHITE - sheet.tone(x, runs[i]);
                }
                counts[Math.min(counts.length - 1, (16 * ink + Greymap.WHITE / 2) / Greymap.WHITE)]++;
            }
        }

        int darkestTone() {
            int darkest = Greymap.WHITE - 1;
            for (int i = 0; i < runs.length; i += 3) {
                darkest = Math.min(darkest, sheet.tone((runs[i + 1] + runs[i + 2]) / 2, runs[i]));
            }
            return darkest;
        }

        public int pixels() {
            int count = 0;
            for (int i = 0; i < runs.length; i += 3) {
                count += runs[i + 2] - runs[i + 1];
            }
            return count;
        }
    }

    /** A picture, or anything that the analysis cannot take apart. */
    record Figure(Box box, Greymap picture) implements Mark {
        @Override
        public void paint(Greymap onto, int x, int y) {
            for (int v = 0; v < picture.height(); v++) {
                for (int u = 0; u < picture.width(); u++) {
                    darken(onto, x + u, y + v, picture.tone(u, v));
                }
            }
        }
    }

    /** A barcode, which is redrawn for the room that it gets. */
    record Code(Box box, Figure original, Barcode barcode) implements Mark {
        @Override
        public void paint(Greymap onto, int x, int y) {
            original.paint(onto, x, y);
        }
    }

    /** A straight line, across or along the page. */
    record Rule(Box box) implements Mark {
        /** The four sides of a box. */
        public static List<Rule> around(Box box) {
            return List.of(
                    new Rule(new Box(box.left(), box.top(), box.width(), 1)),
                    new Rule(new Box(box.left(), box.bottom() - 1, box.width(), 1)),
                    new Rule(new Box(box.left(), box.top(), 1, box.height())),
                    new Rule(new Box(box.right() - 1, box.top(), 1, box.height())));
        }

        public boolean isHorizontal() {
            return box.width() >= box.height();
        }

        @Override
        public void paint(Greymap onto, int x, int y) {
            for (int v = 0; v < box.height(); v++) {
                for (int u = 0; u < box.width(); u++) {
                    darken(onto, x + u, y + v, 0);
                }
            }
        }
    }

    private static void darken(Greymap onto, int x, int y, int tone) {
        if (tone < onto.tone(x, y)) {
            onto.set(x, y, tone);
        }
    }
}
