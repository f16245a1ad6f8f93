package rollcast.layout.paint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import rollcast.barcode.Barcode;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.layout.model.Grid;
import rollcast.layout.model.Phrase;
import rollcast.layout.segment.Knockout;
import rollcast.layout.segment.PageAnalysis;
import rollcast.layout.segment.PageImage;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/**
 * All of a page's ink, not rearranged, and scaled to the head.
 *
 * @param roll the page, and under it each barcode that has too little room where it stands
 */
public record WholePage(PaintedRoll roll, double scale, int repeatedCodes) {
    /** Room for lines at the edges. */
    private static final int SPARE_DOTS = 3;

    public static WholePage draw(PageAnalysis analysis, Profile profile) throws DocumentException, IOException {
        List<Phrase> inset = analysis.area().phrases().stream()
                .flatMap(phrase -> phrase.inset().stream())
                .toList();
        return draw(analysis.page(), analysis.ink(), analysis.codes(), inset, analysis.grid(), profile);
    }

    /** Draws a page of which only the ink is known. */
    public static WholePage draw(PageImage image, Profile profile) throws DocumentException, IOException {
        return draw(image.page(), image.inkRegion(), List.of(), List.of(), image.grid(), profile);
    }

    /**
     * Draws an analysed page.
     *
     * @param inset the text in the page's figures, which lies on {@code sheet}
     */
    private static WholePage draw(
            Page page, Region ink, List<Barcode> barcodes, List<Phrase> inset, Grid sheet, Profile profile)
            throws DocumentException, IOException {
        double scale = scaleToHead(ink.widthMm(), profile);
        Grid grid = Grid.square(profile).scaled(scale);
        Region region = grid.centred(ink, profile.dots());
        Greymap picture = grid.draw(page, region);
        Knockout.clearWhollyDark(picture, inset, word -> grid.box(sheet.region(word), region));
        List<Barcode> crowded = new ArrayList<>(barcodes);
        crowded.removeIf(
                code -> BarcodePlacement.redraw(picture, grid.box(code.region(), region), code, scale, profile));
        PaintedRoll roll = new PaintedRoll(profile);
        roll.add(picture);
        crowded.forEach(code -> roll.addCode(code, scale));
        return new WholePage(roll, scale, crowded.size());
    }

    /** The scale that fits that width to the head; never above 1. */
    public static double scaleToHead(double widthMm, Profile profile) {
        double dots = widthMm / profile.dotMm();
        return dots <= profile.dots() ? 1 : (profile.dots() - SPARE_DOTS) / dots;
    }
}
