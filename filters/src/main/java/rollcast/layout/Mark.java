package rollcast.layout;

import java.util.Collection;
import java.util.Optional;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** A piece of a page that is moved whole. Every dot of ink belongs to one mark. */
sealed interface Mark {
    /** Where it lies on the sheet. */
    Box box();

    /** Paints it with its top left corner at x, y. */
    void paint(Greymap onto, int x, int y);

    /**
     * Pixels that touch: a letter, a few, or part of one.
     *
     * @param runs three numbers for each run of pixels: row, first column, and the column after its last
     */
    @SuppressWarnings("ArrayRecordComponent") // Blots are painted, never compared.
    record Blot(Box box, int[] runs, Greymap sheet) implements Mark {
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

        /** How many strokes are met in all, going down each column. */
        int crossings() {
            int count = 0;
            for (int i = 0; i < runs.length; i += 3) {
                for (int x = runs[i + 1]; x < runs[i + 2]; x++) {
                    boolean above = runs[i] > 0 && sheet.tone(x, runs[i] - 1) < STROKE;
                    count += sheet.tone(x, runs[i]) < STROKE && !above ? 1 : 0;
                }
            }
            return count;
        }

        int pixels() {
            int count = 0;
            for (int i = 0; i < runs.length; i += 3) {
                count += runs[i + 2] - runs[i + 1];
            }
            return count;
        }
    }

    /** A picture, or anything that the analysis cannot take apart. */
    record Figure(Box box, Greymap picture) implements Mark {
        static Figure of(Greymap picture) {
            return new Figure(new Box(0, 0, picture.width(), picture.height()), picture);
        }

        @Override
        public void paint(Greymap onto, int x, int y) {
            for (int v = 0; v < picture.height(); v++) {
                for (int u = 0; u < picture.width(); u++) {
                    darken(onto, x + u, y + v, picture.tone(u, v));
                }
            }
        }
    }

    /** A barcode, which is drawn anew for the room that it gets. */
    record Code(Box box, Figure original, Redrawing redrawing) implements Mark {
        interface Redrawing {
            /** Nothing if it cannot be made to fit. */
            Optional<Greymap> within(int dots);
        }

        @Override
        public void paint(Greymap onto, int x, int y) {
            original.paint(onto, x, y);
        }
    }

    /** A straight line, across or along the page. */
    record Rule(Box box) implements Mark {
        boolean isAcross() {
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

    static Box bounds(Collection<? extends Mark> marks) {
        int left = Integer.MAX_VALUE;
        int top = Integer.MAX_VALUE;
        int right = Integer.MIN_VALUE;
        int bottom = Integer.MIN_VALUE;
        for (Mark mark : marks) {
            Box box = mark.box();
            left = Math.min(left, box.left());
            top = Math.min(top, box.top());
            right = Math.max(right, box.right());
            bottom = Math.max(bottom, box.bottom());
        }
        return marks.isEmpty() ? new Box(0, 0, 0, 0) : Box.between(left, top, right, bottom);
    }

    private static void darken(Greymap onto, int x, int y, int tone) {
        if (tone < onto.tone(x, y)) {
            onto.set(x, y, tone);
        }
    }
}
