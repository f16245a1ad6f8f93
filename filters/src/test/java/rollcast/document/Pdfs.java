package rollcast.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;

/** Writes PDFs for tests. Content is in millimetres, from the bottom left. */
public final class Pdfs {
    public static final float MM = 72 / 25.4f;

    private Pdfs() {}

    public static PDPage page(double widthMm, double heightMm, String content) throws IOException {
        PDPage page = new PDPage(new PDRectangle((float) widthMm * MM, (float) heightMm * MM));
        page.setResources(new PDResources());
        page.getCOSObject().setItem(COSName.CONTENTS, stream(MM + " 0 0 " + MM + " 0 0 cm " + content));
        return page;
    }

    public static Source save(Path folder, PDPage... pages) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PDDocument pdf = new PDDocument()) {
            for (PDPage page : pages) {
                pdf.addPage(page);
            }
            pdf.save(bytes);
        }
        return new Source(
                Files.write(Files.createTempFile(folder, "test", ".pdf"), bytes.toByteArray()), Format.PDF.mediaType());
    }

    public static PDStream stream(String content) throws IOException {
        PDStream stream = new PDStream(new COSStream());
        try (OutputStream out = stream.createOutputStream()) {
            out.write(content.getBytes(ISO_8859_1));
        }
        return stream;
    }
}
