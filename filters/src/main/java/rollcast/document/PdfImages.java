package rollcast.document;

import static rollcast.document.DocumentException.Problem.BROKEN;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.jspecify.annotations.Nullable;

/** Keeps track of whether every image of a PDF's page was drawn. */
final class PdfImages {
    private final Set<COSBase> measured = new HashSet<>();
    private @Nullable IOException failure;

    void failed(IOException cause) {
        failure = cause;
    }

    /** PDFBox makes up the rest of a losslessly packed image whose data breaks off. Writers may drop its last row. */
    void requireWhole(PDImage image) throws IOException {
        String codec = image.getSuffix();
        if ((codec == null || codec.equals("png")) && measured.add(image.getCOSObject())) {
            int bits = image.isStencil()
                    ? 1
                    : image.getBitsPerComponent() * image.getColorSpace().getNumberOfComponents();
            long rowBytes = ((long) image.getWidth() * bits + 7) / 8;
            try (InputStream data = image.createInputStream()) {
                if (data.transferTo(OutputStream.nullOutputStream()) < rowBytes * (image.getHeight() - 1)) {
                    throw new IOException("The image's data ends early");
                }
            }
        }
    }

    void requireAllDrawn(int page) throws DocumentException {
        if (failure != null) {
            throw new DocumentException(
                    BROKEN, "Page %d of the PDF has an image that is damaged or missing.".formatted(page), failure);
        }
    }
}
