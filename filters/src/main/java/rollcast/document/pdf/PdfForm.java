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
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.apache.pdfbox.pdmodel.interactive.form.PDVariableText;
import rollcast.document.DocumentException;
import rollcast.message.MessageCode;

/** Draws the filled fields that a form leaves to its reader (ISO 32000-1, 12.7.3.3). */
final class PdfForm {
    private static final COSName SPARE_FONT = COSName.getPDFName("RollcastSpare");
    private static final float LINE_EM = 1.35f;
    private static final float SMALLEST_PT = 4;
    private static final float SHRINK_STEP = 0.95f;
    private static final float PADDING_PT = 4;
    private static final int GLYPH_UNITS_PER_EM = 1000;
    private static final Pattern FONT_AND_SIZE = Pattern.compile("/(\\S+)\\s+(\\d{1,4}(?:\\.\\d+)?)\\s+Tf");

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
                    keepLinesInField(form, text);
                    form.refreshAppearances(List.of(text));
                } catch (IOException | RuntimeException fontLacksALetter) {
                    drawInSpareFont(pdf, form, text);
                }
            }
        }
    }

    /** PDFBox would cut off the top of type that is taller than its field. */
    private static void makeRoom(PDVariableText field) {
        Matcher size = FONT_AND_SIZE.matcher(Objects.requireNonNullElse(field.getDefaultAppearance(), ""));
        float points = size.find() ? Float.parseFloat(size.group(2)) : 0;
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

    /** Shrinks the type of a field of several lines until they fit. PDFBox spaces them widely, and cuts off the last. */
    private static void keepLinesInField(PDAcroForm form, PDVariableText field) throws IOException {
        Matcher type = FONT_AND_SIZE.matcher(Objects.requireNonNullElse(field.getDefaultAppearance(), ""));
        if (!(field instanceof PDTextField text && text.isMultiline() && type.find())) {
            return;
        }
        PDFont font = form.getDefaultResources().getFont(COSName.getPDFName(type.group(1)));
        float asked = Float.parseFloat(type.group(2));
        float points = asked;
        for (PDAnnotationWidget widget : field.getWidgets()) {
            PDRectangle box = widget.getRectangle();
            while (font != null && box != null && points > SMALLEST_PT && !fits(text.getValue(), font, points, box)) {
                points *= SHRINK_STEP;
            }
        }
        if (points < asked) {
            field.setDefaultAppearance(type.replaceFirst("/$1 " + points + " Tf"));
        }
    }

    private static boolean fits(String text, PDFont font, float points, PDRectangle box) throws IOException {
        float scale = points / GLYPH_UNITS_PER_EM;
        float room = Math.max(1, box.getWidth() - PADDING_PT);
        int lines = 0;
        for (String paragraph : text.stripTrailing().split("\\R", -1)) {
            float filled = Float.POSITIVE_INFINITY;
            for (String word : paragraph.split("(?<= )", -1)) {
                float width = font.getStringWidth(word) * scale;
                boolean wraps = filled + width > room;
                lines += wraps ? Math.max(1, (int) Math.ceil(width / room)) : 0;
                filled = wraps ? width : filled + width;
            }
        }
        return lines * font.getBoundingBox().getHeight() * scale <= box.getHeight() - PADDING_PT;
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
