package rollcast.render;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.io.IOException;
import java.util.Optional;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.layout.Fitted;
import rollcast.layout.Fitting;
import rollcast.layout.Step;
import rollcast.message.MessageCode;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.setting.Label;

/** Centres the ink of a page on one label: at true size if it fits, and shrunk if not. */
final class LabelFit {
    /** The margin, since a label never stops at exactly the same place twice. */
    private static final double MARGIN_MM = 1;

    /** The maximum size of the picture that is searched for ink. */
    private static final double MAX_SEARCH_PIXELS = 16_000_000;

    private final Profile profile;
    private final double dotMm;
    private final double rowMm;
    private final int dots;
    private final int rows;

    LabelFit(Profile profile, Label label) throws DocumentException {
        this.profile = profile;
        this.dotMm = profile.dotMm();
        this.rowMm = profile.mm(1);
        this.dots = Math.min(profile.dots(), (int) (label.widthMm() / dotMm));
        this.rows = profile.rows(label.lengthMm());
        if (profile.dialect() != Profile.Dialect.ESCPOS && rows > profile.formRows()) {
            throw new DocumentException(
                    UNPRINTABLE, MessageCode.LABEL_TOO_LONG.with((int) profile.mm(profile.formRows())));
        }
    }

    /**
     * A picture as wide as the head, from the top of the label to the bottom of the ink; empty if the page is blank.
     */
    Optional<Fitting> fit(Page page) throws DocumentException, IOException {
        double coarseness =
                Math.max(1, Math.sqrt(page.widthMm() / dotMm * page.heightMm() / rowMm / MAX_SEARCH_PIXELS));
        Greymap sheet = draw(page, new Region(0, 0, page.widthMm(), page.heightMm()), 1 / coarseness);
        Box ink = sheet.inkBox().orElse(null);
        if (ink == null) {
            return Optional.empty();
        }
        if (coarseness == 1 && ink.width() <= dots && ink.height() <= rows) {
            return Optional.of(fitting(page, centred(sheet, ink), 1));
        }
        double acrossMm = dotMm * coarseness;
        double alongMm = rowMm * coarseness;
        Region region =
                new Region(ink.left() * acrossMm, ink.top() * alongMm, ink.width() * acrossMm, ink.height() * alongMm);
        double scale = Math.min(
                (dots * dotMm - 2 * MARGIN_MM) / region.widthMm(), (rows * rowMm - 2 * MARGIN_MM) / region.heightMm());
        Greymap shrunk = draw(page, region, Math.min(1, scale));
        return Optional.of(fitting(page, centred(shrunk, shrunk.bounds()), Math.min(1, scale)));
    }

    private Fitting fitting(Page page, Greymap label, double scale) throws DocumentException, IOException {
        return Fitting.ofScaled(new Fitted(label, Step.LABEL), page, scale, profile);
    }

    /** Draws the region, extended to whole dots at its right and bottom, so that the scale is exact. */
    private Greymap draw(Page page, Region region, double scale) throws DocumentException, IOException {
        int across = (int) Math.ceil(region.widthMm() * scale / dotMm);
        int along = (int) Math.ceil(region.heightMm() * scale / rowMm);
        return page.draw(
                new Region(region.leftMm(), region.topMm(), across * dotMm / scale, along * rowMm / scale),
                across,
                along);
    }

    private Greymap centred(Greymap from, Box ink) {
        int top = (rows - ink.height()) / 2;
        Greymap label = new Greymap(profile.dots(), top + ink.height());
        label.paste(from, ink, (dots - ink.width()) / 2, top);
        return label;
    }
}
