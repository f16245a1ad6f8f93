package rollcast.jpeg2000;

import java.io.IOException;

/** Spreads a subsampled component over the whole tile by repeating its samples. */
final class Upsampling implements Rows {
    private final Rows source;
    private final SampleArea from;
    private final SampleArea to;
    private final Size.Component component;
    private final float[] row;
    private int rowsRead;
    private int y;

    Upsampling(Rows source, SampleArea from, SampleArea to, Size.Component component) {
        this.source = source;
        this.from = from;
        this.to = to;
        this.component = component;
        row = new float[to.width()];
        y = to.y0();
    }

    @Override
    public float[] next() throws IOException {
        int wanted = SampleArea.clamp(y++ / component.stepY() - from.y0(), 0, from.height() - 1);
        for (; from.size() > 0 && rowsRead <= wanted; rowsRead++) {
            float[] samples = source.next();
            for (int x = 0; x < row.length; x++) {
                row[x] =
                        samples[SampleArea.clamp((to.x0() + x) / component.stepX() - from.x0(), 0, samples.length - 1)];
            }
        }
        return row;
    }
}
