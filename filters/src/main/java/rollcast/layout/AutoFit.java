package rollcast.layout;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import rollcast.barcode.Barcode;
import rollcast.barcode.Barcodes;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** Fits a page that is wider than the head by the gentlest step that keeps its body text readable. */
final class AutoFit {

    private static final double SMALLEST_EM_MM = 7.5 * MM_PER_POINT;

    /** Text that is set again has room to spare for an error in measuring it. */
    private static final double RESET_EM_MM = 7.9 * MM_PER_POINT;

    private static final double USUAL_EM_MM = 10 * MM_PER_POINT;

    /** Beyond this, a page is a poster or a plan, and is scaled whole. */
    private static final int MAX_PIXELS = 24_000_000;

    private final Profile profile;
    private final Grid trueSize;
    private final Page page;
    private final Region ink;
    private final List<Barcode> barcodes;
    private final Dissection first;

    /** The sheet is all of the page on {@code grid}, and is used up. */
    AutoFit(Profile profile, Page page, Greymap sheet, Grid grid, Box inkBox) throws DocumentException, IOException {
        this.profile = profile;
        this.trueSize = Grid.trueSize(profile);
        this.page = page;
        this.ink = grid.region(inkBox);
        this.barcodes = Barcodes.find(page, sheet, grid.dotMm(), grid.rowMm());
        this.first = Dissection.of(sheet, grid, grid.region(sheet.bounds()), page.heightMm(), barcodes, profile);
    }

    Fitted gently() throws DocumentException, IOException {
        OptionalDouble measured = first.emMm();
        double emMm = measured.orElse(USUAL_EM_MM);
        double needed = measured.isPresent() ? Math.min(1, SMALLEST_EM_MM / emMm) : 0;
        double whole = scaleToHead(ink.widthMm());
        double bodyAlone = scaleToHead(first.body().box().width() / first.dotsPerMm());
        boolean marginsMatter = first.hasMargins() && bodyAlone > whole;
        if (whole >= needed && !marginsMatter) {
            Optional<Greymap> cropped = cropped(whole);
            return cropped.isPresent() ? new Fitted(cropped.get(), Step.CROP) : reset(whole, emMm);
        }
        return reset(bodyAlone >= needed ? bodyAlone : Math.min(1, RESET_EM_MM / emMm), emMm);
    }

    /** Sets the text again at its own size. */
    Fitted atOwnSize() throws DocumentException, IOException {
        return reset(1, first.emMm().orElse(USUAL_EM_MM));
    }

    /** All of the ink as it lies, scaled to the head. */
    Greymap whole() throws DocumentException, IOException {
        double scale = scaleToHead(ink.widthMm());
        Grid grid = trueSize.scaled(scale);
        Region region = grid.centred(ink, profile.dots());
        Greymap picture = grid.draw(page, region);
        Overprint.redraw(picture, grid, region, barcodes, scale, profile);
        return picture;
    }

    /** Never enlarged, and with dots to spare for lines at the edges. */
    private double scaleToHead(double widthMm) {
        double dots = widthMm / trueSize.dotMm();
        return dots <= profile.dots() ? 1 : (profile.dots() - 3) / dots;
    }

    /** Nothing if a barcode needs more room than it has there. */
    private Optional<Greymap> cropped(double scale) throws DocumentException, IOException {
        Grid grid = trueSize.scaled(scale);
        Region region = grid.centred(ink, profile.dots());
        Greymap picture = grid.draw(page, region);
        return Overprint.redraw(picture, grid, region, barcodes, scale, profile)
                ? Optional.of(picture)
                : Optional.empty();
    }

    /** The page is drawn again at its final scale, so that its letters are moved and never resampled. */
    private Fitted reset(double scale, double emMm) throws DocumentException, IOException {
        Grid grid = trueSize.scaled(scale);
        Region region = grid.padded(ink);
        if (grid.pixels(region) > MAX_PIXELS) {
            return new Fitted(whole(), Step.CROP);
        }
        Dissection parts = Math.abs(first.dotsPerMm() * grid.dotMm() - 1) < 1e-9
                ? first
                : Dissection.of(grid.draw(page, region), grid, region, page.heightMm(), barcodes, profile);
        return parts.set(emMm, page.isRightToLeft(), profile.dots());
    }
}
