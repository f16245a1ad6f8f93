package rollcast.layout.segment;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import rollcast.document.DocumentException;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.PicturePage;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.layout.model.Grid;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.picture.Bicubic;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** Enlarges a page whose text is far too small, as when a print dialog has shrunk A4 to the roll. */
public final class Enlargement {
    /** A receipt's small print is left alone, since more than this share of its lines is larger. */
    private static final double LARGE_PRINT = 0.15;

    /** No receipt has this share of its text so small on purpose, unless the rest has an ordinary size. */
    private static final double SMALL_PRINT = 0.25;

    private static final double TINY_PT = 4.5;
    private static final double ORDINARY_PT = 7;

    private static final double LARGEST_PT = 11;
    private static final double USUAL_RASTER_DPI = 300;
    private static final int MIN_PHRASES = 3;
    static final int MIN_GLYPHS = 12;

    private static final double MIN_FACTOR = 1.2;

    /** Beyond this, pixels blur, and a picture grows only until its large lines have the size of a headline. */
    private static final double SAFE_DOTS_PER_PIXEL = 3;

    private static final double HEADLINE_PT = 14;
    private static final int JPEG_BLOCK_PIXELS = 8;
    private static final int DARK = 150;
    private static final int RINGING = 205;

    private Enlargement() {}

    /** The page's ink with its text at a usual size; empty if it is not too small. */
    public static Optional<Page> of(PageAnalysis analysis, Profile profile) throws DocumentException, IOException {
        Region ink = analysis.grid().padded(analysis.ink());
        double[] sizesMm = sizesMm(analysis);
        if (sizesMm.length == 0 || !isTooSmall(sizesMm, analysis.page(), profile)) {
            return Optional.empty();
        }
        double bodyPt = sizesMm[(int) (SMALL_PRINT * (sizesMm.length - 1))] / MM_PER_POINT;
        // A receipt was most likely as wide as the head. For anything else, any size will do that is not shrunk again.
        double toHead = profile.headMm() / ink.widthMm();
        double factor = Math.min(
                Math.max(Sizes.BODY_PT / bodyPt, Math.min(toHead, LARGEST_PT / bodyPt)),
                Math.sqrt(PageImage.MAX_PIXELS / Grid.square(profile).pixels(ink)));
        if (factor < MIN_FACTOR) {
            return Optional.empty();
        }
        if (!analysis.page().glyphs().isEmpty()) {
            return Optional.of(analysis.page().enlarged(ink, factor));
        }
        // Pixels are best enlarged from their own grid, which is known only for a picture. Rasters mostly have 300 dpi.
        double own = analysis.page() instanceof PicturePage picture
                ? picture.pixelsAcross() * profile.dotMm() / picture.widthMm()
                : USUAL_RASTER_DPI / profile.dpiAcross();
        // JPEG's specks pass for tiny text, so the large lines set a limit too.
        factor = Math.min(factor, Math.max(SAFE_DOTS_PER_PIXEL * own, HEADLINE_PT / largePt(sizesMm)));
        double first = Math.max(1, Math.min(own, factor));
        Greymap small = Grid.square(profile).scaled(first).draw(analysis.page(), ink);
        if (analysis.page() instanceof PicturePage) {
            clearRinging(small, (int) Math.ceil(JPEG_BLOCK_PIXELS * first / own));
        }
        double rest = factor / first;
        Greymap large = Bicubic.scaled(small, rest, (int) (small.width() * rest), (int) (small.height() * rest));
        return Optional.of(new GreymapPage(large, large.width() * profile.dotMm(), large.height() * profile.dotMm()));
    }

    /** Whitens the pale specks that JPEG leaves around dark print. Enlarged, they would print black. */
    private static void clearRinging(Greymap picture, int reach) {
        Greymap near = new Greymap(picture.width(), picture.height());
        for (int y = 0; y < picture.height(); y += 2) {
            for (int x = picture.nextDarker(0, y, DARK); x < picture.width(); x = picture.nextDarker(x + 2, y, DARK)) {
                new Box(x, y, 1, 1).grown(reach, reach).within(near.bounds()).ifPresent(box -> near.fill(box, 0));
            }
        }
        int width = picture.width();
        int[] pale = IntStream.range(0, width * picture.height())
                .filter(at -> picture.tone(at % width, at / width) > RINGING
                        && picture.tone(at % width, at / width) < Greymap.PAPER)
                .toArray();
        int[] specks = Arrays.stream(pale)
                .filter(at -> near.tone(at % width, at / width) == 0)
                .toArray();
        // Pale tones far from the print are a tint, which must stay whole.
        if (10L * specks.length > 9L * pale.length) {
            Arrays.stream(specks).forEach(at -> picture.set(at % width, at / width, Greymap.WHITE));
        }
    }

    /**
     * Whether the text is too small. A picture that states no size, and is not as wide as the head, has no intended
     * size.
     */
    private static boolean isTooSmall(double[] sizesMm, Page page, Profile profile) {
        if (page instanceof PicturePage picture && picture.hasArbitrarySize(profile.dots())) {
            return sizesMm[sizesMm.length / 2] < Sizes.MIN_PT * MM_PER_POINT;
        }
        double largePt = largePt(sizesMm);
        double smallPt = sizesMm[(int) (SMALL_PRINT * (sizesMm.length - 1))] / MM_PER_POINT;
        boolean hasRoom = MIN_FACTOR * page.widthMm() < profile.headMm();
        return largePt < (hasRoom ? Sizes.MIN_PT : Sizes.LEGIBLE_PT) || (smallPt < TINY_PT && largePt < ORDINARY_PT);
    }

    private static double largePt(double[] sizesMm) {
        return sizesMm[(int) ((1 - LARGE_PRINT) * (sizesMm.length - 1))] / MM_PER_POINT;
    }

    /**
     * The text sizes, the smallest first. Text can be too small to measure from its pixels, and then only glyphs give
     * its size.
     */
    private static double[] sizesMm(PageAnalysis analysis) {
        List<PlacedGlyph> glyphs = analysis.page().glyphs();
        double top = glyphs.stream()
                .mapToDouble(glyph -> glyph.region().topMm())
                .min()
                .orElse(0);
        double bottom = glyphs.stream()
                .mapToDouble(glyph -> glyph.region().topMm())
                .max()
                .orElse(0);
        OptionalDouble largestMm =
                glyphs.stream().mapToDouble(PlacedGlyph::sizeMm).max();
        List<Phrase> text = Phrase.textIn(analysis.area().phrases()).stream()
                .filter(phrase -> phrase.hasGlyphs() || Figures.looksLikeWords(phrase))
                .toList();
        boolean allTiny = largestMm.orElse(0) < Sizes.LEGIBLE_PT * MM_PER_POINT;
        if (glyphs.size() >= MIN_GLYPHS
                && allTiny
                && bottom - top > analysis.ink().heightMm() / 3) {
            return glyphs.stream().mapToDouble(PlacedGlyph::sizeMm).sorted().toArray();
        }
        return text.size() < MIN_PHRASES || analysis.bodySize().isEmpty()
                ? new double[0]
                : text.stream()
                        .mapToDouble(phrase -> phrase.size() * analysis.grid().dotMm())
                        .sorted()
                        .toArray();
    }
}
