package rollcast.typeset;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.OpenTypeFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;

/** Outlines of characters, read by FontBox, since Java's own text drawing needs fontconfig. For one thread. */
public final class Glyphs {
    /** The width of a column of Liberation Mono. */
    public static final double COLUMN_EM = 0.6;

    /** What stands for a character that cannot be read or drawn. */
    public static final int UNKNOWN = 0xFFFD;

    private static final String MONO = "LiberationMono-";
    private static final String FALLBACK = "DejaVuSans";
    private static final double ASCENT_EM = 0.82;
    private static final double BOLD_SPREAD_EM = 0.04;
    private static final double ITALIC_SLANT = 0.2;
    private static final Map<String, TrueTypeFont> BUNDLED = new ConcurrentHashMap<>();

    private record Key(int character, boolean isBold, boolean isItalic) {
        String face() {
            return isBold || isItalic ? (isBold ? "Bold" : "") + (isItalic ? "Italic" : "") : "Regular";
        }
    }

    private final Map<Key, Optional<Glyph>> glyphs = new HashMap<>();
    private final Set<Integer> missing = new LinkedHashSet<>();

    /** One, or two in East Asian scripts. */
    public static int columns(int character) {
        return Cell.columns(character);
    }

    /**
     * A character's outline in ems, within its columns. An accent has no width of its own, so it is moved into the
     * column.
     */
    public Shape outline(int character) {
        Shape outline = outline(Cell.of(character, Style.NORMAL));
        if (!Cell.isAccent(character)) {
            return outline;
        }
        Rectangle2D bounds = outline.getBounds2D();
        return AffineTransform.getTranslateInstance(
                        COLUMN_EM / 2 - bounds.getCenterX(), Math.max(0, -ASCENT_EM - bounds.getMinY()))
                .createTransformedShape(outline);
    }

    /** In ems. A glyph of a proportional font is centred in its columns, and narrowed if need be. */
    Shape outline(Cell cell) {
        int columns = columns(cell.base());
        double width = columns * COLUMN_EM;
        Glyph base = glyph(cell.base(), cell.style())
                .orElseGet(() -> glyph(UNKNOWN, cell.style()).orElseThrow());
        boolean joins = Character.UnicodeScript.of(cell.base()) == Character.UnicodeScript.ARABIC
                && Character.isLetter(cell.base());
        boolean fills = base.advance() > 0 && (joins || columns > 1 || base.advance() > width);
        double scale = fills ? width / base.advance() : 1;
        Path2D outline = new Path2D.Float(
                base.outline(), new AffineTransform(scale, 0, 0, 1, (width - scale * base.advance()) / 2, 0));
        for (int accent : cell.text().codePoints().skip(1).toArray()) {
            glyph(accent, cell.style()).map(Glyph::outline).ifPresent(shape -> {
                Rectangle2D bounds = shape.getBounds2D();
                AffineTransform centred = AffineTransform.getTranslateInstance(width / 2 - bounds.getCenterX(), 0);
                outline.append(shape.getPathIterator(centred), false);
            });
        }
        return outline;
    }

    /** The characters that were asked for and that no font has, in that order. */
    public Set<Integer> missing() {
        return missing;
    }

    /** Bold and italic for a font that has only its upright face: struck twice, and slanted. */
    static Glyph imitated(Glyph upright, Style style) {
        AffineTransform slant = AffineTransform.getShearInstance(style.has(Emphasis.ITALIC) ? -ITALIC_SLANT : 0, 0);
        Path2D outline = new Path2D.Float(upright.outline(), slant);
        if (style.has(Emphasis.BOLD)) {
            slant.translate(BOLD_SPREAD_EM, 0);
            outline.append(upright.outline().getPathIterator(slant), false);
        }
        return new Glyph(outline, upright.advance());
    }

    private Optional<Glyph> glyph(int character, Style style) {
        Optional<Glyph> glyph = glyphs.computeIfAbsent(
                new Key(character, style.has(Emphasis.BOLD), style.has(Emphasis.ITALIC)),
                key -> read(bundled(MONO + key.face()), character)
                        .or(() -> upright(character).map(found -> imitated(found, style))));
        if (glyph.isEmpty() && !isVariationSelector(character)) {
            missing.add(character);
        }
        return glyph;
    }

    private static boolean isVariationSelector(int character) {
        return (character >= 0xFE00 && character <= 0xFE0F) || (character >= 0xE0100 && character <= 0xE01EF);
    }

    private static Optional<Glyph> upright(int character) {
        return read(bundled(MONO + "Regular"), character)
                .or(() -> read(bundled(FALLBACK), character))
                .or(() -> SystemFonts.having(character).flatMap(font -> read(font, character)));
    }

    private static TrueTypeFont bundled(String name) {
        return BUNDLED.computeIfAbsent(name, file -> {
            String path = "/rollcast/document/fonts/" + file + ".ttf";
            try (InputStream in = Objects.requireNonNull(Glyphs.class.getResourceAsStream(path))) {
                return new TTFParser().parse(new RandomAccessReadBuffer(in));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static synchronized Optional<Glyph> read(TrueTypeFont font, int character) {
        try {
            int id = font.getUnicodeCmapLookup().getGlyphId(character);
            if (id == 0) {
                return Optional.empty();
            }
            double em = 1.0 / font.getUnitsPerEm();
            Shape outline = AffineTransform.getScaleInstance(em, -em).createTransformedShape(path(font, id));
            return Optional.of(new Glyph(outline, font.getAdvanceWidth(id) * em));
        } catch (IOException | RuntimeException damagedFont) {
            return Optional.empty();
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
