package rollcast.document.text;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.OptionalDouble;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.picture.Greymap;
import rollcast.typeset.Strip;

/** @param lines the outlines of plain text, in millimetres */
record TextPage(List<Shape> lines, double widthMm, double heightMm, OptionalDouble seamMm) implements Page {
    @Override
    public Greymap draw(Region region, int columns, int rows) {
        AffineTransform toPixels =
                AffineTransform.getScaleInstance(columns / region.widthMm(), rows / region.heightMm());
        toPixels.translate(-region.leftMm(), -region.topMm());
        return Strip.paint(lines, toPixels, columns, rows);
    }
}
