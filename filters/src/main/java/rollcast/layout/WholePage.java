package rollcast.layout;

import java.io.IOException;
import java.util.List;
import rollcast.barcode.Barcode;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/**
 * All of a page's ink as it lies, scaled to the head.
 *
 * @param codesHadRoom false if a barcode needs more room than it has where it stands
 */
record WholePage(Greymap picture, boolean codesHadRoom) {
    /** Room for lines at the edges. */
    private static final int SPARE_DOTS = 3;

    static WholePage draw(Page page, Region ink, List<Barcode> barcodes, Profile profile)
            throws DocumentException, IOException {
        double scale = scaleToHead(ink.widthMm(), profile);
        Grid grid = Grid.trueSize(profile).scaled(scale);
        Region region = grid.centred(ink, profile.dots());
        Greymap picture = grid.draw(page, region);
        return new WholePage(picture, Overprint.redraw(picture, grid, region, barcodes, scale, profile));
    }

    /** Never above 1. */
    static double scaleToHead(double widthMm, Profile profile) {
        double dots = widthMm / profile.dotMm();
        return dots <= profile.dots() ? 1 : (profile.dots() - SPARE_DOTS) / dots;
    }
}
