package rollcast.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import rollcast.testing.Samples;

/** Inputs to start from. The fixtures are cut down, since a small input runs fast and its changes hit what matters. */
final class Seeds {
    private static final int RASTER_BYTES = 4096;
    private static final int RASTER_ROWS = 48;
    private static final int PWG_HEIGHT = 380;
    private static final int URF_HEIGHT = 28;

    private Seeds() {}

    static List<byte[]> pwg() {
        return Stream.of("black-203", "gray-203", "rgb-300")
                .map(kind -> topOf("receipt-80-" + kind + ".pwg", PWG_HEIGHT))
                .toList();
    }

    static List<byte[]> urf() {
        return List.of(topOf("receipt-80-gray-300.urf", URF_HEIGHT));
    }

    static List<byte[]> escPos() {
        return bytes(
                "\033@\033a\1\033!\070Total\n\035!\021\033E\1\033-\1\033t\020\2004.50\t1\n\033d\3\035VB\0\033p\0\062\062",
                "\033D\4\010\0\035L\010\0\035W\0\1\033$\020\0\033\\\4\0\0333\030\033 \2\035B\1\033{\1a\tb\033J\030",
                "\035v0\0\2\0\2\0\377\0\0\377\033*\041\1\0\1\2\3\n\035*\1\1abcdefgh\035/\0",
                "\035(L\014\0000p0\1\0011\010\0\2\0\377\201\035(L\2\00002\0358L\2\0\0\00002",
                "\035h\050\035w\2\035H\2\035k\002400638133393\0\035kI\5{Babc\035k\4AB1\0",
                "\035(k\3\0001C\4\035(k\3\0001E1\035(k\6\0001P0abc\035(k\3\0001Q0\035(k\6\0000P0abc\035(k\3\0000Q0",
                "\033L\033W\0\0\0\0\100\0\100\0\033T\1a\014\033&\3AA\1abc\033%\1A\n\034q\1\1\0\1\0abcdefgh\034p\1\0",
                "\020\4\1\035a\377\035r\1\035I\1\035(H\6\000000001\033=\0a\033=\1\020\024\1\0\1");
    }

    static List<byte[]> status() {
        return bytes("\026\022\162\036\0\3", "\024\0\023\0\017\021", "7\"0001\0_model\0");
    }

    /** The second has the photo's Exif segment. */
    static List<byte[]> jpeg() throws IOException {
        byte[] photo = Samples.bytes("exif-rotated.jpg");
        int exif = new String(photo, ISO_8859_1).indexOf("\377\341");
        int length = 2 + ByteBuffer.wrap(photo).getChar(exif + 2);
        byte[] small = picture("jpeg", BufferedImage.TYPE_INT_RGB);
        ByteBuffer turned = ByteBuffer.allocate(small.length + length)
                .put(small, 0, 2)
                .put(photo, exif, length)
                .put(small, 2, small.length - 2);
        return List.of(picture("jpeg", BufferedImage.TYPE_BYTE_GRAY), turned.array());
    }

    static List<byte[]> png() throws IOException {
        return List.of(
                picture("png", BufferedImage.TYPE_INT_ARGB),
                picture("png", BufferedImage.TYPE_BYTE_BINARY),
                picture("png", BufferedImage.TYPE_BYTE_INDEXED),
                picture("png", BufferedImage.TYPE_USHORT_GRAY));
    }

    static List<byte[]> text() {
        String mixed = "Tea\t2\r\nשלום (12) مرحبا e\u0301\f€";
        return List.of(Samples.bytes("note.txt"), mixed.getBytes(UTF_8), mixed.getBytes(UTF_16));
    }

    static List<byte[]> jpeg2000() throws IOException {
        return allIn(Samples.path("jpeg2000"));
    }

    /** GIF, BMP, TIFF and WebP. */
    static List<byte[]> pictures() throws IOException {
        return allIn(Samples.path("../pictures"));
    }

    private static List<byte[]> allIn(Path folder) throws IOException {
        List<byte[]> all = new ArrayList<>();
        for (Path file : files(folder)) {
            all.add(Files.readAllBytes(file));
        }
        return all;
    }

    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static byte[] topOf(String raster, int heightOffset) {
        return ByteBuffer.wrap(Arrays.copyOf(Samples.bytes(raster), RASTER_BYTES))
                .putInt(heightOffset, RASTER_ROWS)
                .array();
    }

    private static byte[] picture(String format, int type) throws IOException {
        BufferedImage image = new BufferedImage(16, 16, type);
        for (int i = 0; i < 16; i++) {
            image.setRGB(i, i, 0xFFFFFFFF - i * 0x0F0803);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, format, bytes);
        return bytes.toByteArray();
    }

    private static List<byte[]> bytes(String... texts) {
        return Stream.of(texts).map(text -> text.getBytes(ISO_8859_1)).toList();
    }
}
