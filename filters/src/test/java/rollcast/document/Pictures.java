package rollcast.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.IntBinaryOperator;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import rollcast.document.image.PngChunks;

/** Makes JPEG and PNG files for tests. */
public final class Pictures {
    private static final HexFormat HEX = HexFormat.of();

    private Pictures() {}

    public static PicturePage open(Path folder, byte[] bytes) throws Exception {
        Path file = Files.write(folder.resolve("picture"), bytes);
        try (Document document = Document.open(new Source(file, Format.SNIFFED))) {
            return (PicturePage) document.nextPage().orElseThrow();
        }
    }

    public static IIOImage grey(int width, int height, IntBinaryOperator tone) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                image.getRaster().setSample(x, y, 0, tone.applyAsInt(x, y));
            }
        }
        return new IIOImage(image, null, null);
    }

    public static byte[] encode(IIOImage image, String format, boolean progressive) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        ImageWriteParam param = writer.getDefaultWriteParam();
        param.setProgressiveMode(progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, image, param);
        }
        return bytes.toByteArray();
    }

    /** Puts a segment straight after a JPEG's start marker. */
    public static byte[] withSegment(byte[] jpeg, int marker, String hex) {
        return HEX.parseHex(
                "ffd8ff%02x%04x".formatted(marker, hex.length() / 2 + 2) + hex + HEX.formatHex(jpeg, 2, jpeg.length));
    }

    /** A PNG whose rows are all alike. Further chunks are written as {@code tRNS:00ff}. */
    public static byte[] png(int width, int height, int bits, int colourType, String hexRow, String chunks)
            throws IOException {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        byte[] row = HEX.parseHex("00" + hexRow);
        try (DeflaterOutputStream out = new DeflaterOutputStream(rows)) {
            for (int y = 0; y < height; y++) {
                out.write(row);
            }
        }
        String all = "IHDR:%08x%08x%02x%02x000000 %s IDAT:%s IEND:"
                .formatted(width, height, bits, colourType, chunks, HEX.formatHex(rows.toByteArray()));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(PngChunks.SIGNATURE.getBytes(ISO_8859_1));
        for (String chunk : all.split(" +", -1)) {
            byte[] data = HEX.parseHex(chunk.substring(5));
            ByteBuffer bytes = ByteBuffer.allocate(data.length + 12);
            bytes.putInt(data.length)
                    .put(chunk.substring(0, 4).getBytes(ISO_8859_1))
                    .put(data);
            CRC32 sum = new CRC32();
            sum.update(bytes.array(), 4, data.length + 4);
            png.writeBytes(bytes.putInt((int) sum.getValue()).array());
        }
        return png.toByteArray();
    }
}
