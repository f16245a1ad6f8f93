package rollcast.document.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Holds the quick ways of drawing to what PDFBox alone draws in colour. A point is a dot. */
class GreyDrawingTest {
    private static final int SIDE = 120;
    private static final String TEXT = " BT /F 40 Tf 10.3 40.6 Td (Rag 8%) Tj ET ";
    private static final String GROUP = "10 10 60 60 re f .5 g 40 40 90 90 re f";
    private static final String PLACED = " 90 0 0 60 10 20 cm ";
    private static final String RGB = "/Width 3/Height 2/BitsPerComponent 8/ColorSpace/DeviceRGB";
    private static final String COLOURS = "000000 ff0000 ffff00 0080ff 808080 ffffff>";

    @TempDir
    Path folder;

    static List<String> contents() {
        return List.of(
                TEXT,
                "1 1 0 rg" + TEXT,
                "0 0 .6 rg 0 30 120 50 re f 1 g" + TEXT,
                "BT /Wide 30 Tf 5 40 Td (AB) Tj ET",
                "0 0 .6 rg BT /Drawn 30.5 Tf 3.3 40.6 Td (A BA) Tj ET",
                "BT /Drawn 28 Tf 3 40 Td (CDEA) Tj ET",
                "BT 3 Tr /Drawn 30 Tf 3 40 Td (AB) Tj ET",
                "BT /Drawn 400 Tf -100 -50 Td (B) Tj ET",
                "BT /F 400 Tf -100 -50 Td (W) Tj ET",
                "BT /F 40 Tf -12 -9 Td (Edge) Tj 70 108 Td (Edge) Tj ET",
                ".8 .6 -.6 .8 40 -10 cm" + TEXT,
                "-1 0 0 1 120 0 cm" + TEXT,
                "1 Tr" + TEXT,
                "3 Tr" + TEXT,
                "BT 7 Tr /F 60 Tf 10 40 Td (Ra) Tj ET 0 0 120 120 re f",
                "20 45 50 15 re W n" + TEXT,
                "0 0 m 120 120 l 120 0 l W n" + TEXT,
                "q 0 0 5 5 re W n 50 50 5 5 re W n" + TEXT + "0 0 120 120 re f Q",
                "/Half gs" + TEXT + "0 0 50 50 re f",
                "/OC /Hidden BDC /Span BMC EMC" + TEXT + "0 0 9 9 re f q" + PLACED + "/Rgb Do Q EMC 0 99 9 9 re f",
                "/OC /Shown BDC" + TEXT + "q" + PLACED + "/Rgb Do Q EMC",
                "10 10 100 100 re 30 30 40 40 re f*",
                "10 10 m 110 110 l 110 10 l 10 110 l h f",
                "-50 20 500 .4 re f 30.3 -50 .5 500 re f",
                ".5 g 20 20 60 60 re B",
                "/Half gs /Group Do",
                "1 0 0 rg 0 0 60 120 re f /Multiply gs 0 1 0 rg 0 0 120 60 re f",
                TEXT + "0 0 120 30 re W n /Yellow sh",
                PLACED + "/Rgb Do",
                PLACED + "/Inverted Do",
                PLACED + "/Palette Do",
                PLACED + "/Cmyk Do",
                PLACED + "/HiddenImage Do",
                "1 1 0 rg" + PLACED + "/Stencil Do",
                ".3 g 0 0 120 40 re f" + PLACED + "/Masked Do",
                ".3 g 0 0 120 40 re f" + PLACED + "/Keyed Do",
                "/Half gs" + PLACED + "/Rgb Do",
                "0 0 m 120 120 l 120 0 l W n" + PLACED + "/Rgb Do",
                "-90 0 0 60 100 20 cm /Rgb Do",
                "90 0 0 -60 10 80 cm /Masked Do",
                "0 90 -60 0 80 10 cm /Rgb Do",
                "0 -90 60 0 20 100 cm /Masked Do",
                "0 90 60 0 20 10 cm /Rgb Do",
                "60 30 -30 60 40 10 cm /Rgb Do",
                "300 0 0 200 -70 -40 cm /Rgb Do");
    }

    @ParameterizedTest
    @MethodSource("contents")
    void looksAsItDoesInColour(String content) throws Exception {
        Path file = write(content);
        Greymap drawn = draw(file);
        Greymap expected = inColour(file);
        // Smoothed edges differ a little, so squares of four pixels are compared.
        for (int y = 0; y < SIDE; y += 2) {
            for (int x = 0; x < SIDE; x += 2) {
                assertThat(mean(drawn, x, y)).as("at %d, %d", x, y).isCloseTo(mean(expected, x, y), within(24));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/Yellow sh"})
    void eachGlyphIsNotedOnce(String after) throws Exception {
        try (Document document = Document.open(new Source(write(TEXT + after + TEXT), Format.SNIFFED))) {
            Page page = document.nextPage().orElseThrow();
            for (int side : new int[] {SIDE, 2 * SIDE}) {
                page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), side, side);
            }
            assertThat(page.glyphs()).hasSize(12);
        }
    }

    @Test
    void anOpaqueGroupLiesExactlyWhereItsPartsDo() throws Exception {
        Greymap parts = draw(write("0 0 100 100 re W n " + GROUP));
        assertThat(draw(write("/Group Do"))).usingRecursiveComparison().isEqualTo(parts);
    }

    @Test
    void stripsOfAnImageLeaveNoSeam() throws Exception {
        String strip = "q 100 0 0 1.37 0 0 cm /Black Do Q 1 0 0 1 0 1.37 cm ";
        Greymap drawn = draw(write(strip.repeat(90)));
        for (int y = 0; y < SIDE; y++) {
            assertThat(drawn.tone(50, y)).as("row %d", y).isZero();
        }
    }

    @Test
    void anImageThinnerThanADotStillShows() throws Exception {
        assertThat(draw(write("100 0 0 .2 10 60.1 cm /Black Do")).inkBox()).contains(new Box(10, 59, 100, 1));
    }

    private static int mean(Greymap picture, int x, int y) {
        return (picture.tone(x, y) + picture.tone(x + 1, y) + picture.tone(x, y + 1) + picture.tone(x + 1, y + 1)) / 4;
    }

    private static Greymap draw(Path file) throws Exception {
        try (Document document = Document.open(new Source(file, Format.SNIFFED))) {
            Page page = document.nextPage().orElseThrow();
            return page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), SIDE, SIDE);
        }
    }

    private static Greymap inColour(Path file) throws Exception {
        BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setBackground(Color.WHITE);
        try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
            new PDFRenderer(pdf).renderPageToGraphics(0, graphics);
        }
        Greymap greys = new Greymap(SIDE, SIDE);
        for (int y = 0; y < SIDE; y++) {
            for (int x = 0; x < SIDE; x++) {
                Color colour = new Color(image.getRGB(x, y));
                greys.set(x, y, Greymap.luma(colour.getRed(), colour.getGreen(), colour.getBlue()));
            }
        }
        return greys;
    }

    private Path write(String content) throws Exception {
        List<String> objects = List.of(
                "<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[5 0 R 6 0 R]/D<</OFF[5 0 R]>>>>>>",
                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                """
                <</Type/Page/Parent 2 0 R/MediaBox[0 0 120 120]/Contents 4 0 R/Resources<<
                /Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>
                  /Wide<</Type/Font/Subtype/TrueType/BaseFont/LiberationSans/Encoding/WinAnsiEncoding
                    /FirstChar 65/LastChar 66/Widths[1500 300]>>
                  /Drawn<</Type/Font/Subtype/Type3/FontMatrix[.01 0 0 .01 0 0]/FontBBox[0 0 90 90]
                    /Encoding<</Differences[32/space 65/A/B/C/D/E]>>/FirstChar 65/LastChar 69/Widths[99 99 99 99 99]
                    /CharProcs<</space 18 0 R/A 19 0 R/B 20 0 R/C 21 0 R/D 22 0 R/E 23 0 R>>>>>>
                /ExtGState<</Half<</ca .5/CA .5>>/Multiply<</BM/Multiply>>>>
                /Properties<</Hidden 5 0 R/Shown 6 0 R>>
                /Shading<</Yellow<</ShadingType 2/ColorSpace/DeviceRGB/Coords[0 0 120 0]
                  /Function<</FunctionType 2/Domain[0 1]/N 1/C0[1 1 0]/C1[1 1 1]>>>>>>
                /XObject<</Group 7 0 R/Rgb 8 0 R/Inverted 9 0 R/Palette 10 0 R/Cmyk 11 0 R/HiddenImage 12 0 R
                  /Stencil 13 0 R/Masked 14 0 R/Keyed 16 0 R/Black 17 0 R>>>>>>""",
                stream("", content),
                "<</Type/OCG/Name(Hidden)>>",
                "<</Type/OCG/Name(Shown)>>",
                stream("/Subtype/Form/BBox[0 0 100 100]/Group<</S/Transparency/I true>>", GROUP),
                image(RGB, COLOURS),
                image(RGB + "/Decode[1 0 1 0 1 0]", COLOURS),
                image(RGB.replace("/DeviceRGB", "[/Indexed/DeviceRGB 2<000000ffff000080ff>]"), "000102 020100>"),
                image(RGB.replace("RGB", "CMYK"), "000000ff ff000000 0000ff00 00800000 00000080 00000000>"),
                image(RGB + "/OC 5 0 R", COLOURS),
                image("/Width 3/Height 2/ImageMask true", "40 a0>"),
                image(RGB + "/SMask 15 0 R", COLOURS),
                image(RGB.replace("RGB", "Gray"), "ff 80 00 40 00 c0>"),
                image(RGB + "/Mask[128 128 128 128 128 128]", COLOURS),
                image(RGB.replace("RGB", "Gray"), "000000 000000>"),
                stream("", "40 0 0 0 0 0 d1"),
                stream("", "99 0 0 0 90 90 d1 0 0 m 90 0 l 45 90 l h 30 15 m 45 50 l 60 15 l h f"),
                stream("", "99 0 d0 0 0 m 120 0 120 90 0 90 c 50 45 0 0 y f"),
                stream("", "99 0 d0 .5 g 0 0 m 90 0 l 45 90 l f"),
                stream("", "99 0 d0 0 0 m 40 0 l 20 90 l f 50 0 m 90 0 l 70 90 l f"),
                stream("", "99 0 d0 0 0 m 90 0 l 90 90 l 0 90 l h 20 20 m 70 20 l 70 70 l 20 70 l f*"));
        StringBuilder pdf = new StringBuilder("%PDF-1.7\n");
        StringBuilder table = new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
        for (int i = 0; i < objects.size(); i++) {
            table.append("%010d 00000 n \n".formatted(pdf.length()));
            pdf.append("%d 0 obj\n%s\nendobj\n".formatted(i + 1, objects.get(i)));
        }
        String end =
                "trailer<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n".formatted(objects.size() + 1, pdf.length());
        return Files.writeString(folder.resolve("page.pdf"), pdf.append(table).append(end), ISO_8859_1);
    }

    private static String image(String entries, String hex) {
        return stream("/Subtype/Image/Filter/ASCIIHexDecode" + entries, hex.replace(" ", ""));
    }

    private static String stream(String entries, String data) {
        return "<<%s/Length %d>>\nstream\n%s\nendstream".formatted(entries, data.length(), data);
    }
}
