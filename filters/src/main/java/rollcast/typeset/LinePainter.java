package rollcast.typeset;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rollcast.receipt.Block.Row;
import rollcast.receipt.Block.Rule;
import rollcast.receipt.Column;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;

/** Draws one line of a row. All its letters share a baseline, and it is as high as their ink needs. */
final class LinePainter {
    static final double NATURAL_PITCH_EM = 1.125;

    private static final double ASCENT_EM = 0.8;

    /** Room for the accent of a capital, where the pitch has it to spare. */
    private static final double ACCENT_EM = 0.075;

    private static final double UNDERLINE_EM = 0.125;
    private static final double STRIKE_EM = -0.33;

    /** Ink that covers less of a dot than this does not print. */
    private static final double UNSEEN_DOTS = 0.4;

    private static final int MOST_KEPT = 2000;

    private final Glyphs glyphs;
    private final Shaper shaper;

    /** In dots, from the left end of the baseline. */
    private final Map<Cell, Shape> outlines = new HashMap<>();

    LinePainter(Glyphs glyphs, Shaper shaper) {
        this.glyphs = glyphs;
        this.shaper = shaper;
    }

    Strip draw(List<Placed> line, Row row) {
        double emDots = line.stream()
                .mapToDouble(placed -> placed.cell().style().emDots())
                .max()
                .orElse(row.pitchDots() < 0 ? Style.NORMAL.emDots() : 0);
        double pitchDots =
                row.pitchDots() < 0 ? Math.ceil(emDots * NATURAL_PITCH_EM) : Math.max(row.pitchDots(), emDots);
        double above = Math.round(ASCENT_EM * emDots + Math.min(pitchDots - emDots, ACCENT_EM * emDots));
        double below = pitchDots - above;
        List<Shape> ink = ink(line);
        boolean keepsPitch = row.columns().stream().allMatch(column -> column.wrap() == Column.Wrap.PLAIN)
                && line.stream().noneMatch(placed -> placed.cell().isShaped());
        for (Shape shape : keepsPitch ? List.<Shape>of() : ink) {
            Rectangle2D bounds = shape.getBounds2D();
            above = Math.max(above, Math.ceil(-bounds.getMinY() - UNSEEN_DOTS));
            below = Math.max(below, Math.ceil(bounds.getMaxY() - UNSEEN_DOTS));
        }
        for (int border : row.borders()) {
            ink.add(border(border, -above, above + below));
        }
        return new Strip(ink, above + below).transformed(AffineTransform.getTranslateInstance(0, above));
    }

    static Shape border(int xDots, double topDots, double heightDots) {
        return new Rectangle2D.Double(xDots - Rule.USUAL_DOTS / 2.0, topDots, Rule.USUAL_DOTS, heightDots);
    }

    /** From the baseline. The letters are one outline, so that no seam shows where they touch. */
    private List<Shape> ink(List<Placed> line) {
        if (outlines.size() > MOST_KEPT) {
            outlines.clear();
        }
        List<Shape> ink = new ArrayList<>();
        Path2D letters = new Path2D.Float();
        for (Placed placed : line) {
            Style style = placed.cell().style();
            Shape outline = outlines.computeIfAbsent(placed.cell(), this::outline);
            AffineTransform place = AffineTransform.getTranslateInstance(placed.leftDots(), 0);
            if (style.has(Emphasis.REVERSE)) {
                double top = -Math.round((ASCENT_EM + ACCENT_EM) * style.emDots());
                Area ground = new Area(bar(placed, top, Math.ceil(NATURAL_PITCH_EM * style.emDots())));
                ground.subtract(new Area(place.createTransformedShape(outline)));
                ink.add(ground);
                continue;
            }
            letters.append(outline.getPathIterator(place), false);
            if (style.has(Emphasis.UNDERLINE)) {
                ink.add(bar(placed, Math.rint(UNDERLINE_EM * style.emDots()), Rule.USUAL_DOTS));
            }
            if (style.has(Emphasis.STRIKE)) {
                ink.add(bar(placed, Math.rint(STRIKE_EM * style.emDots()), Rule.USUAL_DOTS));
            }
        }
        if (!line.isEmpty()) {
            ink.add(letters);
        }
        return ink;
    }

    private static Shape bar(Placed placed, double topDots, double heightDots) {
        return new Rectangle2D.Double(placed.leftDots(), topDots, placed.cell().dots(), heightDots);
    }

    private Shape outline(Cell cell) {
        Glyph glyph = cell.isShaped()
                ? Glyphs.imitated(shaper.glyph(cell.text()).orElseThrow(), cell.style())
                : new Glyph(glyphs.outline(cell), Cell.columns(cell.base()) * Glyphs.COLUMN_EM);
        double across = glyph.advance() > 0 ? cell.dots() / glyph.advance() : 0;
        return AffineTransform.getScaleInstance(across, cell.style().emDots()).createTransformedShape(glyph.outline());
    }
}
