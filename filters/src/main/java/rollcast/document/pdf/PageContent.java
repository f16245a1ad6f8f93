package rollcast.document.pdf;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the content of a PDF's page lies, on the page or off it. Lengths are in points.
 *
 * @param runs in the order of drawing
 * @param otherInk the bounds of paths, images and text that is not upright
 * @param firstClip a browser clips to the area within its margins, and a PDF viewer to the page that it prints
 * @param firstTextScale points to a unit of the space in which the first clipped text is set; 0 if there is none
 * @param degrees how far most glyphs are turned clockwise, as a multiple of 90
 */
record PageContent(
        List<TextRun> runs,
        Optional<Rectangle2D> otherInk,
        Optional<Rectangle2D> firstClip,
        double firstTextScale,
        int degrees) {

    /** The tolerance for sizes, which are rounded to pixels and points on their way through a print dialog. */
    static final double SLACK = 2;

    private static final int PROSE_LETTERS = 20;
    private static final int COLUMN_LINES = 5;

    PageContent without(List<TextRun> hidden) {
        List<TextRun> rest = runs.stream().filter(run -> !hidden.contains(run)).toList();
        return new PageContent(rest, otherInk, firstClip, firstTextScale, degrees);
    }

    /** Whether all the ink that shows within {@code shown} also lies within {@code box}. */
    boolean liesWithin(Rectangle2D box, Rectangle2D shown) {
        return Stream.concat(runs.stream().map(run -> run.box().createIntersection(run.clip())), otherInk.stream())
                .map(shown::createIntersection)
                .allMatch(ink -> ink.isEmpty() || grown(box).contains(ink));
    }

    /** Whether long lines stand beside other long lines, as in a newspaper. */
    boolean hasColumnsOfProse() {
        List<TextRun> lines = runs.stream()
                .filter(run ->
                        run.text().codePoints().filter(Character::isLetter).count() >= PROSE_LETTERS)
                .toList();
        double[] ends = lines.stream().mapToDouble(TextRun::right).sorted().toArray();
        return ends.length >= COLUMN_LINES
                && lines.stream()
                                .filter(run -> run.left() > ends[COLUMN_LINES - 1])
                                .count()
                        >= COLUMN_LINES;
    }

    static boolean isSame(Rectangle2D one, Rectangle2D other) {
        return grown(one).contains(other) && grown(other).contains(one);
    }

    static Rectangle2D grown(Rectangle2D box) {
        return new Rectangle2D.Double(
                box.getX() - SLACK, box.getY() - SLACK, box.getWidth() + 2 * SLACK, box.getHeight() + 2 * SLACK);
    }
}
