package rollcast.document;

import java.io.IOException;
import java.util.List;
import rollcast.picture.Greymap;

/** Another page, turned or mirrored. */
record TurnedPage(Page page, Turn turn) implements Page {
    @Override
    public double widthMm() {
        return turn.transposes ? page.heightMm() : page.widthMm();
    }

    @Override
    public double heightMm() {
        return turn.transposes ? page.widthMm() : page.heightMm();
    }

    @Override
    public List<PlacedGlyph> glyphs() {
        return switch (turn) {
            case CLOCKWISE -> glyphs(90);
            case HALF -> glyphs(180);
            case ANTICLOCKWISE -> glyphs(270);
            default -> List.of();
        };
    }

    private List<PlacedGlyph> glyphs(int degrees) {
        return page.glyphs().stream()
                .map(glyph -> new PlacedGlyph(
                        turned(glyph.region()), glyph.sizeMm(), (glyph.degrees() + degrees) % 360, glyph.text()))
                .toList();
    }

    private Region turned(Region region) {
        double left = turn.transposes ? region.topMm() : region.leftMm();
        double top = turn.transposes ? region.leftMm() : region.topMm();
        double width = turn.transposes ? region.heightMm() : region.widthMm();
        double height = turn.transposes ? region.widthMm() : region.heightMm();
        return new Region(
                turn.mirrors ? widthMm() - left - width : left,
                turn.flips ? heightMm() - top - height : top,
                width,
                height);
    }

    @Override
    public Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException {
        double leftMm = turn.mirrors ? widthMm() - region.leftMm() - region.widthMm() : region.leftMm();
        double topMm = turn.flips ? heightMm() - region.topMm() - region.heightMm() : region.topMm();
        Greymap drawn = turn.transposes
                ? page.draw(
                        new Region(
                                /* leftMm= */ topMm,
                                /* topMm= */ leftMm,
                                /* widthMm= */ region.heightMm(),
                                /* heightMm= */ region.widthMm()),
                        /* columns= */ rows,
                        /* rows= */ columns)
                : page.draw(new Region(leftMm, topMm, region.widthMm(), region.heightMm()), columns, rows);
        Greymap turned = new Greymap(columns, rows);
        for (int y = 0; y < rows; y++) {
            int down = turn.flips ? rows - 1 - y : y;
            for (int x = 0; x < columns; x++) {
                int across = turn.mirrors ? columns - 1 - x : x;
                turned.set(x, y, turn.transposes ? drawn.tone(down, across) : drawn.tone(across, down));
            }
        }
        return turned;
    }
}
