package rollcast.document;

import java.io.IOException;
import java.util.List;
import rollcast.picture.Greymap;

/** A part of another page, made {@code factor} times as large. */
record EnlargedPage(Page page, Region part, double factor) implements Page {
    @Override
    public double widthMm() {
        return part.widthMm() * factor;
    }

    @Override
    public double heightMm() {
        return part.heightMm() * factor;
    }

    @Override
    public List<PlacedGlyph> glyphs() {
        return page.glyphs().stream().map(glyph -> glyph.enlarged(part, factor)).toList();
    }

    @Override
    public Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException {
        Region original = new Region(
                part.leftMm() + region.leftMm() / factor,
                part.topMm() + region.topMm() / factor,
                region.widthMm() / factor,
                region.heightMm() / factor);
        return page.draw(original, columns, rows);
    }
}
