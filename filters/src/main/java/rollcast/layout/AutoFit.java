package rollcast.layout;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import rollcast.document.DocumentException;
import rollcast.document.Region;
import rollcast.document.Turn;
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

    private final Profile profile;
    private final boolean mayTurn;

    /** @param mayTurn false if the job has said which way up its pages lie */
    AutoFit(Profile profile, boolean mayTurn) {
        this.profile = profile;
        this.mayTurn = mayTurn;
    }

    /** @param enlarged whether the page's size is Rollcast's own doing, and so no sign of a label */
    Fitting gently(Survey found, boolean enlarged) throws DocumentException, IOException {
        if (!enlarged && isLabel(found)) {
            return inOnePiece(found);
        }
        Survey survey = straightened(found);
        OptionalDouble size = bodySize(survey);
        if (survey.parts().isOnItsSide() || (!enlarged && isLabel(survey))) {
            return inOnePiece(survey);
        }
        if (size.isEmpty()) {
            return whole(survey);
        }
        double emMm = size.getAsDouble() * survey.grid().dotMm();
        double needed = Math.min(1, Sizes.WHOLE_PAGE_PT * MM_PER_POINT / emMm);
        double whole = WholePage.scaleToHead(survey.ink().widthMm(), profile);
        List<Area> parts = Margins.parts(survey);
        double bodyAlone = WholePage.scaleToHead(
                Margins.body(parts).box().width() * survey.grid().dotMm(), profile);
        if (whole >= needed && (parts.size() == 1 || bodyAlone <= whole)) {
            WholePage cropped = WholePage.draw(survey.page(), survey.ink(), survey.codes(), profile);
            if (cropped.codesHadRoom()) {
                return survey.fitting(cropped.roll().fitted(), whole * survey.smallestTextMm(), whole);
            }
        }
        return setAgain(
                survey, bodyAlone >= needed ? bodyAlone : Math.min(1, Sizes.BODY_PT * MM_PER_POINT / emMm), true);
    }

    /** Sets the text again at its own size. */
    Fitting atOwnSize(Survey found) throws DocumentException, IOException {
        Survey survey = straightened(found);
        return survey.parts().isOnItsSide() || isUnfit(survey) ? inOnePiece(survey) : setAgain(survey, 1, false);
    }

    /** Lays all of the page along the roll, cut only between its lines. */
    Fitting sideways(Survey found) throws DocumentException, IOException {
        Survey survey = straightened(found);
        OptionalDouble size = bodySize(survey);
        if (size.isEmpty()) {
            return inOnePiece(survey);
        }
        double emMm = size.getAsDouble() * survey.grid().dotMm();
        Sizes sizes = sizes(survey, Math.min(1, Sizes.BODY_PT * MM_PER_POINT / emMm), true);
        Press press = new Press(survey, sizes, profile);
        return fitting(survey, press.printSideways(Sections.of(survey.area(), sizes.bodyEm())));
    }

    /** Scaled to the head as it lies. */
    Fitting whole(Survey survey) throws DocumentException, IOException {
        WholePage whole = WholePage.draw(survey.page(), survey.ink(), survey.codes(), profile);
        Survey upright = survey.parts().isOnItsSide() ? survey.upright(profile) : survey;
        return survey.fitting(whole.roll().fitted(), whole.scale() * upright.smallestTextMm(), whole.scale());
    }

    /** Whole, and turned along the roll if that makes it larger. */
    Fitting inOnePiece(Survey survey) throws DocumentException, IOException {
        Region ink = survey.ink();
        if (!mayTurn
                || WholePage.scaleToHead(ink.heightMm(), profile)
                        < 1.15 * WholePage.scaleToHead(ink.widthMm(), profile)) {
            return whole(survey);
        }
        Survey upright = survey.upright(profile);
        Survey turned = upright.ink().widthMm() < 0.9 * ink.widthMm()
                ? upright
                : Survey.of(survey.page().turned(Turn.CLOCKWISE), profile).orElse(survey);
        WholePage whole = WholePage.draw(turned.page(), turned.ink(), turned.codes(), profile);
        double smallestMm = whole.scale() * Math.min(survey.smallestTextMm(), upright.smallestTextMm());
        return turned.fitting(new Fitted(whole.roll().fitted().picture(), Step.ROTATE), smallestMm, whole.scale());
    }

    private Survey straightened(Survey survey) throws DocumentException, IOException {
        return (mayTurn ? survey.upright(profile) : survey).level(profile);
    }

    private static OptionalDouble bodySize(Survey survey) {
        return isUnfit(survey) ? OptionalDouble.empty() : survey.bodySize();
    }

    private static boolean isUnfit(Survey survey) {
        int phrases = survey.area().phrases().size();
        return phrases == 0 || phrases > MOST_PHRASES || survey.isUpsideDown();
    }

    /**
     * Couriers and gatekeepers find each field of a label or a ticket by its place. One is known by its size, with a
     * code, or with a rule or a drawing right across it.
     */
    private static boolean isLabel(Survey survey) {
        Region ink = survey.ink();
        double pageSideMm = Math.min(survey.page().widthMm(), survey.page().heightMm());
        double pageLengthMm = Math.max(survey.page().widthMm(), survey.page().heightMm());
        boolean onOwnPaper = pageSideMm <= WIDEST_LABEL_MM
                && pageLengthMm <= LONGEST_LABEL_MM
                && survey.page().widthMm() > NARROWEST_LABEL_MM;
        boolean onSheet = ink.widthMm() > NARROWEST_LABEL_MM
                && ink.widthMm() <= WIDEST_LABEL_MM
                && ink.heightMm() <= LONGEST_LABEL_MM;
        if (survey.bodySize().orElse(Double.MAX_VALUE) * survey.grid().dotMm() < Sizes.LEGIBLE_PT * MM_PER_POINT) {
            // It is a small picture of a larger page.
            return false;
        }
        if (!survey.codes().isEmpty() || survey.parts().hasUnreadBars()) {
            return onOwnPaper || onSheet;
        }
        long wide = Stream.concat(
                        survey.area().rules().stream(),
                        survey.area().phrases().stream().filter(each -> !each.isText()))
                .filter(each -> each.box().width() * survey.grid().dotMm() > 0.9 * ink.widthMm())
                .count();
        return onOwnPaper && pageSideMm > NARROWEST_LABEL_MM && pageLengthMm > 1.35 * pageSideMm && wide > 0;
    }

    private Fitting setAgain(Survey survey, double scale, boolean mayShrink) throws DocumentException, IOException {
        if (survey.grid().dotMm() > 1.5 * profile.dotMm() / scale) {
            // The sheet of a poster or a plan is too coarse to print from.
            return inOnePiece(survey);
        }
        Sizes sizes = sizes(survey, scale, mayShrink);
        return fitting(survey, new Press(survey, sizes, profile).print(strips(survey, sizes)));
    }

    List<Strip> strips(Survey survey, Sizes sizes) {
        Typesetter typesetter = new Typesetter(survey.area(), sizes, profile.dots());
        return Margins.parts(survey).stream()
                .flatMap(part -> typesetter.set(part, part.box()).stream())
                .toList();
    }

    Sizes sizes(Survey survey, double scale, boolean mayShrink) {
        double coarseness = survey.grid().dotMm() / profile.dotMm();
        double em = survey.bodySize().orElse(USUAL_EM_MM / survey.grid().dotMm());
        return new Sizes(scale * coarseness, coarseness, em, 1 / profile.dotMm(), mayShrink);
    }

    private static Fitting fitting(Survey survey, Roll roll) throws DocumentException {
        return survey.fitting(
                roll.fitted(),
                roll.smallestTextMm(),
                roll.figureDotMm() / survey.grid().dotMm());
    }
}
