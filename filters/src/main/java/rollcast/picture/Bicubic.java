package rollcast.picture;

/** Scales by Catmull and Rom's cubic, which keeps letters sharper than a mean of areas does. All round is white. */
public final class Bicubic {
    private Bicubic() {}

    /** A picture of the given size that shows the old one, from its top left corner, {@code scale} times as large. */
    public static Greymap scaled(Greymap picture, double scale, int columns, int rows) {
        double step = 1 / scale;
        double stretch = Math.max(1, step);
        return Taps.scaled(picture, Taps.cubic(columns, 0, step, stretch), Taps.cubic(rows, 0, step, stretch));
    }
}
