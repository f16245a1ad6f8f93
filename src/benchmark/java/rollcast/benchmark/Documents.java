package rollcast.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.multipdf.LayerUtility;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.util.Matrix;

/** What the benchmark prints. */
final class Documents {
    static final Path RECEIPT = Path.of("filters/src/test/samples/receipt-80.pdf");
    static final Path INVOICE = Path.of("filters/src/test/samples/invoice-a4.pdf");

    /** The part of its page that is printed on. */
    static final int RECEIPT_MM = 156;

    private static final float RECEIPT_POINTS = RECEIPT_MM * 72 / 25.4f;

    private Documents() {}

    static byte[] read(Path file) throws IOException {
        return Files.readAllBytes(file);
    }

    static byte[] note(int number) {
        return ("Order " + number + "\n2 x soup\n1 x bread\n").getBytes(UTF_8);
    }

    /** The invoice, that many times. */
    static byte[] pages(int count) throws IOException {
        try (PDDocument invoice = Loader.loadPDF(INVOICE.toFile());
                PDDocument pdf = new PDDocument()) {
            for (int i = 0; i < count; i++) {
                pdf.importPage(invoice.getPage(0));
            }
            return save(pdf);
        }
    }

    /** One page, with the receipt that many times under itself. 32 make 5 m. */
    static byte[] longReceipt(int count) throws IOException {
        try (PDDocument receipt = Loader.loadPDF(RECEIPT.toFile());
                PDDocument pdf = new PDDocument()) {
            PDRectangle box = receipt.getPage(0).getMediaBox();
            PDFormXObject form = new LayerUtility(pdf).importPageAsForm(receipt, 0);
            form.setBBox(new PDRectangle(0, box.getHeight() - RECEIPT_POINTS, box.getWidth(), RECEIPT_POINTS));
            PDPage page = new PDPage(new PDRectangle(box.getWidth(), count * RECEIPT_POINTS));
            pdf.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
                content.transform(Matrix.getTranslateInstance(0, -box.getHeight()));
                for (int i = 0; i < count; i++) {
                    content.transform(Matrix.getTranslateInstance(0, RECEIPT_POINTS));
                    content.drawForm(form);
                }
            }
            return save(pdf);
        }
    }

    /** A grainy JPEG of soft shapes, in the proportions of a camera. */
    static byte[] photo(double megapixels) throws IOException {
        int width = (int) Math.sqrt(megapixels * 1e6 * 4 / 3);
        BufferedImage image = new BufferedImage(width, width * 3 / 4, BufferedImage.TYPE_3BYTE_BGR);
        Random grain = new Random(1);
        int[] row = new int[3 * width];
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < width; x++) {
                int tone = (int) (120 + 90 * Math.sin(9.0 * x / width) * Math.cos(7.0 * y / width)) + grain.nextInt(16);
                row[3 * x] = tone;
                row[3 * x + 1] = tone * 7 / 8;
                row[3 * x + 2] = tone * 3 / 4;
            }
            image.getRaster().setPixels(0, y, width, 1, row);
        }
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        ImageIO.write(image, "jpeg", jpeg);
        return jpeg.toByteArray();
    }

    private static byte[] save(PDDocument pdf) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        pdf.save(bytes);
        return bytes.toByteArray();
    }
}
