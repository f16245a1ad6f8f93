package rollcast.document.input;

import java.util.Arrays;
import rollcast.picture.Greymap;

/** Scales rows as they stream by: each new pixel is the mean of the area that it covers, and white off the page. */
public final class RowScaler {
    /** Where a picture's pixels lie along one axis, measured in the source's pixels. */
    public record Axis(double start, double length, int count) {
        double step() {
            return length / count;
        }

        public double edge(int pixel) {
            return start + pixel * length / count;
        }
    }

    private final Axis down;
    private final Greymap picture;
    private final double area;
    private final double[] columnEdges;
    private final double[] rowInk;
    private final double[] pendingInk;
    private int y;

    public RowScaler(Axis across, Axis down) {
        this.down = down;
        this.picture = new Greymap(across.count(), down.count());
        this.area = across.step() * down.step();
        this.columnEdges = new double[across.count() + 1];
        this.rowInk = new double[across.count()];
        this.pendingInk = new double[across.count()];
        Arrays.setAll(columnEdges, across::edge);
    }

    /** Takes the tones of the rows from {@code top} up to {@code bottom}. Rows come in order. */
    public void add(int[] tones, int top, int bottom) {
        sumColumns(tones);
        while (y < down.count() && down.edge(y) < bottom) {
            double share = Math.min(bottom, down.edge(y + 1)) - Math.max(top, down.edge(y));
            if (share > 0) {
                for (int x = 0; x < rowInk.length; x++) {
                    pendingInk[x] += share * rowInk[x];
                }
            }
            if (down.edge(y + 1) > bottom) {
                return;
            }
            endRow();
        }
    }

    public Greymap finish() {
        if (y < down.count()) {
            endRow();
        }
        return picture;
    }

    private void sumColumns(int[] tones) {
        int whole = 0;
        int wholeInk = 0;
        double before = 0;
        for (int x = 0; x < columnEdges.length; x++) {
            double edge = columnEdges[x];
            for (; whole < tones.length && whole + 1 <= edge; whole++) {
                wholeInk += Greymap.WHITE - tones[whole];
            }
            boolean onPage = edge > 0 && whole < tones.length;
            double inkToEdge = wholeInk + (onPage ? (edge - whole) * (Greymap.WHITE - tones[whole]) : 0);
            if (x > 0) {
                rowInk[x - 1] = inkToEdge - before;
            }
            before = inkToEdge;
        }
    }

    private void endRow() {
        for (int x = 0; x < pendingInk.length; x++) {
            picture.set(x, y, Greymap.WHITE - (int) (pendingInk[x] / area + 0.5));
            pendingInk[x] = 0;
        }
        y++;
    }
}
