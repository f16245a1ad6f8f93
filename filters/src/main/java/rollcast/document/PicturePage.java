package rollcast.document;

import java.io.IOException;
import rollcast.picture.Greymap;

/**
 * A page of a picture's file. Unlike other pages, it may have no size of its own.
 *
 * @param pixelsAcross as in the file, however many were kept in decoding
 * @param hasTrueSize whether the file gave a density that can be believed; if not, the page's size is a screen's
 * @param isBlackAndWhite whether it has no greys or colours
 */
public record PicturePage(Page page, int pixelsAcross, int pixelsDown, boolean hasTrueSize, boolean isBlackAndWhite)
        implements Page {
    @Override
    public double widthMm() {
        return page.widthMm();
    }

    @Override
    public double heightMm() {
        return page.heightMm();
    }

    @Override
    public Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException {
        return page.draw(region, columns, rows);
    }

    @Override
    public PicturePage turned(Turn turn) {
        int across = turn.transposes ? pixelsDown : pixelsAcross;
        int down = turn.transposes ? pixelsAcross : pixelsDown;
        return new PicturePage(page.turned(turn), across, down, hasTrueSize, isBlackAndWhite);
    }

    /** Whether nothing says how large it is meant to be, on a head of so many dots. */
    public boolean hasArbitrarySize(int dots) {
        return !hasTrueSize && pixelsAcross != dots && !(isBlackAndWhite && pixelsAcross < dots);
    }

    /** This picture, with each pixel of the given size. */
    public PicturePage sized(double pixelWidthMm, double pixelHeightMm) {
        Page sized = new Stretched(page, pixelsAcross * pixelWidthMm, pixelsDown * pixelHeightMm);
        return new PicturePage(sized, pixelsAcross, pixelsDown, false, isBlackAndWhite);
    }

    private record Stretched(Page page, double widthMm, double heightMm) implements Page {
        @Override
        public Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException {
            double across = page.widthMm() / widthMm;
            double down = page.heightMm() / heightMm;
            Region part = new Region(
                    region.leftMm() * across,
                    region.topMm() * down,
                    region.widthMm() * across,
                    region.heightMm() * down);
            return page.draw(part, columns, rows);
        }
    }
}
