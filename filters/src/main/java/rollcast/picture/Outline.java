package rollcast.picture;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;

/**
 * A small shape, such as a glyph, cut into straight edges once so that it can be filled at many places. Each edge notes
 * how it changes the cover of the pixels that it crosses, and a running sum along the rows gives the share of each pixel
 * that is inside. Contours that overlap must wind the same way, as a font's do.
 */
public final class Outline {
    /** How far an edge may stray from its curve, in pixels. */
    private static final double FLATNESS = 0.04;

    private final Rectangle2D bounds;

    /** Four numbers for each edge: x and y of its start, and of its end. */
    private float[] edges = new float[128];

    private int end;

    /** The shape is measured in pixels. */
    public Outline(Shape shape) {
        bounds = shape.getBounds2D();
        float[] point = new float[6];
        float[] start = new float[2];
        float[] last = new float[2];
        for (PathIterator path = shape.getPathIterator(null, FLATNESS); !path.isDone(); path.next()) {
            int segment = path.currentSegment(point);
            extend(last, segment == PathIterator.SEG_LINETO ? point : start);
            if (segment == PathIterator.SEG_MOVETO) {
                System.arraycopy(point, 0, start, 0, 2);
                System.arraycopy(point, 0, last, 0, 2);
            }
        }
        extend(last, start);
    }

    /** Adds an edge, and moves {@code last} to its end. A level edge changes no cover. */
    private void extend(float[] last, float[] to) {
        if (last[1] != to[1]) {
            edges = end < edges.length ? edges : Arrays.copyOf(edges, 2 * end);
            edges[end++] = last[0];
            edges[end++] = last[1];
            edges[end++] = to[0];
            edges[end++] = to[1];
        }
        last[0] = to[0];
        last[1] = to[1];
    }

    /** The pixels that it can change, with its origin at x, y. A hair to spare keeps rounding errors inside. */
    Box box(double x, double y) {
        return Box.between(
                (int) Math.floor(x + bounds.getMinX() - FLATNESS),
                (int) Math.floor(y + bounds.getMinY() - FLATNESS),
                (int) Math.floor(x + bounds.getMaxX() + FLATNESS) + 2,
                (int) Math.floor(y + bounds.getMaxY() + FLATNESS) + 1);
    }

    /** For each pixel of its box, by how much more it is covered than the one before. The sign follows the winding. */
    float[] coverChanges(Box box, double x, double y) {
        float[] changes = new float[box.width() * box.height()];
        float dx = (float) (x - box.left());
        float dy = (float) (y - box.top());
        for (int i = 0; i < end; i += 4) {
            cross(changes, box.width(), edges[i] + dx, edges[i + 1] + dy, edges[i + 2] + dx, edges[i + 3] + dy);
        }
        return changes;
    }

    private static void cross(float[] changes, int columns, float x0, float y0, float x1, float y1) {
        boolean falls = y0 < y1;
        float slope = (x1 - x0) / (y1 - y0);
        float x = falls ? x0 : x1;
        float y = falls ? y0 : y1;
        float bottom = falls ? y1 : y0;
        for (int row = (int) y; y < bottom; row++) {
            float nextY = row + 1 < bottom ? row + 1 : bottom;
            float nextX = x + slope * (nextY - y);
            float height = falls ? nextY - y : y - nextY;
            crossRow(changes, row * columns, x < nextX ? x : nextX, x < nextX ? nextX : x, height);
            x = nextX;
            y = nextY;
        }
    }

    /** The part of an edge in one pixel covers what is right of its middle there, and all the pixels after it. */
    private static void crossRow(float[] changes, int rowStart, float left, float right, float height) {
        int column = (int) left;
        for (; column + 1 < right; column++) {
            float share = height * (column + 1 - left) / (right - left);
            float inside = share * (column + 1 - left) / 2;
            changes[rowStart + column] += inside;
            changes[rowStart + column + 1] += share - inside;
            height -= share;
            left = column + 1;
        }
        float inside = height * (column + 1 - (left + right) / 2);
        changes[rowStart + column] += inside;
        changes[rowStart + column + 1] += height - inside;
    }
}
