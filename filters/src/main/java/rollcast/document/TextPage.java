package rollcast.document;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.List;
import java.util.OptionalDouble;
import rollcast.picture.Greymap;

/** @param lines the outlines of plain text, in millimetres */
record TextPage(List<Shape> lines, double widthMm, double heightMm, OptionalDouble seamMm) implements Page {
    @Override
    public Greymap draw(Region region, int columns, int rows) {
        BufferedImage cover = new BufferedImage(columns, rows, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = cover.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setColor(Color.WHITE);
        graphics.scale(columns / region.widthMm(), rows / region.heightMm());
        graphics.translate(-region.leftMm(), -region.topMm());
        lines.forEach(graphics::fill);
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
}
