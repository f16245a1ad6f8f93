package rollcast.document.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static rollcast.document.Pdfs.MM;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationRubberStamp;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceDictionary;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.Page;
import rollcast.document.Pdfs;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

class PdfDocumentTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0, 2, 53, 10, 4", "90, 3, 2, 4, 10", "180, 28, 3, 10, 4", "270, 53, 28, 4, 10"})
    void showsTheCropBoxUpright(int rotation, int left, int top, int width, int height) throws Exception {
        PDPage page = Pdfs.page(100, 100, "12 23 10 4 re f 80 90 5 5 re f");
        page.setCropBox(new PDRectangle(10 * MM, 20 * MM, 40 * MM, 60 * MM));
        page.setRotation(rotation);
        assertThat(draw(page, 1).inkBox()).contains(new Box(left, top, width, height));
    }

    @Test
    void userUnitScalesThePage() throws Exception {
        PDPage page = Pdfs.page(20, 20, "5 5 10 10 re f");
        page.setUserUnit(2);
        assertThat(draw(page, 1).inkBox()).contains(new Box(10, 10, 20, 20));
    }

    @Test
    void drawsAnyRegionAtAnyScale() throws Exception {
        try (Document document = Document.open(Pdfs.save(folder, Pdfs.page(50, 50, "-5 30 15 10 re f")))) {
            Greymap part = document.nextPage().orElseThrow().draw(new Region(-5, 5, 20, 20), 80, 40);
            assertThat(part.inkBox()).contains(new Box(20, 10, 40, 20));
        }
    }

    @ParameterizedTest
    @CsvSource({"0", "90", "180", "270"})
    void bandsOfATransparencyGroupLeaveNoSeam(int rotation) throws Exception {
        // Only a page that needs colour is drawn in bands.
        PDPage page = Pdfs.page(230, 230, "q /Darken gs 0 0 1 1 re f Q /G Do");
        PDExtendedGraphicsState darken = new PDExtendedGraphicsState();
        darken.setBlendMode(BlendMode.DARKEN);
        page.getResources().put(COSName.getPDFName("Darken"), darken);
        page.setCropBox(new PDRectangle(10 * MM, 20 * MM, 210 * MM, 210 * MM));
        page.setRotation(rotation);
        PDTransparencyGroup group = new PDTransparencyGroup(Pdfs.stream("0 0 230 230 re f"));
        group.setBBox(new PDRectangle(230, 230));
        COSDictionary attributes = new COSDictionary();
        attributes.setItem(COSName.S, COSName.TRANSPARENCY);
        group.getCOSObject().setItem(COSName.GROUP, attributes);
        page.getResources().put(COSName.getPDFName("G"), group);
        Greymap picture = draw(page, 10);
        for (int y = 3; y < picture.height() - 3; y++) {
            assertThat(picture.tone(y, y)).as("row %d", y).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_INT_ARGB})
    void aLargeImageKeepsEveryRow(int type) throws Exception {
        BufferedImage image = new BufferedImage(800, 800, type);
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRaster()
                    .setPixels(
                            0,
                            y,
                            800,
                            1,
                            IntStream.range(0, 4 * 800).map(i -> 255).toArray());
            image.setRGB(y, y, 0xFF000000);
        }
        try (PDDocument owner = new PDDocument()) {
            PDPage page = Pdfs.page(100, 100, "100 0 0 100 0 0 cm /I Do");
            page.getResources().put(COSName.I, LosslessFactory.createFromImage(owner, image));
            Greymap picture = draw(page, 8);
            assertThat(IntStream.range(0, 800).map(y -> picture.nextDarker(0, y, Greymap.WHITE) - y))
                    .containsOnly(0);
        }
    }

    @Test
    void thinAndThickBarsKeepTheirPlaces() throws Exception {
        Greymap picture = draw(Pdfs.page(10, 10, "1.05 0 .2 10 re f 2.05 0 1 10 re f"), 10);
        for (int edge : new int[] {10, 12, 20, 30}) {
            assertThat(picture.tone(edge, 50)).isCloseTo(128, within(8));
        }
    }

    @Test
    void printsOnlyTheAnnotationsThatAreMeantForPaper() throws Exception {
        PDPage page = Pdfs.page(50, 50, "");
        page.setAnnotations(List.of(stamp(10, true), stamp(30, false)));
        assertThat(draw(page, 1).inkBox()).contains(new Box(10, 30, 10, 10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Helvetica                      | LiberationSans
            Arial,Bold                     | LiberationSans-Bold
            Times-Roman                    | LiberationSerif
            TimesNewRomanPS-BoldItalicMT   | LiberationSerif-BoldItalic
            Courier-Oblique                | LiberationMono-Italic
            CourierNewPSMT                 | LiberationMono
            ZapfDingbats                   | DejaVuSans
            """)
    void standardFontsNeedNoSystemFonts(String name, String bundled) throws Exception {
        BundledFonts withNoSystem = new BundledFonts(null);
        assertThat(withNoSystem.getFontBoxFont(name, null).getFont().getName()).isEqualTo(bundled);
    }

    @Test
    void courierIsDrawnWithItsOwnWideLetters() throws Exception {
        assertThat(letterWidth("Courier")).isGreaterThan(3 * letterWidth("Helvetica"));
    }

    @Test
    void paddingOrAWebPageAfterTheEndIsFineButHalfAnUpdateIsNot() throws Exception {
        Source source = Pdfs.save(folder, Pdfs.page(10, 10, ""));
        Files.write(source.file(), new byte[4096], StandardOpenOption.APPEND);
        try (Document document = Document.open(source)) {
            assertThat(document.nextPage()).isPresent();
        }
        Files.writeString(
                source.file(), "<script>var obj = {};</script> 2 objects\n".repeat(9000), StandardOpenOption.APPEND);
        try (Document document = Document.open(source)) {
            assertThat(document.nextPage()).isPresent();
        }
        Files.writeString(source.file(), "9 0 obj\n<< /Type /Pa", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> Document.open(source)).hasMessageContaining("cut off");
    }

    @Test
    void aLockedPdfSaysSo() throws Exception {
        Path file = folder.resolve("locked.pdf");
        try (PDDocument pdf = new PDDocument()) {
            pdf.addPage(new PDPage());
            pdf.protect(new StandardProtectionPolicy("owner", "user", new AccessPermission()));
            pdf.save(file.toFile());
        }
        assertThatThrownBy(() -> Document.open(new Source(file, Format.SNIFFED)))
                .isInstanceOfSatisfying(
                        DocumentException.class,
                        e -> assertThat(e.problem()).isEqualTo(DocumentException.Problem.PASSWORD));
    }

    private int letterWidth(String fontName) throws Exception {
        COSDictionary font = new COSDictionary();
        font.setItem(COSName.TYPE, COSName.FONT);
        font.setItem(COSName.SUBTYPE, COSName.TYPE1);
        font.setName(COSName.BASE_FONT, fontName);
        COSDictionary fonts = new COSDictionary();
        fonts.setItem("F", font);
        PDPage page = Pdfs.page(20, 20, "BT /F 10 Tf 5 5 Td (i) Tj ET");
        page.getResources().getCOSObject().setItem(COSName.FONT, fonts);
        return draw(page, 10).inkBox().orElseThrow().width();
    }

    private static PDAnnotation stamp(int leftMm, boolean printed) throws Exception {
        PDAppearanceStream look =
                new PDAppearanceStream(Pdfs.stream("0 0 1 1 re f").getCOSObject());
        look.setBBox(new PDRectangle(1, 1));
        PDAppearanceDictionary looks = new PDAppearanceDictionary();
        looks.setNormalAppearance(look);
        PDAnnotation stamp = new PDAnnotationRubberStamp();
        stamp.setRectangle(new PDRectangle(leftMm * MM, 10 * MM, 10 * MM, 10 * MM));
        stamp.setAppearance(looks);
        stamp.setPrinted(printed);
        return stamp;
    }

    private Greymap draw(PDPage source, int pixelsPerMm) throws Exception {
        try (Document document = Document.open(Pdfs.save(folder, source))) {
            Page page = document.nextPage().orElseThrow();
            return page.draw(
                    new Region(0, 0, page.widthMm(), page.heightMm()),
                    (int) Math.round(page.widthMm() * pixelsPerMm),
                    (int) Math.round(page.heightMm() * pixelsPerMm));
        }
    }
}
