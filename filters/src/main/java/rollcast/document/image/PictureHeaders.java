package rollcast.document.image;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.Turn;
import rollcast.document.input.FileInput;
import rollcast.document.input.PixelLimit;
import rollcast.message.MessageCode;
import rollcast.picture.Greymap;

/** Finds the pictures in a file of any format, and holds them to the limit before a pixel is decoded. */
final class PictureHeaders {
    /** Of a BMP: where its header gives its own length, and where any but OS/2's gives the pixels to the metre. */
    private static final int BMP_LENGTH_AT = 14;

    private static final int BMP_DENSITY_AT = 38;
    private static final int BMP_MIN_HEADER_BYTES = 40;

    /** NewSubfileType's bits for a thumbnail and for a mask (TIFF 6.0, section 8). */
    private static final int NOT_A_PAGE = 0b101;

    private PictureHeaders() {}

    /** A TIFF may have many pages. Of an animation, the first frame prints. */
    static List<PictureHeader> read(Path file, Format format, PixelLimit limit) throws DocumentException, IOException {
        if (format == Format.JPEG || format == Format.PNG) {
            try (FileChannel channel = FileChannel.open(file)) {
                FileInput in = new FileInput(channel, 0, MessageCode.PICTURE_CUT_OFF);
                return List.of(format == Format.JPEG ? JpegSegments.read(in, limit) : PngChunks.read(in, limit));
            }
        }
        try {
            return format == Format.TIFF ? pages(file, limit) : List.of(first(file, format, limit));
        } catch (IOException | RuntimeException e) {
            throw PictureDecoder.damaged(e);
        }
    }

    private static PictureHeader first(Path file, Format format, PixelLimit limit)
            throws DocumentException, IOException {
        try (PictureFile picture = PictureFile.open(file, format)) {
            int width = picture.reader().getWidth(0);
            int height = picture.reader().getHeight(0);
            PictureHeader.requireRoom(width, height, limit);
            if (format == Format.WEBP) {
                requireWholeRiff(picture.in(), Files.size(file));
            }
            Density density = format == Format.BMP ? bmpDensity(picture.in()) : Density.SCREEN;
            return new PictureHeader(width, height, density, Turn.NONE, Greymap.WHITE, 0);
        }
    }

    /** The WebP decoder makes up the pixels that it lacks. */
    private static void requireWholeRiff(ImageInputStream in, long fileBytes) throws DocumentException, IOException {
        in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
        in.seek(Integer.BYTES);
        if (in.readUnsignedInt() + in.getStreamPosition() > fileBytes + 1) {
            throw new DocumentException(DocumentException.Problem.BROKEN, MessageCode.PICTURE_CUT_OFF.with());
        }
    }

    private static Density bmpDensity(ImageInputStream in) throws IOException {
        in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
        in.seek(BMP_LENGTH_AT);
        if (in.readInt() < BMP_MIN_HEADER_BYTES) {
            return Density.SCREEN;
        }
        in.seek(BMP_DENSITY_AT);
        return new Density(in.readInt(), in.readInt()).times(Density.METRES_PER_INCH);
    }

    private static List<PictureHeader> pages(Path file, PixelLimit limit) throws DocumentException, IOException {
        CompoundDirectory images;
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            images = (CompoundDirectory) new TIFFReader().read(in);
        }
        List<PictureHeader> pages = new ArrayList<>();
        for (int index = 0; index < images.directoryCount(); index++) {
            Directory tags = images.getDirectory(index);
            if (index == 0 || ((int) number(tags, TIFF.TAG_SUBFILE_TYPE, 0) & NOT_A_PAGE) == 0) {
                int width = (int) number(tags, TIFF.TAG_IMAGE_WIDTH, 0);
                int height = (int) number(tags, TIFF.TAG_IMAGE_HEIGHT, 0);
                PictureHeader.requireRoom(width, height, limit);
                Exif exif = Exif.of(
                        (int) number(tags, TIFF.TAG_ORIENTATION, 1),
                        new Density(number(tags, TIFF.TAG_X_RESOLUTION, 0), number(tags, TIFF.TAG_Y_RESOLUTION, 0)),
                        (int) number(tags, TIFF.TAG_RESOLUTION_UNIT, Exif.INCH));
                pages.add(new PictureHeader(width, height, exif.density(), exif.turn(), Greymap.WHITE, index));
            }
        }
        if (pages.isEmpty()) {
            throw PictureDecoder.damaged();
        }
        return pages;
    }

    private static double number(Directory tags, int tag, double otherwise) {
        Entry entry = tags.getEntryById(tag);
        return entry != null && entry.getValue() instanceof Number number ? number.doubleValue() : otherwise;
    }
}
