package rollcast.document.raster;

import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNPRINTABLE;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import rollcast.document.DocumentException;
import rollcast.document.input.PixelLimit;
import rollcast.message.MessageCode;

/** What the header of a raster page says about its pixels. */
record RasterShape(int width, int height, int dpiX, int dpiY, ColourModel colours, int bitsPerColour) {
    private static final int MAX_WIDTH = 65_535;
    private static final int MAX_HEIGHT = 2_000_000;
    private static final int MAX_DPI = 9600;

    enum ColourModel {
        BLACK(1, 0x00),
        GREY(1, 0xFF),
        RGB(3, 0xFF),
        CMYK(4, 0x00);

        final int count;
        final byte white;

        ColourModel(int count, int white) {
            this.count = count;
            this.white = (byte) white;
        }
    }

    static DocumentException unknownColours() {
        return new DocumentException(UNSUPPORTED, MessageCode.RASTER_COLORS.with());
    }

    int bitsPerPixel() {
        return bitsPerColour * colours.count;
    }

    int rowBytes() {
        return (width * bitsPerPixel() + 7) / 8;
    }

    /** Returns this shape if rows of it can be read in bounded memory. */
    RasterShape checked(PixelLimit limit) throws DocumentException {
        if (width <= 0 || height <= 0 || Math.min(dpiX, dpiY) <= 0 || Math.max(dpiX, dpiY) > MAX_DPI) {
            throw new DocumentException(BROKEN, MessageCode.RASTER_SIZE_DAMAGED.with());
        }
        limit.require(MessageCode.RASTER_OVER_LIMIT, width, height);
        if (width > MAX_WIDTH || height > MAX_HEIGHT) {
            throw new DocumentException(UNPRINTABLE, MessageCode.RASTER_TOO_LARGE.with(width, height));
        }
        if (bitsPerColour != 8 && bitsPerColour != 16 && (bitsPerColour != 1 || colours.count != 1)) {
            throw new DocumentException(UNSUPPORTED, MessageCode.RASTER_DEPTH.with());
        }
        return this;
    }
}
