package rollcast.layout;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import rollcast.barcode.Barcode;
import rollcast.document.DocumentException;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.PicturePage;
import rollcast.document.Region;
import rollcast.document.Turn;
import rollcast.document.Watermark;
import rollcast.picture.Bicubic;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings.Fit;

/** Fits pages to a roll. No way of fitting loses ink, and each drops the blank paper above and below it. */
public final class Layout {
    /** Clients round the size of the roll. */
    private static final double PAPER_SLACK_MM = 2;

    private static final double LONGEST_BLANK_MM = 16;
    private static final double LONGEST_BLANK_ON_ROLL_MM = 50;

    private final Profile profile;
    private final Grid trueSize;

    public Layout(Profile profile) {
        this.profile = profile;
        this.trueSize = Grid.trueSize(profile);
    }

    /** Nothing, if the page is blank. */
    public Optional<Fitted> fit(Page page, Fit fit) throws DocumentException, IOException {
        return fit(page, fit, true).map(Fitting::fitted);
    }

    /**
     * Nothing, if the page is blank.
     *
     * @param mayTurn false if the job has said which way up the page lies
     */
    public Optional<Fitting> fit(Page page, Fit fit, boolean mayTurn) throws DocumentException, IOException {
        Drawing drawing = draw(page, fit).orElse(null);
        if (drawing == null) {
            return Optional.empty();
        }
        AutoFit auto = new AutoFit(profile, mayTurn);
        boolean turns = fit == Fit.ROTATE && !fits(drawing);
        try {
            if (fit == Fit.WIDTH || fit == Fit.ACTUAL) {
                return Optional.of(exactly(drawing, fit, auto));
            }
            return turns
                    ? whole(page.turned(Turn.CLOCKWISE), auto).map(fitting -> fitting.by(Step.ROTATE))
                    : Optional.of(tidied(withWatermarkFirst(drawing, fit, auto)));
        } catch (RuntimeException e) {
            // The analysis is guesswork about any page at all, and a slip in it is no reason not to print.
            LoggerFactory.getLogger(Layout.class).warn("A page could not be analysed, and is scaled whole", e);
            Drawing shown = turns ? draw(page.turned(Turn.CLOCKWISE), fit).orElse(drawing) : drawing;
            return Optional.of(unanalysed(shown).by(turns ? Step.ROTATE : Step.CROP));
        }
    }

    private Optional<Drawing> draw(Page page, Fit fit) throws DocumentException, IOException {
        if (fit == Fit.WIDTH) {
            return Drawing.of(page, trueSize.scaled(profile.headMm() / page.widthMm()));
        }
        boolean exact = fit == Fit.ACTUAL || (isForRoll(page) && trueSize.canDraw(Drawing.whole(page)));
        return Drawing.of(page, exact ? trueSize : Drawing.bounded(trueSize, page));
    }

    private boolean isForRoll(Page page) {
        return page.widthMm() <= profile.paperMm() + PAPER_SLACK_MM;
    }

    private boolean fits(Drawing drawing) {
        return drawing.grid().equals(trueSize) && new TrueSize(drawing, profile).fits();
    }

    private Fitting exactly(Drawing drawing, Fit fit, AutoFit auto) throws DocumentException, IOException {
        Page page = drawing.page();
        TrueSize dots = new TrueSize(drawing, profile);
        if (!dots.fits() && isForRoll(page)) {
            // A card that is inked to its edges is a little wider than the head. Strips would ruin it.
            return whole(page, auto).orElseThrow();
        }
        Greymap picture = dots.fits() ? dots.window(fit == Fit.WIDTH || isForRoll(page)) : dots.strips();
        Fitted fitted = new Fitted(picture, fit == Fit.WIDTH ? Step.WIDTH : Step.ACTUAL);
        double scale = trueSize.dotMm() / drawing.grid().dotMm();
        if (scale < 1) {
            return Fitting.ofScaled(fitted, page, scale, profile);
        }
        List<Barcode> codes = drawing.codes();
        return new Fitting(fitted, scale * smallestTextMm(drawing.glance(codes)), codes, false);
    }

    /** A watermark would be torn up with the page, and would keep the text under it from being set again. */
    private Fitting withWatermarkFirst(Drawing drawing, Fit fit, AutoFit auto) throws DocumentException, IOException {
        Page page = drawing.page();
        boolean staysWhole = fits(drawing)
                || fit == Fit.ROTATE
                || Math.min(page.widthMm(), page.heightMm()) <= AutoFit.WIDEST_LABEL_MM;
        Optional<Watermark> mark = staysWhole ? Optional.empty() : page.watermark();
        Optional<Drawing> rest = mark.isPresent() ? draw(mark.get().rest(), fit) : Optional.empty();
        // Words in a hidden layer, or in white on white, must not appear.
        if (rest.isEmpty() || rest.get().looksLike(drawing)) {
            return analysed(drawing, fit, auto, false);
        }
        Fitting fitting = analysed(rest.get(), fit, auto, false);
        return fitting.with(
                WatermarkTitle.over(fitting.fitted(), mark.orElseThrow().words(), profile));
    }

    private Fitting analysed(Drawing drawing, Fit fit, AutoFit auto, boolean enlarged)
            throws DocumentException, IOException {
        Page page = drawing.page();
        boolean asItIs = fits(drawing) && (fit != Fit.SIDEWAYS || isForRoll(page));
        boolean mayBePhoto =
                !asItIs || (page instanceof PicturePage picture && picture.hasArbitrarySize(profile.dots()));
        Optional<Photo> photo = mayBePhoto ? Photo.in(drawing.sheet(), drawing.ink()) : Optional.empty();
        Optional<Greymap> print = photo.flatMap(Photo::print);
        // A photo is never set as text: its lines bend and slant.
        if (print.isPresent()) {
            return filling(print.get(), auto);
        }
        if (photo.isPresent() && !asItIs) {
            return unanalysed(drawing);
        }
        List<Barcode> codes = asItIs ? drawing.codes() : List.of();
        Optional<Survey> survey = asItIs
                ? drawing.glance(codes)
                : drawing.grid().isSquare() ? Optional.of(drawing.survey()) : Survey.of(page, profile);
        Optional<Page> larger = !enlarged && photo.isEmpty() && fit != Fit.ROTATE && survey.isPresent()
                ? Enlargement.of(survey.get(), profile)
                : Optional.empty();
        Optional<Drawing> again = larger.isPresent() ? draw(larger.get(), fit) : Optional.empty();
        if (again.isPresent()) {
            return analysed(again.get(), fit, auto, true);
        }
        if (asItIs) {
            Greymap picture = new TrueSize(drawing, profile).withSoundCodes(codes, isForRoll(page));
            Step step = isForRoll(page) && !enlarged ? Step.AS_IS : Step.CROP;
            return new Fitting(new Fitted(picture, step), smallestTextMm(survey), codes, false);
        }
        return switch (fit) {
            case REFLOW -> auto.atOwnSize(survey.orElseThrow());
            case SIDEWAYS -> auto.sideways(survey.orElseThrow());
            default -> auto.gently(survey.orElseThrow(), enlarged);
        };
    }

    private static double smallestTextMm(Optional<Survey> survey) {
        return survey.map(Survey::smallestTextMm).orElse(Double.POSITIVE_INFINITY);
    }

    /** As wide as the head. */
    private Fitting filling(Greymap print, AutoFit auto) throws DocumentException, IOException {
        double scale = Math.max(1, (double) profile.dots() / print.width());
        Greymap large = Bicubic.scaled(print, scale, (int) (print.width() * scale), (int) (print.height() * scale));
        Region size = Grid.square(profile).region(large.bounds());
        return whole(new GreymapPage(large, size.widthMm(), size.heightMm()), auto)
                .orElseThrow();
    }

    private Optional<Fitting> whole(Page page, AutoFit auto) throws DocumentException, IOException {
        Optional<Survey> survey = Survey.of(page, profile);
        return survey.isPresent() ? Optional.of(auto.whole(survey.get())) : Optional.empty();
    }

    private Fitting unanalysed(Drawing drawing) throws DocumentException, IOException {
        return Fitting.unchecked(WholePage.draw(drawing.page(), drawing.inkRegion(), List.of(), profile)
                .roll()
                .fitted());
    }

    /** A receipt may leave room on purpose, for a signature or a stamp. */
    private Fitting tidied(Fitting fitting) {
        Fitted fitted = fitting.fitted();
        int longest = profile.rows(fitted.step() == Step.AS_IS ? LONGEST_BLANK_ON_ROLL_MM : LONGEST_BLANK_MM);
        return fitting.with(new Fitted(Blanks.shortened(fitted.picture(), longest, longest / 2), fitted.step()));
    }
}
