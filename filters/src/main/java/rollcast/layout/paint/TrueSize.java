package rollcast.layout.paint;

import java.util.List;
import rollcast.barcode.Barcode;
import rollcast.document.DocumentException;
import rollcast.layout.model.Grid;
import rollcast.layout.segment.PageImage;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** Prints a drawn page dot for dot. */
public record TrueSize(PageImage image, Profile profile) {
    /** Print that is exactly as wide as the head touches a dot more on each side when it falls between dots. */
    private static final int OVERHANG_DOTS = 2;

    /** A barcode's module that is narrower than this may not scan once its edges are rounded to dots. */
    private static final double SAFE_MODULE_DOTS = 3;

    private static final double STRIP_GAP_MM = 4;

    public boolean fits() {
        return image.ink().width() <= profile.dots() + OVERHANG_DOTS;
    }

    /** The picture, with the barcodes redrawn that are too fine to survive rounding, if there is room. */
    public Greymap withRedrawnCodes(List<Barcode> codes, boolean keepsMargins) {
        Greymap picture = window(keepsMargins);
        Grid grid = image.grid();
        Box shown = new Box(windowLeft(keepsMargins), image.ink().top(), picture.width(), picture.height());
        for (Barcode code : codes) {
            Box box = grid.box(code.region(), grid.region(shown));
            boolean redrawn = code.moduleMm() < SAFE_MODULE_DOTS * grid.dotMm()
                    && code.draw(1, picture.width(), profile)
                            .filter(drawn -> BarcodePlacement.replace(picture, box, drawn))
                            .isPresent();
            if (!redrawn) {
                BarcodePlacement.sharpen(picture, box);
            }
        }
        return picture;
    }

    /**
     * The part that lies under the head. The sheet, or else its ink, is centred, and then shifted to include all ink.
     */
    public Greymap window(boolean keepsMargins) {
        Greymap sheet = image.sheet();
        Box ink = image.ink();
        int dots = profile.dots();
        int left = windowLeft(keepsMargins);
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

    private int windowLeft(boolean keepsMargins) {
        Greymap sheet = image.sheet();
        Box ink = image.ink();
        int dots = profile.dots();
        return keepsMargins && ink.width() <= dots
                ? Math.max(ink.right() - dots, Math.min(ink.left(), Math.floorDiv(sheet.width() - dots, 2)))
                : Math.floorDiv(ink.left() + ink.right() - dots, 2);
    }

    /** Slices ink that is wider than the head, and puts the slices one under another from left to right. */
    public Greymap strips() throws DocumentException {
        Greymap sheet = image.sheet();
        Box ink = image.ink();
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
