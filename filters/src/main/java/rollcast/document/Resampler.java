package rollcast.document;

import rollcast.picture.Greymap;

/** Scales a picture that is in memory. Each new pixel is the mean of the area that it covers. */
public final class Resampler {
    private Resampler() {}

    public static Greymap scaled(Greymap picture, int columns, int rows) {
        return new GreymapPage(picture, 1, 1).draw(new Region(0, 0, 1, 1), columns, rows);
    }
}
