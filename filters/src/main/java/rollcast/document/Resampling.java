package rollcast.document;

import rollcast.picture.Greymap;

/** Scales a picture that is in memory. */
public final class Resampling {
    private Resampling() {}

    public static Greymap of(Greymap picture, int columns, int rows) {
        return new GreymapPage(picture, 1, 1).draw(new Region(0, 0, 1, 1), columns, rows);
    }
}
