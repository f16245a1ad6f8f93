package rollcast.layout.segment;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import rollcast.barcode.Barcode;
import rollcast.barcode.Barcodes;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.layout.model.Grid;
import rollcast.layout.model.Sizes;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** All of a page, drawn on a grid, and the box of its ink. */
public record PageImage(Page page, Grid grid, Greymap sheet, Box ink) {
    /** A larger page is drawn more coarsely for analysis. */
    static final int MAX_PIXELS = 16_000_000;

    /** Of a long page that prints as it is, only this much is searched for text that is too small. */
    private static final double ANALYSED_START_MM = 400;

    private static final int UNSEEN_TONES = 3;

    /** Draws the page. Empty if it is blank. */
    public static Optional<PageImage> of(Page page, Grid grid) throws DocumentException, IOException {
        Greymap sheet = grid.draw(page, whole(page));
        return sheet.inkBox().map(ink -> new PageImage(page, grid, sheet, ink));
    }

    public static Region whole(Page page) {
        return new Region(0, 0, page.widthMm(), page.heightMm());
    }

    /** The grid, or one coarse enough for the page to be analysed. */
    public static Grid bounded(Grid grid, Page page) {
        return grid.scaled(Math.min(1, Math.sqrt(MAX_PIXELS / grid.pixels(whole(page)))));
    }

    public Region inkRegion() {
        return grid.region(ink);
    }

    /** Whether both images look the same. The other must be on the same grid. */
    public boolean looksLike(PageImage other) {
        Box both = ink.union(other.ink);
        for (int y = both.top(); y < both.bottom(); y++) {
            for (int x = both.left(); x < both.right(); x++) {
                if (Math.abs(sheet.tone(x, y) - other.sheet.tone(x, y)) > UNSEEN_TONES) {
                    return false;
                }
            }
        }
        return true;
    }

    public List<Barcode> codes() throws DocumentException, IOException {
        return Barcodes.find(page, sheet, grid.dotMm(), grid.rowMm());
    }

    /** Analyses the image, which changes the sheet. The grid must be square. */
    public PageAnalysis analysis() throws DocumentException, IOException {
        List<Barcode> codes = codes();
        return new PageAnalysis(page, grid, inkRegion(), codes, new Segmentation(sheet, grid, page.glyphs(), codes));
    }

    /**
     * An analysis of the start of the page, which leaves the sheet as it is. None is needed if its glyphs are large
     * enough.
     */
    public Optional<PageAnalysis> analyseStart(List<Barcode> codes) {
        int rows = Math.min(ink.bottom(), ink.top() + (int) (ANALYSED_START_MM / grid.rowMm()));
        List<PlacedGlyph> glyphs = page.glyphs();
        boolean legible = glyphs.size() >= Enlargement.MIN_GLYPHS
                && glyphs.stream().allMatch(glyph -> glyph.sizeMm() >= Sizes.LEGIBLE_PT * MM_PER_POINT);
        if (legible || !grid.isSquare() || (double) rows * sheet.width() > MAX_PIXELS) {
            return Optional.empty();
        }
        Greymap start = sheet.part(new Box(0, 0, sheet.width(), rows));
        return Optional.of(
                new PageAnalysis(page, grid, inkRegion(), codes, new Segmentation(start, grid, glyphs, codes)));
    }
}
