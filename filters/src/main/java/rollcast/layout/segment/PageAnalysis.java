package rollcast.layout.segment;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import rollcast.barcode.Barcode;
import rollcast.document.DocumentException;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.document.Turn;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Grid;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/**
 * What is known of a page: its ink, its codes and its parts.
 *
 * @param grid of the sheet that the parts lie on; its dots are square
 */
public record PageAnalysis(Page page, Grid grid, Region ink, List<Barcode> codes, Segmentation parts) {
    /** On a page of text, words make up at least this share of the width of all its phrases. */
    private static final double MIN_IN_WORDS = 0.4;

    /** A page with this many glyphs is no scan. A scanner's stamp on a scan has fewer. */
    private static final int MANY_GLYPHS = 200;

    private static final int CROP_MARGIN_DOTS = 12;
    private static final double SHORTEST_TEXT_MM = 10;
    private static final double SMALLEST_TEXT_PT = 1.8;

    /** The margin by which upright letters must outnumber upside-down ones, to decide which way up the page is. */
    private static final int CLEARLY_UPRIGHT = 8;

    private static final double UPSIDE_DOWN_SHARE = 0.05;

    /** Analyses a page. Empty if the page is blank. */
    public static Optional<PageAnalysis> of(Page page, Profile profile) throws DocumentException, IOException {
        Optional<PageImage> image = PageImage.of(page, PageImage.bounded(Grid.square(profile), page));
        return image.isPresent() ? Optional.of(image.get().analysis()) : Optional.empty();
    }

    public PageArea area() {
        return parts.area();
    }

    /** The page without the blank background around its parts. On a screen that is tinted, and so counts as ink. */
    public PageAnalysis cropped() {
        List<Boxed> wide = new ArrayList<>(area().phrases());
        area().rules().stream().filter(rule -> !rule.isHorizontal()).forEach(wide::add);
        Box across = Boxed.bounds(wide).grown(CROP_MARGIN_DOTS, 0);
        Box down = area().box().grown(0, CROP_MARGIN_DOTS);
        return Box.between(across.left(), down.top(), across.right(), down.bottom())
                .within(grid.box(ink, PageImage.whole(page)))
                .map(box -> new PageAnalysis(page, grid, grid.region(box), codes, parts))
                .orElse(this);
    }

    public double smallestTextMm() {
        return area().smallestSize() * grid.dotMm();
    }

    /** The size of the body text, in the sheet's dots; empty if the page does not look like lines of upright text. */
    public OptionalDouble bodySize() {
        List<Phrase> text = Phrase.textIn(area().phrases()).stream()
                .filter(phrase -> phrase.hasGlyphs() || phrase.size() * grid.dotMm() > SMALLEST_TEXT_PT * MM_PER_POINT)
                .toList();
        List<Phrase> words = text.stream()
                .filter(each -> each.hasGlyphs() || Figures.looksLikeWords(each))
                .toList();
        return width(words) < Math.max(MIN_IN_WORDS * width(text), SHORTEST_TEXT_MM / grid.dotMm())
                        || parts.isOnItsSide()
                ? OptionalDouble.empty()
                : Phrase.bodySize(words);
    }

    private static long width(List<Phrase> phrases) {
        return phrases.stream().mapToLong(phrase -> phrase.box().width()).sum();
    }

    /** The page turned so that its text stands upright; or as it is, if it does or if the way up is in doubt. */
    public PageAnalysis upright(Profile profile) throws DocumentException, IOException {
        List<PlacedGlyph> glyphs = page.glyphs();
        for (Turn turn : List.of(Turn.ANTICLOCKWISE, Turn.HALF, Turn.CLOCKWISE)) {
            int degrees = turn == Turn.ANTICLOCKWISE ? 90 : turn == Turn.HALF ? 180 : 270;
            if (3 * glyphs.stream().filter(glyph -> glyph.degrees() == degrees).count() > 2L * glyphs.size()
                    && 2 * glyphs.size() > parts.pixelLetters().size()) {
                return of(page.turned(turn), profile).orElse(this);
            }
        }
        if (!parts.isOnItsSide()) {
            return this;
        }
        PageAnalysis turned = of(page.turned(Turn.CLOCKWISE), profile).orElse(this);
        int votes = SidewaysText.uprightness(turned.area().phrases());
        if (Math.abs(votes) < CLEARLY_UPRIGHT) {
            return this;
        }
        return votes > 0 ? turned : of(page.turned(Turn.ANTICLOCKWISE), profile).orElse(this);
    }

    /** Whether its letters are known by their pixels alone, and are mostly upside down. */
    public boolean isUpsideDown() {
        return page.glyphs().isEmpty()
                && SidewaysText.uprightness(area().phrases())
                        < -UPSIDE_DOWN_SHARE * parts.pixelLetters().size() - CLEARLY_UPRIGHT;
    }

    /** The page deskewed, if it is a slanted scan. */
    public PageAnalysis level(Profile profile) throws DocumentException, IOException {
        // Among glyphs, the marks that no glyph explains are the strokes of a drawing.
        if (2 * page.glyphs().size() > parts.pixelLetters().size()
                || page.glyphs().size() >= MANY_GLYPHS) {
            return this;
        }
        Region whole = PageImage.whole(page);
        Skew skew = Skew.of(parts.pixelLetters(), grid.box(whole, whole));
        if (skew.isLevel()) {
            return this;
        }
        Greymap sheet = grid.draw(page, whole);
        PaperTone.whiten(sheet);
        Greymap level = skew.straightened(sheet);
        return of(new GreymapPage(level, level.width() * grid.dotMm(), level.height() * grid.rowMm()), profile)
                .orElse(this);
    }
}
