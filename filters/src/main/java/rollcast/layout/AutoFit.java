package rollcast.layout;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.io.IOException;
import java.util.List;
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
    private static final double SET_AGAIN_EM_MM = 7.9 * MM_PER_POINT;

    private static final double USUAL_EM_MM = 10 * MM_PER_POINT;

    /** Beyond this, a page is a poster or a plan, and is scaled whole. */
    private static final int MAX_PIXELS = 24_000_000;

    private final Profile profile;

    private final Page page;
    private final Region ink;
    private final List<Barcode> barcodes;
    private final Dissection survey;

    /** The sheet is all of the page on {@code grid}, and is used up. */
    AutoFit(Profile profile, Page page, Greymap sheet, Grid grid, Box inkBox) throws DocumentException, IOException {
        this.profile = profile;

        this.page = page;
        this.ink = grid.region(inkBox);
        this.barcodes = Barcodes.find(page, sheet, grid.dotMm(), grid.rowMm());
        this.survey = Dissection.of(sheet, grid, grid.region(sheet.bounds()), page.heightMm(), barcodes, profile);
    }

    Fitted gently() throws DocumentException, IOException {
        OptionalDouble measured = survey.emMm();
        double emMm = measured.orElse(USUAL_EM_MM);
        double needed = measured.isPresent() ? Math.min(1, SMALLEST_EM_MM / emMm) : 0;
        double whole = WholePage.scaleToHead(ink.widthMm(), profile);
        double bodyAlone = WholePage.scaleToHead(survey.body().box().width() / survey.dotsPerMm(), profile);
        boolean marginsMatter = survey.hasMargins() && bodyAlone > whole;
        if (whole >= needed && !marginsMatter) {
            WholePage cropped = WholePage.draw(page, ink, barcodes, profile);
            return cropped.codesHadRoom() ? new Fitted(cropped.picture(), Step.CROP) : setAgain(whole, emMm);
        }
        return setAgain(bodyAlone >= needed ? bodyAlone : Math.min(1, SET_AGAIN_EM_MM / emMm), emMm);
    }

    /** Sets the text again at its own size. */
    Fitted atOwnSize() throws DocumentException, IOException {
        return setAgain(1, survey.emMm().orElse(USUAL_EM_MM));
    }

    /** The page is drawn again at its final scale, so that its letters are moved and never resampled. */
    private Fitted setAgain(double scale, double emMm) throws DocumentException, IOException {
        Grid grid = Grid.trueSize(profile).scaled(scale);
        Region region = grid.padded(ink);
        if (grid.pixels(region) > MAX_PIXELS) {
            return new Fitted(WholePage.draw(page, ink, barcodes, profile).picture(), Step.CROP);
        }
        Dissection parts = Math.abs(survey.dotsPerMm() * grid.dotMm() - 1) < 1e-9
                ? survey
                : Dissection.of(grid.draw(page, region), grid, region, page.heightMm(), barcodes, profile);
        return parts.set(emMm, page.isRightToLeft(), profile.dots());
    }
}
