package rollcast.document.pdf;

import java.util.Objects;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;

/** The program that made a PDF. CUPS leaves the PDF's information as it is. */
enum PdfProducer {
    /** A web page, from Chrome, Edge or another browser of that family. */
    CHROMIUM,
    /** A PDF that was printed from Chromium's viewer, which puts each page on the dialog's paper. */
    PDFIUM,
    FIREFOX,
    /** Plain text that CUPS has typeset. */
    TEXTTOPDF,
    OTHER;

    static PdfProducer of(PDDocumentInformation information) {
        String producer = Objects.requireNonNullElse(information.getProducer(), "");
        String creator = Objects.requireNonNullElse(information.getCreator(), "");
        if (producer.startsWith("Skia/PDF") && creator.contains("Chrom")) {
            return CHROMIUM;
        }
        if (creator.contains("Firefox")) {
            return FIREFOX;
        }
        return producer.equals("PDFium") ? PDFIUM : creator.startsWith("texttopdf") ? TEXTTOPDF : OTHER;
    }

    /** Whether it breaks one long document into pages wherever the paper ends. */
    boolean paginates() {
        return this == CHROMIUM || this == FIREFOX || this == TEXTTOPDF;
    }
}
