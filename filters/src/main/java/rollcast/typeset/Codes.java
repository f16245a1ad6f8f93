package rollcast.typeset;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Optional;
import rollcast.picture.Bitmap;
import rollcast.receipt.Block.Code;

/** Draws a code with each module on whole dots, as large as was asked if the paper has room. */
final class Codes {
    /** With less, bars and gaps run together on thermal paper. */
    private static final int MIN_MODULE_DOTS = 2;

    /** Blank paper above and below (ISO/IEC 18004, 5.3.8). Across, the margins of the roll serve. */
    private static final int QUIET_MODULES = 4;

    private static final int QUIET_MODULES_OF_TURNED = 10;
    private static final int BESIDE_BARS_DOTS = 4;

    private Codes() {}

    /** A long code that is too wide lies along the roll. Empty if it fits neither way. */
    static Optional<Strip> draw(Code code, Bitmap modules, int paperDots) {
        boolean isBars = modules.height() == 1;
        boolean turns = paperDots / modules.width() < MIN_MODULE_DOTS;
        int roomDots = paperDots / (turns ? modules.height() : modules.width());
        if (roomDots < MIN_MODULE_DOTS) {
            return Optional.empty();
        }
        int moduleDots = Math.max(MIN_MODULE_DOTS, Math.min(code.moduleDots(), roomDots));
        int rowDots = isBars ? Math.min(code.barDots(), paperDots) : moduleDots;
        int length = modules.width() * moduleDots;
        int depth = modules.height() * rowDots;
        int quietDots =
                turns ? QUIET_MODULES_OF_TURNED * moduleDots : isBars ? BESIDE_BARS_DOTS : QUIET_MODULES * moduleDots;
        AffineTransform place = AffineTransform.getTranslateInstance(
                code.area().leftOnPaper(turns ? depth : length, paperDots), quietDots);
        if (turns) {
            place.translate(depth, 0);
            place.quadrantRotate(1);
        }
        place.scale(moduleDots, rowDots);
        return Optional.of(
                new Strip(List.of(outline(modules)), (turns ? length : depth) + 2 * quietDots).transformed(place));
    }

    private static Path2D outline(Bitmap modules) {
        Path2D outline = new Path2D.Float();
        for (int y = 0; y < modules.height(); y++) {
            for (int x = 0, left = 0; x <= modules.width(); x++) {
                if (x == modules.width() || !modules.isInk(x, y)) {
                    if (left < x) {
                        outline.append(new Rectangle(left, y, x - left, 1), false);
                    }
                    left = x + 1;
                }
            }
        }
        return outline;
    }
}
