package rollcast.typeset;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.ArrayList;
import java.util.List;
import rollcast.picture.Greymap;

/** A length of the roll, such as one line of text. It is measured in dots, from its top left corner. */
public final class Strip {
    private final List<Shape> shapes;
    private final List<Letter> letters;
    private final int baselineDots;
    private final double heightDots;

    public Strip(List<Shape> ink, double heightDots) {
        this(ink, List.of(), 0, heightDots);
    }

    Strip(List<Shape> shapes, List<Letter> letters, int baselineDots, double heightDots) {
        this.shapes = shapes;
        this.letters = letters;
        this.baselineDots = baselineDots;
        this.heightDots = heightDots;
    }

    public double heightDots() {
        return heightDots;
    }

    /** Outlines to be filled one by one; none if it is blank. The letters are one, so that no seam shows between them. */
    public List<Shape> ink() {
        if (letters.isEmpty()) {
            return shapes;
        }
        Path2D joined = new Path2D.Float();
        for (Letter letter : letters) {
            AffineTransform place = AffineTransform.getTranslateInstance(letter.leftDots(), baselineDots);
            joined.append(letter.outline().getPathIterator(place), false);
        }
        List<Shape> ink = new ArrayList<>(shapes);
        ink.add(joined);
        return ink;
    }

    public Strip transformed(AffineTransform transform) {
        return new Strip(ink().stream().map(transform::createTransformedShape).toList(), heightDots);
    }

    /** As a head of so many dots prints it. */
    public Greymap painted(int columns, double rowsPerDot) {
        int rows = (int) Math.max(1, Math.round(heightDots * rowsPerDot));
        return paint(ink(), AffineTransform.getScaleInstance(1, rowsPerDot), columns, rows);
    }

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
        for (int y = 0, at = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++, at++) {
                if (covered[at] != 0) {
                    picture.set(x, y, Greymap.WHITE - (covered[at] & 0xFF));
                }
            }
        }
        return picture;
    }
}
