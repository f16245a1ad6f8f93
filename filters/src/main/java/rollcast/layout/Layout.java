package rollcast.layout;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import rollcast.barcode.Barcode;
import rollcast.barcode.Barcodes;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.Turn;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings.Fit;

/** Fits pages to a roll. No way of fitting loses ink, and each drops the blank paper above and below it. */
public final class Layout {
    /** Print that is exactly as wide as the head touches a dot more on each side when it falls between dots. */
    private static final int OVERHANG_DOTS = 2;

    /** Clients round the size of the roll. */
    private static final double PAPER_SLACK_MM = 2;

    /** A barcode's module that is narrower than this may not scan once its edges are rounded to dots. */
    private static final double SAFE_MODULE_DOTS = 3;

    private static final double STRIP_GAP_MM = 4;
    private static final double LONGEST_BLANK_MM = 16;
    private static final double LONGEST_BLANK_ON_ROLL_MM = 50;

    /** The size of the picture in which ink is sought, when a page is too large to draw at the scale it prints. */
    private static final int SURVEY_PIXELS = 16_000_000;

    private interface Analysis {
        Fitted fit() throws DocumentException, IOException;
    }

    private final Profile profile;
    private final Grid trueSize;

    public Layout(Profile profile) {
        this.profile = profile;
        this.trueSize = Grid.trueSize(profile);
    }

    /** Nothing, if the page is blank. */
    public Optional<Fitted> fit(Page page, Fit fit) throws DocumentException, IOException {
        Grid wanted = fit == Fit.WIDTH ? trueSize.scaled(profile.headMm() / page.widthMm()) : trueSize;
        Region whole = new Region(0, 0, page.widthMm(), page.heightMm());
        boolean exact = fit == Fit.WIDTH || fit == Fit.ACTUAL;
        boolean forRoll = page.widthMm() <= profile.paperMm() + PAPER_SLACK_MM;
        boolean coarse = !exact && (forRoll ? !wanted.canDraw(whole) : wanted.pixels(whole) > SURVEY_PIXELS);
        Grid grid = coarse ? wanted.scaled(Math.sqrt(SURVEY_PIXELS / wanted.pixels(whole))) : wanted;
        Greymap sheet = grid.draw(page, whole);
        Box ink = sheet.inkBox().orElse(null);
        if (ink == null) {
            return Optional.empty();
        }
        boolean fits = !coarse && ink.width() <= profile.dots() + OVERHANG_DOTS;
        if (exact) {
            Greymap picture = fits ? window(sheet, ink, fit == Fit.WIDTH || forRoll) : strips(sheet, ink);
            return Optional.of(new Fitted(picture, fit == Fit.WIDTH ? Step.WIDTH : Step.ACTUAL));
        }
        if (fits) {
            Step step = forRoll ? Step.AS_IS : Step.CROP;
            return Optional.of(tidied(orWhole(
                    page, grid.region(ink), Step.CROP, () -> new Fitted(atTrueSize(page, sheet, ink, forRoll), step))));
        }
        if (fit == Fit.ROTATE) {
            return rotated(page);
        }
        return Optional.of(tidied(orWhole(page, grid.region(ink), Step.CROP, () -> {
            AutoFit auto = new AutoFit(profile, page, sheet, grid, ink);
            return fit == Fit.REFLOW ? auto.atOwnSize() : auto.gently();
        })));
    }

    /** The analysis is guesswork about any page at all, and a slip in it is no reason not to print. */
    private Fitted orWhole(Page page, Region ink, Step stepIfWhole, Analysis analysis)
            throws DocumentException, IOException {
        try {
            return analysis.fit();
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(Layout.class).warn("A page could not be analysed, and is scaled whole", e);
            return new Fitted(WholePage.draw(page, ink, List.of(), profile).picture(), stepIfWhole);
        }
    }

    private Greymap atTrueSize(Page page, Greymap sheet, Box ink, boolean keepsMargins)
            throws DocumentException, IOException {
        Greymap picture = window(sheet, ink, keepsMargins);
        Box shown = new Box(windowLeft(sheet, ink, keepsMargins), ink.top(), picture.width(), picture.height());
        Overprint.redraw(picture, trueSize, trueSize.region(shown), fineCodes(page, sheet), 1, profile);
        return picture;
    }

    private List<Barcode> fineCodes(Page page, Greymap sheet) throws DocumentException, IOException {
        return Barcodes.find(page, sheet, trueSize.dotMm(), trueSize.rowMm()).stream()
                .filter(code -> code.moduleMm() < SAFE_MODULE_DOTS * trueSize.dotMm())
                .toList();
    }

    private Optional<Fitted> rotated(Page page) throws DocumentException, IOException {
        Page turned = page.turned(Turn.CLOCKWISE);
        Region whole = new Region(0, 0, turned.widthMm(), turned.heightMm());
        Grid grid = trueSize.scaled(Math.min(1, Math.sqrt(SURVEY_PIXELS / trueSize.pixels(whole))));
        Greymap sheet = grid.draw(turned, whole);
        Region ink = sheet.inkBox().map(grid::region).orElse(null);
        if (ink == null) {
            return Optional.empty();
        }
        return Optional.of(orWhole(turned, ink, Step.ROTATE, () -> {
            List<Barcode> barcodes = Barcodes.find(turned, sheet, grid.dotMm(), grid.rowMm());
            return new Fitted(WholePage.draw(turned, ink, barcodes, profile).picture(), Step.ROTATE);
        }));
    }

    /** A receipt may leave room on purpose, for a signature or a stamp. */
    private Fitted tidied(Fitted fitted) {
        int longest = profile.rows(fitted.step() == Step.AS_IS ? LONGEST_BLANK_ON_ROLL_MM : LONGEST_BLANK_MM);
        return new Fitted(Blanks.shortened(fitted.picture(), longest, longest / 2), fitted.step());
    }

    /** What lies under the head when the sheet, or else its ink, is centred, and then shifted to bring all ink in. */
    private Greymap window(Greymap sheet, Box ink, boolean keepsMargins) {
        int dots = profile.dots();
        int left = windowLeft(sheet, ink, keepsMargins);
        int first = Math.max(left, ink.left());
        int end = Math.min(left + dots, ink.right());
        Greymap window = new Greymap(dots, ink.height());
        window.paste(sheet, new Box(first, ink.top(), end - first, ink.height()), first - left, 0);
        // An overhanging column darkens the edge, so that the side of a frame is not lost.
        for (int y = 0; y < ink.height(); y++) {
            int lastX = end - 1 - left;
            window.set(first - left, y, Math.min(window.tone(first - left, y), sheet.tone(ink.left(), ink.top() + y)));
            window.set(lastX, y, Math.min(window.tone(lastX, y), sheet.tone(ink.right() - 1, ink.top() + y)));
        }
        return window;
    }

    private int windowLeft(Greymap sheet, Box ink, boolean keepsMargins) {
        int dots = profile.dots();
        return keepsMargins && ink.width() <= dots
                ? Math.max(ink.right() - dots, Math.min(ink.left(), Math.floorDiv(sheet.width() - dots, 2)))
                : Math.floorDiv(ink.left() + ink.right() - dots, 2);
    }

    /** Slices ink that is wider than the head, and sets the slices one under another from left to right. */
    private Greymap strips(Greymap sheet, Box ink) throws DocumentException {
        int dots = profile.dots();
        int count = (ink.width() + dots - 1) / dots;
        int gapRows = profile.rows(STRIP_GAP_MM);
        int pitchRows = ink.height() + gapRows;
        Grid.requireRoom((double) dots * count * pitchRows);
        Greymap strips = new Greymap(dots, count * pitchRows - gapRows);
        for (int i = 0; i < count; i++) {
            int left = ink.left() + i * dots;
            Box strip = new Box(left, ink.top(), Math.min(dots, ink.right() - left), ink.height());
            strips.paste(sheet, strip, 0, i * pitchRows);
        }
        return strips;
    }
}
