package rollcast.layout;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import rollcast.document.DocumentException;
import rollcast.document.Region;
import rollcast.document.Turn;
import rollcast.layout.model.Costs;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Sizes;
import rollcast.layout.model.Trace;
import rollcast.layout.paint.PaintedRoll;
import rollcast.layout.paint.StripPainter;
import rollcast.layout.paint.WholePage;
import rollcast.layout.reflow.SectionFitter;
import rollcast.layout.reflow.Sections;
import rollcast.layout.segment.Margins;
import rollcast.layout.segment.PageAnalysis;
import rollcast.layout.segment.SharedSheet;
import rollcast.profile.Profile;

/** Fits a page that is wider than the head, in the cheapest way that does not change its meaning. */
final class AutoFit {
    private static final double USUAL_EM_MM = 10 * MM_PER_POINT;

    /** Type is measured a little too small, so this is about 5 pt. */
    private static final double NARROW_PAGE_PT = 4.6;

    private static final double WORTH_TURNING = 1.15;
    private static final double CLEARLY_NARROWER = 0.9;

    /** The gap for cutting the label off. */
    private static final double LABEL_GAP_MM = 8;

    private static final double NEARLY = 0.98;
    private static final double COARSEST_SHEET = 1.5;

    private final Profile profile;
    private final boolean mayTurn;
    private final Trace trace;

    /**
     * Makes a fitter.
     *
     * @param mayTurn false if the job has said which way up its pages lie
     */
    AutoFit(Profile profile, boolean mayTurn, Trace trace) {
        this.trace = trace;
        this.profile = profile;
        this.mayTurn = mayTurn;
    }

    /**
     * Fits the page as its {@link PageKind} needs.
     *
     * @param enlarged whether Rollcast chose the page's size, which is then no sign of a label
     */
    Fitting fitReadably(PageAnalysis found, boolean enlarged) throws DocumentException, IOException {
        if (!enlarged && PageKind.isLabel(found)) {
            // A label is not straightened, since its fields may run several ways.
            explain(PageKind.LABEL, found);
            return inOnePiece(found);
        }
        Optional<SharedSheet> shared = enlarged ? Optional.empty() : SharedSheet.of(found);
        return shared.isPresent() ? labelAndRest(shared.get()) : byKind(straightened(found), enlarged);
    }

    private Fitting labelAndRest(SharedSheet sheet) throws DocumentException, IOException {
        trace.note(() -> "A label shares the page. It is fitted by itself, in one piece.");
        Fitting label =
                inOnePiece(straightened(PageAnalysis.of(sheet.label(), profile).orElseThrow()));
        Optional<PageAnalysis> other = PageAnalysis.of(sheet.rest(), profile);
        if (other.isEmpty()) {
            return label;
        }
        Fitting rest = byKind(straightened(other.get()), false);
        int gap = profile.rows(LABEL_GAP_MM);
        return sheet.isLabelFirst() ? label.over(rest, gap) : rest.over(label, gap);
    }

    private Fitting byKind(PageAnalysis analysis, boolean enlarged) throws DocumentException, IOException {
        return switch (classify(analysis, enlarged)) {
            case LABEL, ON_ITS_SIDE -> inOnePiece(analysis);
            case PICTURE -> whole(analysis);
            case RECEIPT -> wholeIfLegible(analysis);
            case SCREEN -> wholeIfLegible(analysis.cropped());
            case DOCUMENT -> cheapest(analysis);
        };
    }

    private PageKind classify(PageAnalysis analysis, boolean enlarged) {
        PageKind kind = PageKind.of(analysis, enlarged, profile);
        explain(kind, analysis);
        return kind;
    }

    private void explain(PageKind kind, PageAnalysis analysis) {
        trace.segmented(analysis.parts()::original, analysis.area());
        trace.note(() -> "The page's kind is " + kind + ".");
    }

    private Fitting wholeIfLegible(PageAnalysis analysis) throws DocumentException, IOException {
        return wholeScale(analysis) >= scaleFor(NARROW_PAGE_PT, analysis) ? whole(analysis) : cheapest(analysis);
    }

    /** The page cropped and shrunk, or rearranged, whichever costs less. */
    private Fitting cheapest(PageAnalysis analysis) throws DocumentException, IOException {
        double easy = scaleFor(Sizes.WHOLE_PAGE_PT, analysis);
        double whole = wholeScale(analysis);
        double bodyAlone = WholePage.scaleToHead(
                Margins.body(Margins.parts(analysis)).box().width()
                        * analysis.grid().dotMm(),
                profile);
        double scale = bodyAlone >= easy ? bodyAlone : scaleFor(Sizes.BODY_PT, analysis);
        if (isTooCoarse(analysis, scale)) {
            return inOnePiece(analysis);
        }
        Sizes sizes = sizes(analysis, scale, true);
        Costs costs = new Costs(sizes, profile.dots());
        List<LayoutStrip> strips = strips(analysis, sizes);
        double rearranged = costs.rearranged(analysis.area(), strips);
        double shrunk = costs.whole(analysis.area(), whole * sizes.trueScale());
        trace.note(() -> String.format(
                Locale.ROOT, "The page costs %.0f if it is shrunk, and %.0f if it is rearranged.", shrunk, rearranged));
        if (shrunk <= rearranged || whole >= Math.max(easy, bodyAlone * NEARLY)) {
            WholePage page = WholePage.draw(analysis, profile);
            trace.note(() -> "Shrunk, it repeats " + page.repeatedCodes() + " codes.");
            if (page.repeatedCodes() == 0 || shrunk + Costs.REPEATED_CODE * page.repeatedCodes() <= rearranged) {
                return Fitting.of(analysis, page.roll().fitted(), whole * analysis.smallestTextMm(), whole);
            }
        }
        return painted(analysis, sizes, strips);
    }

    private double wholeScale(PageAnalysis analysis) {
        return WholePage.scaleToHead(analysis.ink().widthMm(), profile);
    }

    /** The scale at which the body text has that size. Never above 1. */
    private static double scaleFor(double points, PageAnalysis analysis) {
        return Math.min(
                1,
                points
                        * MM_PER_POINT
                        / (analysis.bodySize().orElseThrow() * analysis.grid().dotMm()));
    }

    /** Reflows the text at its own size. */
    Fitting atOwnSize(PageAnalysis found) throws DocumentException, IOException {
        PageAnalysis analysis = straightened(found);
        if (!hasLines(analysis) || isTooCoarse(analysis, 1)) {
            return inOnePiece(analysis);
        }
        Sizes sizes = sizes(analysis, 1, false);
        return painted(analysis, sizes, strips(analysis, sizes));
    }

    /** Lays all of the page along the roll, cut only between its lines. */
    Fitting sideways(PageAnalysis found) throws DocumentException, IOException {
        PageAnalysis analysis = straightened(found);
        if (!hasLines(analysis)) {
            return inOnePiece(analysis);
        }
        Sizes sizes = sizes(analysis, scaleFor(Sizes.BODY_PT, analysis), true);
        StripPainter painter = new StripPainter(analysis, sizes, profile, trace);
        return fitting(analysis, painter.printSideways(Sections.of(analysis.area(), sizes.bodyEm())));
    }

    /** Scales the whole page to the head, without turning it. */
    Fitting whole(PageAnalysis analysis) throws DocumentException, IOException {
        WholePage whole = WholePage.draw(analysis, profile);
        PageAnalysis upright = analysis.parts().isOnItsSide() ? analysis.upright(profile) : analysis;
        return Fitting.of(analysis, whole.roll().fitted(), whole.scale() * upright.smallestTextMm(), whole.scale());
    }

    /** Scales the whole page, and turns it along the roll if that makes it larger. */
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

    /** Whether the page has lines of text to reflow. If the job says how to fit, the page's size does not matter. */
    private boolean hasLines(PageAnalysis analysis) {
        return classify(analysis, true) == PageKind.DOCUMENT;
    }

    /** Whether the analysed sheet is too coarse to print from, as for a poster or a plan. */
    private boolean isTooCoarse(PageAnalysis analysis, double scale) {
        return analysis.grid().dotMm() > COARSEST_SHEET * profile.dotMm() / scale;
    }

    private Fitting painted(PageAnalysis analysis, Sizes sizes, List<LayoutStrip> strips)
            throws DocumentException, IOException {
        trace.planned(strips);
        return fitting(analysis, new StripPainter(analysis, sizes, profile, trace).print(strips));
    }

    private List<LayoutStrip> strips(PageAnalysis analysis, Sizes sizes) {
        SectionFitter fitter = new SectionFitter(analysis.area(), sizes, profile.dots(), trace);
        return Margins.parts(analysis).stream()
                .flatMap(part -> fitter.set(part, part.box()).stream())
                .toList();
    }

    Sizes sizes(PageAnalysis analysis, double scale, boolean mayShrink) {
        double coarseness = analysis.grid().dotMm() / profile.dotMm();
        double em = analysis.bodySize().orElse(USUAL_EM_MM / analysis.grid().dotMm());
        return new Sizes(scale * coarseness, coarseness, em, 1 / profile.dotMm(), mayShrink);
    }

    private static Fitting fitting(PageAnalysis analysis, PaintedRoll roll) throws DocumentException {
        return Fitting.of(
                analysis,
                roll.fitted(),
                roll.smallestTextMm(),
                roll.figureDotMm() / analysis.grid().dotMm());
    }
}
