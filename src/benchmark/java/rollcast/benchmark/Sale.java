package rollcast.benchmark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;

/** A made-up sale of 3 to 18 items. Half have a QR code, half a barcode and a third a logo. Lengths are in points. */
record Sale(int number, String shop, List<Line> lines) {
    static final int WIDTH = 227;
    static final int MARGIN = 14;
    static final int LEADING = 13;
    static final int TITLE = 36;
    static final int LOGO = 54;

    private static final List<String> SHOPS =
            List.of("Harbour Deli", "Quince & Fig", "Mill Lane Stores", "The Jam Kitchen", "Zinc Hardware");
    private static final List<String> KINDS =
            List.of("Smoked", "Large", "Organic", "Boxed", "Wild", "Frozen", "Dry", "Export", "Juniper", "Plain");
    private static final List<String> GOODS =
            List.of("haddock", "oat cakes", "walnuts", "tea, 250 g", "beeswax", "squash", "olive oil", "plum jam");

    record Line(String left, String right) {}

    static Sale numbered(int number) {
        Random random = new Random(7919L * number);
        List<Line> lines = new ArrayList<>();
        lines.add(
                new Line("Order " + (4100 + number), "%d:%02d".formatted(8 + random.nextInt(12), random.nextInt(60))));
        int total = 0;
        for (int items = 3 + random.nextInt(16); items > 0; items--) {
            int cents = 50 + random.nextInt(3000);
            total += cents;
            lines.add(new Line(
                    1 + random.nextInt(4) + " x " + any(KINDS, random) + " " + any(GOODS, random), money(cents)));
        }
        lines.add(new Line("VAT 20%", money(total / 6)));
        lines.add(new Line("TOTAL", money(total)));
        lines.add(new Line("Paid by card", "**** " + (1000 + random.nextInt(9000))));
        lines.add(new Line("Thank you!", ""));
        return new Sale(number, any(SHOPS, random), lines);
    }

    private static String any(List<String> words, Random random) {
        return words.get(random.nextInt(words.size()));
    }

    private static String money(int cents) {
        return String.format(Locale.ROOT, "%.2f", cents / 100.0);
    }

    Optional<BufferedImage> logo() {
        if (number % 3 != 0) {
            return Optional.empty();
        }
        BufferedImage image = new BufferedImage(200, 200, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.fillRect(0, 0, 200, 200);
        pen.setColor(Color.getHSBColor(number / 25f, 0.8f, 0.5f));
        pen.fillOval(4, 4, 192, 192);
        pen.setColor(Color.WHITE);
        pen.fillArc(35, 35, 130, 130, 14 * number, 270);
        pen.dispose();
        return Optional.of(image);
    }

    /** The dark parts of its codes, from the page's left edge and down from the last line. */
    List<Rectangle2D> codes() {
        List<Rectangle2D> parts = new ArrayList<>();
        if (hasQrCode()) {
            add(parts, BarcodeFormat.QR_CODE, link(), 2.2, 2.2);
        }
        if (hasBarcode()) {
            add(parts, BarcodeFormat.CODE_128, serial(), 1.1, 32);
        }
        return parts;
    }

    private static void add(List<Rectangle2D> parts, BarcodeFormat format, String text, double wide, double high) {
        BitMatrix modules;
        try {
            modules = new MultiFormatWriter().encode(text, format, 0, 0);
        } catch (WriterException e) {
            throw new IllegalArgumentException(text, e);
        }
        double left = (WIDTH - wide * modules.getWidth()) / 2;
        double top = bottomOf(parts) + LEADING;
        for (int y = 0; y < modules.getHeight(); y++) {
            BitArray row = modules.getRow(y, null);
            for (int x = row.getNextSet(0); x < row.getSize(); x = row.getNextSet(row.getNextUnset(x))) {
                parts.add(new Rectangle2D.Double(
                        left + x * wide, top + y * high, (row.getNextUnset(x) - x) * wide, high));
            }
        }
    }

    static double bottomOf(List<Rectangle2D> parts) {
        return parts.stream().mapToDouble(Rectangle2D::getMaxY).max().orElse(0);
    }

    int height() {
        return 2 * MARGIN
                + (logo().isPresent() ? LOGO : 0)
                + TITLE
                + LEADING * (lines.size() + 2)
                + (int) bottomOf(codes());
    }

    private boolean hasQrCode() {
        return number / 4 % 2 == 0;
    }

    private boolean hasBarcode() {
        return (number / 8 + number) % 2 == 0;
    }

    private String link() {
        return "https://shop.example/receipts/" + serial();
    }

    private String serial() {
        return Long.toString(4_100_000_000L + 7919L * number);
    }

    byte[] receiptLine() {
        String items = lines.stream()
                .map(line -> line.left() + " | " + line.right().replace("*", "x") + "\n")
                .collect(joining());
        return ("^^" + shop + "\n-\n{width:*,9}\n" + items + "{width:auto}\n-\n"
                        + (hasQrCode() ? "{code:" + link() + "; option:qrcode,5}\n" : "")
                        + (hasBarcode() ? "{code:" + serial() + "; option:code128,3,80}\n" : ""))
                .getBytes(US_ASCII);
    }

    /** As a till sends it: a reset, a large centred title, lines of 48 characters, a feed and a cut. */
    byte[] escPos() {
        String items = lines.stream()
                .map(line -> "%-38s%10s\n".formatted(line.left(), line.right()))
                .collect(joining());
        return ("\033@\033a\1\035!\021" + shop + "\n\035!\0\033a\0" + items + "\033d\4\035V\1").getBytes(US_ASCII);
    }
}
