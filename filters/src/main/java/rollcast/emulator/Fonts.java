package rollcast.emulator;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rollcast.document.DotFont;
import rollcast.picture.Bitmap;

/** The printer's fonts. They are loaded for the first letter, since most jobs are pictures. */
final class Fonts {
    private final CommandLog log;
    private @Nullable DotFont font;

    Fonts(CommandLog log) {
        this.log = log;
    }

    Bitmap glyph(int character, int dots) throws IOException {
        if (font == null) {
            font = new DotFont();
        }
        Bitmap glyph = font.glyph(character, dots);
        if (font.lacks(character) && !Character.isSpaceChar(character)) {
            log.notDrawn("letters that no font on this machine has");
        }
        return glyph;
    }

    /** One line with no style. */
    Bitmap plain(String text, int fontDots) throws IOException {
        List<Bitmap> glyphs = new ArrayList<>();
        for (int character : text.codePoints().toArray()) {
            glyphs.add(glyph(character < ' ' ? ' ' : character, fontDots));
        }
        return Dots.of(
                glyphs.size() * fontDots,
                DotFont.ROWS,
                (x, y) -> glyphs.get(x / fontDots).isInk(x % fontDots, y));
    }
}
