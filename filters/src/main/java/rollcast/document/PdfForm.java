package rollcast.document;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.fixup.processor.AcroFormDefaultsProcessor;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDVariableText;

/** Draws the filled fields that a form leaves to its reader (ISO 32000-1, 12.7.3.3). */
final class PdfForm {
    private static final COSName SPARE_FONT = COSName.getPDFName("RollcastSpare");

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
                try {
                    form.refreshAppearances(List.of(text));
                } catch (IOException | RuntimeException fontLacksALetter) {
                    drawInSpareFont(pdf, form, text);
                }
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
            throw new DocumentException(
                    UNPRINTABLE, "A filled field of the PDF cannot be drawn; print it to a new PDF and send that.", e);
        }
    }
}
