package rollcast.document;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.OpenTypeFont;
import org.apache.fontbox.ttf.TrueTypeFont;

/** Outlines of characters, read by FontBox, since Java's own text drawing needs fontconfig. */
final class Glyphs {
    /** The width of a column of Liberation Mono. */
    static final double COLUMN_EM = 0.6;

    private static final TrueTypeFont MONO = BundledFonts.load("LiberationMono-Regular");

    /** In ems, with y downwards from the baseline. */
    private record Glyph(Shape outline, double advance) {}

    private final Map<Integer, Optional<Glyph>> glyphs = new HashMap<>();

    private static final class Fallback {
        static final TrueTypeFont FONT = BundledFonts.load("DejaVuSans");
    }

    /** In ems. A glyph of a proportional font is centred in its columns, and narrowed if need be. */
    Shape outline(Cell cell) throws IOException {
        double width = cell.columns() * COLUMN_EM;
        Optional<Glyph> found = glyph(cell.base());
        Glyph base = found.isPresent() ? found.get() : glyph(Cell.UNKNOWN).orElseThrow();
        boolean joins = Character.UnicodeScript.of(cell.base()) == Character.UnicodeScript.ARABIC
                && Character.isLetter(cell.base());
        boolean fills = base.advance() > 0 && (joins || cell.columns() > 1 || base.advance() > width);
        double scale = fills ? width / base.advance() : 1;
        Path2D outline = new Path2D.Float(
                base.outline(), new AffineTransform(scale, 0, 0, 1, (width - scale * base.advance()) / 2, 0));
        for (int accent : cell.text().codePoints().skip(1).toArray()) {
            glyph(accent).map(Glyph::outline).ifPresent(shape -> {
                Rectangle2D bounds = shape.getBounds2D();
                AffineTransform centred = AffineTransform.getTranslateInstance(width / 2 - bounds.getCenterX(), 0);
                outline.append(shape.getPathIterator(centred), false);
            });
        }
        return outline;
    }

    private Optional<Glyph> glyph(int character) throws IOException {
        Optional<Glyph> glyph = glyphs.get(character);
        if (glyph == null) {
            glyph = read(MONO, character);
            if (glyph.isEmpty()) {
                glyph = read(Fallback.FONT, character);
            }
            if (glyph.isEmpty()) {
                glyph = fromSystem(character);
            }
            glyphs.put(character, glyph);
        }
        return glyph;
    }

    private static Optional<Glyph> fromSystem(int character) {
        try {
            Optional<TrueTypeFont> font = SystemFonts.having(character);
            return font.isPresent() ? read(font.get(), character) : Optional.empty();
        } catch (IOException | RuntimeException damagedFont) {
            return Optional.empty();
        }
    }

    private static Optional<Glyph> read(TrueTypeFont font, int character) throws IOException {
        synchronized (Glyphs.class) {
            int id = font.getUnicodeCmapLookup().getGlyphId(character);
            if (id == 0) {
                return Optional.empty();
            }
            double em = 1.0 / font.getUnitsPerEm();
            Shape outline = AffineTransform.getScaleInstance(em, -em).createTransformedShape(path(font, id));
            return Optional.of(new Glyph(outline, font.getAdvanceWidth(id) * em));
        }
    }

    private static Shape path(TrueTypeFont font, int id) throws IOException {
        if (font instanceof OpenTypeFont open && open.isPostScript()) {
            return open.getCFF().getFont().getType2CharString(id).getPath();
        }
        GlyphData glyph = font.getGlyph().getGlyph(id);
        return glyph == null ? new Path2D.Float() : glyph.getPath();
    }
}
