package rollcast.layout;

import java.io.IOException;
import java.util.Optional;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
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

    private static final double STRIP_GAP_MM = 4;

    /** The size of the picture in which ink is sought, when a page is too large to draw at the scale it prints. */
    private static final int SURVEY_PIXELS = 16_000_000;

    private final Profile profile;
    private final Grid trueSize;

    public Layout(Profile profile) {
        this.profile = profile;
        this.trueSize = Grid.trueSize(profile);
    }

    /** A picture as wide as the head, one pixel a dot; or nothing, if the page is blank. */
    public Optional<Greymap> fit(Page page, Fit fit) throws DocumentException, IOException {
        Grid wanted = fit == Fit.WIDTH ? trueSize.scaled(profile.headMm() / page.widthMm()) : trueSize;
        Region whole = new Region(0, 0, page.widthMm(), page.heightMm());
        boolean coarse = fit == Fit.AUTO && !wanted.canDraw(whole);
        Grid grid = coarse ? wanted.scaled(Math.sqrt(SURVEY_PIXELS / wanted.pixels(whole))) : wanted;
        Greymap sheet = grid.draw(page, whole);
        Box ink = sheet.inkBox().orElse(null);
        if (ink == null) {
            return Optional.empty();
        }
        if (!coarse && ink.width() <= profile.dots() + OVERHANG_DOTS) {
            boolean keepsMargins = fit == Fit.WIDTH || page.widthMm() <= profile.paperMm() + PAPER_SLACK_MM;
            return Optional.of(window(sheet, ink, keepsMargins));
        }
        return Optional.of(fit == Fit.AUTO ? shrunk(page, grid.region(ink)) : strips(sheet, ink));
    }

    /** What lies under the head when the sheet, or else its ink, is centred, and then shifted to bring all ink in. */
    private Greymap window(Greymap sheet, Box ink, boolean keepsMargins) {
        int dots = profile.dots();
        int left = keepsMargins && ink.width() <= dots
                ? Math.max(ink.right() - dots, Math.min(ink.left(), Math.floorDiv(sheet.width() - dots, 2)))
                : Math.floorDiv(ink.left() + ink.right() - dots, 2);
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

    /** Draws the ink again, as wide as the head but never enlarged, with a dot to spare for lines at its edges. */
    private Greymap shrunk(Page page, Region ink) throws DocumentException, IOException {
        Grid grid = trueSize.scaled(Math.min(1, (profile.dots() - 2) * trueSize.dotMm() / ink.widthMm()));
        double widthMm = profile.dots() * grid.dotMm();
        double leftMm = ink.leftMm() - (widthMm - ink.widthMm()) / 2;
        return grid.draw(
                page, new Region(leftMm, ink.topMm() - grid.rowMm(), widthMm, ink.heightMm() + 2 * grid.rowMm()));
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
