package rollcast.picture;

import java.awt.geom.Rectangle2D;

/**
 * Paints shapes in one opaque tone, with smooth edges. Rollcast draws with Java2D, but other programs may use this.
 *
 * @param clip the pixels that may be painted, which must be on the picture
 */
public record Brush(Greymap picture, Box clip, int tone) {
    private static final int FULL = 256;

    /** With its origin at x, y. */
    public void fill(Outline outline, double x, double y) {
        Box box = outline.box(x, y);
        if (!box.overlaps(clip)) {
            return;
        }
        float[] changes = outline.coverChanges(box, x, y);
        byte[] tones = picture.tones();
        int first = clip.left() - box.left();
        int columns = Math.min(box.width(), clip.right() - box.left());
        for (int row = Math.max(box.top(), clip.top()); row < Math.min(box.bottom(), clip.bottom()); row++) {
            int from = (row - box.top()) * box.width();
            int to = row * picture.width() + box.left();
            float sum = 0;
            for (int column = 0; column < columns; column++) {
                sum += changes[from + column];
                if (sum * sum > 1f / FULL / FULL && column >= first) {
                    paint(tones, to + column, (int) (FULL * (sum < 0 ? -sum : sum) + 0.5f));
                }
            }
        }
    }

    public void fill(Rectangle2D shape) {
        double left = Math.max(shape.getMinX(), clip.left());
        double right = Math.min(shape.getMaxX(), clip.right());
        double top = Math.max(shape.getMinY(), clip.top());
        double bottom = Math.min(shape.getMaxY(), clip.bottom());
        if (!(left < right && top < bottom)) {
            return;
        }
        Box inside = Box.between((int) Math.ceil(left), (int) Math.ceil(top), (int) right, (int) bottom);
        if (inside.width() > 0 && inside.height() > 0) {
            picture.fill(inside, tone);
        }
        for (int y = (int) top; y < bottom; y++) {
            boolean isEdge = y < inside.top() || y >= inside.bottom();
            double height = share(y, top, bottom);
            for (int x = (int) left; x < right; x = isEdge ? x + 1 : Math.max(x + 1, inside.right())) {
                paint(picture.tones(), y * picture.width() + x, (int) (FULL * height * share(x, left, right) + 0.5));
            }
        }
    }

    /** How much of a pixel lies between two edges. */
    private static double share(int pixel, double from, double to) {
        return (pixel + 1 < to ? pixel + 1 : to) - (pixel > from ? pixel : from);
    }

    private void paint(byte[] tones, int at, int cover) {
        int ground = tones[at] & 0xFF;
        tones[at] = (byte) (cover < FULL ? ground + (((tone - ground) * cover + FULL / 2) >> 8) : tone);
    }
}
