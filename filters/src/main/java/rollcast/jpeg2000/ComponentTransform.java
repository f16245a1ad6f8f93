package rollcast.jpeg2000;

/** Turns luminance and two colour differences back into red, green and blue (T.800 G.2 and G.3). */
final class ComponentTransform {
    private ComponentTransform() {}

    /** Puts new rows in the place of the first three. */
    static void invert(float[][] rows, boolean reversible) {
        int width = rows[0].length;
        float[] red = new float[width];
        float[] green = new float[width];
        float[] blue = new float[width];
        for (int x = 0; x < width; x++) {
            float y = rows[0][x];
            float cb = rows[1][x];
            float cr = rows[2][x];
            if (reversible) {
                green[x] = y - (float) ((int) (cb + cr) >> 2);
                red[x] = cr + green[x];
                blue[x] = cb + green[x];
            } else {
                red[x] = y + 1.402f * cr;
                green[x] = y - 0.34413f * cb - 0.71414f * cr;
                blue[x] = y + 1.772f * cb;
            }
        }
        rows[0] = red;
        rows[1] = green;
        rows[2] = blue;
    }
}
