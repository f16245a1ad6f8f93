package rollcast.emulator;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import rollcast.picture.Bitmap;

/** One picture of several receipts, end to end. A dashed line in a colour that no printer has marks each cut or tear. */
public final class Preview {
    private static final int[] PAPER_INK_MARK = {0xFFFFFF, 0x000000, 0xFF8080};
    private static final int INK = 1;
    private static final int MARK = 2;
    private static final int MARK_ROWS = 2;
    private static final int DASH_DOTS = 8;

    private Preview() {}

    public static byte[] png(List<Receipt> receipts, int dots) throws IOException {
        int height = receipts.stream().mapToInt(Preview::rows).sum();
        IndexColorModel colours =
                new IndexColorModel(2, PAPER_INK_MARK.length, PAPER_INK_MARK, 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage image = new BufferedImage(dots, Math.max(1, height), BufferedImage.TYPE_BYTE_BINARY, colours);
        int top = 0;
        for (Receipt receipt : receipts) {
            draw(receipt, image.getRaster(), top);
            top += rows(receipt);
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        }
        return png.toByteArray();
    }

    private static int rows(Receipt receipt) {
        return receipt.paper().height() + (receipt.ending() == Receipt.Ending.UNCUT ? 0 : MARK_ROWS);
    }

    private static void draw(Receipt receipt, WritableRaster raster, int top) {
        Bitmap paper = receipt.paper();
        for (int y = 0; y < rows(receipt); y++) {
            boolean onPaper = y < paper.height();
            for (int x = 0; x < paper.width(); x++) {
                if (onPaper ? paper.isInk(x, y) : x / DASH_DOTS % 2 == 0) {
                    raster.setSample(x, top + y, 0, onPaper ? INK : MARK);
                }
            }
        }
    }
}
