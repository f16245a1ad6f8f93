package rollcast.emulator;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.picture.Bitmap;
import rollcast.picture.Png;

/** One picture of several receipts, end to end. A dashed line in a colour that no printer has marks each cut or tear,
 * and notes in that colour under the paper list what was not drawn. */
public final class Preview {
    private static final int[] PAPER_INK_MARK = {0xFFFFFF, 0x000000, 0xFF8080};
    private static final int INK = 1;
    private static final int MARK = 2;
    private static final int MARK_ROWS = 2;
    private static final int DASH_DOTS = 8;
    private static final int MAX_NOTES = 12;

    private Preview() {}

    public static byte[] png(Printed printed, int dots) throws IOException {
        List<Receipt> receipts = printed.receipts();
        List<Bitmap> notes = notes(printed.faults(), dots);
        int height = notes.stream().mapToInt(Bitmap::height).sum()
                + receipts.stream().mapToInt(Preview::rows).sum();
        IndexColorModel colours =
                new IndexColorModel(2, PAPER_INK_MARK.length, PAPER_INK_MARK, 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage image = new BufferedImage(dots, Math.max(1, height), BufferedImage.TYPE_BYTE_BINARY, colours);
        int top = 0;
        for (Receipt receipt : receipts) {
            draw(receipt, image.getRaster(), top);
            top += rows(receipt);
        }
        for (Bitmap note : notes) {
            paint(note, image.getRaster(), top, MARK);
            top += note.height();
        }
        return Png.of(image);
    }

    private static List<Bitmap> notes(List<Fault> faults, int dots) throws IOException {
        List<String> notes = new ArrayList<>(faults.stream()
                .filter(fault -> fault.kind() == Fault.Kind.NOT_DRAWN || fault.kind() == Fault.Kind.UNKNOWN_COMMAND)
                .map(Fault::message)
                .toList());
        if (notes.size() > MAX_NOTES) {
            int more = notes.size() - MAX_NOTES;
            notes.subList(MAX_NOTES, notes.size()).clear();
            notes.add("And " + more + " more");
        }
        int columns = Math.max(1, dots / CharacterStyle.FONT_A_DOTS);
        Pattern fitting = Pattern.compile("\\S.{0," + (columns - 1) + "}(?= |$)|\\S{" + columns + "}");
        Fonts fonts = new Fonts(new CommandLog(fault -> {}));
        List<Bitmap> lines = new ArrayList<>();
        for (String note : notes) {
            for (Matcher line = fitting.matcher(note); line.find(); ) {
                lines.add(fonts.plain(line.group(), CharacterStyle.FONT_A_DOTS));
            }
        }
        return lines;
    }

    private static int rows(Receipt receipt) {
        return receipt.paper().height() + (receipt.ending() == Receipt.Ending.UNCUT ? 0 : MARK_ROWS);
    }

    private static void draw(Receipt receipt, WritableRaster raster, int top) {
        Bitmap paper = receipt.paper();
        Bitmap dashes = Dots.of(paper.width(), rows(receipt) - paper.height(), (x, y) -> x / DASH_DOTS % 2 == 0);
        paint(paper, raster, top, INK);
        paint(dashes, raster, top + paper.height(), MARK);
    }

    private static void paint(Bitmap dots, WritableRaster raster, int top, int colour) {
        for (int y = 0; y < dots.height(); y++) {
            for (int x = 0; x < Math.min(dots.width(), raster.getWidth()); x++) {
                if (dots.isInk(x, y)) {
                    raster.setSample(x, top + y, 0, colour);
                }
            }
        }
    }
}
