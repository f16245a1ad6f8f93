package rollcast.document.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.IOException;
import java.nio.ByteBuffer;
import rollcast.document.DocumentException;
import rollcast.document.input.FileInput;
import rollcast.document.input.PixelLimit;
import rollcast.message.MessageCode;
import rollcast.picture.Greymap;

/** Walks a JPEG (ITU-T T.81, annex B) to its end marker, since a decoder fills what is missing with grey. */
final class JpegSegments {
    private static final int MARKER = 0xFF;
    private static final int BASELINE = 0xC0;
    private static final int EXTENDED = 0xC1;
    private static final int PROGRESSIVE = 0xC2;
    private static final int FIRST_RESTART = 0xD0;
    private static final int START = 0xD8;
    private static final int END = 0xD9;
    private static final int SCAN = 0xDA;
    private static final int APP0 = 0xE0;
    private static final int APP1 = 0xE1;

    /** The decoder goes over the whole picture for each scan. Encoders write 18 at most. */
    private static final int MAX_SCANS = 64;

    /** With several scans, the decoder holds every coefficient, at two bytes each, outside the heap. */
    private static final long MAX_HELD_SAMPLES = 200_000_000;

    private int width;
    private int height;
    private int components = 1;
    private int scans;
    private Density jfif = Density.SCREEN;
    private Exif exif = Exif.NONE;

    private final PixelLimit limit;

    private JpegSegments(PixelLimit limit) {
        this.limit = limit;
    }

    static PictureHeader read(FileInput in, PixelLimit limit) throws DocumentException, IOException {
        JpegSegments jpeg = new JpegSegments(limit);
        for (int marker = nextMarker(in); marker != END; marker = nextMarker(in)) {
            int length = in.read(Character.BYTES).getChar() - Character.BYTES;
            try {
                jpeg.take(marker, in.read(Math.max(0, length)));
            } catch (IndexOutOfBoundsException e) {
                throw PictureDecoder.damaged(e);
            }
        }
        return new PictureHeader(
                jpeg.width, jpeg.height, jpeg.jfif.or(jpeg.exif.density()), jpeg.exif.turn(), Greymap.WHITE, 0);
    }

    /** Skips coded data, and the markers that stand alone. */
    private static int nextMarker(FileInput in) throws DocumentException, IOException {
        int before = 0;
        while (true) {
            int code = in.read();
            if (before == MARKER && code >= BASELINE && code != MARKER && (code < FIRST_RESTART || code > START)) {
                return code;
            }
            before = code;
        }
    }

    private void take(int marker, ByteBuffer segment) throws DocumentException {
        switch (marker) {
            case BASELINE, EXTENDED, PROGRESSIVE -> frame(segment);
            // Lossless, hierarchical and arithmetic frames.
            case 0xC3, 0xC5, 0xC6, 0xC7, 0xC9, 0xCA, 0xCB, 0xCD, 0xCE, 0xCF -> throw rare();
            case SCAN -> scan();
            case APP0 -> {
                if (startsWith(segment, "JFIF\0") && segment.limit() >= 12) {
                    double unitsPerInch = segment.get(7) == 2 ? Density.CM_PER_INCH : segment.get(7);
                    jfif = new Density(segment.getChar(8), segment.getChar(10)).times(unitsPerInch);
                }
            }
            case APP1 -> {
                if (startsWith(segment, "Exif\0\0") && exif.equals(Exif.NONE)) {
                    exif = Exif.read(segment.position(6).slice());
                }
            }
            default -> {}
        }
    }

    private void frame(ByteBuffer segment) throws DocumentException {
        if (segment.get(0) != Byte.SIZE) {
            throw rare();
        }
        height = segment.getChar(1);
        width = segment.getChar(3);
        components = Math.max(1, segment.get(5));
        PictureHeader.requireRoom(width, height, limit);
    }

    private void scan() throws DocumentException {
        if (++scans > MAX_SCANS) {
            throw rare();
        }
        if (scans > 1) {
            PictureHeader.requireRoom(width, height, MAX_HELD_SAMPLES / components);
        }
    }

    private static boolean startsWith(ByteBuffer segment, String name) {
        return ISO_8859_1.decode(segment.duplicate()).toString().startsWith(name);
    }

    private static DocumentException rare() {
        return new DocumentException(UNSUPPORTED, MessageCode.JPEG_RARE.with());
    }
}
