package rollcast.barcode;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.picture.Greymap;

/** A page of rectangles, drawn with exact smoothing. */
final class Sheet implements Page {
    static final double DOT_MM = 25.4 / 203;

    private record Patch(Region region, int tone) {}

    private final List<Patch> patches = new ArrayList<>();
    private int paper = Greymap.WHITE;
    private double widthMm = 120;
    int drawings;

    static List<Barcode> find(Page page, double dotMm, double rowMm) throws DocumentException, IOException {
        int columns = (int) (page.widthMm() / dotMm);
        int rows = (int) (page.heightMm() / rowMm);
        Greymap sheet = page.draw(new Region(0, 0, columns * dotMm, rows * rowMm), columns, rows);
        return Barcodes.find(page, sheet, dotMm, rowMm);
    }

    /** The modules alone. Each row of PDF417 is four modules high. */
    static BitMatrix encode(BarcodeFormat format, String payload) throws WriterException {
        BitMatrix code = new MultiFormatWriter().encode(payload, format, 0, 0, Map.of(EncodeHintType.MARGIN, 0));
        if (format == BarcodeFormat.PDF_417 && code.getHeight() > code.getWidth()) {
            code.rotate90();
        }
        return code;
    }

    Sheet cutTo(double mm) {
        widthMm = mm;
        return this;
    }

    Sheet tinted(int tone) {
        paper = tone;
        return this;
    }

    void fill(Region region, int tone) {
        patches.add(new Patch(region, tone));
    }

    /** Bars are 12 mm long. */
    Region add(BitMatrix modules, double leftMm, double topMm, double moduleMm, int tone) {
        double wide = modules.getWidth() == 1 ? 12 : moduleMm;
        double high = modules.getHeight() == 1 ? 12 : moduleMm;
        for (int y = 0; y < modules.getHeight(); y++) {
            for (int x = 0; x < modules.getWidth(); x++) {
                if (modules.get(x, y)) {
                    fill(new Region(leftMm + x * wide, topMm + y * high, wide, high), tone);
                }
            }
        }
        int[] ink = modules.getEnclosingRectangle();
        return new Region(leftMm + ink[0] * wide, topMm + ink[1] * high, ink[2] * wide, ink[3] * high);
    }

    @Override
    public double widthMm() {
        return widthMm;
    }

    @Override
    public double heightMm() {
        return 120;
    }

    @Override
    public Greymap draw(Region view, int columns, int rows) {
        drawings++;
        float[] ink = new float[columns * rows];
        for (Patch patch : patches) {
            Region at = patch.region();
            double left = (at.leftMm() - view.leftMm()) * columns / view.widthMm();
            double right = left + at.widthMm() * columns / view.widthMm();
            double top = (at.topMm() - view.topMm()) * rows / view.heightMm();
            double bottom = top + at.heightMm() * rows / view.heightMm();
            for (int y = Math.max(0, (int) top); y < Math.min(rows, bottom); y++) {
                for (int x = Math.max(0, (int) left); x < Math.min(columns, right); x++) {
                    double share =
                            (Math.min(x + 1, right) - Math.max(x, left)) * (Math.min(y + 1, bottom) - Math.max(y, top));
                    ink[y * columns + x] += (float) (share * (paper - patch.tone()));
                }
            }
        }
        Greymap picture = new Greymap(columns, rows);
        for (int i = 0; i < ink.length; i++) {
            picture.set(i % columns, i / columns, Math.max(0, Math.round(paper - ink[i])));
        }
        return picture;
    }
}
