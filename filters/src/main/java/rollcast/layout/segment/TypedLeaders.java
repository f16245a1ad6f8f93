package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.List;
import rollcast.document.PlacedGlyph;

/** Finds the leaders that were typed as full stops, as between a dish and its price. They are no part of a word. */
final class TypedLeaders {
    private static final int MIN_DOTS = 5;
    private static final int MAX_VALUE_GLYPHS = 30;
    private static final String ELLIPSIS = "\u2026";

    private TypedLeaders() {}

    /** The glyphs of each leader. */
    static List<List<PlacedGlyph>> in(List<PlacedGlyph> glyphs) {
        List<List<PlacedGlyph>> leaders = new ArrayList<>();
        for (int first = 0, end; first < glyphs.size(); first = Math.max(end, first + 1)) {
            int dots = 0;
            for (end = first;
                    end < glyphs.size()
                            && dots(glyphs.get(end)) > 0
                            && (end == first || follows(glyphs.get(end - 1), glyphs.get(end)));
                    end++) {
                dots += dots(glyphs.get(end));
            }
            if (dots >= MIN_DOTS && !runsOn(glyphs, end)) {
                leaders.add(glyphs.subList(first, isDecimalPoint(glyphs, end - 1) ? end - 1 : end));
            }
        }
        return leaders;
    }

    /** Whether running text follows the dots in their line, and not just a price or a page number. */
    private static boolean runsOn(List<PlacedGlyph> glyphs, int from) {
        List<PlacedGlyph> next = glyphs.subList(from, Math.min(glyphs.size(), from + MAX_VALUE_GLYPHS));
        return next.size() == MAX_VALUE_GLYPHS
                && next.stream().allMatch(glyph -> isInLine(glyphs.get(from - 1), glyph))
                && next.stream().filter(glyph -> glyph.text().matches("\\p{L}")).count() > MAX_VALUE_GLYPHS / 4;
    }

    private static int dots(PlacedGlyph glyph) {
        return glyph.text().equals(".") ? 1 : glyph.text().equals(ELLIPSIS) ? 3 : 0;
    }

    private static boolean follows(PlacedGlyph dot, PlacedGlyph next) {
        return isInLine(dot, next)
                && Math.abs(next.region().leftMm() - dot.region().leftMm()) < 2 * dot.sizeMm();
    }

    private static boolean isInLine(PlacedGlyph first, PlacedGlyph dot) {
        return dot.degrees() == 0
                && Math.abs(dot.region().topMm() - first.region().topMm()) < first.sizeMm() / 2;
    }

    /** Whether a dot may start a price such as .50, which has just two digits after it. */
    private static boolean isDecimalPoint(List<PlacedGlyph> glyphs, int at) {
        StringBuilder price = new StringBuilder();
        glyphs.subList(at, Math.min(glyphs.size(), at + 5)).forEach(glyph -> price.append(glyph.text()));
        return price.toString().matches("\\.\\d\\d(?!\\d|[.,]\\d).*");
    }
}
