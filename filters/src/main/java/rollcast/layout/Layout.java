package rollcast.layout;

import java.io.IOException;
import java.io.UncheckedIOException;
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
import rollcast.layout.model.Grid;
import rollcast.layout.model.Trace;
import rollcast.layout.paint.Blanks;
import rollcast.layout.paint.TrueSize;
import rollcast.layout.paint.WatermarkTitle;
import rollcast.layout.paint.WholePage;
import rollcast.layout.segment.Enlargement;
import rollcast.layout.segment.PageAnalysis;
import rollcast.layout.segment.PageImage;
import rollcast.layout.segment.PaleWatermark;
import rollcast.layout.segment.Photo;
import rollcast.layout.segment.SharedSheet;
import rollcast.picture.Bicubic;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings.Fit;

/** Fits pages to a roll. No way of fitting loses ink, and each drops the blank paper above and below it. */
public final class Layout {
    /** The tolerance for a page's width, since clients round the size of the roll. */
    private static final double PAPER_SLACK_MM = 2;

    private static final double LONGEST_BLANK_MM = 16;
    private static final double LONGEST_BLANK_ON_ROLL_MM = 50;

    private final Profile profile;
    private final Grid trueSize;
    private final Trace trace;

    public Layout(Profile profile) {
        this(profile, Trace.NONE);
    }

    public Layout(Profile profile, Explanation explanation) {
        this(profile, explanation.nextPage());
    }

    Layout(Profile profile, Trace trace) {
        this.trace = trace;
        this.profile = profile;
        this.trueSize = Grid.trueSize(profile);
    }

    /** Fits a page. Empty if the page is blank. */
    public Optional<Fitted> fit(Page page, Fit fit) throws DocumentException, IOException {
        return fit(page, fit, true).map(Fitting::fitted);
    }

    /**
     * Fits a page. Empty if the page is blank.
     *
     * @param mayTurn false if the job has said which way up the page lies
     */
    public Optional<Fitting> fit(Page page, Fit fit, boolean mayTurn) throws DocumentException, IOException {
        Optional<Fitting> fitting = fitOrScale(page, fit, mayTurn);
        fitting.map(Fitting::fitted).ifPresent(fitted -> {
            trace.note(() -> "The furthest step is " + fitted.step() + ".");
            trace.stage("paper", fitted::picture);
        });
        return fitting;
    }

    private Optional<Fitting> fitOrScale(Page page, Fit fit, boolean mayTurn) throws DocumentException, IOException {
        PageImage image = draw(page, fit).orElse(null);
        if (image == null) {
            return Optional.empty();
        }
        AutoFit auto = new AutoFit(profile, mayTurn, trace);
        trace.stage("page", image::sheet);
        boolean turns = fit == Fit.ROTATE && !fits(image);
        try {
            if (fit == Fit.WIDTH || fit == Fit.ACTUAL) {
                return Optional.of(exactly(image, fit, auto));
            }
            return turns
                    ? whole(page.turned(Turn.CLOCKWISE), auto).map(fitting -> fitting.by(Step.ROTATE))
                    : Optional.of(tidied(withWatermarkFirst(image, fit, auto)));
        } catch (UncheckedIOException e) {
            // The explanation could not be written, which is no fault of the analysis.
            throw e.getCause();
        } catch (RuntimeException e) {
            // The analysis is heuristic, and a bug in it must not keep the page from printing.
            LoggerFactory.getLogger(Layout.class).warn("A page could not be analysed, and is scaled whole", e);
            trace.note(() -> "The analysis failed: " + e);
            PageImage shown = turns ? draw(page.turned(Turn.CLOCKWISE), fit).orElse(image) : image;
            return Optional.of(
                    unanalysed(shown).by(turns ? Step.ROTATE : Step.CROP).afterFailure());
        }
    }

    private Optional<PageImage> draw(Page page, Fit fit) throws DocumentException, IOException {
        if (fit == Fit.WIDTH) {
            return PageImage.of(page, trueSize.scaled(profile.headMm() / page.widthMm()));
        }
        boolean exact = fit == Fit.ACTUAL || (isForRoll(page) && trueSize.canDraw(PageImage.whole(page)));
        return PageImage.of(page, exact ? trueSize : PageImage.bounded(trueSize, page));
    }

    private boolean isForRoll(Page page) {
        return page.widthMm() <= profile.paperMm() + PAPER_SLACK_MM;
    }

    private boolean fits(PageImage image) {
        return image.grid().equals(trueSize) && new TrueSize(image, profile).fits();
    }

    private Fitting exactly(PageImage image, Fit fit, AutoFit auto) throws DocumentException, IOException {
        Page page = image.page();
        TrueSize dots = new TrueSize(image, profile);
        if (!dots.fits() && isForRoll(page)) {
            // A card that is inked to its edges is a little wider than the head. Strips would ruin it.
            return whole(page, auto).orElseThrow();
        }
        Greymap picture = dots.fits() ? dots.window(fit == Fit.WIDTH || isForRoll(page)) : dots.strips();
        Fitted fitted = new Fitted(picture, fit == Fit.WIDTH ? Step.WIDTH : Step.ACTUAL);
        double scale = trueSize.dotMm() / image.grid().dotMm();
        if (scale < 1) {
            return Fitting.ofScaled(fitted, page, scale, profile);
        }
        List<Barcode> codes = image.codes();
        return new Fitting(fitted, scale * smallestTextMm(image.analyseStart(codes)), codes, false);
    }

    /**
     * Prints a watermark separately, above the page. Otherwise it would be cut up with the page, and would prevent the
     * reflow of the text under it.
     */
    private Fitting withWatermarkFirst(PageImage image, Fit fit, AutoFit auto) throws DocumentException, IOException {
        Page page = image.page();
        boolean staysWhole = fits(image)
                || fit == Fit.ROTATE
                || Math.min(page.widthMm(), page.heightMm()) <= SharedSheet.MAX_LABEL_WIDTH_MM;
        Optional<Watermark> mark = staysWhole ? Optional.empty() : page.watermark();
        Optional<PageImage> rest = mark.isPresent() ? draw(mark.get().rest(), fit) : Optional.empty();
        // Words in a hidden layer, or in white on white, must not appear.
        if (rest.isEmpty() || rest.get().looksLike(image)) {
            Fitting fitting = analysed(image, fit, auto, false);
            boolean isHindered = fit != Fit.SIDEWAYS && fitting.fitted().step() == Step.SIDEWAYS;
            return isHindered ? uprightWithoutPaleWatermark(page, fit, auto).orElse(fitting) : fitting;
        }
        return under(mark.orElseThrow(), analysed(rest.get(), fit, auto, false));
    }

    /** A watermark that is known only by its pixels is less certain, so it is taken off only to keep the page upright. */
    private Optional<Fitting> uprightWithoutPaleWatermark(Page page, Fit fit, AutoFit auto)
            throws DocumentException, IOException {
        Optional<Watermark> mark = draw(page, fit).flatMap(PaleWatermark::on);
        Optional<PageImage> rest = mark.isPresent() ? draw(mark.get().rest(), fit) : Optional.empty();
        if (rest.isEmpty()) {
            return Optional.empty();
        }
        trace.stage("without-watermark", rest.get()::sheet);
        Fitting fitting = analysed(rest.get(), fit, auto, false);
        return fitting.fitted().step() == Step.SIDEWAYS
                ? Optional.empty()
                : Optional.of(under(mark.orElseThrow(), fitting));
    }

    private Fitting under(Watermark mark, Fitting rest) throws DocumentException, IOException {
        return rest.with(WatermarkTitle.over(rest.fitted(), mark.words(), profile));
    }

    private Fitting analysed(PageImage image, Fit fit, AutoFit auto, boolean enlarged)
            throws DocumentException, IOException {
        Page page = image.page();
        boolean asItIs = fits(image) && (fit != Fit.SIDEWAYS || isForRoll(page));
        boolean mayBePhoto =
                !asItIs || (page instanceof PicturePage picture && picture.hasArbitrarySize(profile.dots()));
        Optional<Photo> photo = mayBePhoto ? Photo.in(image.sheet(), image.ink()) : Optional.empty();
        Optional<Greymap> print = photo.flatMap(Photo::print);
        // A photo is never reflowed as text: its lines bend and slant.
        if (print.isPresent()) {
            trace.stage("photo-of-print", print::get);
            return filling(print.get(), auto);
        }
        if (photo.isPresent() && !asItIs) {
            return unanalysed(image);
        }
        List<Barcode> codes = asItIs ? image.codes() : List.of();
        Optional<PageAnalysis> analysis = asItIs
                ? image.analyseStart(codes)
                : image.grid().isSquare() ? Optional.of(image.analysis()) : PageAnalysis.of(page, profile);
        Optional<Page> larger = !enlarged && photo.isEmpty() && fit != Fit.ROTATE && analysis.isPresent()
                ? Enlargement.of(analysis.get(), profile)
                : Optional.empty();
        Optional<PageImage> again = larger.isPresent() ? draw(larger.get(), fit) : Optional.empty();
        if (again.isPresent()) {
            trace.stage("enlarged", again.get()::sheet);
            return analysed(again.get(), fit, auto, true);
        }
        if (asItIs) {
            Greymap picture = new TrueSize(image, profile).withRedrawnCodes(codes, isForRoll(page));
            Step step = isForRoll(page) && !enlarged ? Step.AS_IS : Step.CROP;
            return new Fitting(new Fitted(picture, step), smallestTextMm(analysis), codes, false);
        }
        return switch (fit) {
            case REFLOW -> auto.atOwnSize(analysis.orElseThrow());
            case SIDEWAYS -> auto.sideways(analysis.orElseThrow());
            default -> auto.fitReadably(analysis.orElseThrow(), enlarged);
        };
    }

    private static double smallestTextMm(Optional<PageAnalysis> analysis) {
        return analysis.map(PageAnalysis::smallestTextMm).orElse(Double.POSITIVE_INFINITY);
    }

    /** Scales a photo's print to the width of the head. */
    private Fitting filling(Greymap print, AutoFit auto) throws DocumentException, IOException {
        double scale = Math.max(1, (double) profile.dots() / print.width());
        Greymap large = Bicubic.scaled(print, scale, (int) (print.width() * scale), (int) (print.height() * scale));
        Region size = Grid.square(profile).region(large.bounds());
        return whole(new GreymapPage(large, size.widthMm(), size.heightMm()), auto)
                .orElseThrow();
    }

    private Optional<Fitting> whole(Page page, AutoFit auto) throws DocumentException, IOException {
        Optional<PageAnalysis> analysis = PageAnalysis.of(page, profile);
        return analysis.isPresent() ? Optional.of(auto.whole(analysis.get())) : Optional.empty();
    }

    private Fitting unanalysed(PageImage image) throws DocumentException, IOException {
        return Fitting.unchecked(WholePage.draw(image, profile).roll().fitted());
    }

    /** Shortens long blanks. A receipt may leave room on purpose, for a signature or a stamp. */
    private Fitting tidied(Fitting fitting) {
        Fitted fitted = fitting.fitted();
        int longest = profile.rows(fitted.step() == Step.AS_IS ? LONGEST_BLANK_ON_ROLL_MM : LONGEST_BLANK_MM);
        return fitting.with(new Fitted(Blanks.shortened(fitted.picture(), longest, longest / 2), fitted.step()));
    }
}
