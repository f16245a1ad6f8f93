package rollcast.layout;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import rollcast.document.DocumentException;
import rollcast.document.Region;
import rollcast.document.Turn;
import rollcast.layout.model.Area;
import rollcast.layout.model.Sizes;
import rollcast.layout.model.Strip;
import rollcast.layout.paint.Roll;
import rollcast.layout.paint.StripPainter;
import rollcast.layout.paint.WholePage;
import rollcast.layout.reflow.SectionFitter;
import rollcast.layout.reflow.Sections;
import rollcast.layout.segment.Margins;
import rollcast.layout.segment.PageAnalysis;
import rollcast.profile.Profile;

/** Fits a page that is wider than the head by the gentlest step that keeps it readable and true. */
final class AutoFit {
    private static final double USUAL_EM_MM = 10 * MM_PER_POINT;

    /** Shipping labels are 4 inches or 105 mm wide, and up to twice as long. A receipt is narrower. */
    private static final double NARROWEST_LABEL_MM = 82;

    static final double WIDEST_LABEL_MM = 115;
    private static final double LONGEST_LABEL_MM = 220;

    /** A page with more is a map or a texture. */
    private static final int MOST_PHRASES = 6000;

    private static final double WORTH_TURNING = 1.15;
    private static final double CLEARLY_NARROWER = 0.9;
    private static final double RIGHT_ACROSS = 0.9;
    private static final double LEAST_LABEL_ASPECT = 1.35;
    private static final double COARSEST_SHEET = 1.5;

    private final Profile profile;
    private final boolean mayTurn;

    /** @param mayTurn false if the job has said which way up its pages lie */
    AutoFit(Profile profile, boolean mayTurn) {
        this.profile = profile;
        this.mayTurn = mayTurn;
    }

    /** @param enlarged whether the page's size is Rollcast's own doing, and so no sign of a label */
    Fitting fitReadably(PageAnalysis found, boolean enlarged) throws DocumentException, IOException {
        if (!enlarged && isLabel(found)) {
            return inOnePiece(found);
        }
        PageAnalysis analysis = straightened(found);
        OptionalDouble size = bodySize(analysis);
        if (analysis.parts().isOnItsSide() || (!enlarged && isLabel(analysis))) {
            return inOnePiece(analysis);
        }
        if (size.isEmpty()) {
            return whole(analysis);
        }
        double emMm = size.getAsDouble() * analysis.grid().dotMm();
        double needed = Math.min(1, Sizes.WHOLE_PAGE_PT * MM_PER_POINT / emMm);
        double whole = WholePage.scaleToHead(analysis.ink().widthMm(), profile);
        List<Area> parts = Margins.parts(analysis);
        double bodyAlone = WholePage.scaleToHead(
                Margins.body(parts).box().width() * analysis.grid().dotMm(), profile);
        if (whole >= needed && (parts.size() == 1 || bodyAlone <= whole)) {
            WholePage cropped = WholePage.draw(analysis, profile);
            if (cropped.codesHadRoom()) {
                return Fitting.of(analysis, cropped.roll().fitted(), whole * analysis.smallestTextMm(), whole);
            }
        }
        return setAgain(
                analysis, bodyAlone >= needed ? bodyAlone : Math.min(1, Sizes.BODY_PT * MM_PER_POINT / emMm), true);
    }

    /** Sets the text again at its own size. */
    Fitting atOwnSize(PageAnalysis found) throws DocumentException, IOException {
        PageAnalysis analysis = straightened(found);
        return analysis.parts().isOnItsSide() || isUnfit(analysis)
                ? inOnePiece(analysis)
                : setAgain(analysis, 1, false);
    }

    /** Lays all of the page along the roll, cut only between its lines. */
    Fitting sideways(PageAnalysis found) throws DocumentException, IOException {
        PageAnalysis analysis = straightened(found);
        OptionalDouble size = bodySize(analysis);
        if (size.isEmpty()) {
            return inOnePiece(analysis);
        }
        double emMm = size.getAsDouble() * analysis.grid().dotMm();
        Sizes sizes = sizes(analysis, Math.min(1, Sizes.BODY_PT * MM_PER_POINT / emMm), true);
        StripPainter painter = new StripPainter(analysis, sizes, profile);
        return fitting(analysis, painter.printSideways(Sections.of(analysis.area(), sizes.bodyEm())));
    }

    /** Scaled to the head as it lies. */
    Fitting whole(PageAnalysis analysis) throws DocumentException, IOException {
        WholePage whole = WholePage.draw(analysis, profile);
        PageAnalysis upright = analysis.parts().isOnItsSide() ? analysis.upright(profile) : analysis;
        return Fitting.of(analysis, whole.roll().fitted(), whole.scale() * upright.smallestTextMm(), whole.scale());
    }

    /** Whole, and turned along the roll if that makes it larger. */
    Fitting inOnePiece(PageAnalysis analysis) throws DocumentException, IOException {
        Region ink = analysis.ink();
        if (!mayTurn
                || WholePage.scaleToHead(ink.heightMm(), profile)
                        < WORTH_TURNING * WholePage.scaleToHead(ink.widthMm(), profile)) {
            return whole(analysis);
        }
        PageAnalysis upright = analysis.upright(profile);
        PageAnalysis turned = upright.ink().widthMm() < CLEARLY_NARROWER * ink.widthMm()
                ? upright
                : PageAnalysis.of(analysis.page().turned(Turn.CLOCKWISE), profile)
                        .orElse(analysis);
        WholePage whole = WholePage.draw(turned, profile);
        double smallestMm = whole.scale() * Math.min(analysis.smallestTextMm(), upright.smallestTextMm());
        return Fitting.of(turned, new Fitted(whole.roll().fitted().picture(), Step.ROTATE), smallestMm, whole.scale());
    }

    private PageAnalysis straightened(PageAnalysis analysis) throws DocumentException, IOException {
        return (mayTurn ? analysis.upright(profile) : analysis).level(profile);
    }

    private static OptionalDouble bodySize(PageAnalysis analysis) {
        return isUnfit(analysis) ? OptionalDouble.empty() : analysis.bodySize();
    }

    private static boolean isUnfit(PageAnalysis analysis) {
        int phrases = analysis.area().phrases().size();
        return phrases == 0 || phrases > MOST_PHRASES || analysis.isUpsideDown();
    }

    /**
     * Couriers and gatekeepers find each field of a label or a ticket by its place. One is known by its size, with a
     * code, or with a rule or a drawing right across it.
     */
    private static boolean isLabel(PageAnalysis analysis) {
        Region ink = analysis.ink();
        double pageSideMm = Math.min(analysis.page().widthMm(), analysis.page().heightMm());
        double pageLengthMm =
                Math.max(analysis.page().widthMm(), analysis.page().heightMm());
        boolean onOwnPaper = pageSideMm <= WIDEST_LABEL_MM
                && pageLengthMm <= LONGEST_LABEL_MM
                && analysis.page().widthMm() > NARROWEST_LABEL_MM;
        boolean onSheet = ink.widthMm() > NARROWEST_LABEL_MM
                && ink.widthMm() <= WIDEST_LABEL_MM
                && ink.heightMm() <= LONGEST_LABEL_MM;
        if (analysis.bodySize().orElse(Double.MAX_VALUE) * analysis.grid().dotMm() < Sizes.LEGIBLE_PT * MM_PER_POINT) {
            // It is a small picture of a larger page.
            return false;
        }
        if (!analysis.codes().isEmpty() || analysis.parts().hasUnreadBars()) {
            return onOwnPaper || onSheet;
        }
        long wide = Stream.concat(
                        analysis.area().rules().stream(),
                        analysis.area().phrases().stream().filter(each -> !each.isText()))
                .filter(each -> each.box().width() * analysis.grid().dotMm() > RIGHT_ACROSS * ink.widthMm())
                .count();
        return onOwnPaper
                && pageSideMm > NARROWEST_LABEL_MM
                && pageLengthMm > LEAST_LABEL_ASPECT * pageSideMm
                && wide > 0;
    }

    private Fitting setAgain(PageAnalysis analysis, double scale, boolean mayShrink)
            throws DocumentException, IOException {
        if (analysis.grid().dotMm() > COARSEST_SHEET * profile.dotMm() / scale) {
            // The sheet of a poster or a plan is too coarse to print from.
            return inOnePiece(analysis);
        }
        Sizes sizes = sizes(analysis, scale, mayShrink);
        return fitting(analysis, new StripPainter(analysis, sizes, profile).print(strips(analysis, sizes)));
    }

    List<Strip> strips(PageAnalysis analysis, Sizes sizes) {
        SectionFitter fitter = new SectionFitter(analysis.area(), sizes, profile.dots());
        return Margins.parts(analysis).stream()
                .flatMap(part -> fitter.set(part, part.box()).stream())
                .toList();
    }

    Sizes sizes(PageAnalysis analysis, double scale, boolean mayShrink) {
        double coarseness = analysis.grid().dotMm() / profile.dotMm();
        double em = analysis.bodySize().orElse(USUAL_EM_MM / analysis.grid().dotMm());
        return new Sizes(scale * coarseness, coarseness, em, 1 / profile.dotMm(), mayShrink);
    }

    private static Fitting fitting(PageAnalysis analysis, Roll roll) throws DocumentException {
        return Fitting.of(
                analysis,
                roll.fitted(),
                roll.smallestTextMm(),
                roll.figureDotMm() / analysis.grid().dotMm());
    }
}
