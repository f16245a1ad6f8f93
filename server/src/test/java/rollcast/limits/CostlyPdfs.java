package rollcast.limits;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;

/** Small PDFs that cost more than any limit allows. */
public final class CostlyPdfs {
    private CostlyPdfs() {}

    /** Each of twelve forms draws the one before ten times. */
    public static byte[] endless() throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            PDResources resources = new PDResources();
            for (int depth = 0; depth < 12; depth++) {
                PDFormXObject form = new PDFormXObject(stream(pdf, depth == 0 ? "0 0 9 9 re f " : "/F Do ", 10));
                form.setBBox(PDRectangle.A6);
                form.setResources(resources);
                resources = new PDResources();
                resources.put(COSName.F, form);
            }
            return saved(pdf, resources, stream(pdf, "/F Do ", 1));
        }
    }

    /** Operands pile up for an operator that never comes. */
    static byte[] greedy() throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            return saved(pdf, new PDResources(), stream(pdf, ("(" + "a".repeat(10_000) + ") "), 12_000));
        }
    }

    private static PDStream stream(PDDocument pdf, String content, int times) throws IOException {
        PDStream stream = new PDStream(pdf);
        try (OutputStream out = new DeflaterOutputStream(stream.createOutputStream())) {
            for (int i = 0; i < times; i++) {
                out.write(content.getBytes(US_ASCII));
            }
        }
        stream.getCOSObject().setItem(COSName.FILTER, COSName.FLATE_DECODE);
        return stream;
    }

    private static byte[] saved(PDDocument pdf, PDResources resources, PDStream content) throws IOException {
        PDPage page = new PDPage(PDRectangle.A6);
        page.setResources(resources);
        page.setContents(content);
        pdf.addPage(page);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        pdf.save(bytes);
        return bytes.toByteArray();
    }
}
