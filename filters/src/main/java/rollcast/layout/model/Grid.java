package rollcast.layout.model;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.io.IOException;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.message.MessageCode;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** A printer's dots laid over a page at some scale: how much of the page one dot covers, across and along. */
public record Grid(double dotMm, double rowMm) {
    /** Enough for one page of 10 m on an 80 mm roll; the render worker's heap holds two such pictures. */
    private static final int MAX_PIXELS = 52_000_000;

    /** Keeps a rounding error from adding a row or a column. */
    private static final double HAIR = 1e-6;

    public static Grid trueSize(Profile profile) {
        return new Grid(profile.dotMm(), profile.mm(1));
    }

    /** A grid of square dots, whatever the printer's row height. */
    public static Grid square(Profile profile) {
        return new Grid(profile.dotMm(), profile.dotMm());
    }

    public boolean isSquare() {
        return Math.abs(dotMm / rowMm - 1) < HAIR;
    }

    /** A grid on which the page comes out {@code scale} times as large. */
    public Grid scaled(double scale) {
        return new Grid(dotMm / scale, rowMm / scale);
    }

    public Region region(Box box) {
        return new Region(box.left() * dotMm, box.top() * rowMm, box.width() * dotMm, box.height() * rowMm);
    }

    /** The pixels that a part of the page touches, in a picture of {@code shown}. */
    public Box box(Region part, Region shown) {
        double leftMm = part.leftMm() - shown.leftMm();
        double topMm = part.topMm() - shown.topMm();
        return Box.between(
                (int) Math.floor(leftMm / dotMm),
                (int) Math.floor(topMm / rowMm),
                count(leftMm + part.widthMm(), dotMm),
                count(topMm + part.heightMm(), rowMm));
    }

    /** The region with room for the antialiased edges of its ink. */
    public Region padded(Region ink) {
        return new Region(
                ink.leftMm() - 2 * dotMm,
                ink.topMm() - 2 * rowMm,
                ink.widthMm() + 4 * dotMm,
                ink.heightMm() + 4 * rowMm);
    }

    /** A region that many dots wide, with the ink in its middle. */
    public Region centred(Region ink, int dots) {
        double widthMm = dots * dotMm;
        return new Region(
                ink.leftMm() - (widthMm - ink.widthMm()) / 2, ink.topMm() - rowMm, widthMm, ink.heightMm() + 2 * rowMm);
    }

    public double pixels(Region region) {
        return (double) count(region.widthMm(), dotMm) * count(region.heightMm(), rowMm);
    }

    public boolean canDraw(Region region) {
        return pixels(region) <= MAX_PIXELS;
    }

    /** Draws the region, extended to whole dots at its right and bottom, so that the scale is exact. */
    public Greymap draw(Page page, Region region) throws DocumentException, IOException {
        requireRoom(pixels(region));
        int columns = count(region.widthMm(), dotMm);
        int rows = count(region.heightMm(), rowMm);
        return page.draw(new Region(region.leftMm(), region.topMm(), columns * dotMm, rows * rowMm), columns, rows);
    }

    public static void requireRoom(double pixels) throws DocumentException {
        if (pixels > MAX_PIXELS) {
            throw new DocumentException(UNPRINTABLE, MessageCode.PAGE_TOO_LARGE.with());
        }
    }

    private static int count(double lengthMm, double stepMm) {
        return Math.max(1, (int) Math.ceil(lengthMm / stepMm - HAIR));
    }
}
