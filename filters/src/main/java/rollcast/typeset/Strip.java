package rollcast.typeset;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.util.List;
import rollcast.picture.Brush;
import rollcast.picture.Greymap;
import rollcast.picture.Outline;

/**
 * A length of the roll, such as one line of text.
 *
 * @param ink outlines in dots from its top left corner, to be filled one by one; none if it is blank
 */
public record Strip(List<Shape> ink, double heightDots) {
    /** Fills outlines on a white picture. The transform takes them to its pixels. */
    public static Greymap paint(List<Shape> ink, AffineTransform toPixels, int columns, int rows) {
        Greymap picture = new Greymap(columns, rows);
        Brush brush = new Brush(picture, picture.bounds(), 0);
        ink.forEach(shape -> brush.fill(new Outline(shape.getPathIterator(toPixels)), 0, 0));
        return picture;
    }

    public Strip transformed(AffineTransform transform) {
        return new Strip(ink.stream().map(transform::createTransformedShape).toList(), heightDots);
    }
}
