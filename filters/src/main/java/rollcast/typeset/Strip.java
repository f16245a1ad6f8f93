package rollcast.typeset;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.List;
import rollcast.picture.Greymap;

/**
 * A length of the roll, such as one line of text.
 *
 * @param ink outlines in dots from its top left corner, to be filled one by one; none if it is blank
 */
public record Strip(List<Shape> ink, double heightDots) {
    /** Fills outlines on a white picture. The transform takes them to its pixels. */
    public static Greymap paint(List<Shape> ink, AffineTransform toPixels, int columns, int rows) {
        BufferedImage cover = new BufferedImage(columns, rows, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = cover.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setColor(Color.WHITE);
        graphics.transform(toPixels);
        ink.forEach(graphics::fill);
        graphics.dispose();
        byte[] covered = ((DataBufferByte) cover.getRaster().getDataBuffer()).getData();
        Greymap picture = new Greymap(columns, rows);
        for (int at = 0; at < covered.length; at++) {
            if (covered[at] != 0) {
                picture.set(at % columns, at / columns, Greymap.WHITE - (covered[at] & 0xFF));
            }
        }
        return picture;
    }

    public Strip transformed(AffineTransform transform) {
        return new Strip(ink.stream().map(transform::createTransformedShape).toList(), heightDots);
    }
}
