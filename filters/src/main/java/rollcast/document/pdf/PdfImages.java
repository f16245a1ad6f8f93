package rollcast.document.pdf;

import static rollcast.document.DocumentException.Problem.BROKEN;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.jspecify.annotations.Nullable;
import rollcast.document.DocumentException;
import rollcast.message.MessageCode;

/** Keeps the images of a PDF's page for its next drawing, and keeps track of whether every one was drawn. */
final class PdfImages {
    private final Set<COSBase> measured = new HashSet<>();
    private final Map<COSBase, SoftReference<PdfPicture>> pictures = new WeakHashMap<>();
    private @Nullable IOException failure;

    PdfPicture picture(PDImage image) throws IOException {
        SoftReference<PdfPicture> kept = pictures.get(image.getCOSObject());
        PdfPicture picture = kept == null ? null : kept.get();
        if (picture == null) {
            picture = PdfSamples.read(image);
            pictures.put(image.getCOSObject(), new SoftReference<>(picture));
        }
        return picture;
    }

    void failed(IOException cause) {
        failure = cause;
    }

    /** Fixes a grey image that has an RGB profile. Other viewers use /N (ISO 32000-1, 8.6.5.5), and PDFBox does not. */
    static void fixColourSpace(PDImage image) throws IOException {
        if (image.getCOSObject().getDictionaryObject(COSName.COLORSPACE) instanceof COSArray space
                && space.size() > 1
                && COSName.ICCBASED.equals(space.getObject(0))
                && space.getObject(1) instanceof COSDictionary profile
                && profile.getInt(COSName.N) == 1
                && image.getColorSpace().getNumberOfComponents() != 1) {
            image.setColorSpace(PDDeviceGray.INSTANCE);
        }
    }

    /**
     * Fails for a lossless image whose data is truncated, since PDFBox would invent the rest. Writers may drop its last
     * row.
     */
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
            throw new DocumentException(BROKEN, MessageCode.PDF_IMAGE_DAMAGED.with(page), failure);
        }
    }
}
