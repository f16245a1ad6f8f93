package rollcast.document;

import rollcast.document.input.RowScaler;
import rollcast.document.input.RowScaler.Axis;
import rollcast.picture.Greymap;

/** A page whose pixels are in memory. */
public record GreymapPage(Greymap pixels, double widthMm, double heightMm) implements Page {
    @Override
    public Greymap draw(Region region, int columns, int rows) {
        double acrossPerMm = pixels.width() / widthMm;
        double downPerMm = pixels.height() / heightMm;
        Axis across = new Axis(region.leftMm() * acrossPerMm, region.widthMm() * acrossPerMm, columns);
        Axis down = new Axis(region.topMm() * downPerMm, region.heightMm() * downPerMm, rows);
        RowScaler scaler = new RowScaler(across, down);
        int[] tones = new int[pixels.width()];
        for (int y = Math.max(0, (int) down.start()); y < Math.min(pixels.height(), down.edge(rows)); y++) {
            for (int x = 0; x < tones.length; x++) {
                tones[x] = pixels.tone(x, y);
            }
            scaler.add(tones, y, y + 1);
        }
        return scaler.finish();
    }
}
