package rollcast.document.pdf;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.fixup.processor.AcroFormDefaultsProcessor;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDVariableText;
import rollcast.document.DocumentException;
import rollcast.message.MessageCode;

/** Draws the filled fields that a form leaves to its reader (ISO 32000-1, 12.7.3.3). */
final class PdfForm {
    private static final COSName SPARE_FONT = COSName.getPDFName("RollcastSpare");
    private static final float LINE_EM = 1.35f;
    private static final Pattern FONT_SIZE = Pattern.compile("(?<=\\s)\\d{1,4}(\\.\\d+)?(?=\\s+Tf)");

    private PdfForm() {}

    static void complete(PDDocument pdf) throws DocumentException, IOException {
        PDAcroForm form = pdf.getDocumentCatalog().getAcroForm(null);
        if (form == null) {
            return;
        }
        new AcroFormDefaultsProcessor(pdf).process();
        for (PDField field : form.getFieldTree()) {
            if (field instanceof PDVariableText text
                    && !text.getValueAsString().isBlank()
                    && (form.getNeedAppearances() || lacksAppearance(text))) {
                makeRoom(text);
                try {
                    form.refreshAppearances(List.of(text));
                } catch (IOException | RuntimeException fontLacksALetter) {
                    drawInSpareFont(pdf, form, text);
                }
            }
        }
    }

    /** PDFBox would cut off the top of type that is taller than its field. */
    private static void makeRoom(PDVariableText field) {
        Matcher size = FONT_SIZE.matcher(Objects.requireNonNullElse(field.getDefaultAppearance(), ""));
        float points = size.find() ? Float.parseFloat(size.group()) : 0;
        for (PDAnnotationWidget widget : field.getWidgets()) {
            PDRectangle box = widget.getRectangle();
            if (box != null && box.getHeight() < points) {
                float more = (LINE_EM * points - box.getHeight()) / 2;
                box.setLowerLeftY(box.getLowerLeftY() - more);
                box.setUpperRightY(box.getUpperRightY() + more);
                widget.setRectangle(box);
                widget.getCOSObject().removeItem(COSName.AP);
            }
        }
    }

    private static boolean lacksAppearance(PDField field) {
        return field.getWidgets().stream().anyMatch(widget -> widget.getNormalAppearanceStream() == null);
    }

    private static void drawInSpareFont(PDDocument pdf, PDAcroForm form, PDVariableText field)
            throws DocumentException {
        try {
            if (form.getDefaultResources().getFont(SPARE_FONT) == null) {
                try (InputStream font = BundledFonts.open("DejaVuSans")) {
                    form.getDefaultResources().put(SPARE_FONT, PDType0Font.load(pdf, font, false));
                }
            }
            field.getWidgets().forEach(widget -> widget.getCOSObject().removeItem(COSName.DA));
            field.setDefaultAppearance("/" + SPARE_FONT.getName() + " 0 Tf 0 g");
            form.refreshAppearances(List.of(field));
        } catch (IOException | RuntimeException e) {
            throw new DocumentException(UNPRINTABLE, MessageCode.PDF_FIELD.with(), e);
        }
    }
}
