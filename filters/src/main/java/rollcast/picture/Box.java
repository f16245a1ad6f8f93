package rollcast.picture;

/** A rectangle of pixels, counted from the top left. */
public record Box(int left, int top, int width, int height) {
    /** The first column after the box. */
    public int right() {
        return left + width;
    }

    /** The first row below the box. */
    public int bottom() {
        return top + height;
    }
}
