package rollcast.typeset;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

    private static final int MAX_KEPT = 2000;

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
        if (outlines.size() > MAX_KEPT) {
            outlines.clear();
        }
        List<Shape> shapes = emphases(line);
        List<Letter> letters = line.stream()
                .filter(placed -> !placed.cell().style().has(Emphasis.REVERSE))
                .map(placed -> new Letter(outline(placed), placed.leftDots()))
                .toList();
        boolean keepsPitch = row.columns().stream().allMatch(column -> column.wrap() == Column.Wrap.PLAIN)
                && line.stream().noneMatch(placed -> placed.cell().isShaped());
        if (!keepsPitch) {
            for (Shape shape : Stream.concat(shapes.stream(), letters.stream().map(Letter::outline))
                    .toList()) {
                Rectangle2D bounds = shape.getBounds2D();
                above = Math.max(above, Math.ceil(-bounds.getMinY() - UNSEEN_DOTS));
                below = Math.max(below, Math.ceil(bounds.getMaxY() - UNSEEN_DOTS));
            }
        }

        int baselineDots = (int) above;
        shapes.replaceAll(AffineTransform.getTranslateInstance(0, baselineDots)::createTransformedShape);
        for (int border : row.borders()) {
            shapes.add(border(border, 0, above + below));
        }

        return new Strip(shapes, letters, baselineDots, above + below);
    }

    static Shape border(int xDots, double topDots, double heightDots) {
        return new Rectangle2D.Double(xDots - Rule.USUAL_DOTS / 2.0, topDots, Rule.USUAL_DOTS, heightDots);
    }

    /** Underlines, strikes and reversed letters, from the baseline. */
    private List<Shape> emphases(List<Placed> line) {
        List<Shape> shapes = new ArrayList<>();
        for (Placed placed : line) {
            Style style = placed.cell().style();
            if (style.has(Emphasis.REVERSE)) {
                double top = -Math.round((ASCENT_EM + ACCENT_EM) * style.emDots());
                Area ground = new Area(bar(placed, top, Math.ceil(NATURAL_PITCH_EM * style.emDots())));
                AffineTransform place = AffineTransform.getTranslateInstance(placed.leftDots(), 0);
                ground.subtract(new Area(place.createTransformedShape(outline(placed))));
                shapes.add(ground);
                continue;
            }
            if (style.has(Emphasis.UNDERLINE)) {
                shapes.add(bar(placed, Math.rint(UNDERLINE_EM * style.emDots()), Rule.USUAL_DOTS));
            }
            if (style.has(Emphasis.STRIKE)) {
                shapes.add(bar(placed, Math.rint(STRIKE_EM * style.emDots()), Rule.USUAL_DOTS));
            }
        }
        return shapes;
    }

    private static Shape bar(Placed placed, double topDots, double heightDots) {
        return new Rectangle2D.Double(placed.leftDots(), topDots, placed.cell().dots(), heightDots);
    }

    private Shape outline(Placed placed) {
        return outlines.computeIfAbsent(placed.cell(), this::scaledOutline);
    }

    private Shape scaledOutline(Cell cell) {
        Glyph glyph = cell.isShaped()
                ? Glyphs.imitated(shaper.glyph(cell.text()).orElseThrow(), cell.style())
                : new Glyph(glyphs.outline(cell), Cell.columns(cell.base()) * Glyphs.COLUMN_EM);
        double across = glyph.advance() > 0 ? cell.dots() / glyph.advance() : 0;
        return AffineTransform.getScaleInstance(across, cell.style().emDots()).createTransformedShape(glyph.outline());
    }
}
