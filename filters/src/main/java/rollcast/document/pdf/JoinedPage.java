package rollcast.document.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.message.Message;
import rollcast.picture.Greymap;

/** Several pages joined into one, without the blank paper at their tops and bottoms. Layout then treats them alike. */
record JoinedPage(List<Part> parts, OptionalDouble seamMm) implements Page {
    /** The part of a page that has ink, and the blank paper that is to follow it. */
    record Part(Page page, double topMm, double bottomMm, double gapMm) {
        double lengthMm() {
            return bottomMm - topMm + gapMm;
        }
    }

    /** Blank paper above the first part, so that its ink is not mistaken for something in the margin. */
    private static final double MARGIN_MM = 20;

    @Override
    public double widthMm() {
        return parts.stream().mapToDouble(part -> part.page().widthMm()).max().orElseThrow();
    }

    @Override
    public double heightMm() {
        return parts.stream().mapToDouble(Part::lengthMm).sum() + 2 * MARGIN_MM;
    }

    @Override
    public Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException {
        Greymap picture = new Greymap(columns, rows);
        double rowMm = region.heightMm() / rows;
        double startMm = MARGIN_MM - region.topMm();
        for (Part part : parts) {
            int first = (int) Math.max(0, Math.floor(startMm / rowMm));
            int end = (int) Math.min(rows, Math.ceil((startMm + part.bottomMm() - part.topMm()) / rowMm));
            if (first < end) {
                double topMm = part.topMm() + first * rowMm - startMm;
                Region shown = new Region(region.leftMm(), topMm, region.widthMm(), (end - first) * rowMm);
                picture.darken(part.page().draw(shown, columns, end - first), 0, first);
            }
            startMm += part.lengthMm();
        }
        return picture;
    }

    @Override
    public List<PlacedGlyph> glyphs() {
        List<PlacedGlyph> glyphs = new ArrayList<>();
        double startMm = MARGIN_MM;
        for (Part part : parts) {
            for (PlacedGlyph glyph : part.page().glyphs()) {
                Region box = glyph.region();
                if (box.topMm() < part.bottomMm() && box.topMm() + box.heightMm() > part.topMm()) {
                    Region moved = new Region(
                            box.leftMm(), box.topMm() - part.topMm() + startMm, box.widthMm(), box.heightMm());
                    glyphs.add(new PlacedGlyph(moved, glyph.sizeMm(), glyph.degrees(), glyph.text()));
                }
            }
            startMm += part.lengthMm();
        }
        return glyphs;
    }

    @Override
    public List<Message> warningMessages() {
        return parts.stream()
                .flatMap(part -> part.page().warningMessages().stream())
                .toList();
    }
}
