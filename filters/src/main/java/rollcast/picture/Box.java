package rollcast.picture;

import java.util.Optional;

/** A rectangle of pixels, counted from the top left. */
public record Box(int left, int top, int width, int height) {
    public static Box between(int left, int top, int right, int bottom) {
        return new Box(left, top, right - left, bottom - top);
    }

    /** The first column after the box. */
    public int right() {
        return left + width;
    }

    /** The first row below the box. */
    public int bottom() {
        return top + height;
    }

    public Box moved(int columns, int rows) {
        return new Box(left + columns, top + rows, width, height);
    }

    /** Larger by that much on each side. */
    public Box grown(int columns, int rows) {
        return between(left - columns, top - rows, right() + columns, bottom() + rows);
    }

    public Box union(Box other) {
        return between(
                Math.min(left, other.left),
                Math.min(top, other.top),
                Math.max(right(), other.right()),
                Math.max(bottom(), other.bottom()));
    }

    /** The part of this box that lies in the other. */
    public Optional<Box> within(Box other) {
        return overlaps(other)
                ? Optional.of(between(
                        Math.max(left, other.left),
                        Math.max(top, other.top),
                        Math.min(right(), other.right()),
                        Math.min(bottom(), other.bottom())))
                : Optional.empty();
    }

    /** The columns between the two boxes; below zero by as many as they share. */
    public int gapAcross(Box other) {
        return Math.max(left, other.left) - Math.min(right(), other.right());
    }

    /** The rows between the two boxes; below zero by as many as they share. */
    public int gapDown(Box other) {
        return Math.max(top, other.top) - Math.min(bottom(), other.bottom());
    }

    /** The blank between this box and one to its right, over the rows of both. */
    public Box gutterTo(Box other) {
        Box both = union(other);
        return new Box(right(), both.top, other.left - right(), both.height);
    }

    public boolean overlaps(Box other) {
        return left < other.right() && other.left < right() && top < other.bottom() && other.top < bottom();
    }

    public boolean contains(Box other) {
        return left <= other.left && other.right() <= right() && top <= other.top && other.bottom() <= bottom();
    }
}
