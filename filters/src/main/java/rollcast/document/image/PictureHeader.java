package rollcast.document.image;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import rollcast.document.DocumentException;
import rollcast.document.Turn;
import rollcast.document.input.PixelLimit;
import rollcast.message.MessageCode;

/**
 * What a picture says about its pixels, before any is decoded.
 *
 * @param clearTone a grey that stands for bare paper; white, if no other does
 * @param index which of the file's images it is
 */
record PictureHeader(int width, int height, Density density, Turn turn, int clearTone, int index) {
    private static final int MAX_SIDE = 500_000;

    static void requireRoom(long width, long height, PixelLimit limit) throws DocumentException {
        limit.require(MessageCode.PICTURE_OVER_LIMIT, width, height);
        requireRoom(width, height, Long.MAX_VALUE);
    }

    static void requireRoom(long width, long height, long maxPixels) throws DocumentException {
        if (Math.max(width, height) > MAX_SIDE || width * height > maxPixels) {
            throw new DocumentException(UNPRINTABLE, MessageCode.PICTURE_TOO_LARGE.with(width, height));
        }
    }
}
