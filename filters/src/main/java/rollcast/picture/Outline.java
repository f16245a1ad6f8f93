package rollcast.picture;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.Arrays;

/**
 * A small shape, such as a glyph or a line of text, cut into straight edges once so that it can be filled at many places. Each edge notes
 * how it changes the cover of the pixels that it crosses, and a running sum along the rows gives the share of each pixel
 * that is inside. Contours that overlap must wind the same way, as a font's do.
 */
public final class Outline {
    /** How far an edge may stray from its curve, in pixels. */
    private static final double FLATNESS = 0.04;

    /** Four numbers for each edge: x and y of its start, and of its end. */
    private float[] edges = new float[128];

    private int end;

    /** Where the next edge starts. */
    private float penX;

    private float penY;
    private float minX = Float.MAX_VALUE;
    private float minY = Float.MAX_VALUE;
    private float maxX = -Float.MAX_VALUE;
    private float maxY = -Float.MAX_VALUE;

    /** The shape is measured in pixels. */
    public Outline(Shape shape) {
        this(shape.getPathIterator(null));
    }

    public Outline(PathIterator path) {
        float[] at = new float[6];
        float startX = 0;
        float startY = 0;
        for (; !path.isDone(); path.next()) {
            switch (path.currentSegment(at)) {
                case PathIterator.SEG_MOVETO -> {
                    lineTo(startX, startY);
                    startX = at[0];
                    startY = at[1];
                    penX = startX;
                    penY = startY;
                }
                case PathIterator.SEG_LINETO -> lineTo(at[0], at[1]);
                // The same curve, as a cubic.
                case PathIterator.SEG_QUADTO ->
                    curveTo(
                            (penX + 2 * at[0]) / 3,
                            (penY + 2 * at[1]) / 3,
                            (at[2] + 2 * at[0]) / 3,
                            (at[3] + 2 * at[1]) / 3,
                            at[2],
                            at[3]);
                case PathIterator.SEG_CUBICTO -> curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
                default -> lineTo(startX, startY);
            }
        }
        lineTo(startX, startY);
    }

    /** In equal steps, as many as Wang's formula asks for. */
    private void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
        float x0 = penX;
        float y0 = penY;
        float firstBend = squared(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2);
        float lastBend = squared(x1 - 2 * x2 + x3, y1 - 2 * y2 + y3);
        int steps = 1 + (int) Math.sqrt(0.75 / FLATNESS * Math.sqrt(firstBend > lastBend ? firstBend : lastBend));
        for (int step = 1; step < steps; step++) {
            float t = (float) step / steps;
            float u = 1 - t;
            lineTo(
                    u * u * (u * x0 + 3 * t * x1) + t * t * (3 * u * x2 + t * x3),
                    u * u * (u * y0 + 3 * t * y1) + t * t * (3 * u * y2 + t * y3));
        }
        lineTo(x3, y3);
    }

    private static float squared(float x, float y) {
        return x * x + y * y;
    }

    /** A level edge changes no cover. */
    private void lineTo(float x, float y) {
        if (y != penY) {
            edges = end < edges.length ? edges : Arrays.copyOf(edges, 2 * end);
            edges[end++] = penX;
            edges[end++] = penY;
            edges[end++] = x;
            edges[end++] = y;
            include(penX, penY);
            include(x, y);
        }
        penX = x;
        penY = y;
    }

    private void include(float x, float y) {
        minX = x < minX ? x : minX;
        minY = y < minY ? y : minY;
        maxX = x > maxX ? x : maxX;
        maxY = y > maxY ? y : maxY;
    }

    boolean isEmpty() {
        return end == 0;
    }

    /** The pixels that it can change, with its origin at x, y. A hair to spare keeps rounding errors inside. */
    Box box(double x, double y) {
        return Box.between(
                (int) Math.floor(x + minX - FLATNESS),
                (int) Math.floor(y + minY - FLATNESS),
                (int) Math.floor(x + maxX + FLATNESS) + 2,
                (int) Math.floor(y + maxY + FLATNESS) + 1);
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
