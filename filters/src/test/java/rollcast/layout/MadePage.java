package rollcast.layout;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.Source;
import rollcast.layout.segment.PageImage;
import rollcast.picture.Greymap;

/** An A4 PDF in the making, with all that it says. Lengths are in points, from the top left. */
final class MadePage {
    /** A word as it was written. */
    record Token(String text, double left, double baseline, double width, double size) {}

    sealed interface Fact {
        /** A label, as its first line, and the value that goes with it. */
        record Pair(List<Token> label, List<Token> value) implements Fact {}

        record Under(List<Token> heading, List<Token> cell, List<List<Token>> otherHeadings) implements Fact {}

        /** Cells of words in one row of a table or of a list of fields.  */
        record Row(List<List<Token>> cells) implements Fact {}

        /** Words that are read in this order, with no other between them. */
        record Passage(List<Token> words, boolean rightToLeft) implements Fact {}
    }

    private record Line(String text, PDFont font, double size, double left, double baseline, float grey) {}

    private static final PDRectangle A4 = PDRectangle.A4;

    final List<Token> tokens = new ArrayList<>();
    final List<Fact> facts = new ArrayList<>();

    private final PDDocument pdf = new PDDocument();
    private final PDPageContentStream content;
    private PDFont unicode;
    private List<Line> held;

    MadePage() throws IOException {
        PDPage page = new PDPage(A4);
        pdf.addPage(page);
        content = new PDPageContentStream(pdf, page);
    }

    /** A font with Hebrew and Arabic letters. */
    PDFont unicode() throws IOException {
        if (unicode == null) {
            try (InputStream in = Page.class.getResourceAsStream("fonts/DejaVuSans.ttf")) {
                TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
                font.setEnableGsub(false);
                unicode = PDType0Font.load(pdf, font, true);
            }
        }
        return unicode;
    }

    static double width(String text, PDFont font, double size) {
        try {
            return font.getStringWidth(text) * size / 1000;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes from the left. An underscore stands for a space inside a word, such as that of 1 200,00. */
    List<Token> write(String line, PDFont font, double size, double left, double baseline, float grey)
            throws IOException {
        Line text = new Line(line.replace('_', ' '), font, size, left, baseline, grey);
        if (held == null) {
            draw(text);
        } else {
            held.add(text);
        }
        List<Token> written = new ArrayList<>();
        double x = left;
        for (String word : line.split(" ", -1)) {
            double width = width(word.replace('_', ' '), font, size);
            written.add(new Token(word, x, baseline, width, size));
            x += width + width(" ", font, size);
        }
        tokens.addAll(written);
        return written;
    }

    private void draw(Line line) throws IOException {
        content.setNonStrokingColor(line.grey);
        content.beginText();
        content.setFont(line.font, (float) line.size);
        content.newLineAtOffset((float) line.left, (float) (A4.getHeight() - line.baseline));
        content.showText(line.text);
        content.endText();
    }

    /** Holds back what is written from now on, for {@link #drawColumnByColumn}. */
    void hold() {
        held = new ArrayList<>();
    }

    /** Draws the held lines as a layout program does, with a text frame for each column. */
    void drawColumnByColumn() throws IOException {
        Map<Line, Double> columns = new HashMap<>();
        double start = 0;
        double end = 0;
        for (Line line :
                held.stream().sorted(Comparator.comparingDouble(Line::left)).toList()) {
            start = line.left > end ? line.left : start;
            end = Math.max(end, line.left + width(line.text, line.font, line.size));
            columns.put(line, start);
        }
        for (Line line :
                held.stream().sorted(Comparator.comparing(columns::get)).toList()) {
            draw(line);
        }
        held = null;
    }

    /** A watermark, which rises at 30 degrees. */
    void slant(String words, PDFont font, float size, float left, float baseline, float grey) throws IOException {
        turned(words, font, size, left, baseline, grey, 30);
    }

    /** Text that is turned anticlockwise. */
    void turned(String words, PDFont font, float size, float left, float baseline, float grey, int degrees)
            throws IOException {
        content.setNonStrokingColor(grey);
        content.beginText();
        content.setFont(font, size);
        content.setTextMatrix(Matrix.getRotateInstance(Math.toRadians(degrees), left, A4.getHeight() - baseline));
        content.showText(words);
        content.endText();
    }

    void fill(double left, double top, double width, double height, float grey) throws IOException {
        content.setNonStrokingColor(grey);
        content.addRect((float) left, (float) (A4.getHeight() - top - height), (float) width, (float) height);
        content.fill();
    }

    /** Without the blank below its text, which would only take time. */
    byte[] bytes() throws IOException {
        content.close();
        float heightUsed =
                (float) tokens.stream().mapToDouble(Token::baseline).max().orElse(0) + 40;
        pdf.getPage(0).setCropBox(new PDRectangle(0, A4.getHeight() - heightUsed, A4.getWidth(), heightUsed));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        pdf.save(bytes);
        pdf.close();
        return bytes.toByteArray();
    }

    Document open(Path folder) throws Exception {
        return Document.open(new Source(Files.write(folder.resolve("made.pdf"), bytes()), Format.SNIFFED));
    }

    /** The page without its glyphs, as a print dialog sends it at about 300 dpi. */
    Page asRaster(Path folder) throws Exception {
        try (Document document = open(folder)) {
            Page page = document.nextPage().orElseThrow();
            Greymap pixels =
                    page.draw(PageImage.whole(page), (int) (page.widthMm() * 12), (int) (page.heightMm() * 12));
            return new GreymapPage(pixels, page.widthMm(), page.heightMm());
        }
    }
}
