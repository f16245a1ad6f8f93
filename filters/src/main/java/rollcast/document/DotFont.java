package rollcast.document;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import rollcast.picture.Bitmap;
import rollcast.typeset.Glyphs;

/** The glyphs of plain text as a printer's own font holds them: dots in a cell. For one thread. */
public final class DotFont {
    public static final int ROWS = 24;

    private static final int BASELINE_ROW = 19;
    private static final int NARROW_DOTS = 12;
    private static final double EM_ROWS = 22.7;
    private static final double NARROW_EM_ROWS = 18.9;
    private static final double[] NUDGES_DOTS = {0, -0.25, 0.25, 0.5};
    private static final int INK_COVERAGE = 104;
    private static final int MAX_GLYPHS = 4096;

    private record Key(int character, int dots) {}

    private final Map<Key, Bitmap> drawn = new HashMap<>();
    private Glyphs glyphs = new Glyphs();

    /** The caller must not draw on the result. */
    public Bitmap glyph(int character, int dots) throws IOException {
        Key key = new Key(character, dots);
        Bitmap glyph = drawn.get(key);
        if (glyph == null) {
            if (drawn.size() == MAX_GLYPHS) {
                drawn.clear();
                glyphs = new Glyphs();
            }
            glyph = draw(character, dots);
            drawn.put(key, glyph);
        }
        return glyph;
    }

    /** Whether a character that has been drawn is in no font, and came out as a stand-in. */
    public boolean lacks(int character) {
        return glyphs.missing().contains(character);
    }

    /** The outlines are not hinted, so each is nudged to where its stems fall best on whole dots. */
    private Bitmap draw(int character, int dots) {
        int columns = Glyphs.columns(character);
        Shape outline = glyphs.outline(character);
        int inkDots = Math.min(dots, columns * NARROW_DOTS);
        double emDots = inkDots / (columns * Glyphs.COLUMN_EM);
        int[] best = {};
        for (double nudge : NUDGES_DOTS) {
            int[] coverage = coverage(outline, dots, (dots - inkDots) / 2.0 + nudge, emDots);
            best = best.length == 0 || blur(coverage) < blur(best) ? coverage : best;
        }
        Bitmap glyph = new Bitmap(dots, ROWS);
        for (int i = 0; i < best.length; i++) {
            if (best[i] >= INK_COVERAGE) {
                glyph.ink(i % dots, i / dots);
            }
        }
        return glyph;
    }

    private static int[] coverage(Shape outline, int dots, double left, double emDots) {
        BufferedImage image = new BufferedImage(dots, ROWS, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.translate(left, BASELINE_ROW);
        pen.scale(emDots, dots < NARROW_DOTS ? NARROW_EM_ROWS : EM_ROWS);
        pen.fill(outline);
        pen.dispose();
        return image.getRaster().getPixels(0, 0, dots, ROWS, new int[dots * ROWS]);
    }

    /** Ink that falls outside the cell counts against a place too. */
    private static long blur(int[] coverage) {
        long blur = 0;
        for (int grey : coverage) {
            blur -= (long) grey * grey;
        }
        return blur;
    }
}
